#include "solve/standard/search.h"

#include <stdlib.h>

#include "base/memory.h"
#include "distance/evaluate.h"
#include "distance/straight_corners.h"

double h2p_expected_stations(const h2p_standard_search *search) {
    if (!h2p_goal_seeks_fewest(&search->goal)) {
        return (double)search->goal.stations;
    }
    const h2p_demand *demand = search->metric->demand;
    double radius_m = search->goal.within / search->metric->cost_per_m;
    double hexagon_m2 = 1.5 * sqrt(3) * radius_m * radius_m;
    double stations = 1 + search->goal.share * search->metric->region->area_m2 / hexagon_m2;
    return demand->zone_count > 0 ? stations : h2p_min(stations, (double)demand->point_count);
}

static h2p_status make_pool(h2p_standard_search *search, h2p_error *error) {
    if (search->has_candidates) {
        return h2p_pool_of_candidates(&search->pool, search->setup->candidates);
    }
    double stations = h2p_expected_stations(search);
    if (!(stations <= H2P_MOST_STATIONS_ANYWHERE)) {
        return H2P_REFUSE(error,
                          "This goal would need over %.0f stations, which is more than can be "
                          "planned without --candidates. Check --within and --stations, or plan "
                          "the region in parts with --by.",
                          H2P_MOST_STATIONS_ANYWHERE);
    }
    if (!search->metric->graph) {
        return H2P_OK;
    }
    H2P_TRY(h2p_pool_of_roads(&search->pool, search->metric, 2 * (size_t)stations));
    if (search->pool.places.count == 0) {
        return H2P_REFUSE(error, "There is nowhere to put a station: no road lies inside the "
                                 "region. Give sites with --candidates.");
    }
    return H2P_OK;
}

h2p_status h2p_standard_search_make(h2p_standard_search *search, const h2p_standard *standard,
                                    h2p_error *error) {
    const h2p_selector_setup *setup = standard->setup;
    const h2p_metric *metric = setup->travel;
    *search = (h2p_standard_search){.setup = setup,
                                    .metric = metric,
                                    .goal = standard->goal,
                                    .budget = h2p_standard_budget_of(setup->effort),
                                    .has_candidates = standard->has_candidates};
    double rounding = 2 * h2p_region_margin_m(metric->region) * metric->cost_per_m;
    search->within = h2p_max(0, search->goal.within - (search->has_candidates ? 0 : rounding));
    H2P_TRY(make_pool(search, error));
    H2P_TRY(h2p_demand_points(metric, search->budget.fine_points, setup->seed, &search->points));
    search->is_waived = H2P_NEW(bool, search->points.count);
    H2P_NEED(search->is_waived);
    H2P_TRY(h2p_distance_index_make(&search->demand, metric, &search->points, &setup->workers));
    return h2p_layout_append(&search->layout, setup->kept);
}

void h2p_standard_search_clear(h2p_standard_search *search) {
    h2p_distance_index_clear(&search->demand);
    h2p_sample_clear(&search->points);
    free(search->is_waived);
    h2p_sample_clear(&search->witnesses);
    h2p_pool_clear(&search->pool);
    h2p_layout_clear(&search->layout);
}

h2p_status h2p_copy_layout(h2p_layout *to, const h2p_layout *from) {
    to->count = 0;
    return h2p_layout_append(to, from);
}

h2p_status h2p_covered_share(const h2p_metric *metric, const h2p_layout *layout, double within,
                             double *share, h2p_error *error) {
    h2p_distribution asked = {.radius_count = 1, .radii = &within, .share_within = share};
    return h2p_distribute_fuel(metric, layout, H2P_HYDROGEN_FUEL, &asked, error);
}

typedef struct {
    const h2p_point *sites;
    h2p_far_spot *spots;
} far_search;

static void note_corner(void *context, uint32_t site, h2p_point corner, h2p_point along) {
    (void)along;
    const far_search *far = context;
    double squared = h2p_distance_squared(corner, far->sites[site]);
    if (squared > far->spots[site].cost) {
        far->spots[site] = (h2p_far_spot){squared, corner};
    }
}

static h2p_status farthest_by_line(const h2p_metric *metric, const h2p_layout *layout,
                                   h2p_far_spot *spots) {
    H2P_AUTO_FREE h2p_point *sites = H2P_NEW(h2p_point, layout->count);
    H2P_NEED(sites);
    size_t count = h2p_layout_sites(layout, H2P_HYDROGEN_FUEL, sites, NULL);
    H2P_TRY(h2p_visit_corners(metric, sites, count, note_corner, &(far_search){sites, spots}));
    for (size_t i = 0; i < count; i++) {
        spots[i].cost = metric->cost_per_m * sqrt(spots[i].cost);
    }
    return H2P_OK;
}

static h2p_status farthest_by_road(const h2p_standard_search *search, const h2p_layout *layout,
                                   h2p_far_spot *spots) {
    size_t points = search->points.count;
    H2P_AUTO_FREE h2p_trip *trips = H2P_NEW(h2p_trip, points);
    H2P_NEED(trips);
    H2P_TRY(h2p_trips_to_fuel(&search->demand, layout, H2P_HYDROGEN_FUEL, trips));
    for (size_t i = 0; i < points; i++) {
        size_t spot = trips[i].site == H2P_NOWHERE ? layout->count + i * H2P_UNSERVED_SPOTS / points
                                                   : trips[i].site;
        if (!search->is_waived[i] && trips[i].cost > spots[spot].cost) {
            spots[spot] = (h2p_far_spot){trips[i].cost, search->points.points[i].at};
        }
    }
    return H2P_OK;
}

h2p_status h2p_find_farthest(const h2p_standard_search *search, const h2p_layout *layout,
                             h2p_far_spot *spots, double *greatest) {
    size_t count = layout->count + H2P_UNSERVED_SPOTS;
    H2P_AUTO_FREE h2p_far_spot *found = H2P_NEW(h2p_far_spot, count);
    H2P_NEED(found);
    H2P_TRY(search->metric->graph ? farthest_by_road(search, layout, found)
                                  : farthest_by_line(search->metric, layout, found));
    *greatest = 0;
    for (size_t i = 0; i < count; i++) {
        *greatest = h2p_max(*greatest, found[i].cost);
        if (spots) {
            spots[i] = found[i];
        }
    }
    return H2P_OK;
}

h2p_status h2p_settle_count(h2p_standard_search *search, h2p_count_attempt *attempt, size_t most,
                            size_t *stations, h2p_error *error) {
    H2P_AUTO(h2p_layout_clear) h2p_layout best = {0};
    size_t kept = search->setup->kept->count;
    size_t too_few = kept > 0 ? kept - 1 : 0;
    size_t enough = most + 1;
    double boldness = 1;
    for (size_t count = search->layout.count; too_few + 1 < enough;) {
        double suggested = 0;
        H2P_TRY(attempt(search, count, &suggested, error));
        bool passes = suggested <= (double)count;
        *(passes ? &enough : &too_few) = count;
        H2P_TRY(passes ? h2p_copy_layout(&best, &search->layout) : H2P_OK);
        /* Steps grow until the answer is bracketed, in case the suggestions are timid. */
        double step = h2p_max(floor(boldness), floor(fabs(suggested - (double)count)));
        boldness *= 1.4;
        double next = (double)count + (passes ? -step : step);
        bool is_inside = next > (double)too_few && next < (double)enough;
        count = is_inside ? (size_t)next : (too_few + enough + 1) / 2;
    }
    *stations = best.count;
    return best.count > 0 ? h2p_copy_layout(&search->layout, &best) : H2P_OK;
}
