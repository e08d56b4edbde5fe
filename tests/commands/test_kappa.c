#include "support/city.h"

#include "commands/statistics.h"

TEST(students_t_matches_the_tables) {
    assert_near(h2p_student_t(0.95, 1), 12.7062, 1e-4);
    assert_near(h2p_student_t(0.95, 2), 4.3027, 1e-4);
    assert_near(h2p_student_t(0.95, 9), 2.2622, 1e-4);
    assert_near(h2p_student_t(0.95, 24), 2.0639, 1e-4);
    assert_near(h2p_student_t(0.99, 5), 4.0321, 1e-4);
    assert_near(h2p_student_t(0.95, 100000), 1.9600, 1e-4);
}

TEST(a_tally_gives_the_sample_statistics) {
    h2p_tally tally = {0};
    h2p_tally_add(&tally, 4);
    assert_true(isnan(h2p_half_width(h2p_tally_estimate(&tally), 0.95)));
    h2p_tally_add(&tally, 2);
    h2p_tally_add(&tally, 6);
    assert_near(tally.mean, 4, 1e-15);
    assert_near(tally.least, 2, 0);
    assert_near(h2p_half_width(h2p_tally_estimate(&tally), 0.95), 4.3027 * 2 / sqrt(3), 1e-3);
}

TEST(a_line_through_two_estimates_carries_their_errors) {
    const h2p_fit_point points[] = {{1, {5, 0.3, 9}, 1}, {3, {9, 0.4, 9}, 7}};
    h2p_line line = h2p_fit_line(points, 2);
    assert_near(line.slope.value, 2, 1e-14);
    assert_near(line.slope.standard_error, 0.25, 1e-14);
    assert_near(line.intercept.value, 3, 1e-14);
    assert_near(line.intercept.standard_error, hypot(1.5 * 0.3, 0.5 * 0.4), 1e-14);
}

TEST(the_fitted_limits_are_the_four_unbounded_constants) {
    const h2p_layout_kind layouts[] = {H2P_HEX, H2P_SQUARE, H2P_TRIANGLE, H2P_RANDOM};
    const double constants[] = {0.3771967355, 0.3825978582, 0.4036466258, 0.5};
    const size_t sizes[] = {200, 2000};
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, 20000);
    h2p_settings settings = city_settings(&place);
    settings.layouts = layouts;
    settings.layout_count = 4;
    settings.station_counts = sizes;
    settings.station_count_count = 2;
    settings.trials = 12;
    H2P_AUTO(h2p_outcome_clear)
    h2p_outcome outcome = city_study(&place, h2p_study_kappa, &settings);
    for (size_t i = 0; i < 4; i++) {
        const json_t *fit = json_array_get(json_object_get(outcome.results, "fits"), i);
        assert_near(h2p_json_get(fit, "kappa_limit"), constants[i], i < 3 ? 0.0015 : 0.01);
        assert_near(h2p_json_get(fit, "exponent"), -0.5, 0.02);
    }
}

TEST(the_verdict_scales_the_optimum_by_kappa_to_the_two_thirds) {
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, 20000);
    h2p_settings settings = city_settings(&place);
    settings.scenario.kappa = 0.2;
    settings.trials = 4;
    H2P_AUTO(h2p_outcome_clear)
    h2p_outcome outcome = city_study(&place, h2p_study_kappa, &settings);
    const json_t *verdict = json_object_get(outcome.results, "verdict");
    double ratio = h2p_json_get(verdict, "kappa") / 0.2;
    double assumed = pow(2 * 300 * 40 * 0.2 * 1.3 * 1353000 / (2 * 45e6), 2.0 / 3) * cbrt(400);
    assert_near(h2p_json_get(verdict, "assumed_stations"), assumed, 0.5);
    assert_near(h2p_json_get(verdict, "stations"), assumed, 0.5);
    assert_near(h2p_json_get(verdict, "measured_stations"), assumed * pow(ratio, 2.0 / 3), 0.51);
    assert_near(h2p_json_get(verdict, "loss"), (1 + 2 * ratio) / (3 * pow(ratio, 2.0 / 3)) - 1,
                1e-3);
    assert_true(json_is_true(json_object_get(verdict, "significant")));
    settings.workers.threads = 3;
    H2P_AUTO(h2p_outcome_clear)
    h2p_outcome threaded = city_study(&place, h2p_study_kappa, &settings);
    assert_true(json_equal(outcome.results, threaded.results));
}

TEST(a_tally_is_given_up_only_when_no_values_could_prove_it_positive) {
    h2p_random random = {1};
    size_t given_up = 0;
    for (int trial = 0; trial < 300; trial++) {
        size_t final_count = 2 + h2p_random_below(&random, 8);
        h2p_tally known = {0};
        for (size_t count = 1 + h2p_random_below(&random, final_count - 1); count > 0; count--) {
            h2p_tally_add(&known, h2p_random_unit(&random) - 0.3);
        }
        /* For a given sum, equal values have the least spread. */
        double best_t = -HUGE_VAL;
        for (int power = -1000; power <= 1000; power++) {
            h2p_tally all = known;
            while (all.count < final_count) {
                h2p_tally_add(&all, pow(1.02, power));
            }
            best_t = fmax(best_t, all.mean / h2p_tally_estimate(&all).standard_error);
        }
        double needed = h2p_student_t(0.99, final_count - 1);
        bool may = h2p_may_prove_positive(&known, final_count, 0.99);
        assert_true(may ? best_t > 0.99 * needed : best_t <= needed);
        given_up += !may;
    }
    assert_in_range(given_up, 50, 250);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(students_t_matches_the_tables),
        cmocka_unit_test(a_tally_gives_the_sample_statistics),
        cmocka_unit_test(a_line_through_two_estimates_carries_their_errors),
        cmocka_unit_test(the_fitted_limits_are_the_four_unbounded_constants),
        cmocka_unit_test(the_verdict_scales_the_optimum_by_kappa_to_the_two_thirds),
        cmocka_unit_test(a_tally_is_given_up_only_when_no_values_could_prove_it_positive),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
