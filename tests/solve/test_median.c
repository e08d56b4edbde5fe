#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "solve/median/median.h"

enum { SITES = 9, MOST_SITES = 900 };

/* Costs with no geometry, of which a share are left out. */
static void random_costs(h2p_cost_table *costs, size_t clients, size_t sites, double missing,
                         h2p_random *random) {
    assert_ok(h2p_cost_table_make(costs, clients, sites));
    for (size_t i = 0; i < clients; i++) {
        h2p_offer offers[MOST_SITES];
        h2p_client client = {offers, 0, 0.1 + h2p_random_unit(random), 1000};
        for (uint32_t site = 0; site < sites; site++) {
            if (h2p_random_unit(random) >= missing) {
                offers[client.count++] = (h2p_offer){floor(20 * h2p_random_unit(random)), site};
            }
        }
        assert_ok(h2p_cost_table_set_client(costs, i, client, sites, 1000));
    }
    assert_ok(h2p_cost_table_index(costs));
}

static double cost_of(const h2p_median_problem *problem, const h2p_fuel_set *sells) {
    double total = 0;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        for (size_t i = 0; i < problem->costs->client_count; i++) {
            const h2p_client *client = &problem->costs->clients[i];
            double least = 1000;
            for (uint32_t k = 0; k < client->count; k++) {
                if (sells[client->offers[k].site] & h2p_only_fuel(fuel)) {
                    least = fmin(least, client->offers[k].cost);
                }
            }
            total += problem->fuel_weight[fuel] * client->weight * least;
        }
    }
    return total;
}

static double brute_force(const h2p_median_problem *problem, h2p_fuel_set *sells, size_t site,
                          h2p_counts left) {
    if (site == SITES) {
        return h2p_counts_total(left) ? HUGE_VAL : cost_of(problem, sells);
    }
    double best = brute_force(problem, sells, site + 1, left);
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES && !problem->is_fixed[site]; type++) {
        if (left.of[type] > 0) {
            h2p_counts fewer = left;
            fewer.of[type]--;
            sells[site] = h2p_fuels_of(type);
            best = fmin(best, brute_force(problem, sells, site + 1, fewer));
            sells[site] = 0;
        }
    }
    return best;
}

static void check_against_brute_force(h2p_counts counts, double gas_weight, uint64_t seed) {
    h2p_random random = {seed};
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
    random_costs(&costs, 14, SITES, seed % 2 ? 0.6 : 0, &random);
    bool is_fixed[SITES] = {[2] = seed % 3 == 0, [5] = seed % 5 == 0};
    h2p_fuel_set sells[SITES] = {[2] = is_fixed[2] ? h2p_fuels_of(H2P_HYDROGEN) : 0};
    h2p_median_problem problem = {&costs, counts, {gas_weight, 2}, is_fixed, H2P_NORMAL,
                                  seed,   {0},    seed % 2};
    double best = brute_force(&problem, sells, 0, counts);

    h2p_median_result result = {0};
    assert_ok(h2p_solve_median(&problem, true, sells, &result, &test_error));
    assert_relative(result.cost, best, 1e-12);
    assert_relative(cost_of(&problem, sells), best, 1e-12);
    assert_true(gas_weight > 0 ? isnan(result.lower_bound) : result.lower_bound <= best + 1e-9);
    assert_true(!is_fixed[5] || sells[5] == 0);
    for (size_t site = 0; site < SITES; site++) {
        if (sells[site] && !is_fixed[site]) {
            counts.of[h2p_type_selling(sells[site])]--;
        }
    }
    assert_true(!counts.of[H2P_GAS] && !counts.of[H2P_HYBRID] && !counts.of[H2P_HYDROGEN]);
}

TEST(one_fuel_equals_brute_force_with_fixed_and_missing_sites) {
    for (uint64_t seed = 0; seed < 140; seed++) {
        check_against_brute_force((h2p_counts){{0, 0, 1 + seed % 7}}, 0, seed);
    }
}

TEST(two_fuels_equal_brute_force) {
    const h2p_counts mixes[] = {{{3, 0, 4}}, {{2, 2, 0}}, {{2, 1, 2}}, {{0, 3, 0}},
                                {{1, 0, 1}}, {{0, 1, 3}}, {{3, 2, 2}}};
    for (uint64_t seed = 0; seed < 42; seed++) {
        check_against_brute_force(mixes[seed % H2P_COUNT_OF(mixes)], 3, seed);
    }
}

TEST(threads_do_not_change_the_answer) {
    h2p_random random = {7};
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
    random_costs(&costs, 80, 60, 0.2, &random);
    bool is_fixed[60] = {0};
    h2p_fuel_set sells[2][60] = {{0}};
    for (int run = 0; run < 2; run++) {
        h2p_median_problem problem = {
            &costs, {{3, 2, 3}}, {1, 1}, is_fixed, H2P_NORMAL, 5, {.threads = 1 + 2 * run}, false};
        h2p_median_result result = {0};
        assert_ok(h2p_solve_median(&problem, true, sells[run], &result, &test_error));
    }
    assert_memory_equal(sells[0], sells[1], 60);
}

static size_t next_number(FILE *file) {
    char word[32];
    require(fscanf(file, "%31s", word) == 1, "the file is cut short");
    return strtoul(word, NULL, 10);
}

/* Returns the number of medians. Floyd and Warshall's method gives the distances. */
static size_t read_or_library(const char *name, h2p_cost_table *costs) {
    FILE *file = fopen(shared_file(name).text, "r");
    require(file, "cannot open %s", name);
    size_t n = next_number(file);
    size_t edges = next_number(file);
    size_t medians = next_number(file);
    H2P_AUTO_FREE h2p_offer *table = H2P_NEW(h2p_offer, n * n);
    require(table && n > 0, "no table");
    for (size_t i = 0; i < n * n; i++) {
        table[i] = (h2p_offer){i / n == i % n ? 0 : 1e6, (uint32_t)(i % n)};
    }
    for (; edges > 0; edges--) {
        size_t a = next_number(file) - 1;
        size_t b = next_number(file) - 1;
        table[a * n + b].cost = table[b * n + a].cost = (double)next_number(file);
    }
    fclose(file);
    for (size_t via = 0; via < n; via++) {
        for (size_t a = 0; a < n; a++) {
            for (size_t b = 0; b < n; b++) {
                double cost = table[a * n + via].cost + table[via * n + b].cost;
                table[a * n + b].cost = cost < table[a * n + b].cost ? cost : table[a * n + b].cost;
            }
        }
    }
    assert_ok(h2p_cost_table_make(costs, n, n));
    for (size_t i = 0; i < n; i++) {
        h2p_client client = {table + i * n, (uint32_t)n, 1, 1e6};
        assert_ok(h2p_cost_table_set_client(costs, i, client, n, 1e6));
    }
    assert_ok(h2p_cost_table_index(costs));
    return medians;
}

TEST(reaches_and_proves_published_optima) {
    const char *const names[] = {"datasets/p-median/pmed1.txt", "datasets/p-median/pmed9.txt",
                                 "datasets/p-median/pmed15.txt"};
    const double optima[] = {5819, 2734, 1729};
    for (size_t i = 0; i < H2P_COUNT_OF(names); i++) {
        H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
        size_t medians = read_or_library(names[i], &costs);
        bool is_fixed[MOST_SITES] = {0};
        h2p_fuel_set sells[MOST_SITES] = {0};
        h2p_median_problem problem = {
            &costs, {{0, 0, medians}}, {0, 1}, is_fixed, H2P_NORMAL, 1, {0}, false};
        h2p_median_result result = {0};
        assert_ok(h2p_solve_median(&problem, true, sells, &result, &test_error));
        assert_near(result.cost, optima[i], 0);
        assert_near(result.lower_bound, optima[i], 0);
    }
}

/* Its points are the clients and the sites, and distances are rounded down. */
static void read_tsplib(const char *name, size_t count, h2p_cost_table *costs) {
    FILE *file = fopen(shared_file(name).text, "r");
    H2P_AUTO_FREE h2p_point *points = H2P_NEW(h2p_point, count);
    H2P_AUTO_FREE h2p_offer *offers = H2P_NEW(h2p_offer, count);
    require(file && points && offers, "cannot read %s", name);
    for (char line[200]; fgets(line, sizeof line, file);) {
        char *rest = NULL;
        size_t number = strtoul(line, &rest, 10);
        if (number >= 1 && number <= count) {
            points[number - 1].x = strtod(rest, &rest);
            points[number - 1].y = strtod(rest, NULL);
        }
    }
    fclose(file);
    assert_ok(h2p_cost_table_make(costs, count, count));
    for (size_t i = 0; i < count; i++) {
        for (uint32_t site = 0; site < count; site++) {
            offers[site] = (h2p_offer){floor(h2p_distance(points[i], points[site])), site};
        }
        h2p_client client = {offers, (uint32_t)count, 1, 1e6};
        assert_ok(h2p_cost_table_set_client(costs, i, client, count, 1e6));
    }
    assert_ok(h2p_cost_table_index(costs));
}

TEST(many_stations_among_clustered_points_reach_the_best_known_sum) {
    enum { POINTS = 1400, STATIONS = 400, BEST_KNOWN = 4648 };
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
    read_tsplib("datasets/p-median/fl1400.tsp", POINTS, &costs);
    bool is_fixed[POINTS] = {0};
    h2p_fuel_set sells[POINTS] = {0};
    h2p_median_problem problem = {&costs, {{0, 0, STATIONS}}, {0, 1}, is_fixed, H2P_NORMAL,
                                  1,      {.threads = 2},     false};
    h2p_median_result result = {0};
    assert_ok(h2p_solve_median(&problem, true, sells, &result, &test_error));
    double sum = 0;
    size_t open = 0;
    for (size_t i = 0; i < POINTS; i++) {
        sum += h2p_cheapest_open(&costs.clients[i], sells).cost;
        open += sells[i] != 0;
    }
    assert_int_equal(open, STATIONS);
    assert_near(result.cost, sum, 0);
    assert_true(result.lower_bound <= BEST_KNOWN && sum <= BEST_KNOWN * 1.0002);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_fuel_equals_brute_force_with_fixed_and_missing_sites),
        cmocka_unit_test(two_fuels_equal_brute_force),
        cmocka_unit_test(threads_do_not_change_the_answer),
        cmocka_unit_test(reaches_and_proves_published_optima),
        cmocka_unit_test(many_stations_among_clustered_points_reach_the_best_known_sum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
