/* Layouts of several types of station from one pattern for each fuel. */
#ifndef H2P_SOLVE_LATTICE_PATTERN_H
#define H2P_SOLVE_LATTICE_PATTERN_H

#include "geometry/region.h"
#include "problem/layout.h"

/* Fills `sites` with one fuel's pattern. */
typedef h2p_status (*h2p_pattern_fn)(const void *context, size_t count, uint64_t seed,
                                     h2p_point *sites);

/* Fills an empty `layout`. A kept station takes the place of a pattern point near it. The fuel with
   more stations keeps its pattern; the other's points pair off with those, and the closest pairs
   become the hybrids. A fuel's pattern depends only on the seed and on its number of stations. */
h2p_status h2p_lay_patterns(const h2p_layout_request *request, h2p_pattern_fn draw,
                            const void *context, h2p_layout *layout);

/* The same, with the lattice or random pattern that `request` names. On a lattice the hybrids
   are then evened out. */
h2p_status h2p_lay_lattices(const h2p_region *region, const h2p_layout_request *request,
                            h2p_layout *layout);

/* Moves each placed station to a candidate of its own. There are enough of them. */
h2p_status h2p_snap_to_candidates(h2p_layout *layout, const h2p_layout *candidates);

#endif
