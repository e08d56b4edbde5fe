#include "report/map/backdrop.h"

#include "base/memory.h"
#include "network/graph.h"
#include "report/text/printable.h"

static h2p_point snapped(const h2p_simplifier *simplifier, h2p_point point, double grain) {
    h2p_point at = h2p_simplify_point(simplifier, point);
    return (h2p_point){grain * rint(at.x / grain), grain * rint(at.y / grain)};
}

/* Both ends are drawn, so roads that meet still do. A road shorter than the grain vanishes. */
static void add_road(const h2p_graph *graph, const h2p_edge *edge, const h2p_simplifier *simplifier,
                     double grain, h2p_text *path) {
    const double least_step = 3 * grain;
    h2p_point pen = snapped(simplifier, graph->bends[edge->first_bend].at, grain);
    bool has_begun = false;
    for (uint32_t bend = edge->first_bend + 1; bend <= edge->last_bend; bend++) {
        h2p_point at = snapped(simplifier, graph->bends[bend].at, grain);
        if (h2p_distance(at, pen) < (bend < edge->last_bend ? least_step : grain)) {
            continue;
        }
        if (!has_begun) {
            h2p_add_path_pair(path, "M", pen);
        }
        h2p_add_path_pair(path, has_begun ? " " : "l", h2p_minus(at, pen));
        pen = at;
        has_begun = true;
    }
}

static bool is_in_view(const h2p_graph *graph, const h2p_edge *edge, h2p_box view) {
    return h2p_box_distance_squared(view, graph->bends[edge->first_bend].at) == 0 ||
           h2p_box_distance_squared(view, graph->bends[edge->last_bend].at) == 0;
}

h2p_status h2p_road_path(const h2p_map_data *map_data, const h2p_simplifier *simplifier,
                         size_t most_bytes, h2p_text *path) {
    const h2p_graph *graph = map_data->report->travel ? map_data->report->travel->graph : NULL;
    for (size_t grain = 1; graph; grain += grain / 2 + 1) {
        h2p_text_clear(path);
        for (size_t i = 0; i < graph->edge_count && path->length <= most_bytes; i++) {
            if (is_in_view(graph, &graph->edges[i], map_data->bounds)) {
                add_road(graph, &graph->edges[i], simplifier, (double)grain, path);
            }
        }
        if (path->length <= most_bytes) {
            break;
        }
    }
    return h2p_text_status(path);
}

h2p_status h2p_demand_dots(const h2p_map_data *map_data, size_t most, h2p_sample *dots) {
    const h2p_metric *travel = map_data->report->travel;
    if (!travel || travel->demand->is_uniform) {
        return H2P_OK;
    }
    H2P_AUTO(h2p_sample_clear) h2p_sample sample = {0};
    H2P_TRY(h2p_sample_demand(travel->demand, 4 * most, 1, &sample));
    H2P_TRY(h2p_sample_thin(&sample, most, true, dots));
    for (size_t i = 0; i < dots->count; i++) {
        dots->points[i].weight /= travel->demand->total;
    }
    return H2P_OK;
}

h2p_status h2p_add_station_label(const h2p_report *report, h2p_station station, h2p_text *label) {
    enum { WIDEST = 26 };
    const h2p_site_list *list =
        station.origin == H2P_PLACED ? NULL : report->site_lists.of[station.origin];
    json_auto_t *name = NULL;
    H2P_TRY(list ? h2p_site_list_own_name(list, station.row, &name) : H2P_OK);
    if (name) {
        h2p_add_shortened(label, json_string_value(name), WIDEST);
    }
    return h2p_text_status(label);
}
