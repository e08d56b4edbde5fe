#include "support/testing.h"

#include "commands/model/study.h"
#include "report/text/results.h"

TEST(a_row_has_its_period_relative_cost_and_whole_numbers) {
    const h2p_model_kind kind = H2P_MODEL_HYBRID;
    const double shares[] = {0, 0.58};
    h2p_settings settings = {.scenario = h2p_scenario_default(),
                             .models = &kind,
                             .model_count = 1,
                             .shares = shares,
                             .share_count = 2};
    json_auto_t *results = json_object();
    h2p_outcome outcome = {.results = results};
    assert_ok(h2p_study_model(NULL, &settings, &outcome, &test_error));
    assert_int_equal(outcome.warnings.count, 0);
    assert_near(h2p_json_get(results, "max_stations"), 248.699, 5e-4);
    assert_near(h2p_json_get(results, "min_stations"), 198.307, 5e-4);
    assert_int_equal(json_array_size(json_object_get(results, "period_changes")), 2);

    const json_t *first = json_array_get(json_object_get(results, "rows"), 0);
    assert_true(json_is_null(json_object_get(first, "hydrogen_distance_km")));
    assert_relative(h2p_json_get(first, "travel_cost"), 2 * h2p_json_get(first, "operating_cost"),
                    1e-12);
    assert_near(h2p_json_get(json_object_get(first, "whole"), "gas"), 249, 0);
    const json_t *middle = json_array_get(json_object_get(results, "rows"), 1);
    assert_string_equal(json_string_value(json_object_get(middle, "period")), "all hybrid");
    assert_near(h2p_json_get(middle, "relative_cost"), 0.958, 5e-4);
}

TEST(demand_in_an_eighth_of_the_region_halves_the_effective_count) {
    h2p_scenario scenario = h2p_scenario_default();
    scenario.area_km2 = 8;
    const h2p_point corners[] = {{0, 0}, {1000, 0}, {1000, 1000}, {0, 1000}};
    H2P_AUTO(h2p_polygons_clear) h2p_polygons town = {0};
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    assert_ok(h2p_polygons_add_ring(&town, corners, 4, 0, false));
    assert_ok(h2p_demand_add_zone(&demand, &town, 3));
    h2p_study_area area = {.demand = &demand};
    json_auto_t *row = NULL;
    assert_ok(h2p_model_row(&area, &scenario, H2P_MODEL_SEPARATE, 0, NULL, &row, &test_error));
    assert_relative(h2p_json_get(json_object_get(row, "effective"), "gas"),
                    h2p_json_get(row, "gas") / 2, 1e-12);
}

/* With one fuel, n = (k M / 2b)^(2/3) S^(1/3) and the cost is 3 b n. */
TEST(sensitivity_follows_the_closed_form) {
    const h2p_model_kind kind = H2P_MODEL_SEPARATE;
    h2p_settings settings = {.scenario = h2p_scenario_default(),
                             .models = &kind,
                             .model_count = 1,
                             .shares = &(double){0},
                             .share_count = 1};
    json_auto_t *results = json_object();
    h2p_outcome outcome = {.results = results};
    assert_ok(h2p_study_model(NULL, &settings, &outcome, &test_error));
    const json_t *parameters = h2p_at(results, "sensitivity.parameters");
    assert_int_equal(json_array_size(parameters), 7); /* nothing of hydrogen's matters */
    assert_string_equal(h2p_string_at(parameters, "0.parameter"), "vehicles");
    assert_near(h2p_number_at(parameters, "0.high.cost_change"), pow(1.2, 2.0 / 3) - 1, 1e-12);
    assert_string_equal(h2p_string_at(parameters, "6.parameter"), "gas_station_cost");
    assert_near(h2p_number_at(parameters, "6.low.cost_change"), cbrt(0.8) - 1, 1e-12);
    assert_near(h2p_number_at(parameters, "6.low.gas"), 248.699 * pow(0.8, -2.0 / 3), 1e-3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_row_has_its_period_relative_cost_and_whole_numbers),
        cmocka_unit_test(demand_in_an_eighth_of_the_region_halves_the_effective_count),
        cmocka_unit_test(sensitivity_follows_the_closed_form),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
