#include "solve/median/median.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/median/kicks.h"
#include "solve/median/relaxation.h"

typedef struct {
    const h2p_median_problem *problem;
    h2p_median_budget budget;
    h2p_random random;
    h2p_swaps swaps;
    h2p_relaxation relaxation; /* all zeros unless there is a bound */
    h2p_fuel_set *best;
    double cost;
    double bound;
    size_t round;
    h2p_fuel_set *chain_sells;
    double *chain_costs;
} median_search;

static void median_search_clear(median_search *search) {
    h2p_swaps_clear(&search->swaps);
    h2p_relaxation_clear(&search->relaxation);
    free(search->chain_sells);
    free(search->chain_costs);
}

static bool is_proven(const median_search *search, double cost) {
    return cost - search->bound <= 1e-9 * cost;
}

static void offer_solution(median_search *search, const h2p_fuel_set *sells, double cost) {
    if (cost < search->cost) {
        search->cost = cost;
        memcpy(search->best, sells, search->problem->costs->site_count);
    }
}

static h2p_status descend_from(median_search *search, const h2p_fuel_set *sells) {
    h2p_swaps_load(&search->swaps, sells);
    H2P_TRY(h2p_swaps_descend(&search->swaps));
    offer_solution(search, search->swaps.sells, search->swaps.cost);
    return H2P_OK;
}

static h2p_status borrow_from(median_search *search, const h2p_fuel_set *guide) {
    if (is_proven(search, search->cost) ||
        memcmp(guide, search->best, search->problem->costs->site_count) == 0) {
        return H2P_OK;
    }
    h2p_swaps_load(&search->swaps, search->best);
    H2P_TRY(h2p_borrow_from(&search->swaps, guide, search->budget.borrowing_work, &search->random));
    return search->swaps.cost < search->cost ? descend_from(search, search->swaps.sells) : H2P_OK;
}

/* The sites that the prices favour, if there are prices, and else a guess. */
static h2p_status draw_start(const median_search *search, h2p_random *random, h2p_fuel_set *sells) {
    const h2p_median_problem *problem = search->problem;
    for (size_t site = 0; site < problem->costs->site_count; site++) {
        sells[site] = problem->is_fixed[site] ? search->best[site] : 0;
    }
    if (search->relaxation.prices) {
        h2p_relaxation_draw(&search->relaxation, random, sells);
    }
    return h2p_guess_missing(problem, random, sells);
}

static h2p_status descend_from_prices(median_search *search, bool borrows) {
    size_t sites = search->problem->costs->site_count;
    H2P_AUTO_FREE h2p_fuel_set *sells = H2P_NEW(h2p_fuel_set, sites);
    H2P_NEED(sells);
    H2P_TRY(draw_start(search, &search->random, sells));
    H2P_TRY(descend_from(search, sells));
    memcpy(sells, search->swaps.sells, sites);
    return borrows ? borrow_from(search, sells) : H2P_OK;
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
static h2p_status raise_bound(median_search *search, h2p_fuel fuel, double *prices) {
    const h2p_median_problem *problem = search->problem;
    double weight = problem->fuel_weight[fuel];
    bool is_whole = has_whole_costs(problem->costs);
    h2p_relaxation *relaxation = &search->relaxation;
    H2P_TRY(h2p_relaxation_make(relaxation, problem, fuel, search->best));
    search->swaps.work = 0;
    for (size_t step = 1; step <= search->budget.bound_steps; step++) {
        h2p_relaxation_step(relaxation, search->cost / weight);
        double bound = relaxation->bound;
        search->bound = weight * (is_whole ? fmax(bound, ceil(bound - 1e-9 * fabs(bound))) : bound);
        if (is_proven(search, search->cost) || relaxation->has_converged ||
            relaxation->work > search->budget.bound_work) {
            break;
        }
        if (step % H2P_STEPS_PER_DESCENT == 0 && 2 * search->swaps.work <= relaxation->work) {
            H2P_TRY(descend_from_prices(search, step >= H2P_FIRST_BORROWING_STEP &&
                                                    step % H2P_STEPS_PER_BORROWING == 0));
            H2P_TRY(h2p_report_progress(&problem->workers, "Checking for a better choice", step,
                                        search->budget.bound_steps));
        }
    }
    if (prices) {
        memcpy(prices, relaxation->prices, problem->costs->client_count * sizeof *prices);
    }
    return is_proven(search, search->cost) ? H2P_OK : descend_from(search, relaxation->sells);
}

/* Even chains go on from the best so far, and odd ones start afresh. */
static h2p_status run_chain(void *context, size_t chain, h2p_error *error) {
    (void)error;
    const median_search *search = context;
    const h2p_median_problem *problem = search->problem;
    size_t sites = problem->costs->site_count;
    h2p_random random = {
        h2p_derive_seed(problem->seed, search->round * search->budget.chains + chain)};
    h2p_fuel_set *sells = search->chain_sells + chain * sites;
    H2P_AUTO(h2p_swaps_clear) h2p_swaps swaps = {0};
    H2P_TRY(h2p_swaps_make(&swaps, problem));
    H2P_TRY(chain % 2 ? draw_start(search, &random, sells) : H2P_OK);
    h2p_swaps_load(&swaps, chain % 2 ? sells : search->best);
    H2P_TRY(chain % 2 ? h2p_swaps_descend(&swaps) : H2P_OK);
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

/* The search has settled if every chain, even from a fresh start, ends at the best cost so far. */
static h2p_status run_round(median_search *search, bool *has_settled, h2p_error *error) {
    size_t sites = search->problem->costs->site_count;
    size_t chains = search->budget.chains;
    H2P_TRY(h2p_parallel_for(&search->problem->workers, NULL, chains, run_chain, search, error));
    *has_settled = true;
    for (size_t chain = 0; chain < chains; chain++) {
        double cost = search->chain_costs[chain];
        *has_settled &= fabs(cost - search->cost) <= 1e-12 * cost;
        offer_solution(search, search->chain_sells + chain * sites, cost);
    }
    for (size_t chain = 0; chain < chains && !*has_settled; chain++) {
        H2P_TRY(borrow_from(search, search->chain_sells + chain * sites));
    }
    return H2P_OK;
}

/* With few stations, a round that gains nothing is hardly ever followed by one that does. */
static bool has_stalled(const median_search *search, double cost_before_round) {
    return h2p_counts_total(search->problem->counts) <= H2P_FEW_MEDIANS &&
           2 * (search->round + 1) >= search->budget.rounds &&
           search->cost >= cost_before_round * (1 - 1e-12);
}

static h2p_status run_rounds(median_search *search, h2p_error *error) {
    h2p_median_budget budget = search->budget;
    search->chain_sells = H2P_NEW(h2p_fuel_set, budget.chains * search->problem->costs->site_count);
    search->chain_costs = H2P_NEW(double, budget.chains);
    H2P_NEED(search->chain_sells && search->chain_costs);
    bool has_settled = false;
    if (budget.chains > 1 && !is_proven(search, search->cost)) {
        h2p_announce_stage(&search->problem->workers, 0.8);
    }
    for (; search->round < budget.rounds && !has_settled && !is_proven(search, search->cost);
         search->round++) {
        H2P_TRY(h2p_report_progress(&search->problem->workers,
                                    budget.chains > 1 ? "Choosing sites" : NULL, search->round,
                                    budget.rounds));
        double cost_before = search->cost;
        H2P_TRY(run_round(search, &has_settled, error));
        has_settled |= has_stalled(search, cost_before);
    }
    return H2P_OK;
}

h2p_status h2p_solve_median(const h2p_median_problem *problem, bool wants_bound,
                            h2p_fuel_set *sells, h2p_median_result *result, h2p_error *error) {
    H2P_AUTO(median_search_clear)
    median_search search = {
        .problem = problem,
        .budget = h2p_median_budget_of(problem->effort, wants_bound, problem->is_merged),
        .random = {problem->seed},
        .best = sells,
        .cost = HUGE_VAL};
    H2P_TRY(h2p_swaps_make(&search.swaps, problem));
    H2P_TRY(h2p_guess_missing(problem, &search.random, sells));
    if (search.budget.chains == 0) {
        h2p_swaps_load(&search.swaps, sells);
        H2P_TRY(h2p_swaps_sweep(&search.swaps));
        offer_solution(&search, search.swaps.sells, search.swaps.cost);
        *result = (h2p_median_result){search.cost, NAN, result->prices};
        return H2P_OK;
    }
    H2P_TRY(descend_from(&search, sells));

    h2p_fuel fuel = lone_fuel(&search);
    if (h2p_counts_total(problem->counts) == 0 || problem->costs->client_count == 0) {
        search.bound = search.cost;
    } else if (fuel != H2P_FUELS) {
        H2P_TRY(raise_bound(&search, fuel, result->prices));
    }
    H2P_TRY(run_rounds(&search, error));
    result->cost = search.cost;
    result->lower_bound = is_proven(&search, search.cost) ? search.cost : search.bound;
    if (!wants_bound || fuel == H2P_FUELS) {
        result->lower_bound = NAN;
    }
    return H2P_OK;
}
