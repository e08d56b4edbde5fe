#include "network/graph.h"

#include <stdlib.h>

#include "base/memory.h"

typedef struct {
    h2p_graph *graph;
    const h2p_segments *segments;
    uint32_t *node_of; /* by vertex; H2P_NOWHERE within an edge */
    bool *is_used;     /* by segment */
} contraction;

static bool is_mere_bend(const h2p_segments *segments, uint32_t vertex) {
    if (segments->ends.first[vertex + 1] - segments->ends.first[vertex] != 2) {
        return false;
    }
    const uint32_t *ends = segments->ends.items + segments->ends.first[vertex];
    bool one_way = segments->items[ends[0] / 2].one_way;
    return one_way == segments->items[ends[1] / 2].one_way &&
           (!one_way || ends[0] % 2 != ends[1] % 2);
}

static void add_node(contraction *work, uint32_t vertex) {
    work->node_of[vertex] = (uint32_t)work->graph->node_count;
    work->graph->nodes[work->graph->node_count++] = work->segments->vertices[vertex];
}

/* Follows the road from a segment's `end`, which is at a node, to the next node. */
static void add_edge(contraction *work, uint32_t end) {
    h2p_graph *graph = work->graph;
    const h2p_segments *segments = work->segments;
    uint32_t vertex = segments->items[end / 2].ends[end % 2];
    h2p_edge edge = {.ends = {work->node_of[vertex]},
                     .first_bend = (uint32_t)graph->bend_count,
                     .one_way = segments->items[end / 2].one_way};
    h2p_bend bend = {segments->vertices[vertex], 0, (uint32_t)graph->edge_count};
    graph->bends[graph->bend_count++] = bend;
    do {
        work->is_used[end / 2] = true;
        vertex = segments->items[end / 2].ends[1 - end % 2];
        bend.along_m += h2p_distance(bend.at, segments->vertices[vertex]);
        bend.at = segments->vertices[vertex];
        graph->bends[graph->bend_count++] = bend;
        const uint32_t *onward = segments->ends.items + segments->ends.first[vertex];
        if (work->node_of[vertex] == H2P_NOWHERE) {
            end = onward[0] / 2 == end / 2 ? onward[1] : onward[0];
        }
    } while (work->node_of[vertex] == H2P_NOWHERE);
    edge.ends[1] = work->node_of[vertex];
    edge.last_bend = (uint32_t)graph->bend_count - 1;
    graph->edges[graph->edge_count++] = edge;
    graph->one_way_count += edge.one_way;
    graph->one_way_m += edge.one_way ? bend.along_m : 0;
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
    graph->nodes = H2P_NEW(h2p_point, segments->vertex_count);
    graph->edges = H2P_NEW(h2p_edge, segments->count);
    graph->bends = H2P_NEW(h2p_bend, 2 * segments->count);
    H2P_NEED(node_of && is_used && graph->nodes && graph->edges && graph->bends);
    contraction work = {graph, segments, node_of, is_used};

    /* Numbering along a Hilbert curve keeps a search's memory close together. */
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree order = {0};
    H2P_TRY(h2p_box_tree_of_points(&order, segments->vertices, segments->vertex_count));
    for (size_t i = 0; i < segments->vertex_count; i++) {
        uint32_t vertex = (uint32_t)order.items[i];
        node_of[vertex] = H2P_NOWHERE;
        if (segments->ends.first[vertex] < segments->ends.first[vertex + 1] &&
            !is_mere_bend(segments, vertex)) {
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

typedef struct {
    const h2p_edge *edges;
    h2p_way way;
} arc_source;

/* The node of an edge's end, if a search may set out along the edge from there. */
static uint32_t node_of_end(const void *context, uint32_t end) {
    const arc_source *source = context;
    const h2p_edge *edge = &source->edges[end / 2];
    return !edge->one_way || end % 2 == source->way ? edge->ends[end % 2] : H2P_NOWHERE;
}

static h2p_status make_arcs(h2p_graph *graph, h2p_way way) {
    H2P_AUTO(h2p_buckets_clear) h2p_buckets ends = {0};
    H2P_TRY(h2p_buckets_make(&ends, graph->node_count, 2 * graph->edge_count, node_of_end,
                             &(arc_source){graph->edges, way}));
    h2p_arcs *arcs = &graph->arcs[way];
    arcs->first = ends.first;
    ends.first = NULL;
    arcs->items = H2P_NEW(h2p_arc, arcs->first[graph->node_count]);
    H2P_NEED(arcs->items);
    for (uint32_t i = 0; i < arcs->first[graph->node_count]; i++) {
        const h2p_edge *edge = &graph->edges[ends.items[i] / 2];
        arcs->items[i] =
            (h2p_arc){graph->bends[edge->last_bend].along_m, edge->ends[1 - ends.items[i] % 2]};
    }
    return H2P_OK;
}

static const h2p_bend *start_of_stretch(const h2p_graph *graph, size_t stretch) {
    return &graph->bends[graph->stretch_bends[stretch]];
}

static h2p_box box_of_stretch(const void *context, size_t stretch) {
    const h2p_bend *from = start_of_stretch(context, stretch);
    return h2p_box_with((h2p_box){from[0].at, from[0].at}, from[1].at);
}

static h2p_status index_stretches(h2p_graph *graph) {
    graph->stretch_bends = H2P_NEW(uint32_t, graph->bend_count - graph->edge_count);
    H2P_NEED(graph->stretch_bends);
    size_t count = 0;
    for (size_t e = 0; e < graph->edge_count; e++) {
        for (uint32_t b = graph->edges[e].first_bend; b < graph->edges[e].last_bend; b++) {
            graph->stretch_bends[count++] = b;
        }
    }
    return h2p_box_tree_build(&graph->stretches, count, box_of_stretch, graph);
}

h2p_status h2p_graph_make(h2p_graph *graph, const h2p_road_lines *roads, const h2p_region *region) {
    *graph = (h2p_graph){0};
    H2P_AUTO(h2p_segments_clear) h2p_segments segments = {0};
    H2P_TRY(h2p_segments_join(&segments, roads));
    H2P_TRY(h2p_segments_drop_strays(&segments, region, &graph->summary));
    H2P_TRY(contract(graph, &segments));
    H2P_TRY(make_arcs(graph, H2P_OUTWARD));
    H2P_TRY(make_arcs(graph, H2P_HOMEWARD));
    return index_stretches(graph);
}

void h2p_graph_clear(h2p_graph *graph) {
    free(graph->nodes);
    free(graph->edges);
    free(graph->bends);
    free(graph->stretch_bends);
    for (h2p_way way = 0; way < H2P_WAYS; way++) {
        free(graph->arcs[way].first);
        free(graph->arcs[way].items);
    }
    h2p_box_tree_clear(&graph->stretches);
    *graph = (h2p_graph){0};
}

static double stretch_distance_squared(const void *context, size_t stretch, h2p_point point) {
    const h2p_bend *from = start_of_stretch(context, stretch);
    double fraction = h2p_nearest_fraction(from[0].at, from[1].at, point);
    return h2p_distance_squared(h2p_between(from[0].at, from[1].at, fraction), point);
}

h2p_attachment h2p_graph_attach(const h2p_graph *graph, h2p_point point, h2p_point *foot) {
    h2p_neighbour nearest = {0};
    h2p_box_tree_nearest(&graph->stretches, point, stretch_distance_squared, graph, 1, &nearest);
    const h2p_bend *from = start_of_stretch(graph, nearest.item);
    const h2p_edge *edge = &graph->edges[from->edge];
    double fraction = h2p_nearest_fraction(from[0].at, from[1].at, point);
    if (foot) {
        *foot = h2p_between(from[0].at, from[1].at, fraction);
    }
    double along_m = from[0].along_m + fraction * (from[1].along_m - from[0].along_m);
    double length_m = graph->bends[edge->last_bend].along_m;
    h2p_attachment place = {.leg_m = sqrt(nearest.distance_squared),
                            .to_end_m = {along_m, h2p_max(0, length_m - along_m)},
                            .ends = {edge->ends[0], edge->ends[1]},
                            .edge = from->edge,
                            .one_way = edge->one_way};
    int end = place.to_end_m[1] < place.to_end_m[0];
    if (place.to_end_m[end] == 0 || (edge->one_way && place.to_end_m[end] < H2P_SAME_PLACE_M)) {
        return (h2p_attachment){.leg_m = place.leg_m + place.to_end_m[end],
                                .ends = {edge->ends[end], edge->ends[end]},
                                .edge = H2P_NOWHERE};
    }
    return place;
}
