/* How much demand a number of stations can serve within a standard is a facility problem with costs
   of 0 and 1. The fewest stations and the least greatest trip are found by asking that on the rungs
   of a ladder. */
#ifndef H2P_SOLVE_FACILITY_LADDER_H
#define H2P_SOLVE_FACILITY_LADDER_H

#include "solve/facility/problem.h"

static inline h2p_facility_budget h2p_budget_share(h2p_facility_budget whole, double share) {
    whole.descent_work *= share;
    whole.bound_work *= share;
    whole.kick_work *= share;
    whole.kicks_per_station *= share;
    whole.core_work *= share;
    return whole;
}

static inline h2p_facility_budget h2p_search_budget(h2p_facility_budget whole, double share) {
    whole.bound_steps = 0;
    return h2p_budget_share(whole, share);
}

/* The result is the weight that is left beyond the standard. */
h2p_status h2p_leave_least(h2p_facility_problem problem, double within, uint8_t *is_open,
                           h2p_goal_result *result);

/* Each rung is easier than the one below: it has more stations, or a longer standard. */
typedef struct {
    h2p_facility_problem problem; /* `enough` is the weight that may be left beyond */
    double within;
    const double *standards; /* by rung; or NULL, and a rung is a number of stations */
    size_t unproved;         /* no choice meets a rung below this */
    size_t met;              /* `best` meets this one */
    uint8_t *best;
} h2p_ladder;

/* `tried` holds the first guess, and is overwritten. */
h2p_status h2p_try_rung_from(h2p_ladder *steps, size_t rung, uint8_t *tried,
                             h2p_facility_budget budget);

/* Lowers `met` and raises `unproved`, as far as the problem's budget goes. */
h2p_status h2p_climb_down(h2p_ladder *steps);

#endif
