/* One region's graph, taken from the network: no stray fragments, and in the region's own plane. */
#ifndef H2P_NETWORK_REGION_GRAPH_H
#define H2P_NETWORK_REGION_GRAPH_H

#include "network/reach.h"

typedef enum { H2P_TO_NETWORK, H2P_TO_REGION } h2p_plane;

typedef h2p_status (*h2p_plane_change)(const void *context, h2p_plane to, h2p_point *points,
                                       size_t count, h2p_error *error);

typedef struct {
    h2p_point at;
    unsigned group; /* as in h2p_far_station */
} h2p_outside_station;

/* All is borrowed. */
typedef struct {
    const h2p_network *network;
    h2p_plane_change change_plane; /* NULL if the network is in the region's plane */
    const void *planes;            /* its context */
    const h2p_outside_station *stations;
    size_t station_count;
    bool takes_only_reach; /* as h2p_edges_in_reach; else all that is joined to the region */
} h2p_graph_source;

/* The graph has no edges if no round trip can be driven at all. The caller clears it, on failure
   too. */
h2p_status h2p_region_graph(const h2p_graph_source *source, const h2p_region *region,
                            h2p_graph *graph, h2p_error *error);

#endif
