#include "network/buckets.h"

#include <stdlib.h>

#include "base/memory.h"

h2p_status h2p_buckets_make(h2p_buckets *buckets, size_t key_count, size_t item_count,
                            h2p_key_of key_of, const void *context) {
    *buckets = (h2p_buckets){H2P_NEW(uint32_t, key_count + 2), H2P_NEW(uint32_t, item_count)};
    H2P_NEED(buckets->first && buckets->items);
    for (uint32_t item = 0; item < item_count; item++) {
        uint32_t key = key_of(context, item);
        if (key != H2P_NOWHERE) {
            buckets->first[key + 2]++;
        }
    }
    for (size_t key = 0; key < key_count; key++) {
        buckets->first[key + 2] += buckets->first[key + 1];
    }
    for (uint32_t item = 0; item < item_count; item++) {
        uint32_t key = key_of(context, item);
        if (key != H2P_NOWHERE) {
            buckets->items[buckets->first[key + 1]++] = item;
        }
    }
    return H2P_OK;
}

void h2p_buckets_clear(h2p_buckets *buckets) {
    free(buckets->first);
    free(buckets->items);
    *buckets = (h2p_buckets){0};
}
