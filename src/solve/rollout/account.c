/* The cost of a given plan, straight from its definition. */
#include <math.h>

#include "solve/rollout/rollout.h"

static void count_sites(const h2p_rollout_problem *problem, const h2p_site_state *plan,
                        size_t period, h2p_period_account *account) {
    size_t site_count = problem->costs->site_count;
    h2p_change_table changes =
        h2p_cheapest_changes(&problem->change_costs, !problem->forbids_hybrids);
    for (size_t site = 0; site < site_count; site++) {
        if (problem->sites[site].is_outside) {
            continue;
        }
        h2p_site_state from =
            period ? plan[(period - 1) * site_count + site] : problem->sites[site].today;
        h2p_site_state to = plan[period * site_count + site];
        if (to != H2P_SITE_EMPTY) {
            account->stations.of[h2p_type_of_state(to)]++;
            account->operating_cost += problem->station_cost[h2p_type_of_state(to)];
        }
        if (from != to) {
            account->change_cost += changes.cost[from][to];
            account->built += from == H2P_SITE_EMPTY;
            account->closed += to == H2P_SITE_EMPTY;
            account->converted += from != H2P_SITE_EMPTY && to != H2P_SITE_EMPTY;
        }
    }
}

static double client_cost(const h2p_cost_table *costs, const h2p_site_state *states, h2p_fuel fuel,
                          size_t *unlisted_count) {
    bool is_sold = false;
    for (size_t site = 0; site < costs->site_count; site++) {
        is_sold = is_sold || h2p_state_sells(states[site], fuel);
    }
    if (!is_sold) {
        return NAN;
    }
    double sum = 0;
    for (size_t i = 0; i < costs->client_count; i++) {
        const h2p_client *client = &costs->clients[i];
        uint32_t rank = 0;
        while (rank < client->count && !h2p_state_sells(states[client->offers[rank].site], fuel)) {
            rank++;
        }
        *unlisted_count += rank == client->count;
        sum += client->weight * client->offers[rank].cost;
    }
    return sum;
}

double h2p_cost_rollout(const h2p_rollout_problem *problem, const h2p_site_state *plan,
                        h2p_period_account *accounts) {
    double present_cost = 0;
    for (size_t period = 0; period < problem->period_count; period++) {
        h2p_period_account account = {0};
        count_sites(problem, plan, period, &account);
        for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
            double cost = client_cost(problem->costs, plan + period * problem->costs->site_count,
                                      fuel, &account.unlisted_count[fuel]);
            double weight = problem->travel_weights[period].of[fuel];
            account.client_cost[fuel] = cost;
            if (weight > 0) {
                account.travel_cost += isnan(cost) ? INFINITY : weight * cost;
            }
        }
        h2p_discount discount = h2p_period_discount(
            &problem->periods[period], problem->periods[0].year, problem->discount_rate);
        account.present_cost = discount.once * account.change_cost +
                               discount.yearly * (account.operating_cost + account.travel_cost);
        present_cost += account.present_cost;
        if (accounts) {
            accounts[period] = account;
        }
    }
    return present_cost;
}
