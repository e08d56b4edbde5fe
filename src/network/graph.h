/* The road graph. Its nodes are junctions and dead ends, and an edge is all the road between two.
   Read-only once made, so threads may share it. */
#ifndef H2P_NETWORK_GRAPH_H
#define H2P_NETWORK_GRAPH_H

#include "network/segments.h"

typedef enum { H2P_OUTWARD, H2P_HOMEWARD, H2P_WAYS } h2p_way;

typedef struct {
    uint32_t ends[2];
    uint32_t first_bend;
    uint32_t last_bend;
    bool one_way; /* from ends[0] */
} h2p_edge;

/* A vertex of an edge's course, its ends included. */
typedef struct {
    h2p_point at;
    double along_m;
    uint32_t edge;
} h2p_bend;

typedef struct {
    double length_m;
    uint32_t to;
} h2p_arc;

typedef struct {
    uint32_t *first; /* by node, and one more */
    h2p_arc *items;
} h2p_arcs;

typedef struct h2p_graph {
    h2p_point *nodes;
    size_t node_count;
    h2p_edge *edges;
    size_t edge_count;
    h2p_bend *bends;
    size_t bend_count;
    h2p_arcs arcs[H2P_WAYS]; /* homeward ones run against the traffic */
    h2p_box_tree stretches;  /* from each bend to the next on its edge */
    uint32_t *stretch_bends; /* where each one starts */
    double one_way_m;
    size_t one_way_count;
    h2p_road_summary summary;
} h2p_graph;

/* The graph has no edges if no round trip can be driven at all. */
h2p_status h2p_graph_make(h2p_graph *graph, const h2p_road_lines *roads, const h2p_region *region);
void h2p_graph_clear(h2p_graph *graph);

/* About what share of the graph lies in the region. */
static inline double h2p_graph_share_in_region(const h2p_graph *graph) {
    return graph->summary.length_in_region_m / graph->summary.length_m;
}

/* Where a point joins the roads. At a node, both ends are that node and there is no edge. */
typedef struct {
    double leg_m;       /* from the point to the road */
    double to_end_m[2]; /* along the road */
    uint32_t ends[2];
    uint32_t edge;
    bool one_way;
} h2p_attachment;

/* Places this near along a road are one, so that rounding a station's coordinates cannot send its
   customers round a one-way block. */
#define H2P_SAME_PLACE_M 0.03

/* Attaches a point to the nearest point of a road. `foot` may be NULL. */
h2p_attachment h2p_graph_attach(const h2p_graph *graph, h2p_point point, h2p_point *foot);

#endif
