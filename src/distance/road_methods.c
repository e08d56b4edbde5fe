/* Scores, distributions and catchments by road. */
#include <stdlib.h>

#include "base/memory.h"
#include "base/random.h"
#include "distance/road_metric.h"

static h2p_status find_trips(const h2p_targets *targets, const h2p_point *sites, size_t count,
                             h2p_trip **trips) {
    *trips = H2P_NEW(h2p_trip, targets->count);
    H2P_NEED(*trips);
    return h2p_nearest_by_road(targets, sites, count, *trips);
}

static void fill_cells(const h2p_sample *sample, const h2p_trip *trips, h2p_cell *cells,
                       size_t count) {
    for (size_t i = 0; i < count; i++) {
        cells[i] = (h2p_cell){0};
    }
    for (size_t i = 0; i < sample->count; i++) {
        if (trips[i].site != H2P_NOWHERE) {
            h2p_cell *cell = &cells[trips[i].site];
            cell->demand += sample->points[i].weight;
            cell->mean_cost += sample->points[i].weight * trips[i].cost;
            cell->max_cost = h2p_max(cell->max_cost, trips[i].cost);
        }
    }
    for (h2p_cell *cell = cells; cell < cells + count; cell++) {
        *cell = cell->demand > 0
                    ? (h2p_cell){cell->demand, cell->mean_cost / cell->demand, cell->max_cost}
                    : (h2p_cell){0, NAN, NAN};
    }
}

/* So that a ratio or a cost can be taken over the same people by road and by straight line. */
static h2p_status measure_straight(const h2p_sample *sample, const h2p_trip *trips,
                                   const h2p_point *sites, size_t count, h2p_score *score) {
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_TRY(h2p_box_tree_of_points(&tree, sites, count));
    double weight[2] = {0};
    double weighted_m[2] = {0};
    for (size_t i = 0; i < sample->count; i++) {
        h2p_neighbour nearest = {0};
        h2p_box_tree_nearest(&tree, sample->points[i].at, NULL, NULL, 1, &nearest);
        bool is_reached = trips[i].site != H2P_NOWHERE;
        weight[is_reached] += sample->points[i].weight;
        weighted_m[is_reached] += sample->points[i].weight * sqrt(nearest.distance_squared);
    }
    score->reached_straight_m = weighted_m[true] / weight[true];
    score->unreachable_straight_m = weighted_m[false] / weight[false];
    return H2P_OK;
}

static h2p_status road_score(const h2p_metric *metric, const h2p_point *sites, size_t count,
                             h2p_score *score, h2p_cell *cells, h2p_error *error) {
    (void)error;
    const h2p_road_metric *road = h2p_as_road_metric(metric);
    H2P_AUTO_FREE h2p_trip *trips = NULL;
    H2P_TRY(find_trips(&road->demand, sites, count, &trips));
    h2p_score found = {.max_cost = -1};
    h2p_sample_sums sums = {0};
    for (size_t i = 0; i < road->sample.count; i++) {
        const h2p_sample_point *point = &road->sample.points[i];
        if (trips[i].site == H2P_NOWHERE) {
            found.unreachable_demand += point->weight;
            found.unreachable_set += h2p_derive_seed(1, i);
            continue;
        }
        sums.weight[point->replicate] += point->weight;
        sums.weighted[point->replicate] += point->weight * trips[i].cost;
        if (trips[i].cost > found.max_cost) {
            found.max_cost = trips[i].cost;
            found.worst_point = point->at;
        }
    }
    if (found.max_cost < 0) {
        found.mean_cost = found.max_cost = found.sampling_error = NAN;
    } else {
        found.mean_cost = h2p_sample_mean(&sums);
        found.sampling_error = h2p_sample_standard_error(&sums);
    }
    if (found.unreachable_demand > 0) {
        H2P_TRY(measure_straight(&road->sample, trips, sites, count, &found));
    }
    *score = found;
    if (cells) {
        fill_cells(&road->sample, trips, cells, count);
    }
    return H2P_OK;
}

typedef struct {
    double cost;
    double weight; /* of this point, and once sorted of all up to it */
} ranked_trip;

static int compare_trips(const void *a, const void *b) {
    double left = ((const ranked_trip *)a)->cost;
    double right = ((const ranked_trip *)b)->cost;
    return (left > right) - (left < right);
}

/* How many trips come first that are no longer than `limit`'s and do not reach its weight. */
static size_t count_before(const ranked_trip *ranked, size_t count, ranked_trip limit) {
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (ranked[middle].cost <= limit.cost && ranked[middle].weight < limit.weight) {
            low = middle + 1;
        } else {
            count = middle;
        }
    }
    return low;
}

static h2p_status road_distribution(const h2p_metric *metric, const h2p_point *sites, size_t count,
                                    const h2p_distribution *asked, h2p_error *error) {
    (void)error;
    const h2p_road_metric *road = h2p_as_road_metric(metric);
    H2P_AUTO_FREE h2p_trip *trips = NULL;
    H2P_TRY(find_trips(&road->demand, sites, count, &trips));
    H2P_AUTO_FREE ranked_trip *ranked = H2P_NEW(ranked_trip, road->sample.count);
    H2P_NEED(ranked);
    size_t reached = 0;
    double unreached_weight = 0;
    for (size_t i = 0; i < road->sample.count; i++) {
        if (trips[i].site == H2P_NOWHERE) {
            unreached_weight += road->sample.points[i].weight;
        } else {
            ranked[reached++] = (ranked_trip){trips[i].cost, road->sample.points[i].weight};
        }
    }
    qsort(ranked, reached, sizeof *ranked, compare_trips);
    double weight = 0;
    for (size_t i = 0; i < reached; i++) {
        ranked[i].weight = weight += ranked[i].weight;
    }
    for (size_t i = 0; i < asked->radius_count; i++) {
        size_t within = count_before(ranked, reached, (ranked_trip){asked->radii[i], HUGE_VAL});
        asked->share_within[i] =
            within ? ranked[within - 1].weight / (weight + unreached_weight) : 0;
    }
    for (size_t i = 0; i < asked->quantile_count; i++) {
        ranked_trip limit = {HUGE_VAL, asked->quantiles[i] * weight * (1 - 1e-12)};
        size_t below = count_before(ranked, reached, limit);
        asked->cost_at_quantile[i] = below < reached ? ranked[below].cost : (double)NAN;
    }
    return H2P_OK;
}

h2p_status h2p_road_probes_make(h2p_road_probes *probes, const h2p_metric *metric,
                                const h2p_workers *workers) {
    H2P_TRY(h2p_probe_grid_make(&probes->grid, metric->region));
    return h2p_targets_make(&probes->targets, metric->graph, probes->grid.probes, sizeof(h2p_point),
                            probes->grid.probe_count, workers);
}

void h2p_road_probes_clear(h2p_road_probes *probes) {
    h2p_targets_clear(&probes->targets);
    h2p_probe_grid_clear(&probes->grid);
}

/* Land from which no station can be reached goes to the nearest by straight line. */
static h2p_status road_catchments(const h2p_metric *metric, const h2p_point *sites, size_t count,
                                  h2p_polygons *catchments, h2p_error *error) {
    const h2p_road_probes *probes = &h2p_as_road_metric(metric)->probes;
    H2P_AUTO(h2p_road_probes_clear) h2p_road_probes own = {0};
    if (!probes->targets.graph) {
        H2P_TRY(h2p_road_probes_make(&own, metric, &(h2p_workers){0}));
        probes = &own;
    }
    H2P_AUTO_FREE h2p_trip *trips = NULL;
    H2P_TRY(find_trips(&probes->targets, sites, count, &trips));
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_TRY(h2p_box_tree_of_points(&tree, sites, count));
    H2P_AUTO_FREE uint32_t *owners = H2P_NEW(uint32_t, probes->grid.probe_count);
    H2P_NEED(owners);
    for (size_t i = 0; i < probes->grid.probe_count; i++) {
        h2p_neighbour nearest = {.item = trips[i].site};
        if (trips[i].site == H2P_NOWHERE) {
            h2p_box_tree_nearest(&tree, probes->grid.probes[i], NULL, NULL, 1, &nearest);
        }
        owners[i] = (uint32_t)nearest.item;
    }
    return h2p_probe_grid_zones(&probes->grid, metric->region, owners, count, catchments, error);
}

static h2p_status road_demand_points(const h2p_metric *metric, size_t wanted, uint64_t seed,
                                     h2p_sample *points) {
    (void)wanted;
    (void)seed;
    const h2p_sample *own = &h2p_as_road_metric(metric)->sample;
    for (size_t i = 0; i < own->count; i++) {
        H2P_TRY(h2p_sample_add(points, own->points[i]));
    }
    return H2P_OK;
}

/* The leg to the road is the same whichever station is used, so demand is moved onto the road,
   where much of it falls together and can be merged with little loss. */
static h2p_status road_search_points(const h2p_metric *metric, h2p_search_needs needs,
                                     h2p_sample *points) {
    enum { FEWEST_POINTS = 5000, POINTS_PER_STATION = 60 };
    const h2p_graph *graph = metric->graph;
    H2P_AUTO(h2p_sample_clear) h2p_sample feet = {0};
    H2P_TRY(road_demand_points(metric, 0, 0, &feet));
    for (size_t i = 0; i < feet.count; i++) {
        h2p_graph_attach(graph, feet.points[i].at, &feet.points[i].at);
    }
    double edges = (double)graph->edge_count * h2p_graph_share_in_region(graph);
    size_t wanted = FEWEST_POINTS + (size_t)edges + POINTS_PER_STATION * needs.stations;
    bool keeps_all = needs.keeps_all || metric->demand->zone_count == 0;
    return h2p_sample_thin(&feet, keeps_all ? feet.count : wanted, true, points);
}

static void road_destroy(h2p_metric *metric) {
    h2p_road_metric *road = (h2p_road_metric *)metric;
    h2p_road_probes_clear(&road->probes);
    h2p_targets_clear(&road->demand);
    h2p_sample_clear(&road->sample);
    h2p_graph_clear(&road->graph);
    free(road);
}

const h2p_metric_methods h2p_road_methods = {.score = road_score,
                                             .distribution = road_distribution,
                                             .catchments = road_catchments,
                                             .demand_points = road_demand_points,
                                             .search_points = road_search_points,
                                             .destroy = road_destroy};
