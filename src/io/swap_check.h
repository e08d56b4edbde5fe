/* Telling whether a file's points would fit the region with their two coordinates exchanged. */
#ifndef H2P_IO_SWAP_CHECK_H
#define H2P_IO_SWAP_CHECK_H

#include "io/boundary.h"
#include "io/features.h"

enum { H2P_SWAP_SAMPLES = 256 };

/* Starts as all zeros. */
typedef struct {
    h2p_point swapped[H2P_SWAP_SAMPLES]; /* lon/lat */
    size_t count;
    size_t seen;
} h2p_swap_check;

/* Notes where the present feature would be, if it is among the first. */
void h2p_swap_check_add(h2p_swap_check *check, h2p_features *features);

/* Whether most of them would then lie within `reach_m` of the region. */
bool h2p_swap_check_fits(const h2p_swap_check *check, const h2p_boundary *boundary, double reach_m);

/* How a message goes on when they do. */
#define H2P_SWAP_ADVICE                                                                            \
    "the coordinates look swapped; swap them back so that x or longitude is the one that runs "    \
    "east"

#endif
