/* The one problem that every goal here comes down to: open sites so that their costs plus that of
   the best flow to them is least. */
#ifndef H2P_SOLVE_FACILITY_PROBLEM_H
#define H2P_SOLVE_FACILITY_PROBLEM_H

#include <math.h>

#include "problem/goal.h"
#include "solve/facility/tuning.h"

/* All is borrowed, and no array is NULL. Some choice has the `room`. */
typedef struct {
    const h2p_cost_table *costs;
    const bool *is_kept;
    const double *site_costs; /* in the table's unit times weight */
    const double *max_loads;
    bool has_limits;     /* else no site can fill up */
    double room;         /* the least that the open sites' max_loads add up to */
    size_t fewest, most; /* open sites, the kept ones among them */
    double resolution;   /* costs that differ by no more are the same */
    double enough;       /* if not NaN, all that is asked is whether some choice costs no more */
    h2p_facility_budget budget;
    uint64_t seed;
    h2p_workers workers;
} h2p_facility_problem;

static inline double h2p_facility_tolerance(const h2p_facility_problem *problem, double cost) {
    return fmax(problem->resolution, h2p_facility_tuning.proof * fabs(cost));
}

/* What a site adds to the room. */
static inline double h2p_room_at(const h2p_facility_problem *problem, size_t site) {
    return fmin(problem->max_loads[site], problem->room);
}

static inline bool h2p_is_room_enough(double room, double needed) {
    return room >= needed * (1 - 1e-11);
}

/* What a choice must cost less than to be of interest, when the best so far costs `cost`. */
static inline double h2p_facility_cutoff(const h2p_facility_problem *problem, double cost) {
    double tolerance = h2p_facility_tolerance(problem, cost);
    return fmin(cost - tolerance, problem->enough + 2 * tolerance);
}

/* `is_open` holds a first guess, which may be empty or break the rules, and then the answer. */
h2p_status h2p_solve_facilities(const h2p_facility_problem *problem, uint8_t *is_open,
                                h2p_goal_result *result);

/* The goals cover and max. `base` is the problem of the least mean trip. `is_open` and
   `result` start as for h2p_solve_capacitated_from. */
h2p_status h2p_solve_for_standard(const h2p_facility_problem *base, h2p_goal goal, uint8_t *is_open,
                                  h2p_goal_result *result, h2p_error *error);

#endif
