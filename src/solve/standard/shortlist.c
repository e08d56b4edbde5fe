#include "solve/standard/shortlist.h"

#include <stdlib.h>

#include "base/memory.h"

void h2p_shortlist_clear(h2p_shortlist *list) {
    h2p_layout_clear(&list->stations);
    h2p_sample_clear(&list->sites);
    free(list->is_kept);
    free(list->is_open);
    free(list->is_listed);
    *list = (h2p_shortlist){0};
}

static h2p_status add_place(h2p_shortlist *list, size_t place) {
    if (list->is_listed[place]) {
        return H2P_OK;
    }
    list->is_listed[place] = true;
    h2p_point at = list->search->pool.places.points[place].at;
    return h2p_layout_add(
        &list->stations,
        (h2p_station){.at = at, .type = H2P_HYDROGEN, .origin = H2P_PLACED, .row = place});
}

/* Adds the nearest spot where a station may stand. */
static h2p_status add_near(h2p_shortlist *list, h2p_point at) {
    const h2p_standard_search *search = list->search;
    if (h2p_is_on_plane(search)) {
        at = h2p_region_pull_inside(search->metric->region, at);
        return h2p_layout_add(&list->stations,
                              (h2p_station){.at = at, .type = H2P_HYDROGEN, .origin = H2P_PLACED});
    }
    h2p_neighbour nearest = {0};
    h2p_box_tree_nearest(&search->pool.tree, at, NULL, NULL, 1, &nearest);
    return add_place(list, nearest.item);
}

static h2p_status start_list(h2p_shortlist *list, const h2p_standard_search *search) {
    h2p_shortlist_clear(list);
    list->search = search;
    list->is_listed = H2P_NEW(bool, search->pool.places.count);
    H2P_NEED(list->is_listed);
    for (size_t i = search->setup->kept->count;
         !h2p_is_on_plane(search) && i < search->layout.count; i++) {
        list->is_listed[search->layout.stations[i].row] = true;
    }
    return h2p_layout_append(&list->stations, &search->layout);
}

static h2p_status finish_list(h2p_shortlist *list) {
    size_t count = list->stations.count;
    list->is_kept = H2P_NEW(bool, count);
    list->is_open = H2P_NEW(uint8_t, count);
    H2P_NEED(list->is_kept && list->is_open);
    for (size_t site = 0; site < count; site++) {
        list->is_kept[site] = site < list->search->setup->kept->count;
        list->is_open[site] = site < list->search->layout.count;
        h2p_sample_point point = {list->stations.stations[site].at, 1, H2P_NOT_SAMPLED};
        H2P_TRY(h2p_sample_add(&list->sites, point));
    }
    return H2P_OK;
}

static h2p_status add_beside_demand(h2p_shortlist *list, size_t wanted) {
    H2P_AUTO(h2p_sample_clear) h2p_sample seeds = {0};
    H2P_TRY(h2p_sample_thin(&list->search->points, wanted, true, &seeds));
    for (size_t i = 0; i < seeds.count; i++) {
        H2P_TRY(add_near(list, seeds.points[i].at));
    }
    return H2P_OK;
}

static h2p_status add_evenly(h2p_shortlist *list, size_t wanted) {
    enum { DRAWN_PER_SITE = 12 };
    const h2p_standard_search *search = list->search;
    H2P_AUTO(h2p_demand_clear) h2p_demand land = {0};
    H2P_AUTO(h2p_sample_clear) h2p_sample drawn = {0};
    H2P_AUTO(h2p_sample_clear) h2p_sample spread = {0};
    H2P_TRY(h2p_demand_uniform(&land, search->metric->region));
    H2P_TRY(h2p_sample_demand(&land, DRAWN_PER_SITE * wanted, search->setup->seed, &drawn));
    H2P_TRY(h2p_sample_thin(&drawn, wanted, false, &spread));
    for (size_t i = 0; i < spread.count; i++) {
        H2P_TRY(add_near(list, spread.points[i].at));
    }
    return H2P_OK;
}

bool h2p_has_few_points(const h2p_standard_search *search) {
    return h2p_is_on_plane(search) && h2p_has_whole_demand(search) &&
           search->points.count <= H2P_MOST_CROSSED_POINTS;
}

/* Any disc can slide, and keep its points, until two of them lie on its edge. */
static h2p_status add_crossings(h2p_shortlist *list, double radius_m) {
    const h2p_sample *points = &list->search->points;
    size_t most = list->stations.count + H2P_MOST_CROSSINGS;
    for (size_t gap = 1; gap < points->count && list->stations.count < most; gap++) {
        for (size_t i = 0; i + gap < points->count; i++) {
            h2p_point a = points->points[i].at;
            h2p_point b = points->points[i + gap].at;
            double apart_squared = h2p_distance_squared(a, b);
            if (apart_squared == 0 || apart_squared > 4 * radius_m * radius_m) {
                continue;
            }
            h2p_point aside = h2p_scaled((h2p_point){a.y - b.y, b.x - a.x},
                                         sqrt(radius_m * radius_m / apart_squared - 0.25));
            H2P_TRY(add_near(list, h2p_plus(h2p_between(a, b, 0.5), aside)));
            H2P_TRY(add_near(list, h2p_minus(h2p_between(a, b, 0.5), aside)));
        }
    }
    return H2P_OK;
}

/* Islands and lanes that the spread of sites has missed get their own. */
static h2p_status add_for_the_remote(h2p_shortlist *list, double reach) {
    enum { MOST_ROUNDS = 200 };
    size_t count = 0;
    for (int round = 0; round < MOST_ROUNDS && count < list->stations.count; round++) {
        count = list->stations.count;
        H2P_AUTO_FREE h2p_far_spot *spots = H2P_NEW(h2p_far_spot, count + H2P_UNSERVED_SPOTS);
        H2P_NEED(spots);
        double greatest = 0;
        H2P_TRY(h2p_find_farthest(list->search, &list->stations, spots, &greatest));
        for (size_t i = 0; i < count + H2P_UNSERVED_SPOTS; i++) {
            H2P_TRY(spots[i].cost > reach ? add_near(list, spots[i].at) : H2P_OK);
        }
    }
    return H2P_OK;
}

static h2p_status add_anywhere(h2p_shortlist *list, size_t wanted, double reach) {
    const h2p_standard_search *search = list->search;
    bool follows_demand = search->goal.kind != H2P_GOAL_MAX && search->goal.share < 1;
    size_t beside_demand = follows_demand ? wanted / 2 : wanted / 4;
    H2P_TRY(add_beside_demand(list, beside_demand));
    H2P_TRY(add_evenly(list, wanted - beside_demand));
    if (reach == 0) {
        return H2P_OK;
    }
    if (h2p_has_few_points(search)) {
        H2P_TRY(add_crossings(list, reach / search->metric->cost_per_m * (1 - 1e-9)));
    }
    return add_for_the_remote(list, reach);
}

h2p_status h2p_shortlist_region(h2p_shortlist *list, h2p_standard_search *search, double reach) {
    H2P_TRY(start_list(list, search));
    double stations = h2p_max(h2p_expected_stations(search), (double)search->layout.count);
    double wanted = h2p_max(search->budget.sites, search->budget.sites_per_station * stations);
    if (h2p_is_on_plane(search) ||
        (!search->has_candidates && (double)search->pool.places.count > wanted)) {
        H2P_TRY(add_anywhere(list, (size_t)wanted, reach));
    } else {
        wanted = (double)search->pool.places.count;
        for (size_t place = 0; place < search->pool.places.count; place++) {
            H2P_TRY(add_place(list, place));
        }
    }
    /* On few roads, many of the spots above fall on one place. */
    for (size_t place = 0;
         place < search->pool.places.count && list->stations.count < 2 * search->goal.stations;
         place++) {
        H2P_TRY(add_place(list, place));
    }
    search->spacing_m = sqrt(search->metric->region->area_m2 / wanted);
    return finish_list(list);
}

h2p_status h2p_check_room(const h2p_shortlist *list, h2p_error *error) {
    size_t wanted = list->search->goal.stations;
    if (wanted > list->sites.count) {
        return H2P_REFUSE(error,
                          "%zu stations are wanted, but the roads in the region have room for only "
                          "%zu.",
                          wanted, list->sites.count);
    }
    return H2P_OK;
}

h2p_status h2p_shortlist_nearby(h2p_shortlist *list, const h2p_standard_search *search, int zoom) {
    enum { SPOTS = 20 };
    const double golden_angle = M_PI * (3 - sqrt(5));
    H2P_TRY(start_list(list, search));
    double radius_m = ldexp(2 * search->spacing_m, -zoom);
    for (size_t i = search->setup->kept->count; i < search->layout.count; i++) {
        for (int spot = 1; spot <= SPOTS; spot++) {
            double angle = golden_angle * (spot + SPOTS * zoom);
            h2p_point away =
                h2p_scaled((h2p_point){cos(angle), sin(angle)}, radius_m * spot / SPOTS);
            H2P_TRY(add_near(list, h2p_plus(search->layout.stations[i].at, away)));
        }
    }
    return finish_list(list);
}

h2p_status h2p_shortlist_layout(const h2p_shortlist *list, const uint8_t *is_open,
                                h2p_layout *layout) {
    layout->count = 0;
    for (size_t site = 0; site < list->stations.count; site++) {
        H2P_TRY(is_open[site] ? h2p_layout_add(layout, list->stations.stations[site]) : H2P_OK);
    }
    return H2P_OK;
}
