/* Cheaper likenesses of the demand, for the many steps of a search. Only the last descent needs the
   real thing. */
#ifndef H2P_SOLVE_CONTINUOUS_COARSE_DEMAND_H
#define H2P_SOLVE_CONTINUOUS_COARSE_DEMAND_H

#include <stdint.h>

#include "demand/demand.h"

/* Fills an empty `points` with about `wanted` weighted points, along a Hilbert curve. */
h2p_status h2p_demand_as_points(const h2p_demand *demand, size_t wanted, uint64_t seed,
                                h2p_demand *points);

/* Fills an empty `coarse` with demand that is as good for placing `stations`, and cheaper to
   integrate. It stays empty where there is nothing to save. A `fineness` above 1 keeps more detail.
 */
h2p_status h2p_coarsen_demand(const h2p_demand *demand, size_t stations, double fineness,
                              uint64_t seed, h2p_demand *coarse);

/* An h2p_pattern_fn whose context is demand from h2p_demand_as_points. It spreads sites with
   density ρ^(2/3), which is the best for large numbers. */
h2p_status h2p_follow_demand(const void *context, size_t count, uint64_t seed, h2p_point *sites);

#endif
