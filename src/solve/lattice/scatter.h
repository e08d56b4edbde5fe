#ifndef H2P_SOLVE_LATTICE_SCATTER_H
#define H2P_SOLVE_LATTICE_SCATTER_H

#include "base/random.h"
#include "geometry/region.h"

/* Independent points, uniformly random in the region. */
h2p_status h2p_scatter(const h2p_region *region, size_t count, h2p_random *random,
                       h2p_point *sites);

#endif
