/* Regular and random patterns of exactly N points inside a region. */
#ifndef H2P_SOLVE_LATTICE_LATTICE_H
#define H2P_SOLVE_LATTICE_LATTICE_H

#include "geometry/region.h"
#include "problem/layout.h"

/* A lattice is drawn at a random angle and offset, and then scaled until exactly `count` of its
   points are inside: none is added, dropped or moved, and no draw is preferred for being good.
   `kind` is any but H2P_OPTIMAL. */
h2p_status h2p_draw_pattern(const h2p_region *region, h2p_layout_kind kind, size_t count,
                            uint64_t seed, h2p_point *sites);

/* κ of the pattern on an unbounded plane; for H2P_OPTIMAL, the hexagon's. */
double h2p_unbounded_kappa(h2p_layout_kind kind);

/* κ of a disc, which no layout can beat under even demand. */
double h2p_disc_kappa(void);

#endif
