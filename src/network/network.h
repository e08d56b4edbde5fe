/* All the roads of a file, joined once. Each region then takes its own graph from them. */
#ifndef H2P_NETWORK_NETWORK_H
#define H2P_NETWORK_NETWORK_H

#include <pthread.h>

#include "network/paths.h"
#include "network/segments.h"

/* A search out and one home, over the whole network. */
typedef struct h2p_network_search {
    h2p_paths of[H2P_WAYS];
    struct h2p_network_search *next;
} h2p_network_search;

typedef struct {
    pthread_mutex_t lock;
    h2p_network_search *first;
} h2p_spare_searches;

/* Threads may share it. It must not move once it is made. */
typedef struct {
    h2p_graph graph;       /* stray fragments and all */
    h2p_buckets edge_ends; /* by node: 2 × edge + which end */
    double *component_m;   /* each one's length; 0 for component 0 */
    uint32_t component_count;
    size_t joined_ends;
    h2p_spare_searches *spares;
} h2p_network;

/* `points` stand in for those of `roads`, in metres. The caller clears `network`, on failure too.
 */
h2p_status h2p_network_make(h2p_network *network, const h2p_road_lines *roads,
                            const h2p_point *points);
void h2p_network_clear(h2p_network *network);

/* Setting up a search takes time in proportion to the whole network, so regions hand theirs on.
   NULL when memory ran out. */
h2p_network_search *h2p_network_borrow_search(const h2p_network *network);
void h2p_network_return_search(const h2p_network *network, h2p_network_search *search);

#endif
