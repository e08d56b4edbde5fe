#include "solve/facility/ladder.h"

#include <string.h>

#include "base/memory.h"
#include "solve/transport/recost.h"

h2p_status h2p_leave_least(h2p_facility_problem problem, double within, uint8_t *is_open,
                           h2p_goal_result *result) {
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table cover = {0};
    H2P_TRY(h2p_recost_by_cover(problem.costs, NULL, within, &cover));
    H2P_TRY(h2p_cost_table_index(&cover));
    problem.costs = &cover;
    problem.resolution = h2p_facility_tuning.proof * problem.room;
    return h2p_solve_facilities(&problem, is_open, result);
}

h2p_status h2p_try_rung_from(h2p_ladder *steps, size_t rung, uint8_t *tried,
                             h2p_facility_budget budget) {
    h2p_facility_problem problem = steps->problem;
    size_t sites = problem.costs->site_count;
    problem.budget = budget;
    if (!steps->standards) {
        problem.fewest = problem.most = rung;
    }
    h2p_goal_result left;
    H2P_TRY(h2p_leave_least(problem, steps->standards ? steps->standards[rung] : steps->within,
                            tried, &left));
    if (left.value <= problem.enough) {
        steps->met = rung;
        memcpy(steps->best, tried, sites);
    } else if (left.bound > problem.enough) {
        steps->unproved = rung + 1;
    }
    return H2P_OK;
}

/* From far more stations than are wanted, it is quicker to start afresh. */
static h2p_status try_rung(h2p_ladder *steps, size_t rung, h2p_facility_budget budget) {
    size_t sites = steps->problem.costs->site_count;
    H2P_AUTO_FREE uint8_t *guess = H2P_NEW(uint8_t, sites);
    H2P_NEED(guess);
    if (steps->standards || steps->met < 2 * rung) {
        memcpy(guess, steps->best, sites);
    }
    return h2p_try_rung_from(steps, rung, guess, budget);
}

/* Bisects, but from numbers of stations near the least, as small problems are the quick ones. */
static h2p_status bisect_roughly(h2p_ladder *steps, h2p_facility_budget budget) {
    for (size_t low = steps->unproved; low < steps->met;) {
        size_t rung = (low + steps->met) / 2;
        rung = !steps->standards && rung > low + low / 2 ? low + low / 2 : rung;
        H2P_TRY(try_rung(steps, rung, budget));
        low = steps->met == rung ? low : rung + 1;
    }
    return H2P_OK;
}

/* Tries the next rung down with every means. Where rungs are close, success doubles the stride. */
static h2p_status step_down(h2p_ladder *steps, h2p_facility_budget budget) {
    size_t stride = 1 + (steps->met - steps->unproved) / 64;
    for (int tries = 0; steps->unproved < steps->met; tries++) {
        size_t open_rungs = steps->met - steps->unproved;
        size_t rung = steps->met - (stride < open_rungs ? stride : open_rungs);
        H2P_TRY(try_rung(steps, rung, budget));
        bool is_met = steps->met == rung;
        bool is_decided = is_met || steps->unproved > rung;
        if (!is_decided && (stride == 1 || tries + 1 >= h2p_facility_tuning.careful_tries)) {
            break;
        }
        stride = is_met && steps->standards ? 2 * stride : (stride + 3) / 4;
    }
    return H2P_OK;
}

h2p_status h2p_climb_down(h2p_ladder *steps) {
    enum { BOUND_ROUNDS = 6 };
    h2p_facility_budget whole = steps->problem.budget;
    H2P_TRY(bisect_roughly(steps, h2p_search_budget(whole, h2p_facility_tuning.rough_share)));
    H2P_TRY(step_down(steps, h2p_budget_share(whole, h2p_facility_tuning.careful_share)));
    h2p_facility_budget for_bound = h2p_budget_share(whole, h2p_facility_tuning.rough_share);
    for_bound.bound_work *= 2;
    for_bound.kicks_per_station = for_bound.core_offers = 0;
    size_t high = steps->met;
    for (int round = 0; round < BOUND_ROUNDS && steps->unproved < high; round++) {
        size_t rung = (steps->unproved + high) / 2;
        H2P_TRY(try_rung(steps, rung, for_bound));
        high = steps->unproved > rung ? high : rung;
    }
    return H2P_OK;
}
