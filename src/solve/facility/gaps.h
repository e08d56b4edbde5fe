/* Cover under limits on loads, where clients list only some sites. Whoever lists an open site must
   be served, so opening a site can draw demand that fills it from beyond the standard. The search
   counts only the trips within, and cannot see that; this integer program does. */
#ifndef H2P_SOLVE_FACILITY_GAPS_H
#define H2P_SOLVE_FACILITY_GAPS_H

#include "solve/facility/problem.h"

typedef struct {
    bool has_choice; /* else `is_open` is as it was */
    bool is_proved;  /* that the choice is the best, or that there is none */
} h2p_gaps_result;

/* `problem` is that of the least mean trip, with lists that are not cut short. It gives up at once
   on a problem that is too large for the budget. */
h2p_status h2p_cover_with_gaps(const h2p_facility_problem *problem, h2p_goal goal, uint8_t *is_open,
                               h2p_gaps_result *result);

#endif
