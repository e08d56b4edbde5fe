#include "solve/sites/pool.h"

#include <stdlib.h>

#include "base/memory.h"
#include "network/graph.h"
#include "solve/sites/tuning.h"

static h2p_status add_place(h2p_pool *pool, h2p_point at) {
    return h2p_sample_add(&pool->places, (h2p_sample_point){at, 1, H2P_NOT_SAMPLED});
}

static h2p_status index_places(h2p_pool *pool) {
    H2P_TRY(h2p_sample_tree(&pool->places, pool->likely_count, &pool->likely_tree));
    return h2p_sample_tree(&pool->places, pool->places.count, &pool->tree);
}

h2p_status h2p_pool_of_candidates(h2p_pool *pool, const h2p_layout *candidates) {
    *pool = (h2p_pool){.likely_count = candidates->count};
    for (size_t i = 0; i < candidates->count; i++) {
        H2P_TRY(add_place(pool, candidates->stations[i].at));
    }
    return index_places(pool);
}

static h2p_status add_if_inside(h2p_pool *pool, const h2p_region *region, h2p_point at) {
    bool is_well_inside =
        h2p_region_contains(region, at) && h2p_same_point(h2p_region_pull_inside(region, at), at);
    return is_well_inside ? add_place(pool, at) : H2P_OK;
}

static bool takes_stations(const h2p_graph *graph, const h2p_bend *stretch) {
    return !stretch->is_through_only || graph->attaches_anywhere;
}

static h2p_status add_junctions(h2p_pool *pool, const h2p_metric *road) {
    const h2p_graph *graph = road->graph;
    H2P_AUTO_FREE uint32_t *degree = H2P_NEW(uint32_t, graph->node_count);
    H2P_AUTO_FREE bool *is_on_street = H2P_NEW(bool, graph->node_count);
    H2P_NEED(degree && is_on_street);
    for (size_t end = 0; end < 2 * graph->edge_count; end++) {
        const h2p_edge *edge = &graph->edges[end / 2];
        degree[edge->ends[end % 2]]++;
        is_on_street[edge->ends[end % 2]] |=
            takes_stations(graph, &graph->bends[end % 2 ? edge->last_bend - 1 : edge->first_bend]);
    }
    for (size_t node = 0; node < graph->node_count; node++) {
        if (degree[node] >= 3 && is_on_street[node]) {
            H2P_TRY(add_if_inside(pool, road->region, graph->nodes[node]));
        }
    }
    return H2P_OK;
}

static h2p_status add_demand_spots(h2p_pool *pool, const h2p_metric *road) {
    const h2p_demand *demand = road->demand;
    for (size_t i = 0; i < demand->point_count; i++) {
        h2p_point foot;
        h2p_attachment place = h2p_graph_attach(road->graph, demand->points[i], &foot);
        H2P_TRY(
            add_if_inside(pool, road->region,
                          place.edge == H2P_NOWHERE ? road->graph->nodes[place.ends[0]] : foot));
    }
    return H2P_OK;
}

static int compare_places(const void *a, const void *b) {
    h2p_point left = ((const h2p_sample_point *)a)->at;
    h2p_point right = ((const h2p_sample_point *)b)->at;
    if (left.x != right.x) {
        return left.x < right.x ? -1 : 1;
    }
    return (left.y > right.y) - (left.y < right.y);
}

static void drop_repeats(h2p_sample *places) {
    if (places->count == 0) {
        return;
    }
    qsort(places->points, places->count, sizeof *places->points, compare_places);
    size_t kept = 1;
    for (size_t i = 1; i < places->count; i++) {
        if (!h2p_same_point(places->points[i].at, places->points[kept - 1].at)) {
            places->points[kept++] = places->points[i];
        }
    }
    places->count = kept;
}

/* The spacing runs on from one stretch to the next, so that short ones get their share. */
static h2p_status add_along_roads(h2p_pool *pool, const h2p_metric *road, double spacing_m) {
    const h2p_graph *graph = road->graph;
    double next_m = spacing_m / M_PI;
    for (size_t i = 0; i < graph->stretch_count; i++) {
        const h2p_bend *from = h2p_stretch_start(graph, i);
        h2p_box box = h2p_box_with((h2p_box){from[0].at, from[0].at}, from[1].at);
        if (!h2p_boxes_meet(box, road->region->bounds) || !takes_stations(graph, from)) {
            continue;
        }
        double length_m = h2p_stretch_m(from);
        while (next_m < length_m) {
            h2p_point at = h2p_between(from[0].at, from[1].at, next_m / length_m);
            H2P_TRY(add_if_inside(pool, road->region, at));
            next_m += spacing_m;
        }
        next_m -= length_m;
    }
    return H2P_OK;
}

h2p_status h2p_pool_of_roads(h2p_pool *pool, const h2p_metric *road, size_t wanted) {
    *pool = (h2p_pool){0};
    H2P_TRY(add_junctions(pool, road));
    H2P_TRY(add_demand_spots(pool, road));
    drop_repeats(&pool->places);
    pool->likely_count = pool->places.count;
    const h2p_road_summary *roads = &road->graph->summary;
    if (roads->length_in_region_m > 0) {
        double places = h2p_max(h2p_selector_tuning.places_along_roads, 4 * (double)wanted);
        double least_m =
            roads->length_m / (1000 * places); /* where the region holds next to none */
        H2P_TRY(add_along_roads(pool, road, h2p_max(least_m, roads->length_in_region_m / places)));
    }
    return index_places(pool);
}

void h2p_pool_clear(h2p_pool *pool) {
    h2p_sample_clear(&pool->places);
    h2p_box_tree_clear(&pool->tree);
    h2p_box_tree_clear(&pool->likely_tree);
}

typedef struct {
    const h2p_sample *points;
    const bool *is_taken;
} free_points;

static double distance_if_free(const void *context, size_t item, h2p_point point) {
    const free_points *set = context;
    return set->is_taken[item] ? HUGE_VAL
                               : h2p_distance_squared(set->points->points[item].at, point);
}

size_t h2p_nearest_untaken(const h2p_box_tree *tree, const h2p_sample *points, const bool *is_taken,
                           h2p_point point) {
    h2p_neighbour found = {.item = SIZE_MAX};
    h2p_box_tree_nearest(tree, point, distance_if_free, &(free_points){points, is_taken}, 1,
                         &found);
    return found.item;
}

/* Lists `wanted` more of a tree's places, each beside its own share of the demand. */
static h2p_status list_near_demand(const h2p_pool *pool, const h2p_box_tree *tree,
                                   const h2p_sample *demand, size_t wanted, bool *is_listed) {
    H2P_AUTO(h2p_sample_clear) h2p_sample seeds = {0};
    H2P_TRY(h2p_sample_thin(demand, wanted, false, &seeds));
    for (size_t i = 0; i < wanted; i++) {
        size_t place =
            h2p_nearest_untaken(tree, &pool->places, is_listed, seeds.points[i % seeds.count].at);
        if (place == SIZE_MAX) {
            break;
        }
        is_listed[place] = true;
    }
    return H2P_OK;
}

h2p_status h2p_pool_shortlist(const h2p_pool *pool, const h2p_sample *demand, size_t wanted,
                              size_t least, bool *is_listed) {
    size_t others = pool->likely_count < pool->places.count ? wanted / 4 : 0;
    size_t likely = wanted - others;
    if (pool->likely_count <= likely + likely / 4) {
        likely = pool->likely_count;
        for (size_t i = 0; i < likely; i++) {
            is_listed[i] = true;
        }
    } else {
        H2P_TRY(list_near_demand(pool, &pool->likely_tree, demand, likely, is_listed));
    }
    others = others < demand->count ? others : demand->count;
    others = likely + others < least ? least - likely : others;
    return others ? list_near_demand(pool, &pool->tree, demand, others, is_listed) : H2P_OK;
}
