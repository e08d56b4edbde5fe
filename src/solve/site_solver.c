#include "solve/site_solver.h"

#include "base/memory.h"
#include "solve/cover/solver.h"
#include "solve/facility/facility.h"
#include "solve/median/median.h"
#include "solve/transport/assignment.h"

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

static h2p_site_solver *const solvers[H2P_GOAL_KINDS] = {
    [H2P_GOAL_MEAN] = solve_mean,
    [H2P_GOAL_COVER] = h2p_solve_cover,
    [H2P_GOAL_MAX] = h2p_solve_max,
    [H2P_GOAL_COST] = h2p_solve_fixed_charge,
};

/* Whether each client finds room at its cheapest open site. */
static h2p_status check_fit(const h2p_site_problem *problem, const uint8_t *is_open, bool *fits) {
    const h2p_cost_table *costs = problem->costs;
    H2P_AUTO_FREE double *loads = H2P_NEW(double, costs->site_count);
    H2P_NEED(loads);
    *fits = true;
    for (size_t i = 0; i < costs->client_count && *fits; i++) {
        uint32_t site = h2p_cheapest_open(&costs->clients[i], is_open).site;
        if (site < costs->site_count) {
            loads[site] += costs->clients[i].weight;
            *fits = loads[site] <= problem->max_loads[site];
        } else {
            *fits = costs->clients[i].count == 0;
        }
    }
    return H2P_OK;
}

/* The solvers for cover and max take a site that a list leaves out to be out of reach. */
static double bound_despite_cut_lists(const h2p_site_problem *problem, double bound) {
    double shortest_list = h2p_shortest_cut_list(problem->costs);
    if (problem->goal.kind == H2P_GOAL_COVER) {
        return problem->goal.within <= shortest_list ? bound : NAN;
    }
    return problem->goal.kind == H2P_GOAL_MAX ? fmin(bound, shortest_list) : bound;
}

/* The best choice without the limits gives a start and a bound, and if it fits, the answer. Only a
   quick one is made, unless that fits. */
static h2p_status solve_under_limits(const h2p_site_problem *problem, uint8_t *is_open,
                                     h2p_goal_result *result, h2p_error *error) {
    h2p_site_problem unlimited = *problem;
    unlimited.max_loads = NULL;
    bool fits = true;
    for (int pass = 0; pass < (problem->effort == H2P_QUICK ? 1 : 2) && fits; pass++) {
        unlimited.effort = pass == 0 ? H2P_QUICK : problem->effort;
        H2P_TRY(solvers[problem->goal.kind](&unlimited, is_open, result, error));
        H2P_TRY(check_fit(problem, is_open, &fits));
        fits &= isfinite(result->value);
    }
    double bound = bound_despite_cut_lists(problem, result->bound);
    if (fits && bound == result->bound) {
        return H2P_OK;
    }
    result->bound = isfinite(bound) ? bound : NAN;
    return h2p_solve_capacitated_from(problem, is_open, result, error);
}

h2p_status h2p_solve_sites(const h2p_site_problem *problem, uint8_t *is_open,
                           h2p_goal_result *result, h2p_error *error) {
    if (!problem->max_loads) {
        return solvers[problem->goal.kind](problem, is_open, result, error);
    }
    return (problem->goal.kind == H2P_GOAL_COST ? h2p_solve_capacitated : solve_under_limits)(
        problem, is_open, result, error);
}
