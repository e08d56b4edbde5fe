/* The layout with the least mean straight-line distance, with stations anywhere in the region. */
#ifndef H2P_SOLVE_CONTINUOUS_OPTIMISER_H
#define H2P_SOLVE_CONTINUOUS_OPTIMISER_H

#include "demand/demand.h"
#include "problem/layout.h"

/* Fills an empty `layout`. It is never worse than the hex layout of the same request, nor than
   `start`, which is NULL or has the request's kept stations and counts. */
h2p_status h2p_optimise(const h2p_region *region, const h2p_demand *demand,
                        const h2p_layout_request *request, const h2p_layout *start,
                        h2p_layout *layout, h2p_error *error);

#endif
