/* Telling whether a file's points would fit the region with their two coordinates exchanged. */
#ifndef H2P_IO_READ_AXIS_ORDER_H
#define H2P_IO_READ_AXIS_ORDER_H

#include "io/features/features.h"
#include "io/read/boundary.h"

enum { H2P_SWAP_SAMPLES = 256 };

/* Starts as all zeros. */
typedef struct {
    h2p_point swapped[H2P_SWAP_SAMPLES]; /* lon/lat */
    size_t count;
    size_t seen;
} h2p_axis_order;

/* Notes where the present feature would be, if it is among the first. */
void h2p_axis_order_add(h2p_axis_order *check, h2p_features *features);

/* Likewise for a point in lon/lat, or in plain metres. */
void h2p_axis_order_add_point(h2p_axis_order *check, h2p_point point, bool is_local);

/* Whether most of them would then lie within `reach_m` of the region. */
bool h2p_axis_order_fits(const h2p_axis_order *check, const h2p_boundary *boundary, double reach_m);

/* How a message goes on when they do. */
#define H2P_SWAP_ADVICE                                                                            \
    "the coordinates look swapped; swap them back so that x or longitude is the one that runs "    \
    "east"

#endif
