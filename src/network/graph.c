#include "network/graph.h"

#include <stdlib.h>

#include "base/memory.h"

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
            (h2p_arc){graph->bends[edge->last_bend].along, edge->ends[1 - ends.items[i] % 2]};
    }
    return H2P_OK;
}

static h2p_box box_of_stretch(const void *context, size_t stretch) {
    const h2p_bend *from = h2p_stretch_start(context, stretch);
    return h2p_box_with((h2p_box){from[0].at, from[0].at}, from[1].at);
}

static void add_stretches(h2p_graph *graph, const h2p_edge *edge) {
    h2p_bend *bends = graph->bends;
    double length_m = 0;
    bends[edge->first_bend].along = 0;
    for (uint32_t b = edge->first_bend; b < edge->last_bend; b++) {
        double stretch_m = h2p_stretch_m(&bends[b]);
        length_m += stretch_m;
        bends[b + 1].along = bends[b].along + stretch_m * bends[b].cost_per_m;
        graph->least_cost_per_m = h2p_min(graph->least_cost_per_m, bends[b].cost_per_m);
        graph->stretch_bends[graph->stretch_count++] = b;
    }
    graph->nodes[edge->ends[0]] = bends[edge->first_bend].at;
    graph->nodes[edge->ends[1]] = bends[edge->last_bend].at;
    graph->summary.length_m += length_m;
    graph->cost += bends[edge->last_bend].along;
    if (edge->one_way) {
        graph->one_way_count++;
        graph->one_way_cost += bends[edge->last_bend].along;
        graph->summary.one_way_m += length_m;
    }
}

h2p_status h2p_graph_finish(h2p_graph *graph) {
    graph->nodes = H2P_NEW(h2p_point, graph->node_count);
    graph->stretch_bends = H2P_NEW(uint32_t, graph->bend_count - graph->edge_count);
    H2P_NEED(graph->nodes && graph->stretch_bends);
    graph->least_cost_per_m = HUGE_VAL;
    for (size_t e = 0; e < graph->edge_count; e++) {
        add_stretches(graph, &graph->edges[e]);
    }
    H2P_TRY(make_arcs(graph, H2P_OUTWARD));
    H2P_TRY(make_arcs(graph, H2P_HOMEWARD));
    return h2p_box_tree_build(&graph->stretches, graph->stretch_count, box_of_stretch, graph);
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
    h2p_box_tree_clear(&graph->cut_off);
    *graph = (h2p_graph){0};
}

typedef struct {
    const h2p_graph *graph;
    const bool *takes_component;
} stretch_filter;

static double distance_if_open(const void *context, size_t stretch, h2p_point point) {
    const stretch_filter *filter = context;
    const h2p_graph *graph = filter->graph;
    const h2p_bend *from = h2p_stretch_start(graph, stretch);
    if ((from->is_through_only && !graph->attaches_anywhere) ||
        (filter->takes_component && !filter->takes_component[graph->edges[from->edge].component])) {
        return HUGE_VAL;
    }
    double fraction = h2p_nearest_fraction(from[0].at, from[1].at, point);
    return h2p_distance_squared(h2p_between(from[0].at, from[1].at, fraction), point);
}

const h2p_bend *h2p_graph_nearest_stretch(const h2p_graph *graph, const bool *takes_component,
                                          h2p_point point) {
    h2p_neighbour nearest = {0};
    size_t found = h2p_box_tree_nearest(&graph->stretches, point, distance_if_open,
                                        &(stretch_filter){graph, takes_component}, 1, &nearest);
    return found ? h2p_stretch_start(graph, nearest.item) : NULL;
}

typedef struct {
    const h2p_graph *graph;
    h2p_point at;
    double least_cost_per_m;
} vertex_search;

static void note_cost_if_meeting(void *context, size_t stretch) {
    vertex_search *search = context;
    const h2p_bend *from = h2p_stretch_start(search->graph, stretch);
    if (!from->is_through_only &&
        (h2p_same_point(from[0].at, search->at) || h2p_same_point(from[1].at, search->at))) {
        search->least_cost_per_m = h2p_min(search->least_cost_per_m, from->cost_per_m);
    }
}

/* At a vertex several roads are equally near. The quickest counts, whichever one was found. */
static double leg_cost_per_m(const h2p_graph *graph, const h2p_bend *from, double fraction) {
    vertex_search search = {graph, from[fraction == 1].at, from->cost_per_m};
    if ((fraction == 0 || fraction == 1) && from->cost_per_m > graph->least_cost_per_m) {
        h2p_box_tree_search(&graph->stretches, (h2p_box){search.at, search.at},
                            note_cost_if_meeting, &search);
    }
    return search.least_cost_per_m;
}

h2p_attachment h2p_graph_attach_to(const h2p_graph *graph, const h2p_bend *from, h2p_point point,
                                   h2p_point *foot) {
    const h2p_edge *edge = &graph->edges[from->edge];
    double fraction = h2p_nearest_fraction(from[0].at, from[1].at, point);
    h2p_point on_road = h2p_between(from[0].at, from[1].at, fraction);
    if (foot) {
        *foot = on_road;
    }
    double leg_m = h2p_distance(on_road, point);
    double along = from[0].along + fraction * (from[1].along - from[0].along);
    h2p_attachment place = {
        .leg_m = leg_m,
        .leg = leg_m * leg_cost_per_m(graph, from, fraction),
        .to_end = {along, h2p_max(0, graph->bends[edge->last_bend].along - along)},
        .ends = {edge->ends[0], edge->ends[1]},
        .edge = from->edge,
        .one_way = edge->one_way};
    int end = place.to_end[1] < place.to_end[0];
    if (place.to_end[end] == 0 || (edge->one_way && place.to_end[end] < H2P_SAME_PLACE)) {
        return (h2p_attachment){.leg_m = leg_m,
                                .leg = place.leg + place.to_end[end],
                                .ends = {edge->ends[end], edge->ends[end]},
                                .edge = H2P_NOWHERE};
    }
    return place;
}

static bool is_cut_off(const h2p_graph *graph, h2p_point point) {
    h2p_neighbour nearest = {0};
    return graph->has_cut_off &&
           h2p_box_tree_nearest(&graph->cut_off, point, NULL, NULL, 1, &nearest) &&
           nearest.distance_squared == 0;
}

h2p_attachment h2p_graph_attach(const h2p_graph *graph, h2p_point point, h2p_point *foot) {
    if (!is_cut_off(graph, point)) {
        return h2p_graph_attach_to(graph, h2p_graph_nearest_stretch(graph, NULL, point), point,
                                   foot);
    }
    if (foot) {
        *foot = point;
    }
    uint32_t nowhere = (uint32_t)graph->node_count - 1;
    return (h2p_attachment){.ends = {nowhere, nowhere}, .edge = H2P_NOWHERE};
}
