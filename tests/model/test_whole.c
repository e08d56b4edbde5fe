#include "support/testing.h"

#include "support/scenarios.h"

static const h2p_counts none = {{0}};

static double brute_force(const h2p_problem *problem, h2p_counts least, double cap) {
    enum { MOST = 44 };
    size_t most_hybrids = h2p_model_has_hybrids(problem->kind) ? MOST : least.of[H2P_HYBRID];
    double best = HUGE_VAL;
    for (size_t gas = least.of[H2P_GAS]; gas <= MOST; gas++) {
        for (size_t hybrid = least.of[H2P_HYBRID]; hybrid <= most_hybrids; hybrid++) {
            for (size_t hydrogen = least.of[H2P_HYDROGEN]; hydrogen <= MOST; hydrogen++) {
                double total = (double)(gas + hybrid + hydrogen);
                if (total >= problem->min_stations && total <= cap) {
                    h2p_counts counts = {{gas, hybrid, hydrogen}};
                    best = fmin(best, h2p_cost_of(problem, counts).total_cost);
                }
            }
        }
    }
    return best;
}

TEST(equals_brute_force) {
    h2p_random random = {3};
    for (int trial = 0; trial < 300; trial++) {
        h2p_problem problem = random_problem(&random);
        h2p_counts least = none;
        least.of[trial % 3] = trial % 2 ? h2p_random_below(&random, 7) : 0;
        h2p_counts got;
        assert_ok(h2p_solve_whole(&problem, least, &got, &test_error));
        double total = (double)h2p_counts_total(got);
        double cap = problem.max_stations;
        while (isinf(brute_force(&problem, least, cap))) {
            cap++;
        }
        assert_true(total >= problem.min_stations && total <= cap);
        assert_true(got.of[trial % 3] >= least.of[trial % 3]);
        double best = brute_force(&problem, least, cap);
        assert_relative(h2p_cost_of(&problem, got).total_cost, best, 1e-14);
    }
}

TEST(the_papers_limits_are_not_rounded_past) {
    h2p_scenario city = h2p_scenario_default();
    const size_t expected[] = {249, 248, 198, 199};
    for (h2p_model_kind kind = 0; kind < H2P_MODEL_KINDS; kind++) {
        h2p_problem problem = h2p_problem_make(&city, kind, h2p_model_has_hybrids(kind));
        h2p_counts got;
        assert_ok(h2p_solve_whole(&problem, none, &got, &test_error));
        assert_int_equal(h2p_counts_total(got), expected[kind]);
    }
}

TEST(stays_beside_the_real_optimum_at_billions_of_stations) {
    h2p_scenario planet = h2p_scenario_default();
    planet.vehicles = 1e17;
    for (int step = 0; step < 44; step++) {
        h2p_problem problem =
            h2p_problem_make(&planet, (h2p_model_kind)(step % 4), (step % 11) / 10.0);
        h2p_counts got;
        assert_ok(h2p_solve_whole(&problem, none, &got, &test_error));
        for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
            assert_near((double)got.of[type], h2p_solve(&problem).stations[type], 2);
        }
    }
}

TEST(impossible_counts_name_the_key) {
    h2p_scenario city = h2p_scenario_default();
    city.max_stations = 1;
    h2p_problem problem = h2p_problem_make(&city, H2P_MODEL_SEPARATE_CAPPED, 0.5);
    h2p_counts got;
    assert_refused(h2p_solve_whole(&problem, none, &got, &test_error), "max_stations");
    city.min_stations = 1e15;
    problem = h2p_problem_make(&city, H2P_MODEL_HYBRID_FLOORED, 0.5);
    assert_refused(h2p_solve_whole(&problem, none, &got, &test_error), "min_stations");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equals_brute_force),
        cmocka_unit_test(the_papers_limits_are_not_rounded_past),
        cmocka_unit_test(stays_beside_the_real_optimum_at_billions_of_stations),
        cmocka_unit_test(impossible_counts_name_the_key),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
