/* The part of h2p_sample_demand that draws from a raster's tiles. */
#ifndef H2P_DEMAND_SAMPLE_PIXELS_H
#define H2P_DEMAND_SAMPLE_PIXELS_H

#include "base/random.h"
#include "demand/sample.h"

typedef struct {
    h2p_sample *sample;
    double point_weight; /* of an average point */
    h2p_random random[H2P_REPLICATES];
    double until_next[H2P_REPLICATES]; /* for patches too light for a point of their own */
} h2p_sampler;

/* Light patches take turns, in proportion to their demand, to stand for their neighbours. Gives
   the weight that a patch stands for in one replicate, or 0 if it is not its turn. */
static inline double h2p_sampler_turn(h2p_sampler *drawn, double weight, unsigned replicate) {
    double least_weight = drawn->point_weight / 2;
    if (weight >= least_weight) {
        return weight;
    }
    drawn->until_next[replicate] -= weight / least_weight;
    if (drawn->until_next[replicate] >= 0) {
        return 0;
    }
    drawn->until_next[replicate] += 1;
    return least_weight;
}

h2p_status h2p_sample_pixels(h2p_sampler *drawn, const h2p_demand *demand);

#endif
