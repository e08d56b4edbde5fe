#include "network/network.h"

#include <stdlib.h>

#include "base/memory.h"

typedef struct {
    h2p_graph *graph;
    const h2p_segments *segments;
    uint32_t *node_of; /* by vertex; H2P_NOWHERE within an edge */
    bool *is_used;     /* by segment */
} contraction;

static bool is_mere_bend(const h2p_segments *segments, uint32_t vertex) {
    if (h2p_segments_degree(segments, vertex) != 2) {
        return false;
    }
    const uint32_t *ends = segments->ends.items + segments->ends.first[vertex];
    bool one_way = segments->items[ends[0] / 2].one_way;
    return one_way == segments->items[ends[1] / 2].one_way &&
           (!one_way || ends[0] % 2 != ends[1] % 2);
}

static void add_node(contraction *work, uint32_t vertex) {
    work->node_of[vertex] = (uint32_t)work->graph->node_count++;
}

static void add_bend(h2p_graph *graph, h2p_point at, h2p_road_kind kind) {
    graph->bends[graph->bend_count++] = (h2p_bend){.at = at,
                                                   .cost_per_m = kind.cost_per_m,
                                                   .edge = (uint32_t)graph->edge_count,
                                                   .speed_source = kind.speed_source,
                                                   .is_through_only = kind.is_through_only};
}

/* Follows the road from a segment's `end`, which is at a node, to the next node. */
static void add_edge(contraction *work, uint32_t end) {
    h2p_graph *graph = work->graph;
    const h2p_segments *segments = work->segments;
    uint32_t vertex = segments->items[end / 2].ends[end % 2];
    h2p_edge edge = {.ends = {work->node_of[vertex]},
                     .first_bend = (uint32_t)graph->bend_count,
                     .component = segments->items[end / 2].component,
                     .one_way = segments->items[end / 2].one_way};
    do {
        work->is_used[end / 2] = true;
        add_bend(graph, segments->vertices[vertex], segments->items[end / 2].kind);
        vertex = segments->items[end / 2].ends[1 - end % 2];
        const uint32_t *onward = segments->ends.items + segments->ends.first[vertex];
        if (work->node_of[vertex] == H2P_NOWHERE) {
            end = onward[0] / 2 == end / 2 ? onward[1] : onward[0];
        }
    } while (work->node_of[vertex] == H2P_NOWHERE);
    add_bend(graph, segments->vertices[vertex], (h2p_road_kind){0});
    edge.ends[1] = work->node_of[vertex];
    edge.last_bend = (uint32_t)graph->bend_count - 1;
    graph->edges[graph->edge_count++] = edge;
}

static void add_edges_from(contraction *work, uint32_t vertex) {
    const h2p_buckets *ends = &work->segments->ends;
    for (uint32_t i = ends->first[vertex]; i < ends->first[vertex + 1]; i++) {
        uint32_t end = ends->items[i];
        if (!work->is_used[end / 2] && (end % 2 == 0 || !work->segments->items[end / 2].one_way)) {
            add_edge(work, end);
        }
    }
}

static h2p_status contract(h2p_graph *graph, const h2p_segments *segments) {
    H2P_AUTO_FREE uint32_t *node_of = H2P_NEW(uint32_t, segments->vertex_count);
    H2P_AUTO_FREE bool *is_used = H2P_NEW(bool, segments->count);
    graph->edges = H2P_NEW(h2p_edge, segments->count);
    graph->bends = H2P_NEW(h2p_bend, 2 * segments->count);
    H2P_NEED(node_of && is_used && graph->edges && graph->bends);
    contraction work = {graph, segments, node_of, is_used};

    /* Numbering along a Hilbert curve keeps a search's memory close together. */
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree order = {0};
    H2P_TRY(h2p_box_tree_of_points(&order, segments->vertices, segments->vertex_count));
    for (size_t i = 0; i < segments->vertex_count; i++) {
        uint32_t vertex = (uint32_t)order.items[i];
        node_of[vertex] = H2P_NOWHERE;
        if (h2p_segments_degree(segments, vertex) > 0 && !is_mere_bend(segments, vertex)) {
            add_node(&work, vertex);
        }
    }
    for (size_t i = 0; i < segments->vertex_count; i++) {
        if (node_of[order.items[i]] != H2P_NOWHERE) {
            add_edges_from(&work, (uint32_t)order.items[i]);
        }
    }
    for (uint32_t i = 0; i < segments->count; i++) {
        if (!is_used[i]) { /* a ring with no junction */
            add_node(&work, segments->items[i].ends[0]);
            add_edge(&work, 2 * i);
        }
    }
    return H2P_OK;
}

static uint32_t node_of_end(const void *context, uint32_t end) {
    return ((const h2p_edge *)context)[end / 2].ends[end % 2];
}

static h2p_status make_edges(h2p_network *network, const h2p_road_lines *roads,
                             const h2p_point *points) {
    H2P_AUTO(h2p_segments_clear) h2p_segments segments = {0};
    H2P_TRY(h2p_segments_join(&segments, roads, points));
    H2P_TRY(h2p_segments_label(&segments, &network->component_count));
    network->joined_ends = segments.joined_ends;
    return contract(&network->graph, &segments);
}

static h2p_status measure_components(h2p_network *network) {
    const h2p_graph *graph = &network->graph;
    network->component_m = H2P_NEW(double, network->component_count);
    H2P_NEED(network->component_m);
    for (size_t i = 0; i < graph->stretch_count; i++) {
        const h2p_bend *from = h2p_stretch_start(graph, i);
        network->component_m[graph->edges[from->edge].component] += h2p_stretch_m(from);
    }
    network->component_m[0] = 0;
    return H2P_OK;
}

h2p_status h2p_network_make(h2p_network *network, const h2p_road_lines *roads,
                            const h2p_point *points) {
    *network = (h2p_network){.spares = H2P_NEW(h2p_spare_searches, 1)};
    H2P_NEED(network->spares);
    pthread_mutex_init(&network->spares->lock, NULL);
    h2p_graph *graph = &network->graph;
    H2P_TRY(make_edges(network, roads, points));
    H2P_TRY(h2p_graph_finish(graph));
    H2P_TRY(h2p_buckets_make(&network->edge_ends, graph->node_count, 2 * graph->edge_count,
                             node_of_end, graph->edges));
    return measure_components(network);
}

static void free_search(h2p_network_search *search) {
    h2p_paths_clear(&search->of[H2P_OUTWARD]);
    h2p_paths_clear(&search->of[H2P_HOMEWARD]);
    free(search);
}

void h2p_network_clear(h2p_network *network) {
    h2p_spare_searches *spares = network->spares;
    while (spares && spares->first) {
        h2p_network_search *search = spares->first;
        spares->first = search->next;
        free_search(search);
    }
    if (spares) {
        pthread_mutex_destroy(&spares->lock);
    }
    free(spares);
    free(network->component_m);
    h2p_buckets_clear(&network->edge_ends);
    h2p_graph_clear(&network->graph);
    *network = (h2p_network){0};
}

h2p_network_search *h2p_network_borrow_search(const h2p_network *network) {
    h2p_spare_searches *spares = network->spares;
    pthread_mutex_lock(&spares->lock);
    h2p_network_search *search = spares->first;
    spares->first = search ? search->next : NULL;
    pthread_mutex_unlock(&spares->lock);
    if (search) {
        return search;
    }
    search = H2P_NEW(h2p_network_search, 1);
    if (search && (h2p_paths_make(&search->of[H2P_OUTWARD], &network->graph) != H2P_OK ||
                   h2p_paths_make(&search->of[H2P_HOMEWARD], &network->graph) != H2P_OK)) {
        free_search(search);
        return NULL;
    }
    return search;
}

void h2p_network_return_search(const h2p_network *network, h2p_network_search *search) {
    h2p_spare_searches *spares = network->spares;
    pthread_mutex_lock(&spares->lock);
    search->next = spares->first;
    spares->first = search;
    pthread_mutex_unlock(&spares->lock);
}
