#include "solve/median/relaxation.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "geometry/point.h"

double h2p_select_greatest(double *values, size_t count, size_t rank) {
    ptrdiff_t wanted = (ptrdiff_t)rank;
    ptrdiff_t low = 0;
    ptrdiff_t high = (ptrdiff_t)count - 1;
    while (low < high) {
        double pivot = values[wanted];
        ptrdiff_t left = low;
        ptrdiff_t right = high;
        while (left <= right) {
            while (values[left] > pivot) {
                left++;
            }
            while (values[right] < pivot) {
                right--;
            }
            if (left <= right) {
                double held = values[left];
                values[left++] = values[right];
                values[right--] = held;
            }
        }
        low = right < wanted ? left : low;
        high = wanted < left ? right : high;
    }
    return values[wanted];
}

static void add_up_profits(h2p_relaxation *relaxation) {
    enum { LOOK_AHEAD = 6, OFFERS_PER_CACHE_LINE = 4 };
    const h2p_cost_table *costs = relaxation->problem->costs;
    double *profit = relaxation->profit;
    memset(profit, 0, costs->site_count * sizeof *profit);
    for (size_t i = 0; i < costs->client_count; i++) {
        size_t ahead = i + LOOK_AHEAD < costs->client_count ? i + LOOK_AHEAD : i;
        for (uint32_t rank = 0; rank <= relaxation->paying[ahead]; rank += OFFERS_PER_CACHE_LINE) {
            __builtin_prefetch(costs->clients[ahead].offers + rank);
        }
        double price = relaxation->trial[i];
        double weight = costs->clients[i].weight;
        const h2p_offer *offers = costs->clients[i].offers;
        uint32_t rank = 0;
        for (; offers[rank].cost < price; rank++) {
            profit[offers[rank].site] += weight * (price - offers[rank].cost);
        }
        relaxation->paying[i] = rank;
        relaxation->work += H2P_WORK_PER_CLIENT + rank;
    }
    relaxation->work += 8 * costs->site_count;
}

/* Opens the most profitable free sites, and returns their profit. */
static double open_best_sites(h2p_relaxation *relaxation) {
    const h2p_median_problem *problem = relaxation->problem;
    size_t sites = problem->costs->site_count;
    size_t free_sites = 0;
    for (size_t site = 0; site < sites; site++) {
        if (!problem->is_fixed[site]) {
            relaxation->scratch[free_sites++] = relaxation->profit[site];
        }
    }
    size_t wanted = h2p_counts_total(problem->counts);
    double least = h2p_select_greatest(relaxation->scratch, free_sites, wanted - 1);
    size_t ties = 0;
    double total = 0;
    for (size_t i = 0; i < wanted; i++) {
        ties += relaxation->scratch[i] == least;
        total += relaxation->scratch[i];
    }
    for (size_t site = 0; site < sites; site++) {
        if (!problem->is_fixed[site]) {
            bool wins_tie = relaxation->profit[site] == least && ties > 0;
            ties -= wins_tie;
            relaxation->sells[site] =
                wins_tie || relaxation->profit[site] > least ? relaxation->fuel : 0;
        }
    }
    return total;
}

/* The bound at the trial prices. */
static double evaluate(h2p_relaxation *relaxation) {
    const h2p_cost_table *costs = relaxation->problem->costs;
    add_up_profits(relaxation);
    double bound = -open_best_sites(relaxation);
    uint32_t most_paying = 0;
    for (size_t i = 0; i < costs->client_count; i++) {
        relaxation->shortfall[i] = 1;
        most_paying = relaxation->paying[i] > most_paying ? relaxation->paying[i] : most_paying;
        bound += costs->clients[i].weight * relaxation->trial[i];
    }
    uint32_t rank_end = h2p_band_end(h2p_band_of(most_paying));
    for (size_t site = 0; site < costs->site_count; site++) {
        const h2p_mention *use = costs->mentions + costs->first_mention[site];
        const h2p_mention *end = costs->mentions + costs->first_mention[site + 1];
        for (; relaxation->sells[site] && use < end && use->rank < rank_end; use++) {
            relaxation->shortfall[use->client] -= use->rank < relaxation->paying[use->client];
            relaxation->work++;
        }
    }
    return bound;
}

/* Good prices are nearly level across a catchment, at about the cost from its border. */
static double first_price(const h2p_client *client, const h2p_fuel_set *sells) {
    double open_costs[2];
    int found = 0;
    for (uint32_t rank = 0; rank < client->count && found < 2; rank++) {
        if (sells[client->offers[rank].site]) {
            open_costs[found++] = client->offers[rank].cost;
        }
    }
    if (found == 0) {
        return client->offers[client->count].cost;
    }
    return (open_costs[0] + open_costs[found - 1]) / 2;
}

static void set_first_prices(h2p_relaxation *relaxation) {
    const h2p_median_problem *problem = relaxation->problem;
    for (size_t i = 0; i < problem->costs->client_count; i++) {
        const h2p_client *client = &problem->costs->clients[i];
        double ceiling = client->unlisted_cost;
        for (const h2p_offer *offer = client->offers; offer->cost < ceiling; offer++) {
            if (problem->is_fixed[offer->site] && relaxation->sells[offer->site]) {
                ceiling = offer->cost;
            }
        }
        relaxation->ceiling[i] = ceiling;
        relaxation->trial[i] = h2p_min(ceiling, first_price(client, relaxation->sells));
    }
}

static void keep_trial(h2p_relaxation *relaxation, double bound) {
    size_t size = relaxation->problem->costs->client_count * sizeof(double);
    relaxation->bound = bound;
    memcpy(relaxation->prices, relaxation->trial, size);
}

/* Where sites lie thick, the best prices make all about as profitable, which subgradients are slow
   to find. So prices first fall where profits are high and rise where they are low. */
static void level_profits(h2p_relaxation *relaxation, double target) {
    const h2p_cost_table *costs = relaxation->problem->costs;
    for (size_t i = 0; i < costs->client_count; i++) {
        const h2p_offer *offers = costs->clients[i].offers;
        double price = relaxation->trial[i];
        double margins = 0;
        double weighted = 0;
        for (uint32_t rank = 0; rank < relaxation->paying[i]; rank++) {
            margins += price - offers[rank].cost;
            weighted += (price - offers[rank].cost) * relaxation->profit[offers[rank].site];
        }
        if (weighted > 0) {
            price = offers[0].cost + (price - offers[0].cost) * cbrt(target * margins / weighted);
            relaxation->trial[i] = h2p_min(relaxation->ceiling[i], price);
        }
    }
}

static void warm_up(h2p_relaxation *relaxation, const h2p_fuel_set *sells) {
    const h2p_median_problem *problem = relaxation->problem;
    size_t size = problem->costs->client_count * sizeof(double);
    double bound = evaluate(relaxation);
    double target = 0;
    for (size_t site = 0; site < problem->costs->site_count; site++) {
        target += sells[site] && !problem->is_fixed[site] ? relaxation->profit[site] : 0;
    }
    target /= (double)h2p_counts_total(problem->counts);
    for (int round = 0; round < H2P_LEVELLING_ROUNDS && (round == 0 || bound > relaxation->bound);
         round++) {
        keep_trial(relaxation, bound);
        memcpy(relaxation->direction, relaxation->shortfall, size);
        level_profits(relaxation, target);
        bound = evaluate(relaxation);
    }
}

h2p_status h2p_relaxation_make(h2p_relaxation *relaxation, const h2p_median_problem *problem,
                               h2p_fuel fuel, const h2p_fuel_set *sells) {
    size_t clients = problem->costs->client_count;
    size_t sites = problem->costs->site_count;
    *relaxation = (h2p_relaxation){.problem = problem,
                                   .fuel = h2p_only_fuel(fuel),
                                   .prices = H2P_NEW(double, 5 * clients + 3 * sites),
                                   .sells = H2P_NEW(h2p_fuel_set, sites),
                                   .paying = H2P_NEW(uint32_t, clients),
                                   .step = H2P_FIRST_PRICE_STEP};
    H2P_NEED(relaxation->prices && relaxation->sells && relaxation->paying);
    relaxation->trial = relaxation->prices + clients;
    relaxation->ceiling = relaxation->trial + clients;
    relaxation->shortfall = relaxation->ceiling + clients;
    relaxation->direction = relaxation->shortfall + clients;
    relaxation->profit = relaxation->direction + clients;
    relaxation->scratch = relaxation->profit + sites;
    relaxation->openness = relaxation->scratch + sites;
    for (size_t site = 0; site < sites; site++) {
        relaxation->openness[site] = sells[site] != 0;
    }
    memcpy(relaxation->sells, sells, sites);
    set_first_prices(relaxation);
    warm_up(relaxation, sells);
    return H2P_OK;
}

void h2p_relaxation_clear(h2p_relaxation *relaxation) {
    free(relaxation->prices);
    free(relaxation->sells);
    free(relaxation->paying);
    *relaxation = (h2p_relaxation){0};
}

/* A price at its ceiling cannot follow the direction upward. */
static double usable(const h2p_relaxation *relaxation, size_t client, double slope) {
    return slope > 0 && relaxation->prices[client] >= relaxation->ceiling[client] ? 0 : slope;
}

static void set_trial_prices(h2p_relaxation *relaxation, double known_cost) {
    const h2p_cost_table *costs = relaxation->problem->costs;
    double norm = 0;
    for (size_t i = 0; i < costs->client_count; i++) {
        double slope = usable(relaxation, i, relaxation->direction[i]);
        norm += costs->clients[i].weight * slope * slope;
    }
    double stride = norm > 0 ? relaxation->step * (known_cost - relaxation->bound) / norm : 0;
    for (size_t i = 0; i < costs->client_count; i++) {
        double price = relaxation->prices[i] + stride * relaxation->direction[i];
        relaxation->trial[i] =
            h2p_min(relaxation->ceiling[i], h2p_max(costs->clients[i].offers[0].cost, price));
    }
}

/* Mixes the latest shortfalls into the direction, and says whether they agreed with it. */
static bool update_direction(h2p_relaxation *relaxation) {
    const h2p_cost_table *costs = relaxation->problem->costs;
    double old_old = 0;
    double old_new = 0;
    double new_new = 0;
    for (size_t i = 0; i < costs->client_count; i++) {
        double old = usable(relaxation, i, relaxation->direction[i]);
        double new = usable(relaxation, i, relaxation->shortfall[i]);
        old_old += costs->clients[i].weight * old * old;
        old_new += costs->clients[i].weight * old * new;
        new_new += costs->clients[i].weight * new *new;
    }
    double apart = old_old - 2 * old_new + new_new;
    double shortest = apart > 0 ? (old_old - old_new) / apart : 1;
    double share = h2p_min(H2P_MOST_LATEST_SHARE, h2p_max(H2P_LEAST_LATEST_SHARE, shortest));
    for (size_t i = 0; i < costs->client_count; i++) {
        relaxation->direction[i] += share * (relaxation->shortfall[i] - relaxation->direction[i]);
    }
    for (size_t site = 0; site < costs->site_count; site++) {
        relaxation->openness[site] +=
            share * ((relaxation->sells[site] != 0) - relaxation->openness[site]);
    }
    return old_new >= 0;
}

void h2p_relaxation_step(h2p_relaxation *relaxation, double known_cost) {
    set_trial_prices(relaxation, known_cost);
    double bound = evaluate(relaxation);
    bool agreed = update_direction(relaxation);
    if (bound > relaxation->bound) {
        keep_trial(relaxation, bound);
        relaxation->step = h2p_min(H2P_LONGEST_PRICE_STEP,
                                   relaxation->step * (agreed ? H2P_PRICE_STEP_GROWTH : 1));
        relaxation->failures = 0;
    } else if (++relaxation->failures % H2P_PRICE_PATIENCE == 0) {
        relaxation->step *= H2P_PRICE_STEP_DECAY;
    }
    relaxation->has_converged = relaxation->step < H2P_SHORTEST_PRICE_STEP;
}

/* One random number serves for all, so any run of sites gets its share to within one station. */
void h2p_relaxation_draw(const h2p_relaxation *relaxation, h2p_random *random,
                         h2p_fuel_set *sells) {
    const h2p_median_problem *problem = relaxation->problem;
    size_t left = h2p_counts_total(problem->counts);
    double owed = h2p_random_unit(random);
    for (size_t site = 0; site < problem->costs->site_count; site++) {
        if (problem->is_fixed[site]) {
            continue;
        }
        owed += relaxation->openness[site];
        bool opens = owed >= 1 && left > 0;
        sells[site] = opens ? relaxation->fuel : 0;
        owed -= opens;
        left -= opens;
    }
}
