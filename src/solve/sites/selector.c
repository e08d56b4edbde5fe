#include <stdlib.h>

#include "base/memory.h"
#include "solve/sites/selector_parts.h"

static h2p_status sample_demand(h2p_site_selector *selector) {
    const h2p_selector_setup *setup = &selector->setup;
    h2p_search_needs needs = {setup->most_stations, h2p_selector_has_few_candidates(selector),
                              setup->seed};
    H2P_TRY(setup->travel->methods->search_points(setup->travel, needs, &selector->demand_points));
    return h2p_distance_index_make(&selector->demand, setup->travel, &selector->demand_points,
                                   &setup->workers);
}

static h2p_status prepare(h2p_site_selector *selector, h2p_error *error) {
    static const h2p_layout none = {0};
    h2p_selector_setup *setup = &selector->setup;
    setup->kept = setup->kept ? setup->kept : &none;
    H2P_TRY(sample_demand(selector));
    if (h2p_selector_has_candidates(selector)) {
        H2P_TRY(h2p_pool_of_candidates(&selector->pool, setup->candidates));
    } else {
        H2P_TRY(h2p_pool_of_roads(&selector->pool, setup->travel, 2 * setup->most_stations));
    }
    if (selector->pool.places.count == 0) {
        return H2P_REFUSE(error, "There is nowhere to put a station: no road or candidate site "
                                 "lies inside the region. Give sites with --candidates.");
    }
    return h2p_selector_tabulate(selector, error);
}

h2p_status h2p_selector_new(const h2p_selector_setup *setup, h2p_site_selector **selector,
                            h2p_error *error) {
    h2p_site_selector *made = H2P_NEW(h2p_site_selector, 1);
    H2P_NEED(made);
    made->setup = *setup;
    h2p_status status = prepare(made, error);
    if (status != H2P_OK) {
        h2p_selector_free(made);
        return status;
    }
    *selector = made;
    return H2P_OK;
}

void h2p_selector_free(h2p_site_selector *selector) {
    if (!selector) {
        return;
    }
    h2p_distance_index_clear(&selector->demand);
    h2p_sample_clear(&selector->demand_points);
    h2p_sample_clear(&selector->clients);
    h2p_pool_clear(&selector->pool);
    h2p_sample_clear(&selector->sites);
    free(selector->place_of);
    h2p_box_tree_clear(&selector->shortlist_tree);
    h2p_cost_table_clear(&selector->costs);
    free(selector);
}

static h2p_status count_new_stations(const h2p_site_selector *selector,
                                     const h2p_layout_request *request, h2p_counts *counts,
                                     h2p_error *error) {
    h2p_counts kept = h2p_layout_counts(request->kept);
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        if (kept.of[type] > request->counts.of[type]) {
            return H2P_REFUSE(error,
                              "%zu stations are kept, but only %zu are wanted. Kept stations "
                              "count within the total.",
                              kept.of[type], request->counts.of[type]);
        }
        counts->of[type] = request->counts.of[type] - kept.of[type];
    }
    if (h2p_counts_total(*counts) <= selector->shortlist_count) {
        return H2P_OK;
    }
    if (h2p_selector_has_candidates(selector)) {
        return H2P_REFUSE(error,
                          "%zu new stations are wanted, but there are only %zu candidate sites. "
                          "Give more with --candidates, or ask for fewer stations.",
                          h2p_counts_total(*counts), selector->shortlist_count);
    }
    return H2P_REFUSE(error,
                      "%zu new stations are wanted, but the roads in the region have room "
                      "for only %zu.",
                      h2p_counts_total(*counts), selector->shortlist_count);
}

/* The sites of kept stations are all fixed, and open if the request keeps them. */
static void fix_kept(const h2p_site_selector *selector, const h2p_layout *kept, bool *is_fixed,
                     h2p_fuel_set *sells) {
    const h2p_layout *all = selector->setup.kept;
    for (size_t i = 0; i < all->count; i++) {
        is_fixed[selector->shortlist_count + i] = true;
    }
    size_t at = 0;
    for (size_t i = 0; i < kept->count && all->count > 0; i++) {
        for (size_t passed = 0;
             passed < all->count && all->stations[at].row != kept->stations[i].row; passed++) {
            at = (at + 1) % all->count;
        }
        sells[selector->shortlist_count + at] = h2p_fuels_of(kept->stations[i].type);
        at = (at + 1) % all->count;
    }
}

static h2p_status guess_from(const h2p_site_selector *selector, const h2p_layout *start,
                             h2p_counts room, h2p_fuel_set *sells) {
    H2P_AUTO_FREE bool *is_taken = H2P_NEW(bool, selector->shortlist_count);
    H2P_NEED(is_taken);
    for (const h2p_station *from = start->stations; from < start->stations + start->count; from++) {
        if (from->origin != H2P_KEPT && room.of[from->type] > 0) {
            size_t site = h2p_nearest_untaken(&selector->shortlist_tree, &selector->sites, is_taken,
                                              from->at);
            is_taken[site] = true;
            sells[site] = h2p_fuels_of(from->type);
            room.of[from->type]--;
        }
    }
    return H2P_OK;
}

/* Polishing pays where the table had to leave out places, or merged the demand coarsely. The
 second gains little, and is not worth it to a study of many counts. */
static bool needs_polish(const h2p_site_selector *selector, const h2p_layout_request *request) {

    size_t clients = selector->clients.count;
    bool is_coarse =
        clients < selector->demand.points->count &&
        clients < h2p_selector_tuning.ample_clients_per_station * h2p_counts_total(request->counts);
    return selector->shortlist_count < selector->pool.places.count ||
           (is_coarse && request->effort != H2P_QUICK && !h2p_selector_is_for_many(selector));
}

static h2p_status lay_out(const h2p_site_selector *selector, const h2p_layout_request *request,
                          const h2p_fuel_set *sells, h2p_layout *layout) {
    H2P_TRY(h2p_layout_append(layout, request->kept));
    for (size_t site = 0; site < selector->shortlist_count; site++) {
        h2p_station station = {.at = selector->sites.points[site].at,
                               .type = h2p_type_selling(sells[site]),
                               .row = selector->place_of[site]};
        H2P_TRY(sells[site] ? h2p_layout_add(layout, station) : H2P_OK);
    }
    if (needs_polish(selector, request)) {
        H2P_TRY(h2p_selector_polish(selector, request, layout));
    }
    for (size_t i = request->kept->count; i < layout->count; i++) {
        h2p_station *station = &layout->stations[i];
        bool is_candidate = h2p_selector_has_candidates(selector);
        station->origin = is_candidate ? H2P_CANDIDATE : H2P_PLACED;
        station->row = is_candidate ? selector->setup.candidates->stations[station->row].row : 0;
    }
    return H2P_OK;
}

static h2p_status cost_of(const h2p_distance_index *demand, const h2p_layout_request *request,
                          const h2p_layout *layout, double *cost) {
    H2P_AUTO_FREE h2p_trip *trips = H2P_NEW(h2p_trip, demand->points->count);
    H2P_NEED(trips);
    *cost = 0;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        if (!h2p_request_counts_fuel(request, fuel)) {
            continue;
        }
        H2P_TRY(h2p_trips_to_fuel(demand, layout, fuel, trips));
        for (size_t i = 0; i < demand->points->count; i++) {
            *cost += request->fuel_weight[fuel] * demand->points->points[i].weight *
                     (trips[i].site == H2P_NOWHERE ? h2p_unreachable_cost(demand->metric)
                                                   : trips[i].cost);
        }
    }
    return H2P_OK;
}

/* The merged demand settles a clear case, and the metric's own sample a close one. */
static h2p_status fall_back_if_worse(const h2p_site_selector *selector,
                                     const h2p_layout_request *request, const h2p_layout *start,
                                     h2p_layout *layout) {
    const h2p_distance_index indexes[] = {
        selector->demand, h2p_distance_index_of_metric(h2p_as_road_metric(selector->setup.travel))};
    const double clear_ratios[] = {h2p_selector_tuning.clear_gain, 1};
    for (size_t i = 0; i < H2P_COUNT_OF(indexes); i++) {
        double cost = 0;
        double start_cost = 0;
        H2P_TRY(cost_of(&indexes[i], request, layout, &cost));
        H2P_TRY(cost_of(&indexes[i], request, start, &start_cost));
        if (cost <= clear_ratios[i] * start_cost) {
            return H2P_OK;
        }
    }
    layout->count = 0;
    return h2p_layout_append(layout, start);
}

h2p_status h2p_select_sites(const h2p_site_selector *selector, const h2p_layout_request *request,
                            const h2p_layout *start, h2p_layout *layout, h2p_bound *bound,
                            h2p_error *error) {
    H2P_AUTO_FREE bool *is_fixed = H2P_NEW(bool, selector->sites.count);
    H2P_AUTO_FREE h2p_fuel_set *sells = H2P_NEW(h2p_fuel_set, selector->sites.count);
    H2P_AUTO_FREE double *prices = H2P_NEW(double, selector->clients.count);
    H2P_NEED(is_fixed && sells && prices);
    h2p_median_problem problem = {.costs = &selector->costs,
                                  .fuel_weight = {request->fuel_weight[H2P_GAS_FUEL],
                                                  request->fuel_weight[H2P_HYDROGEN_FUEL]},
                                  .is_fixed = is_fixed,
                                  .effort = request->effort,
                                  .seed = request->seed,
                                  .workers = request->workers,
                                  .is_merged =
                                      h2p_selector_has_candidates(selector) &&
                                      selector->clients.count < selector->demand.points->count};
    H2P_TRY(count_new_stations(selector, request, &problem.counts, error));
    fix_kept(selector, request->kept, is_fixed, sells);
    H2P_TRY(start ? guess_from(selector, start, problem.counts, sells) : H2P_OK);

    h2p_median_result result = {.prices = prices};
    H2P_TRY(h2p_solve_median(&problem, bound != NULL, sells, &result, error));
    H2P_TRY(lay_out(selector, request, sells, layout));
    if (start && !h2p_selector_has_candidates(selector)) {
        H2P_TRY(fall_back_if_worse(selector, request, start, layout));
    }
    return bound ? h2p_selector_bound(selector, &problem, &result, layout, bound, error) : H2P_OK;
}
