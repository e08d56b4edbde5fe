#ifndef H2P_SOLVE_LATTICE_SHARING_H
#define H2P_SOLVE_LATTICE_SHARING_H

#include "geometry/region.h"
#include "problem/layout.h"

/* Evens out the stations that sell `fuel` by trading places between a placed hybrid and a station
   near it that does not sell that fuel. No site moves, so the other fuel's lattice stays whole. */
h2p_status h2p_spread_hybrids(const h2p_region *region, h2p_fuel fuel, uint64_t seed,
                              h2p_layout *layout);

#endif
