/* The road graph. Its nodes are junctions and dead ends, and an edge is all the road between two.
   Costs are metres or seconds. Read-only once made, so threads may share it. */
#ifndef H2P_NETWORK_GRAPH_H
#define H2P_NETWORK_GRAPH_H

#include "geometry/box_tree.h"
#include "network/buckets.h"
#include "network/road_lines.h"

typedef enum { H2P_OUTWARD, H2P_HOMEWARD, H2P_WAYS } h2p_way;

typedef struct {
    uint32_t ends[2];
    uint32_t first_bend;
    uint32_t last_bend;
    uint32_t component; /* as h2p_segments_label */
    bool one_way;       /* from ends[0] */
} h2p_edge;

/* A vertex of an edge's course, its ends included, and the stretch of road on to the next. */
typedef struct {
    h2p_point at;
    double along; /* the cost from the start of the edge */
    double cost_per_m;
    uint32_t edge;
    uint8_t speed_source;
    bool is_through_only;
} h2p_bend;

typedef struct {
    double cost;
    uint32_t to;
} h2p_arc;

typedef struct {
    uint32_t *first; /* by node, and one more */
    h2p_arc *items;
} h2p_arcs;

typedef struct {
    size_t networks; /* sets of roads within which every round trip can be driven */
    double length_m;
    double one_way_m;
    double length_in_region_m;
    double stray_in_region_m;                    /* left out */
    double by_speed_source_m[H2P_SPEED_SOURCES]; /* in the region, or all if none is */
} h2p_road_summary;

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
    size_t stretch_count;
    bool attaches_anywhere; /* since all its roads are for through traffic */

    /* Stations whose own roads are left out. They attach to a last node, which has no edges. */
    bool has_cut_off;
    h2p_box_tree cut_off;

    double cost; /* of all its roads */
    double least_cost_per_m;
    double one_way_cost;
    size_t one_way_count;
    h2p_road_summary summary;
} h2p_graph;

/* Works out the rest from `edges`, `bends` and `node_count`. */
h2p_status h2p_graph_finish(h2p_graph *graph);
void h2p_graph_clear(h2p_graph *graph);

static inline const h2p_bend *h2p_stretch_start(const h2p_graph *graph, size_t stretch) {
    return &graph->bends[graph->stretch_bends[stretch]];
}

static inline double h2p_stretch_m(const h2p_bend *from) {
    return h2p_distance(from[0].at, from[1].at);
}

/* About what share of the graph lies in the region. */
static inline double h2p_graph_share_in_region(const h2p_graph *graph) {
    return graph->summary.length_in_region_m / graph->summary.length_m;
}

/* Where a point joins the roads. At a node, both ends are that node and there is no edge. */
typedef struct {
    double leg_m;     /* from the point to the road */
    double leg;       /* its cost, which for a metre is that road's */
    double to_end[2]; /* along the road */
    uint32_t ends[2];
    uint32_t edge;
    bool one_way;
} h2p_attachment;

/* Places this near along a road, in metres or seconds, are one, so that rounding a station's
   coordinates cannot send its customers round a one-way block. */
#define H2P_SAME_PLACE 0.03

/* Attaches a point to the nearest point of a road where a trip may end. `foot` may be NULL. */
h2p_attachment h2p_graph_attach(const h2p_graph *graph, h2p_point point, h2p_point *foot);

/* Its two steps. The first looks only at the components that are marked, or with NULL at all, and
   returns the start of the stretch, or NULL if there is none. */
const h2p_bend *h2p_graph_nearest_stretch(const h2p_graph *graph, const bool *takes_component,
                                          h2p_point point);
h2p_attachment h2p_graph_attach_to(const h2p_graph *graph, const h2p_bend *from, h2p_point point,
                                   h2p_point *foot);

#endif
