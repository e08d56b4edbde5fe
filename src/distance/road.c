#include "distance/road.h"

#include "base/memory.h"
#include "distance/road_metric.h"

#define FEWEST_SAMPLES 65536.0
#define MOST_SAMPLES 262144.0
#define FAR_FROM_ROAD_M 2000.0

static void warn_of_networks(const h2p_road_summary *summary, const char *file_name,
                             h2p_warnings *warnings) {
    double share =
        summary->stray_in_region_m / (summary->stray_in_region_m + summary->length_in_region_m);
    if (share > 0.01) {
        h2p_warn(warnings,
                 "%s: %.3g km of road in the region (%.1f%%) is left out, as fragments that "
                 "cannot be driven to and back from. Lines that only cross do not join.",
                 file_name, summary->stray_in_region_m / H2P_M_PER_KM, 100 * share);
    }
    if (summary->networks > 1) {
        h2p_warn(warnings,
                 "%s: the roads form %zu separate networks, and demand can only use stations on "
                 "its own. Lines that only cross do not join.",
                 file_name, summary->networks);
    }
}

static h2p_status check_legs(h2p_road_metric *road, const char *file_name, h2p_warnings *warnings,
                             h2p_error *error) {
    double total = road->base.demand->total;
    double least_leg_m = HUGE_VAL;
    double far_share = 0;
    for (size_t i = 0; i < road->sample.count; i++) {
        double leg_m = road->demand.places[i].leg_m;
        double share = road->sample.points[i].weight / total;
        road->mean_leg_m += share * leg_m;
        road->max_leg_m = h2p_max(road->max_leg_m, leg_m);
        least_leg_m = h2p_min(least_leg_m, leg_m);
        far_share += leg_m > FAR_FROM_ROAD_M ? share : 0;
    }
    if (road->graph.summary.length_in_region_m == 0 && least_leg_m > FAR_FROM_ROAD_M) {
        return H2P_REFUSE(error,
                          "%s has no road in the region, and its network is %.1f km away. Give "
                          "the roads of this place, or their right CRS with --roads-crs.",
                          file_name, least_leg_m / H2P_M_PER_KM);
    }
    if (far_share > 0.01) {
        h2p_warn(warnings,
                 "%s: %.1f%% of the demand is over %g km from a road, and is taken to go there in "
                 "a straight line. Check that the roads cover the region, or say where the "
                 "vehicles are with --demand.",
                 file_name, 100 * far_share, FAR_FROM_ROAD_M / H2P_M_PER_KM);
    }
    return H2P_OK;
}

/* In Hilbert order, neighbouring points read neighbouring parts of the graph. */
static h2p_status draw_sample(h2p_road_metric *road, uint64_t seed) {
    double edges = (double)road->graph.edge_count * h2p_graph_share_in_region(&road->graph);
    double wanted = h2p_min(MOST_SAMPLES, h2p_max(FEWEST_SAMPLES, edges));
    H2P_AUTO(h2p_sample_clear) h2p_sample drawn = {0};
    H2P_TRY(h2p_sample_demand(road->base.demand, (size_t)wanted, seed, &drawn));
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree order = {0};
    H2P_TRY(h2p_sample_tree(&drawn, drawn.count, &order));
    for (size_t i = 0; i < drawn.count; i++) {
        H2P_TRY(h2p_sample_add(&road->sample, drawn.points[order.items[i]]));
    }
    return H2P_OK;
}

static h2p_status fill_metric(h2p_road_metric *road, const h2p_road_setup *setup,
                              h2p_warnings *warnings, h2p_error *error) {
    const h2p_graph *graph = &road->graph;
    H2P_TRY(h2p_region_graph(&setup->roads, setup->region, &road->graph, error));
    if (graph->summary.length_m == 0) {
        return H2P_REFUSE(error,
                          "%s has no road on which a round trip can be driven. Check its "
                          "oneway field, and that its lines share vertices where they meet.",
                          setup->file_name);
    }
    road->base.cost_per_m = setup->unit == H2P_METRES ? 1 : graph->cost / graph->summary.length_m;
    road->joined_ends = setup->roads.network->joined_ends;
    H2P_TRY(draw_sample(road, setup->seed));
    H2P_TRY(h2p_targets_make(&road->demand, graph, &road->sample.points->at,
                             sizeof(h2p_sample_point), road->sample.count, &setup->workers));
    H2P_TRY(check_legs(road, setup->file_name, warnings, error));
    warn_of_networks(&graph->summary, setup->file_name, warnings);
    if (graph->attaches_anywhere) {
        h2p_warn(warnings,
                 "%s has only motorways, bridges and tunnels here, so trips start and end on them. "
                 "Give a file that includes the streets.",
                 setup->file_name);
    }
    return setup->wants_catchments
               ? h2p_road_probes_make(&road->probes, &road->base, &setup->workers)
               : H2P_OK;
}

h2p_status h2p_road_metric_new(const h2p_road_setup *setup, h2p_warnings *warnings,
                               h2p_metric **metric, h2p_error *error) {
    h2p_road_metric *road = H2P_NEW(h2p_road_metric, 1);
    H2P_NEED(road);
    road->base =
        (h2p_metric){&h2p_road_methods, setup->region, setup->demand, setup->unit, &road->graph, 1};
    h2p_status status = fill_metric(road, setup, warnings, error);
    if (status != H2P_OK) {
        h2p_metric_free(&road->base);
        return status;
    }
    *metric = &road->base;
    return H2P_OK;
}

static json_t *speed_sources_json(const h2p_road_summary *summary) {
    const double *length_m = summary->by_speed_source_m;
    double total_m = 0;
    for (int source = 0; source < H2P_SPEED_SOURCES; source++) {
        total_m += length_m[source];
    }
    // clang-format off
    return json_pack("{s:f, s:f, s:f, s:f}",
        "speed_kph", length_m[H2P_SPEED_FROM_FIELD] / total_m,
        "maxspeed", length_m[H2P_SPEED_FROM_LIMIT] / total_m,
        "class", length_m[H2P_SPEED_FROM_CLASS] / total_m,
        "scenario", length_m[H2P_SPEED_FROM_SCENARIO] / total_m);
    // clang-format on
}

json_t *h2p_road_metric_describe(const h2p_metric *metric) {
    const h2p_road_metric *road = h2p_as_road_metric(metric);
    const h2p_graph *graph = &road->graph;
    // clang-format off
    return json_pack("{s:I, s:I, s:I, s:f, s:f, s:f, s:f, s:I, s:I, s:b, s:f, s:f, s:o*}",
        "nodes", (json_int_t)(graph->node_count - graph->has_cut_off),
        "edges", (json_int_t)graph->edge_count,
        "networks", (json_int_t)graph->summary.networks,
        "length_km", graph->summary.length_m / H2P_M_PER_KM,
        "one_way_km", graph->summary.one_way_m / H2P_M_PER_KM,
        "length_in_region_km", graph->summary.length_in_region_m / H2P_M_PER_KM,
        "stray_km", graph->summary.stray_in_region_m / H2P_M_PER_KM,
        "joined_ends", (json_int_t)road->joined_ends,
        "demand_points", (json_int_t)road->sample.count,
        "sampled", metric->demand->zone_count > 0,
        "mean_leg_km", road->mean_leg_m / H2P_M_PER_KM,
        "max_leg_km", road->max_leg_m / H2P_M_PER_KM,
        "speeds_from", metric->unit == H2P_SECONDS ? speed_sources_json(&graph->summary) : NULL);
    // clang-format on
}
