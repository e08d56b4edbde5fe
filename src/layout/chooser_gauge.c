#include "layout/chooser_gauge.h"

h2p_status h2p_gauge_make(h2p_gauge *gauge, const h2p_sample *points, const h2p_graph *graph,
                          const h2p_workers *workers) {
    *gauge = (h2p_gauge){.points = points, .graph = graph};
    if (graph) {
        return h2p_targets_make(&gauge->targets, graph, &points->points->at,
                                sizeof(h2p_sample_point), points->count, workers);
    }
    return h2p_sample_tree(points, points->count, &gauge->tree);
}

void h2p_gauge_clear(h2p_gauge *gauge) {
    h2p_box_tree_clear(&gauge->tree);
    h2p_targets_clear(&gauge->targets);
}

h2p_status h2p_gauge_scratch(const h2p_gauge *gauge, h2p_round_trips *scratch) {
    return gauge->graph ? h2p_round_trips_make(scratch, gauge->graph) : H2P_OK;
}

typedef struct {
    const h2p_sample *points;
    h2p_point centre;
    double radius_m;
    h2p_trip_visitor visit;
    void *context;
    size_t visited;
} disc_search;

static void visit_if_in_disc(void *context, size_t item) {
    disc_search *search = context;
    double distance_m = h2p_distance(search->points->points[item].at, search->centre);
    if (distance_m <= search->radius_m) {
        search->visit(search->context, (uint32_t)item, distance_m);
        search->visited++;
    }
}

bool h2p_gauge_within(const h2p_gauge *gauge, h2p_round_trips *scratch, h2p_point from,
                      double radius_m, h2p_trip_visitor visit, void *context) {
    if (gauge->graph) {
        return h2p_visit_trips_within(scratch, &gauge->targets, from, radius_m, visit, context);
    }
    disc_search search = {gauge->points, from, radius_m, visit, context, 0};
    h2p_point reach = {radius_m, radius_m};
    h2p_box_tree_search(&gauge->tree, (h2p_box){h2p_minus(from, reach), h2p_plus(from, reach)},
                        visit_if_in_disc, &search);
    return search.visited == gauge->points->count;
}

h2p_status h2p_gauge_nearest(const h2p_gauge *gauge, const h2p_point *sites, size_t count,
                             h2p_trip *nearest) {
    if (gauge->graph) {
        return h2p_nearest_by_road(&gauge->targets, sites, count, nearest);
    }
    h2p_box_tree tree = {0};
    h2p_status status = h2p_box_tree_of_points(&tree, sites, count);
    for (size_t i = 0; status == H2P_OK && i < gauge->points->count; i++) {
        h2p_neighbour found = {0};
        h2p_box_tree_nearest(&tree, gauge->points->points[i].at, NULL, NULL, 1, &found);
        nearest[i] = (h2p_trip){sqrt(found.distance_squared), (uint32_t)found.item};
    }
    h2p_box_tree_clear(&tree);
    return status;
}
