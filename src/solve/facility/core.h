/* The integer program over the sites that the bound leaves undecided. */
#ifndef H2P_SOLVE_FACILITY_CORE_H
#define H2P_SOLVE_FACILITY_CORE_H

#include "solve/facility/bound.h"

typedef struct {
    bool has_choice; /* `is_open` was set, to a choice that may be better */
    double bound;    /* minus infinity if the core was too large to try */
} h2p_core_result;

/* Looks for a choice that costs less than `known_cost`, which is that of the settled flow. */
h2p_status h2p_solve_core(h2p_facility_bound *bound, const h2p_transport *transport,
                          double known_cost, uint8_t *is_open, h2p_core_result *result);

#endif
