#include "solve/facility/facility.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/facility/problem.h"
#include "solve/transport/heap.h"

/* Of the clients that some site can serve. */
static double weight_in_reach(const h2p_cost_table *costs) {
    double weight = 0;
    for (size_t i = 0; i < costs->client_count; i++) {
        weight += costs->clients[i].count > 0 ? costs->clients[i].weight : 0;
    }
    return weight;
}

/* Raises `fewest` to the number that the room takes, with the largest sites. */
static h2p_status count_for_room(h2p_facility_problem *problem, double vehicles_per_weight,
                                 h2p_error *error) {
    H2P_AUTO_FREE h2p_keyed *sizes = H2P_NEW(h2p_keyed, problem->costs->site_count);
    H2P_NEED(sizes);
    size_t unused = 0;
    size_t count = 0;
    double room = 0;
    for (uint32_t site = 0; site < problem->costs->site_count; site++) {
        problem->has_limits |= problem->max_loads[site] < problem->room;
        if (problem->is_kept[site]) {
            room += h2p_room_at(problem, site);
            count++;
        } else {
            h2p_heap_push(sizes, &unused, (h2p_keyed){-h2p_room_at(problem, site), site});
        }
    }
    for (; count < problem->most && !h2p_is_room_enough(room, problem->room); count++) {
        room -= h2p_heap_pop(sizes, &unused).key;
    }
    if (!h2p_is_room_enough(room, problem->room)) {
        double unit = vehicles_per_weight > 0 ? vehicles_per_weight : 1;
        return H2P_REFUSE(
            error,
            "Limits on loads let %zu station%s serve at most %.10g%s, but the demand "
            "is %.10g: a shortfall of %.8g. Allow more stations, or raise the limits.",
            count, count == 1 ? "" : "s", unit * room, vehicles_per_weight > 0 ? " vehicles" : "",
            unit * problem->room, unit * (problem->room - room));
    }
    problem->fewest = count > problem->fewest ? count : problem->fewest;
    return H2P_OK;
}

static h2p_status check_count(const h2p_site_problem *given, h2p_error *error) {
    size_t kept = 0;
    for (size_t site = 0; site < given->costs->site_count; site++) {
        kept += given->is_kept[site];
    }
    size_t wanted = given->goal.stations;
    if (given->costs->site_count == 0 || wanted > given->costs->site_count ||
        (wanted > 0 && wanted < kept)) {
        return H2P_REFUSE(error,
                          "%zu stations cannot be chosen from %zu sites, of which %zu are kept.",
                          wanted, given->costs->site_count, kept);
    }
    return H2P_OK;
}

/* With no demand to serve, the cheapest sites make up the count. */
static h2p_status open_cheapest(const h2p_facility_problem *problem, uint8_t *is_open,
                                h2p_goal_result *result) {
    H2P_AUTO_FREE h2p_keyed *sites = H2P_NEW(h2p_keyed, problem->costs->site_count);
    H2P_NEED(sites);
    size_t count = 0;
    for (uint32_t site = 0; site < problem->costs->site_count; site++) {
        double key = problem->is_kept[site] ? -HUGE_VAL : problem->site_costs[site];
        h2p_heap_push(sites, &count, (h2p_keyed){key, site});
    }
    double cost = 0;
    memset(is_open, 0, count);
    for (size_t opened = 0; opened < problem->fewest; opened++) {
        uint32_t site = h2p_heap_pop(sites, &count).item;
        is_open[site] = 1;
        cost += problem->site_costs[site];
    }
    *result = (h2p_goal_result){cost, cost};
    return H2P_OK;
}

h2p_status h2p_solve_capacitated_from(const h2p_site_problem *problem, uint8_t *is_open,
                                      h2p_goal_result *result, h2p_error *error) {
    const double least_price = 1e-30; /* stands for travel that is free */
    h2p_goal goal = problem->goal;
    size_t sites = problem->costs->site_count;
    H2P_TRY(check_count(problem, error));
    H2P_AUTO_FREE double *site_costs = H2P_NEW(double, sites);
    H2P_AUTO_FREE double *max_loads = H2P_NEW(double, sites);
    H2P_NEED(site_costs && max_loads);
    double price = goal.kind == H2P_GOAL_COST ? fmax(goal.travel_price, least_price) : 1;
    for (size_t site = 0; site < sites; site++) {
        site_costs[site] = goal.kind == H2P_GOAL_COST ? problem->site_costs[site] / price : 0;
        max_loads[site] = problem->max_loads ? problem->max_loads[site] : HUGE_VAL;
    }
    h2p_facility_problem base = {.costs = problem->costs,
                                 .is_kept = problem->is_kept,
                                 .site_costs = site_costs,
                                 .max_loads = max_loads,
                                 .room = weight_in_reach(problem->costs),
                                 .fewest = goal.stations > 0 ? goal.stations : 1,
                                 .most = goal.stations > 0 ? goal.stations : sites,
                                 .enough = NAN,
                                 .budget = h2p_facility_budgets[problem->effort],
                                 .seed = problem->seed,
                                 .workers = problem->workers};
    H2P_TRY(count_for_room(&base, goal.vehicles_per_weight, error));
    if (base.room == 0) {
        H2P_TRY(open_cheapest(&base, is_open, result));
    } else if (goal.kind == H2P_GOAL_COVER || goal.kind == H2P_GOAL_MAX) {
        H2P_TRY(h2p_solve_for_standard(&base, goal, is_open, result, error));
    } else {
        double known_bound = result->bound / price;
        H2P_TRY(h2p_solve_facilities(&base, is_open, result));
        result->bound = fmin(result->value, fmax(result->bound, known_bound));
    }
    *result = (h2p_goal_result){price * result->value, price * result->bound};
    return H2P_OK;
}

h2p_status h2p_solve_capacitated(const h2p_site_problem *problem, uint8_t *is_open,
                                 h2p_goal_result *result, h2p_error *error) {
    memset(is_open, 0, problem->costs->site_count);
    result->bound = NAN;
    return h2p_solve_capacitated_from(problem, is_open, result, error);
}

h2p_status h2p_solve_fixed_charge(const h2p_site_problem *problem, uint8_t *is_open,
                                  h2p_goal_result *result, h2p_error *error) {
    return h2p_solve_capacitated(problem, is_open, result, error);
}
