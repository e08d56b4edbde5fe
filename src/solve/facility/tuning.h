/* The facility solvers' tuning constants. A unit of work takes about a nanosecond. */
#ifndef H2P_SOLVE_FACILITY_TUNING_H
#define H2P_SOLVE_FACILITY_TUNING_H

#include "problem/layout.h"

typedef struct {
    double descent_work; /* from the first guess */
    double bound_steps;
    double bound_work;
    double kicks_per_station;
    double kick_work;
    double core_offers; /* the most that go to Cbc; 0 leaves Cbc out */
    double core_work;   /* its nodes times those offers */
} h2p_facility_budget;

static const h2p_facility_budget h2p_facility_budgets[H2P_EFFORTS] = {
    [H2P_QUICK] = {6e8, 300, 3e8, 2, 2e8, 3000, 1e5},
    [H2P_NORMAL] = {2e9, 2000, 2e9, 40, 2.5e9, 12000, 1e6},
    [H2P_THOROUGH] = {2e10, 10000, 1.5e10, 400, 3e10, 50000, 3e7},
};

static const struct {
    double proof; /* a bound within this share of a cost proves it the least */

    /* The search. */
    int most_refinements; /* of sites' profits, in looking for one move */
    int nearby_tries;     /* of sites near a station, after the most promising of all */

    /* The bound. */
    double first_step, last_step;
    int patience; /* steps without gain before they shorten */
    int steps_per_descent;

    /* The goals cover and max solve many problems, each with a share of the budget. */
    double rough_share;
    double careful_share;
    int careful_tries;
    double gaps_share; /* of `core_offers`, for the slower program of gaps.c */
} h2p_facility_tuning = {
    .proof = 1e-9,
    .most_refinements = 12,
    .nearby_tries = 2,
    .first_step = 0.1,
    .last_step = 1e-4,
    .patience = 15,
    .steps_per_descent = 50,
    .rough_share = 0.03,
    .careful_share = 0.15,
    .careful_tries = 4,
    .gaps_share = 0.1,
};

#endif
