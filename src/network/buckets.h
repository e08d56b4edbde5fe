/* Items grouped by a small whole key, as the arcs of a graph are by their node. */
#ifndef H2P_NETWORK_BUCKETS_H
#define H2P_NETWORK_BUCKETS_H

#include <stdint.h>

#include "base/status.h"

#define H2P_NOWHERE UINT32_MAX

/* A key's items, in rising order, are items[first[key]] up to items[first[key + 1]]. */
typedef struct {
    uint32_t *first;
    uint32_t *items;
} h2p_buckets;

/* H2P_NOWHERE leaves the item out. */
typedef uint32_t (*h2p_key_of)(const void *context, uint32_t item);

h2p_status h2p_buckets_make(h2p_buckets *buckets, size_t key_count, size_t item_count,
                            h2p_key_of key_of, const void *context);
void h2p_buckets_clear(h2p_buckets *buckets);

#endif
