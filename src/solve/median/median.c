#include "solve/median/median.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "solve/median/kicks.h"
#include "solve/median/relaxation.h"

/* A unit of work takes a nanosecond or two. */
typedef struct {
    size_t bound_steps;
    size_t bound_work;
    size_t chains;
    size_t kicks_per_station;
    size_t chain_work;
} effort_layout;

/* A study that wants no bound is comparing many layouts, and spends less on each. */
static const effort_layout plans_without_bound[H2P_EFFORTS] = {
    [H2P_QUICK] = {0, 0, 0, 0, 0},
    [H2P_NORMAL] = {200, 50000000, 1, 20, 60000000},
    [H2P_THOROUGH] = {3000, 600000000, 4, 100, 150000000},
};

static const effort_layout plans_with_bound[H2P_EFFORTS] = {
    [H2P_QUICK] = {300, 200000000, 1, 2, 10000000},
    [H2P_NORMAL] = {3000, 600000000, 4, 100, 150000000},
    [H2P_THOROUGH] = {20000, 8000000000, 16, 500, 1000000000},
};

typedef struct {
    const h2p_median_problem *problem;
    effort_layout budget;
    h2p_fuel_set *best;
    double cost;
    double bound;
    h2p_fuel_set *chain_sells;
    double *chain_costs;
} median_search;

static bool is_proven(const median_search *search, double cost) {
    return cost - search->bound <= 1e-9 * cost;
}

static void offer_solution(median_search *search, const h2p_fuel_set *sells, double cost) {
    if (cost < search->cost) {
        search->cost = cost;
        memcpy(search->best, sells, search->problem->costs->site_count);
    }
}

static h2p_status descend_from(median_search *search, h2p_swaps *swaps, const h2p_fuel_set *sells) {
    h2p_swaps_load(swaps, sells);
    H2P_TRY(h2p_swaps_descend(swaps));
    offer_solution(search, swaps->sells, swaps->cost);
    return H2P_OK;
}

static bool has_whole_costs(const h2p_cost_table *costs) {
    for (size_t i = 0; i < costs->client_count; i++) {
        const h2p_client *client = &costs->clients[i];
        if (client->weight != floor(client->weight) ||
            client->unlisted_cost < client->offers[client->count].cost) {
            return false;
        }
        for (uint32_t rank = 0; rank <= client->count; rank++) {
            if (client->offers[rank].cost != floor(client->offers[rank].cost)) {
                return false;
            }
        }
    }
    return true;
}

/* H2P_FUELS where the stations are not all of one single-fuel type. */
static h2p_fuel lone_fuel(const median_search *search) {
    h2p_fuel_set sold = 0;
    for (size_t site = 0; site < search->problem->costs->site_count; site++) {
        sold |= search->best[site];
    }
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        if (sold == h2p_only_fuel(fuel) && search->problem->fuel_weight[fuel] > 0) {
            return fuel;
        }
    }
    return H2P_FUELS;
}

/* Raises the bound, and now and then descends from the sites that its prices favour. */
static h2p_status raise_bound(median_search *search, h2p_swaps *swaps, h2p_fuel fuel,
                              double *prices) {
    enum { STEPS_PER_DESCENT = 25 };
    const h2p_median_problem *problem = search->problem;
    double weight = problem->fuel_weight[fuel];
    bool is_whole = has_whole_costs(problem->costs);
    H2P_AUTO(h2p_relaxation_clear) h2p_relaxation relaxation = {0};
    H2P_TRY(h2p_relaxation_make(&relaxation, problem, fuel, search->best));
    swaps->work = 0;
    for (size_t step = 1; step <= search->budget.bound_steps; step++) {
        h2p_relaxation_step(&relaxation, search->cost / weight);
        double bound = relaxation.bound;
        search->bound = weight * (is_whole ? fmax(bound, ceil(bound - 1e-9 * fabs(bound))) : bound);
        if (is_proven(search, search->cost) || relaxation.has_converged ||
            relaxation.work > search->budget.bound_work) {
            break;
        }
        if (step % STEPS_PER_DESCENT == 0 && 2 * swaps->work <= relaxation.work) {
            H2P_TRY(descend_from(search, swaps, relaxation.sells));
            H2P_TRY(h2p_report_progress(&problem->workers, "Bounding the best choice", step,
                                        search->budget.bound_steps));
        }
    }
    if (prices) {
        memcpy(prices, relaxation.prices, problem->costs->client_count * sizeof *prices);
    }
    return is_proven(search, search->cost) ? H2P_OK : descend_from(search, swaps, relaxation.sells);
}

/* Even chains go on from the best so far, and odd ones start afresh. */
static h2p_status run_chain(void *context, size_t chain, h2p_error *error) {
    (void)error;
    const median_search *search = context;
    const h2p_median_problem *problem = search->problem;
    size_t sites = problem->costs->site_count;
    h2p_random random = {h2p_derive_seed(problem->seed, chain)};
    h2p_fuel_set *sells = search->chain_sells + chain * sites;
    for (size_t site = 0; site < sites; site++) {
        sells[site] = chain % 2 == 0 || problem->is_fixed[site] ? search->best[site] : 0;
    }
    H2P_AUTO(h2p_swaps_clear) h2p_swaps swaps = {0};
    H2P_TRY(h2p_swaps_make(&swaps, problem));
    if (chain % 2) {
        H2P_TRY(h2p_guess_missing(problem, &random, sells));
    }
    h2p_swaps_load(&swaps, sells);
    if (chain % 2) {
        H2P_TRY(h2p_swaps_descend(&swaps));
    }
    size_t kicks = search->budget.kicks_per_station * (h2p_counts_total(problem->counts) + 10);
    for (; kicks > 0 && swaps.work < search->budget.chain_work && !is_proven(search, swaps.cost);
         kicks--) {
        H2P_TRY(h2p_try_kick(&swaps, &random));
    }
    h2p_swaps_load(&swaps, swaps.sells);
    H2P_TRY(h2p_swaps_descend(&swaps));
    memcpy(sells, swaps.sells, sites);
    search->chain_costs[chain] = swaps.cost;
    return H2P_OK;
}

static h2p_status run_chains(median_search *search, h2p_error *error) {
    size_t sites = search->problem->costs->site_count;
    size_t chains = search->budget.chains;
    H2P_AUTO_FREE h2p_fuel_set *sells = search->chain_sells = H2P_NEW(h2p_fuel_set, chains * sites);
    H2P_AUTO_FREE double *costs = search->chain_costs = H2P_NEW(double, chains);
    H2P_NEED(sells && costs);
    H2P_TRY(h2p_parallel_for(&search->problem->workers, chains > 1 ? "Choosing sites" : NULL,
                             chains, run_chain, search, error));
    for (size_t chain = 0; chain < chains; chain++) {
        offer_solution(search, sells + chain * sites, costs[chain]);
    }
    return H2P_OK;
}

h2p_status h2p_solve_median(const h2p_median_problem *problem, bool wants_bound,
                            h2p_fuel_set *sells, h2p_median_result *result, h2p_error *error) {
    median_search search = {
        .problem = problem,
        .budget = (wants_bound ? plans_with_bound : plans_without_bound)[problem->effort],
        .best = sells,
        .cost = HUGE_VAL};
    h2p_random random = {problem->seed};
    H2P_AUTO(h2p_swaps_clear) h2p_swaps swaps = {0};
    H2P_TRY(h2p_swaps_make(&swaps, problem));
    H2P_TRY(h2p_guess_missing(problem, &random, sells));
    if (search.budget.chains == 0) {
        h2p_swaps_load(&swaps, sells);
        H2P_TRY(h2p_swaps_sweep(&swaps));
        offer_solution(&search, swaps.sells, swaps.cost);
        *result = (h2p_median_result){search.cost, NAN, result->prices};
        return H2P_OK;
    }
    H2P_TRY(descend_from(&search, &swaps, sells));

    h2p_fuel fuel = lone_fuel(&search);
    if (h2p_counts_total(problem->counts) == 0 || problem->costs->client_count == 0) {
        search.bound = search.cost;
    } else if (fuel != H2P_FUELS) {
        H2P_TRY(raise_bound(&search, &swaps, fuel, result->prices));
    }
    if (!is_proven(&search, search.cost)) {
        H2P_TRY(run_chains(&search, error));
    }
    result->cost = search.cost;
    result->lower_bound = is_proven(&search, search.cost) ? search.cost : search.bound;
    if (!wants_bound || fuel == H2P_FUELS) {
        result->lower_bound = NAN;
    }
    return H2P_OK;
}
