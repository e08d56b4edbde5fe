/* Demand as weighted points, for distances that cannot be integrated. */
#ifndef H2P_DEMAND_SAMPLE_H
#define H2P_DEMAND_SAMPLE_H

#include <stdint.h>

#include "demand/demand.h"

/* Zones are sampled this many times over, independently, so that the error can be measured. */
enum { H2P_REPLICATES = 16, H2P_NOT_SAMPLED = H2P_REPLICATES };

typedef struct {
    h2p_point at;
    double weight;
    unsigned replicate;
} h2p_sample_point;

/* Starts as all zeros. */
typedef struct {
    h2p_sample_point *points;
    size_t count;
    size_t capacity;
} h2p_sample;

h2p_status h2p_sample_add(h2p_sample *sample, h2p_sample_point point);
void h2p_sample_clear(h2p_sample *sample);

/* A tree of the first `count` points. */
h2p_status h2p_sample_tree(const h2p_sample *sample, size_t count, h2p_box_tree *tree);

/* The demand's own points as they are, and about `wanted` more, stratified, for its zones. The
   weights add up to the demand's total. */
h2p_status h2p_sample_demand(const h2p_demand *demand, size_t wanted, uint64_t seed,
                             h2p_sample *sample);

/* Merges neighbours until at most `wanted` points are left. Each stands at its group's centre of
   weight or, with `on_members`, at the member nearest to that. */
h2p_status h2p_sample_thin(const h2p_sample *sample, size_t wanted, bool on_members,
                           h2p_sample *thinned);

/* Σ weight and Σ weight × value, by replicate. */
typedef struct {
    double weight[H2P_REPLICATES + 1];
    double weighted[H2P_REPLICATES + 1];
} h2p_sample_sums;

double h2p_sample_mean(const h2p_sample_sums *sums);
double h2p_sample_standard_error(const h2p_sample_sums *sums);

#endif
