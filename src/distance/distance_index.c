#include "distance/distance_index.h"

h2p_status h2p_distance_index_make(h2p_distance_index *distance_index, const h2p_metric *metric,
                                   const h2p_sample *points, const h2p_workers *workers) {
    *distance_index = (h2p_distance_index){.points = points, .metric = metric};
    if (metric->graph) {
        return h2p_targets_make(&distance_index->targets, metric->graph, &points->points->at,
                                sizeof(h2p_sample_point), points->count, workers);
    }
    return h2p_sample_tree(points, points->count, &distance_index->tree);
}

void h2p_distance_index_clear(h2p_distance_index *distance_index) {
    h2p_box_tree_clear(&distance_index->tree);
    h2p_targets_clear(&distance_index->targets);
}

h2p_status h2p_distance_index_scratch(const h2p_distance_index *distance_index,
                                      h2p_round_trips *scratch) {
    const h2p_graph *graph = distance_index->metric->graph;
    return graph ? h2p_round_trips_make(scratch, graph) : H2P_OK;
}

typedef struct {
    const h2p_sample *points;
    double cost_per_m;
    h2p_point centre;
    double radius;
    h2p_trip_visitor visit;
    void *context;
    size_t visited;
} disc_search;

static void visit_if_in_disc(void *context, size_t item) {
    disc_search *search = context;
    double cost =
        search->cost_per_m * h2p_distance(search->points->points[item].at, search->centre);
    if (cost <= search->radius) {
        search->visit(search->context, (uint32_t)item, cost);
        search->visited++;
    }
}

bool h2p_distance_index_within(const h2p_distance_index *distance_index, h2p_round_trips *scratch,
                               h2p_point from, double radius, h2p_trip_visitor visit,
                               void *context) {
    if (distance_index->metric->graph) {
        return h2p_visit_trips_within(scratch, &distance_index->targets, from, radius, visit,
                                      context);
    }
    double cost_per_m = distance_index->metric->cost_per_m;
    disc_search search = {distance_index->points, cost_per_m, from, radius, visit, context, 0};
    h2p_point reach = {radius / cost_per_m, radius / cost_per_m};
    h2p_box_tree_search(&distance_index->tree,
                        (h2p_box){h2p_minus(from, reach), h2p_plus(from, reach)}, visit_if_in_disc,
                        &search);
    return search.visited == distance_index->points->count;
}

h2p_status h2p_distance_index_nearest(const h2p_distance_index *distance_index,
                                      const h2p_point *sites, size_t count, h2p_trip *nearest) {
    if (distance_index->metric->graph) {
        return h2p_nearest_by_road(&distance_index->targets, sites, count, nearest);
    }
    h2p_box_tree tree = {0};
    h2p_status status = h2p_box_tree_of_points(&tree, sites, count);
    for (size_t i = 0; status == H2P_OK && i < distance_index->points->count; i++) {
        h2p_neighbour found = {0};
        h2p_box_tree_nearest(&tree, distance_index->points->points[i].at, NULL, NULL, 1, &found);
        nearest[i] = (h2p_trip){distance_index->metric->cost_per_m * sqrt(found.distance_squared),
                                (uint32_t)found.item};
    }
    h2p_box_tree_clear(&tree);
    return status;
}
