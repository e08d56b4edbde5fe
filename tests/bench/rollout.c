/* Solves a roll-out that rollout.py writes to standard input, and prints the result as JSON.
   Usage: bench_rollout THREADS EFFORT POLICY, the last two as the numbers of their enums. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

#include "base/memory.h"
#include "solve/rollout/rollout.h"

static double next_number(void) {
    char word[64];
    if (scanf("%63s", word) != 1) {
        fputs("The problem is cut short.\n", stderr);
        exit(EXIT_FAILURE);
    }
    return strtod(word, NULL);
}

static void read_periods(h2p_rollout_problem *problem, h2p_rollout_period *periods,
                         h2p_travel_weights *weights) {
    problem->period_count = (size_t)fmin(next_number(), H2P_MAX_PERIODS);
    for (size_t period = 0; period < problem->period_count; period++) {
        periods[period].year = (int)next_number();
        periods[period].years = (int)next_number();
        periods[period].budget = next_number();
        periods[period].min_hydrogen_sites = (size_t)next_number();
        weights[period].of[H2P_GAS_FUEL] = next_number();
        weights[period].of[H2P_HYDROGEN_FUEL] = next_number();
    }
    problem->periods = periods;
    problem->travel_weights = weights;
}

static void read_prices(h2p_rollout_problem *problem) {
    h2p_change_costs *changes = &problem->change_costs;
    double *in_order[] = {&problem->discount_rate,
                          &problem->station_cost[H2P_GAS],
                          &problem->station_cost[H2P_HYDROGEN],
                          &problem->station_cost[H2P_HYBRID],
                          &changes->gas_build_cost,
                          &changes->hydrogen_build_cost,
                          &changes->add_hydrogen_cost,
                          &changes->add_gas_cost,
                          &changes->remove_fuel_cost,
                          &changes->close_cost};
    for (size_t i = 0; i < H2P_COUNT_OF(in_order); i++) {
        *in_order[i] = next_number();
    }
}

/* Sites as x, y and state, and then clients as x, y and weight. */
static h2p_status read_map(h2p_cost_table *costs, h2p_rollout_site *sites) {
    H2P_AUTO_FREE h2p_point *places = H2P_NEW(h2p_point, costs->site_count);
    H2P_AUTO_FREE h2p_offer *offers = H2P_NEW(h2p_offer, costs->site_count);
    H2P_NEED(places && offers);
    for (size_t site = 0; site < costs->site_count; site++) {
        places[site].x = next_number();
        places[site].y = next_number();
        sites[site].today = (h2p_site_state)next_number();
    }
    for (size_t i = 0; i < costs->client_count; i++) {
        double x = next_number();
        double y = next_number();
        for (uint32_t site = 0; site < costs->site_count; site++) {
            offers[site] = (h2p_offer){hypot(places[site].x - x, places[site].y - y), site};
        }
        h2p_client client = {offers, (uint32_t)costs->site_count, next_number(), 1e9};
        H2P_TRY(h2p_cost_table_set_client(costs, i, client, costs->site_count, 1e9));
    }
    return h2p_cost_table_index(costs);
}

static double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static h2p_status solve(h2p_rollout_problem problem, h2p_error *error) {
    h2p_rollout_period periods[H2P_MAX_PERIODS] = {0};
    h2p_travel_weights weights[H2P_MAX_PERIODS] = {0};
    read_periods(&problem, periods, weights);
    read_prices(&problem);
    size_t site_count = (size_t)next_number();
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
    H2P_TRY(h2p_cost_table_make(&costs, (size_t)next_number(), site_count));
    H2P_AUTO_FREE h2p_rollout_site *sites = H2P_NEW(h2p_rollout_site, site_count);
    H2P_AUTO_FREE h2p_site_state *plan = H2P_NEW(h2p_site_state, site_count * problem.period_count);
    H2P_NEED(sites && plan);
    H2P_TRY(read_map(&costs, sites));
    problem.costs = &costs;
    problem.sites = sites;

    double wall_s = seconds_on(CLOCK_MONOTONIC);
    double cpu_s = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
    h2p_rollout_result result;
    h2p_status status = h2p_solve_rollout(&problem, plan, &result, error);
    if (status != H2P_OK && result.outcome != H2P_ROLLOUT_IMPOSSIBLE) {
        return status;
    }
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("{\"cost\": \"%.17g\", \"bound\": \"%.17g\", \"wall_s\": %.3f, \"cpu_s\": %.3f, "
           "\"peak_mb\": %ld}\n",
           status == H2P_OK ? result.present_cost : INFINITY, result.lower_bound,
           seconds_on(CLOCK_MONOTONIC) - wall_s, seconds_on(CLOCK_PROCESS_CPUTIME_ID) - cpu_s,
           usage.ru_maxrss / 1024);
    return H2P_OK;
}

int main(int argc, char **argv) {
    if (argc != 4) {
        fputs("Usage: bench_rollout THREADS EFFORT POLICY < PROBLEM\n", stderr);
        return EXIT_FAILURE;
    }
    h2p_rollout_problem problem = {.workers = {.threads = (int)strtol(argv[1], NULL, 10)},
                                   .effort = (h2p_effort)strtol(argv[2], NULL, 10),
                                   .policy = (h2p_rollout_policy)strtol(argv[3], NULL, 10)};
    h2p_error error = {0};
    h2p_status status = solve(problem, &error);
    if (status != H2P_OK) {
        h2p_error_complete(&error, status);
        fprintf(stderr, "%s\n", error.message);
    }
    return status == H2P_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
