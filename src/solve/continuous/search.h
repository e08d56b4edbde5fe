/* The search for the best local minimum. Several chains each anneal and relocate on their own;
   after each round the worse half start again from the better half. docs/benchmark.md has results.
 */
#ifndef H2P_SOLVE_CONTINUOUS_SEARCH_H
#define H2P_SOLVE_CONTINUOUS_SEARCH_H

#include "solve/continuous/objective.h"
#include "solve/continuous/tuning.h"

typedef struct {
    size_t chains;
    size_t rounds;
    size_t steps_in_round; /* for each chain */
} h2p_search_budget;

/* How long to search, in evaluations. It depends on nothing but the arguments. */
h2p_search_budget h2p_budget_search(const h2p_search_tuning *tuning,
                                    const h2p_continuous_problem *problem);

typedef struct {
    const h2p_continuous_problem *problem;
    const h2p_demand *sample; /* for ranking relocations */
    bool anneals;
    const h2p_search_tuning *tuning;
    h2p_search_budget budget;
    uint64_t seed;
    const h2p_workers *workers;
} h2p_search;

/* `layouts` has a position for every station of each chain in turn: their starts, and afterwards
   the best that each found. */
h2p_status h2p_run_search(const h2p_search *search, h2p_point *layouts, h2p_error *error);

#endif
