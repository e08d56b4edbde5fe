#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model/periods.h"
#include "support/scenarios.h"

static h2p_solution solved(h2p_scenario scenario, h2p_model_kind kind, double share) {
    h2p_problem problem = h2p_problem_make(&scenario, kind, share);
    return h2p_solve(&problem);
}

static double stations(h2p_scenario scenario, h2p_model_kind kind, double share) {
    h2p_solution solution = solved(scenario, kind, share);
    return h2p_solution_stations(&solution);
}

/* In one row the reference's own minimiser stopped 0.003 short of the paper's equation C.10. */
static double corrected(h2p_model_kind kind, double share, h2p_station_type type, double count) {
    if (kind != H2P_MODEL_HYBRID_FLOORED || share != 0.85 || type == H2P_GAS) {
        return count;
    }
    double hybrid = pow(12480 * 0.15 * 1353e3 / (2 * 30e6), 2.0 / 3) * cbrt(437);
    return type == H2P_HYBRID ? hybrid : 198.307 - hybrid;
}

TEST(matches_the_reference_for_yokohama) {
    FILE *file = fopen(shared_file("reference/model_yokohama.csv").text, "r");
    require(file, "no reference");
    char line[256];
    size_t matched = 0;
    while (fgets(line, sizeof line, file)) {
        char *rest = NULL;
        const char *name = strtok_r(line, ",", &rest);
        for (h2p_model_kind kind = 0; kind < H2P_MODEL_KINDS; kind++) {
            if (strcmp(name, h2p_model_name(kind)) != 0) {
                continue;
            }
            double share = strtod(rest, &rest);
            h2p_solution got = solved(h2p_scenario_default(), kind, share);
            for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
                double count = strtod(rest + 1, &rest);
                assert_near(got.stations[type], corrected(kind, share, type, count), 0.002);
            }
            double cost = strtod(rest + 1, NULL);
            assert_relative(got.total_cost, cost, 1e-6);
            matched++;
        }
    }
    fclose(file);
    assert_int_equal(matched, 4 * 21);
}

TEST(feature_1_stations_grow_with_powers_of_vehicles_and_area) {
    h2p_scenario city = h2p_scenario_default();
    assert_near(stations(city, H2P_MODEL_SEPARATE, 1), 198.307, 5e-4);
    city.vehicles *= 8;
    assert_near(stations(city, H2P_MODEL_SEPARATE, 1) / 4, 198.307, 5e-4);
    city.area_km2 *= 27;
    assert_near(stations(city, H2P_MODEL_SEPARATE, 1) / 12, 198.307, 5e-4);
}

TEST(features_2_to_4_the_middle_has_more_separate_stations_or_fewer_and_all_hybrid) {
    h2p_scenario city = h2p_scenario_default();
    assert_true(stations(city, H2P_MODEL_SEPARATE, 0.3) > 248.7);
    assert_true(stations(city, H2P_MODEL_HYBRID, 0.6) < 198.3);
    h2p_solution middle = solved(city, H2P_MODEL_HYBRID, 0.6);
    assert_near(middle.stations[H2P_GAS] + middle.stations[H2P_HYDROGEN], 0, 0);
}

TEST(features_5_and_6_cost_peaks_midway_and_hybrids_matter_more_than_limits) {
    h2p_scenario city = h2p_scenario_default();
    for (h2p_model_kind kind = 0; kind < H2P_MODEL_KINDS; kind++) {
        double ends = fmax(solved(city, kind, 0).total_cost, solved(city, kind, 1).total_cost);
        assert_true(solved(city, kind, 0.8).total_cost > ends);
    }
    double cap_costs = 0;
    double hybrids_save = 0;
    for (int percent = 0; percent <= 100; percent++) {
        double share = percent / 100.0;
        double base = solved(city, H2P_MODEL_SEPARATE, share).total_cost;
        double capped = solved(city, H2P_MODEL_SEPARATE_CAPPED, share).total_cost;
        cap_costs = fmax(cap_costs, capped / base - 1);
        hybrids_save =
            fmax(hybrids_save, 1 - solved(city, H2P_MODEL_HYBRID, share).total_cost / base);
    }
    assert_near(cap_costs, 0.0043, 5e-5);
    assert_near(hybrids_save, 0.042, 5e-4);
}

static double cost_at(const h2p_problem *problem, const double *counts) {
    double cost = 0;
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        cost += problem->station_cost[type] * counts[type];
    }
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        double selling = fmax(1e-30, counts[H2P_HYBRID] + counts[h2p_type_selling_only(fuel)]);
        cost += problem->cost_per_mean_km[fuel] * 0.4 * sqrt(problem->area_km2 / selling);
    }
    return cost;
}

/* Nested golden-section search, which needs nothing but convexity. */
static double least_cost(const h2p_problem *problem, double *counts, h2p_station_type type) {
    if (type == H2P_STATION_TYPES) {
        return cost_at(problem, counts);
    }
    double before =
        (type > H2P_GAS ? counts[H2P_GAS] : 0) + (type > H2P_HYBRID ? counts[H2P_HYBRID] : 0);
    double low = type == H2P_HYDROGEN ? fmax(0, problem->min_stations - before) : 0;
    double high = fmin(100, problem->max_stations - before);
    if (type == H2P_HYBRID && !h2p_model_has_hybrids(problem->kind)) {
        high = 0;
    }
    double inner = counts[type] = low + 0.381966 * (high - low);
    double best = least_cost(problem, counts, type + 1);
    while (high - low > 1e-4) {
        bool upward = high - inner > inner - low;
        double probe = counts[type] = inner + 0.381966 * ((upward ? high : low) - inner);
        double cost = least_cost(problem, counts, type + 1);
        *(upward == (cost < best) ? &low : &high) = cost < best ? inner : probe;
        inner = cost < best ? probe : inner;
        best = fmin(best, cost);
    }
    return best;
}

TEST(agrees_with_a_numerical_minimiser) {
    h2p_random random = {1};
    for (int trial = 0; trial < 600; trial++) {
        h2p_problem problem = random_problem(&random);
        h2p_solution got = h2p_solve(&problem);
        double counts[H2P_STATION_TYPES] = {0};
        double numerical = least_cost(&problem, counts, H2P_GAS);
        assert_relative(got.total_cost, cost_at(&problem, got.stations), 1e-12);
        assert_true(got.total_cost <= numerical * (1 + 1e-12));
        assert_relative(got.total_cost, numerical, 1e-4);
        assert_true(fmin(got.stations[0], fmin(got.stations[1], got.stations[2])) >= 0);
        assert_true(h2p_solution_stations(&got) <= problem.max_stations + 1e-12);
        assert_true(h2p_solution_stations(&got) >= problem.min_stations - 1e-12);
    }
}

TEST(periods_change_where_the_paper_says) {
    h2p_scenario city = h2p_scenario_default();
    assert_int_equal(h2p_find_period_changes(&city, H2P_MODEL_SEPARATE).count, 0);
    h2p_period_changes changes = h2p_find_period_changes(&city, H2P_MODEL_HYBRID);
    assert_int_equal(changes.count, 2);
    assert_near(changes.items[0].share, 64.0 * 40 / (45 * 50 + 64 * 40), 1e-14);
    assert_near(changes.items[1].share, 79.0 * 40 / (30 * 50 + 79 * 40), 1e-14);
    assert_string_equal(changes.items[0].from.name, "gas and hybrid");
    assert_string_equal(changes.items[0].to.name, "all hybrid");
    assert_string_equal(changes.items[1].to.name, "hybrid and hydrogen");
}

TEST(no_period_is_missed) {
    h2p_random random = {2};
    for (int trial = 0; trial < 400; trial++) {
        h2p_scenario scenario = random_scenario(&random);
        h2p_model_kind kind = trial % 4 ? H2P_MODEL_HYBRID_FLOORED : H2P_MODEL_SEPARATE_CAPPED;
        h2p_period_changes changes = h2p_find_period_changes(&scenario, kind);
        h2p_period expected = h2p_period_at(&scenario, kind, 1e-9);
        size_t next = 0;
        for (int step = 0; step < 200; step++) {
            double share = (step + 0.37) / 200;
            for (; next < changes.count && changes.items[next].share < share; next++) {
                assert_string_not_equal(changes.items[next].to.name, expected.name);
                expected = changes.items[next].to;
            }
            h2p_period found = h2p_period_at(&scenario, kind, share);
            assert_string_equal(found.name, expected.name);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matches_the_reference_for_yokohama),
        cmocka_unit_test(feature_1_stations_grow_with_powers_of_vehicles_and_area),
        cmocka_unit_test(
            features_2_to_4_the_middle_has_more_separate_stations_or_fewer_and_all_hybrid),
        cmocka_unit_test(features_5_and_6_cost_peaks_midway_and_hybrids_matter_more_than_limits),
        cmocka_unit_test(agrees_with_a_numerical_minimiser),
        cmocka_unit_test(periods_change_where_the_paper_says),
        cmocka_unit_test(no_period_is_missed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
