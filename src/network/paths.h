/* Dijkstra's shortest paths, from any number of starts, at a cost in proportion to what is reached.
 */
#ifndef H2P_NETWORK_PATHS_H
#define H2P_NETWORK_PATHS_H

#include "network/graph.h"

/* A search enters a node only if its cost, plus a lower bound on the rest of the trip, is at
   most `most`. The bound is another search's cost, or the straight line home, or 0. */
typedef struct {
    double most;
    const struct h2p_paths *rest;
    const h2p_point *home;
} h2p_path_limit;

typedef struct {
    double cost;    /* infinite until it is reached */
    uint32_t start; /* which one it is nearest to */
    uint32_t heap_slot;
} h2p_path_label;

/* For one thread. */
typedef struct h2p_paths {
    const h2p_graph *graph;
    h2p_way way;
    h2p_path_limit limit;
    bool was_limited; /* some node was passed over */
    double horizon;   /* where it stopped early; labels beyond are too long */
    h2p_path_label *labels;
    uint32_t *reached;
    size_t reached_count;
    h2p_arc *heap;
    size_t heap_count;
} h2p_paths;

h2p_status h2p_paths_make(h2p_paths *paths, const h2p_graph *graph);
void h2p_paths_clear(h2p_paths *paths);

/* Forgets the last search. An outward one follows the traffic from its starts; a homeward one finds
   the distances to them. */
void h2p_paths_begin(h2p_paths *paths, h2p_way way, h2p_path_limit limit);
/* Adds a start, as if `initial` had been driven to its point on the road. Earlier ones win ties.
 */
void h2p_paths_start_at(h2p_paths *paths, const h2p_attachment *place, double initial,
                        uint32_t start);
/* Stops once it has settled the `goal_count` nodes that have items in `goals`, if that is not NULL.
 */
void h2p_paths_run(h2p_paths *paths, const h2p_buckets *goals, size_t goal_count);

/* The label of a place's point on the road, by way of its edge's ends. */
static inline h2p_path_label h2p_paths_at(const h2p_paths *paths, const h2p_attachment *place) {
    unsigned entry = paths->way;
    h2p_path_label best = paths->labels[place->ends[entry]];
    h2p_path_label other = paths->labels[place->ends[1 - entry]];
    best.cost += place->to_end[entry];
    other.cost += place->to_end[1 - entry];
    return !place->one_way && other.cost < best.cost ? other : best;
}

/* The drive from one place to another without leaving their edge; infinite if there is none. */
static inline double h2p_drive_within_edge(const h2p_attachment *from, const h2p_attachment *to) {
    double ahead = to->to_end[0] - from->to_end[0];
    bool is_possible = from->edge == to->edge && from->edge != H2P_NOWHERE &&
                       (!from->one_way || ahead > -H2P_SAME_PLACE);
    return is_possible ? fabs(ahead) : HUGE_VAL;
}

#endif
