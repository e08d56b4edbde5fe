/* Trips by road between points and a set of targets. A trip's cost is half the cheapest round
   trip, with the legs to and from the road, and so is the same from either end. */
#ifndef H2P_NETWORK_TRIPS_H
#define H2P_NETWORK_TRIPS_H

#include "base/parallel.h"
#include "network/paths.h"

/* Read-only once made. The graph is borrowed. */
typedef struct {
    const h2p_graph *graph;
    h2p_attachment *places;
    size_t count;
    h2p_buckets ends;  /* by node: 2 × target + which end of its edge */
    size_t node_count; /* that have any */
} h2p_targets;

/* Points are `stride` bytes apart, so that they may be fields of larger items. */
h2p_status h2p_targets_make(h2p_targets *targets, const h2p_graph *graph, const h2p_point *points,
                            size_t stride, size_t count, const h2p_workers *workers);
void h2p_targets_clear(h2p_targets *targets);
/* Brings `ends` up to date with the places. */
h2p_status h2p_targets_index(h2p_targets *targets);

/* Runs a search as far as the last target, which saves much where the roads go far beyond them. */
static inline void h2p_paths_run_to(h2p_paths *paths, const h2p_targets *targets) {
    h2p_paths_run(paths, &targets->ends, targets->node_count);
}

/* A search out and one home. For one thread. */
typedef struct {
    h2p_paths of[H2P_WAYS];
} h2p_round_trips;

h2p_status h2p_round_trips_make(h2p_round_trips *trips, const h2p_graph *graph);
void h2p_round_trips_clear(h2p_round_trips *trips);

typedef void (*h2p_trip_visitor)(void *context, uint32_t target, double cost);

/* Visits each target within `radius` of `point` once. Returns whether these are all that can be
   reached at any distance. */
bool h2p_visit_trips_within(h2p_round_trips *trips, const h2p_targets *targets, h2p_point point,
                            double radius, h2p_trip_visitor visit, void *context);

/* Searches from a place, and visits each target beside what is reached. A distance is exact if the
   limits let its paths through, and otherwise too long. `from`'s leg counts against the limits. */
void h2p_visit_trips(h2p_round_trips *trips, const h2p_targets *targets, const h2p_attachment *from,
                     const h2p_path_limit *limits, h2p_trip_visitor visit, void *context);

typedef struct {
    double cost;   /* infinite where no site can be reached */
    uint32_t site; /* or H2P_NOWHERE */
} h2p_trip;

/* Each target's shortest trip to one of the sites. Of sites at one spot, the first is used. */
h2p_status h2p_nearest_by_road(const h2p_targets *targets, const h2p_point *sites, size_t count,
                               h2p_trip *nearest);

#endif
