/* SplitMix64. Each task derives its own stream from the seed and from what the task is, never
   from the order of work, so that results do not depend on threads. */
#ifndef H2P_BASE_RANDOM_H
#define H2P_BASE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state; /* any value is a seed */
} h2p_random;

static inline uint64_t h2p_random_bits(h2p_random *random) {
    uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
}

/* In [0, 1). */
static inline double h2p_random_unit(h2p_random *random) {
    return (double)(h2p_random_bits(random) >> 11U) * 0x1p-53;
}

/* In [0, count). */
static inline size_t h2p_random_below(h2p_random *random, size_t count) {
    return (size_t)(h2p_random_unit(random) * (double)count);
}

/* An index, drawn in proportion to weights that are given as their running totals. */
static inline size_t h2p_random_weighted(h2p_random *random, const double *totals, size_t count) {
    double drawn = h2p_random_unit(random) * totals[count - 1];
    size_t low = 0;
    for (size_t high = count - 1; low < high;) {
        size_t middle = (low + high) / 2;
        if (totals[middle] > drawn) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

/* The seed of the stream that `label` names within `seed`. */
static inline uint64_t h2p_derive_seed(uint64_t seed, uint64_t label) {
    h2p_random parent = {seed};
    h2p_random child = {h2p_random_bits(&parent) ^ label};
    return h2p_random_bits(&child);
}

#endif
