/* A binary heap, least key first, in an array that the caller owns. */
#ifndef H2P_SOLVE_TRANSPORT_HEAP_H
#define H2P_SOLVE_TRANSPORT_HEAP_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    double key;
    uint32_t item;
} h2p_keyed;

/* Puts `entry` at `at`, or below it. */
static inline void h2p_heap_sink(h2p_keyed *heap, size_t count, size_t at, h2p_keyed entry) {
    for (size_t child = 2 * at + 1; child < count; child = 2 * at + 1) {
        child += child + 1 < count && heap[child + 1].key < heap[child].key;
        if (entry.key <= heap[child].key) {
            break;
        }
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = entry;
}

static inline void h2p_heap_arrange(h2p_keyed *heap, size_t count) {
    for (size_t at = count / 2; at-- > 0;) {
        h2p_heap_sink(heap, count, at, heap[at]);
    }
}

/* There is room for one more. */
static inline void h2p_heap_push(h2p_keyed *heap, size_t *count, h2p_keyed entry) {
    size_t at = (*count)++;
    for (; at > 0 && entry.key < heap[(at - 1) / 2].key; at = (at - 1) / 2) {
        heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = entry;
}

static inline h2p_keyed h2p_heap_pop(h2p_keyed *heap, size_t *count) {
    h2p_keyed least = heap[0];
    --*count;
    h2p_heap_sink(heap, *count, 0, heap[*count]);
    return least;
}

#endif
