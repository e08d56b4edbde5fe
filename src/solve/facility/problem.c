/* Descend, bound, kick and branch, in that order, until the best choice is proved so. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/facility/core.h"
#include "solve/facility/search.h"

typedef struct {
    const h2p_facility_problem *problem;
    h2p_facility_search search;
    h2p_facility_bound relaxation;
    uint8_t *best;
    double cost;
    double bound;
} solver;

static void solver_clear(solver *state) {
    h2p_facility_search_clear(&state->search);
    h2p_facility_bound_clear(&state->relaxation);
}

static bool is_answered(const solver *state) {
    return state->cost <= state->problem->enough ||
           state->bound >= h2p_facility_cutoff(state->problem, state->cost);
}

static void keep_if_better(solver *state) {
    double cost = h2p_search_cost(&state->search);
    if (cost < state->cost) {
        state->cost = cost;
        memcpy(state->best, state->search.transport.is_open, state->problem->costs->site_count);
    }
}

static h2p_status descend_from(solver *state, const uint8_t *is_open, double work) {
    H2P_TRY(h2p_search_load(&state->search, is_open));
    h2p_search_allow(&state->search, work);
    H2P_TRY(h2p_search_descend(&state->search));
    keep_if_better(state);
    return H2P_OK;
}

/* Now and then it descends from the sites that the prices favour, within a share of its work. */
static h2p_status raise_bound(solver *state) {
    const h2p_facility_problem *problem = state->problem;
    h2p_facility_bound *relaxation = &state->relaxation;
    size_t steps = (size_t)problem->budget.bound_steps;
    size_t first_work = h2p_search_work(&state->search);
    H2P_TRY(h2p_facility_bound_make(relaxation, problem, &state->search.transport));
    for (size_t step = 1; step <= steps && !is_answered(state) && !relaxation->has_converged &&
                          (double)relaxation->profits.work < problem->budget.bound_work;
         step++) {
        h2p_facility_bound_step(relaxation, state->cost);
        state->bound = fmax(state->bound, relaxation->bound);
        H2P_TRY(
            h2p_report_progress(&problem->workers, "Checking for a better choice", step, steps));
        if (step % (size_t)h2p_facility_tuning.steps_per_descent == 0 &&
            2 * (h2p_search_work(&state->search) - first_work) < relaxation->profits.work) {
            H2P_TRY(descend_from(state, relaxation->is_open, problem->budget.descent_work / 2));
        }
    }
    return H2P_OK;
}

static h2p_status kick(solver *state) {
    const h2p_facility_problem *problem = state->problem;
    h2p_facility_search *search = &state->search;
    h2p_random random = {problem->seed};
    H2P_TRY(h2p_search_load(search, state->best));
    h2p_search_allow(search, problem->budget.kick_work);
    size_t kicks =
        (size_t)(problem->budget.kicks_per_station * (double)(search->transport.open_count + 10));
    for (size_t done = 0;
         done < kicks && h2p_search_work(search) < search->work_limit && !is_answered(state);
         done++) {
        H2P_TRY(h2p_search_kick(search, &random));
        keep_if_better(state);
        H2P_TRY(h2p_report_progress(&problem->workers, "Choosing sites", done, kicks));
    }
    return H2P_OK;
}

static h2p_status branch(solver *state) {
    H2P_AUTO_FREE uint8_t *is_open = H2P_NEW(uint8_t, state->problem->costs->site_count);
    H2P_NEED(is_open);
    h2p_core_result found;
    H2P_TRY(
        h2p_solve_core(&state->relaxation, &state->search.transport, state->cost, is_open, &found));
    state->bound = fmax(state->bound, found.bound);
    return found.has_choice ? descend_from(state, is_open, state->problem->budget.descent_work)
                            : H2P_OK;
}

h2p_status h2p_solve_facilities(const h2p_facility_problem *problem, uint8_t *is_open,
                                h2p_goal_result *result) {
    H2P_AUTO(solver_clear) solver state = {.problem = problem, .best = is_open, .cost = HUGE_VAL};
    H2P_TRY(h2p_facility_search_make(&state.search, problem));
    H2P_TRY(descend_from(&state, is_open, problem->budget.descent_work));
    bool is_bounded = problem->budget.bound_steps > 0;
    if (!is_answered(&state) && is_bounded) {
        H2P_TRY(raise_bound(&state));
    }
    if (!is_answered(&state)) {
        H2P_TRY(kick(&state));
    }
    if (!is_answered(&state) && is_bounded && problem->budget.core_offers > 0) {
        H2P_TRY(branch(&state));
    }
    bool is_proved = state.bound >= state.cost - 2 * h2p_facility_tolerance(problem, state.cost);
    *result = (h2p_goal_result){state.cost, is_proved ? state.cost : state.bound};
    return H2P_OK;
}
