#ifndef H2P_SOLVE_LATTICE_MATCHING_H
#define H2P_SOLVE_LATTICE_MATCHING_H

#include "base/status.h"

/* Gives each seeker a target of its own, keeping the sum of squared distances close to the least
   possible. There are at least as many targets as seekers. */
h2p_status h2p_match_points(const h2p_point *seekers, size_t seeker_count, const h2p_point *targets,
                            size_t target_count, size_t *target_of);

#endif
