#include "network/region_graph.h"

#include <stdlib.h>

#include "base/memory.h"
#include "network/strays.h"

typedef struct {
    const h2p_graph_source *source;
    h2p_region moved_region; /* in the network's plane, if that is another */
    bool *is_used;           /* by component */
    h2p_far_station *stations;
    h2p_edge_set edges;
} extraction;

static void extraction_clear(extraction *work) {
    h2p_region_clear(&work->moved_region);
    free(work->is_used);
    free(work->stations);
    h2p_edge_set_clear(&work->edges);
}

static h2p_status move_to(const h2p_graph_source *source, h2p_plane plane, h2p_point *points,
                          size_t count, h2p_error *error) {
    return source->change_plane ? source->change_plane(source->planes, plane, points, count, error)
                                : H2P_OK;
}

static h2p_status move_region(extraction *work, const h2p_region *region, h2p_error *error) {
    H2P_AUTO(h2p_polygons_clear) h2p_polygons outline = {0};
    H2P_TRY(h2p_polygons_append(&outline, &region->outline, 0));
    H2P_TRY(move_to(work->source, H2P_TO_NETWORK, outline.points, outline.point_count, error));
    return h2p_region_make(&work->moved_region, &outline);
}

/* A station outside may stand on a network that the region does not use, as on the next island. It
   must not then attach to the region's roads across the water. */
static h2p_status attach_stations(extraction *work, h2p_error *error) {
    const h2p_graph_source *source = work->source;
    const h2p_network *network = source->network;
    H2P_AUTO_FREE bool *is_network = H2P_NEW(bool, network->component_count);
    H2P_NEED(is_network);
    for (uint32_t i = 0; i < network->component_count; i++) {
        is_network[i] = work->is_used[i] || network->component_m[i] > H2P_ALWAYS_A_NETWORK_M;
    }
    for (size_t i = 0; i < source->station_count; i++) {
        h2p_point at = source->stations[i].at;
        H2P_TRY(move_to(source, H2P_TO_NETWORK, &at, 1, error));
        const h2p_bend *nearest = h2p_graph_nearest_stretch(&network->graph, is_network, at);
        work->stations[i] =
            (h2p_far_station){h2p_graph_attach_to(&network->graph, nearest, at, NULL),
                              nearest->edge, source->stations[i].group};
    }
    return H2P_OK;
}

static h2p_status choose_edges(extraction *work, const h2p_region *region, bool attaches_anywhere) {
    const h2p_graph_source *source = work->source;
    const h2p_graph *all = &source->network->graph;
    H2P_TRY(h2p_edge_set_make(&work->edges, source->network));
    if (source->takes_only_reach && !attaches_anywhere) {
        return h2p_edges_in_reach(source->network, work->is_used, region, work->stations,
                                  source->station_count, &work->edges);
    }
    for (uint32_t edge = 0; edge < all->edge_count; edge++) {
        if (work->is_used[all->edges[edge].component]) {
            h2p_edge_set_add(&work->edges, edge);
        }
    }
    return work->edges.failed ? H2P_NO_MEMORY : H2P_OK;
}

static int compare_numbers(const void *a, const void *b) {
    uint32_t left = *(const uint32_t *)a;
    uint32_t right = *(const uint32_t *)b;
    return (left > right) - (left < right);
}

/* Nodes keep their order, in which neighbours are close together. */
static h2p_status renumber_nodes(h2p_graph *graph, size_t network_nodes) {
    H2P_AUTO_FREE uint32_t *number = H2P_NEW(uint32_t, network_nodes);
    H2P_AUTO_FREE uint32_t *nodes = H2P_NEW(uint32_t, 2 * graph->edge_count);
    H2P_NEED(number && nodes);
    for (size_t end = 0; end < 2 * graph->edge_count; end++) {
        uint32_t node = graph->edges[end / 2].ends[end % 2];
        if (!number[node]) {
            number[node] = 1;
            nodes[graph->node_count++] = node;
        }
    }
    qsort(nodes, graph->node_count, sizeof *nodes, compare_numbers);
    for (uint32_t i = 0; i < graph->node_count; i++) {
        number[nodes[i]] = i;
    }
    for (size_t end = 0; end < 2 * graph->edge_count; end++) {
        uint32_t *node = &graph->edges[end / 2].ends[end % 2];
        *node = number[*node];
    }
    return H2P_OK;
}

static h2p_status copy_edges(extraction *work, h2p_graph *graph, h2p_error *error) {
    const h2p_graph *all = &work->source->network->graph;
    h2p_edge_set *chosen = &work->edges;
    qsort(chosen->items, chosen->count, sizeof *chosen->items, compare_numbers);
    size_t bends = 0;
    for (size_t i = 0; i < chosen->count; i++) {
        bends +=
            all->edges[chosen->items[i]].last_bend - all->edges[chosen->items[i]].first_bend + 1;
    }
    graph->edges = H2P_NEW(h2p_edge, chosen->count);
    graph->bends = H2P_NEW(h2p_bend, bends);
    H2P_NEED(graph->edges && graph->bends);
    for (; graph->edge_count < chosen->count; graph->edge_count++) {
        const h2p_edge *whole = &all->edges[chosen->items[graph->edge_count]];
        h2p_edge *edge = &graph->edges[graph->edge_count];
        *edge = *whole;
        edge->first_bend = (uint32_t)graph->bend_count;
        for (uint32_t b = whole->first_bend; b <= whole->last_bend; b++) {
            h2p_bend *bend = &graph->bends[graph->bend_count++];
            *bend = all->bends[b];
            bend->edge = (uint32_t)graph->edge_count;
            H2P_TRY(move_to(work->source, H2P_TO_REGION, &bend->at, 1, error));
        }
        edge->last_bend = (uint32_t)graph->bend_count - 1;
    }
    return renumber_nodes(graph, all->node_count);
}

static h2p_status cut_off_stations(const extraction *work, h2p_graph *graph) {
    const h2p_graph_source *source = work->source;
    H2P_AUTO_FREE h2p_point *points = H2P_NEW(h2p_point, source->station_count);
    H2P_NEED(points);
    size_t count = 0;
    for (size_t i = 0; i < source->station_count; i++) {
        if (!work->edges.has[work->stations[i].edge]) {
            points[count++] = source->stations[i].at;
        }
    }
    graph->has_cut_off = count > 0;
    graph->node_count += graph->has_cut_off;
    return graph->has_cut_off ? h2p_box_tree_of_points(&graph->cut_off, points, count) : H2P_OK;
}

static void count_all_speeds(h2p_graph *graph) {
    for (size_t i = 0; i < graph->stretch_count; i++) {
        const h2p_bend *from = h2p_stretch_start(graph, i);
        graph->summary.by_speed_source_m[from->speed_source] += h2p_stretch_m(from);
    }
}

h2p_status h2p_region_graph(const h2p_graph_source *source, const h2p_region *region,
                            h2p_graph *graph, h2p_error *error) {
    const h2p_network *network = source->network;
    *graph = (h2p_graph){0};
    H2P_AUTO(extraction_clear)
    extraction work = {source, .is_used = H2P_NEW(bool, network->component_count),
                       .stations = H2P_NEW(h2p_far_station, source->station_count)};
    H2P_NEED(work.is_used && work.stations);
    if (source->change_plane) {
        H2P_TRY(move_region(&work, region, error));
        region = &work.moved_region;
    }
    H2P_TRY(h2p_choose_components(network, region, work.is_used, &graph->summary));
    if (graph->summary.networks == 0) {
        return H2P_OK;
    }
    graph->attaches_anywhere =
        !h2p_graph_nearest_stretch(&network->graph, work.is_used, region->bounds.low);
    H2P_TRY(graph->attaches_anywhere ? H2P_OK : attach_stations(&work, error));
    H2P_TRY(choose_edges(&work, region, graph->attaches_anywhere));
    H2P_TRY(copy_edges(&work, graph, error));
    H2P_TRY(graph->attaches_anywhere ? H2P_OK : cut_off_stations(&work, graph));
    H2P_TRY(h2p_graph_finish(graph));
    if (graph->summary.length_in_region_m == 0) {
        count_all_speeds(graph);
    }
    return H2P_OK;
}
