#include "solve/site_solver.h"

#include "solve/cover/solver.h"
#include "solve/facility/facility.h"
#include "solve/median/median.h"

static h2p_status solve_mean(const h2p_site_problem *problem, uint8_t *is_open,
                             h2p_goal_result *result, h2p_error *error) {
    size_t sites = problem->costs->site_count;
    h2p_median_problem median = {.costs = problem->costs,
                                 .counts.of[H2P_HYDROGEN] = problem->goal.stations,
                                 .fuel_weight[H2P_HYDROGEN_FUEL] = 1,
                                 .is_fixed = problem->is_kept,
                                 .effort = problem->effort,
                                 .seed = problem->seed,
                                 .workers = problem->workers};
    for (size_t site = 0; site < sites; site++) {
        is_open[site] = problem->is_kept[site] ? h2p_fuels_of(H2P_HYDROGEN) : 0;
        median.counts.of[H2P_HYDROGEN] -= problem->is_kept[site];
    }
    h2p_median_result found = {0};
    H2P_TRY(h2p_solve_median(&median, true, is_open, &found, error));
    for (size_t site = 0; site < sites; site++) {
        is_open[site] = is_open[site] != 0;
    }
    *result = (h2p_goal_result){found.cost, found.lower_bound};
    return H2P_OK;
}

h2p_status h2p_solve_sites(const h2p_site_problem *problem, uint8_t *is_open,
                           h2p_goal_result *result, h2p_error *error) {
    static h2p_site_solver *const solvers[H2P_GOAL_KINDS] = {
        [H2P_GOAL_MEAN] = solve_mean,
        [H2P_GOAL_COVER] = h2p_solve_cover,
        [H2P_GOAL_MAX] = h2p_solve_max,
        [H2P_GOAL_COST] = h2p_solve_fixed_charge,
    };
    h2p_site_solver *solve =
        problem->max_loads ? h2p_solve_capacitated : solvers[problem->goal.kind];
    return solve(problem, is_open, result, error);
}
