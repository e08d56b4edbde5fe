/* The roads that a region's trips can use, found in time that does not grow with the rest. */
#ifndef H2P_NETWORK_REACH_H
#define H2P_NETWORK_REACH_H

#include "geometry/region.h"
#include "network/network.h"

/* Starts as all zeros. */
typedef struct {
    uint32_t *items;
    size_t count;
    size_t capacity;
    bool *has; /* by edge of the network */
    bool failed;
} h2p_edge_set;

h2p_status h2p_edge_set_make(h2p_edge_set *set, const h2p_network *network);
void h2p_edge_set_add(h2p_edge_set *set, uint32_t edge); /* a failure sticks */
void h2p_edge_set_clear(h2p_edge_set *set);

enum { H2P_STATION_GROUPS = 16 };

/* A station beyond the region, on the network. */
typedef struct {
    h2p_attachment place;
    uint32_t edge;  /* even if it is at a node */
    unsigned group; /* any of a group will do for a trip */
} h2p_far_station;

/* Adds to an empty set every edge of the used components that a point of the region can attach to,
   or that is on a cheapest trip from there to another such point or to any group of stations. The
   region is in the network's plane, and some road that is used takes attachments. */
h2p_status h2p_edges_in_reach(const h2p_network *network, const bool *is_used,
                              const h2p_region *region, const h2p_far_station *stations,
                              size_t station_count, h2p_edge_set *edges);

#endif
