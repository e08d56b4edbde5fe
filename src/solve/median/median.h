/* The p-median problem, for one fuel or for two that share sites. docs/sites-method.md has
   the method. */
#ifndef H2P_SOLVE_MEDIAN_MEDIAN_H
#define H2P_SOLVE_MEDIAN_MEDIAN_H

#include "problem/cost_table.h"
#include "solve/median/tuning.h"

/* What a site sells: a bit for each fuel, so 0 where it is closed. */
typedef uint8_t h2p_fuel_set;

static inline h2p_fuel_set h2p_only_fuel(h2p_fuel fuel) {
    return (h2p_fuel_set)(1U << (unsigned)fuel);
}

static inline h2p_fuel_set h2p_fuels_of(h2p_station_type type) {
    static const h2p_fuel_set sets[] = {[H2P_GAS] = 1, [H2P_HYDROGEN] = 2, [H2P_HYBRID] = 3};
    return sets[type];
}

static inline h2p_station_type h2p_type_selling(h2p_fuel_set fuels) {
    static const h2p_station_type types[] = {[1] = H2P_GAS, [2] = H2P_HYDROGEN, [3] = H2P_HYBRID};
    return types[fuels];
}

/* Minimise Σ fuel_weight × Σ client's weight × its cost at the cheapest site with the fuel. */
typedef struct {
    const h2p_cost_table *costs;
    h2p_counts counts; /* to open at free sites, of which there are enough */
    double fuel_weight[H2P_FUELS];
    const bool *is_fixed; /* by site: it stays as it is at the start, open or closed */
    h2p_effort effort;
    uint64_t seed;
    h2p_workers workers;
    bool is_merged; /* the clients stand in for a finer demand, which will judge the answer */
} h2p_median_problem;

typedef struct {
    double cost;
    /* These are set where a bound is wanted and one fuel is sold. Else the bound is NaN. */
    double lower_bound;
    double *prices; /* NULL, or room for each client's Lagrange multiplier, per unit of weight */
} h2p_median_result;

/* `sells`, by site, holds the fixed sites and any first guess, of at most the counts; and then the
   answer. It depends on the seed, and not on the threads. */
h2p_status h2p_solve_median(const h2p_median_problem *problem, bool wants_bound,
                            h2p_fuel_set *sells, h2p_median_result *result, h2p_error *error);

#endif
