#include "support/testing.h"

#include "model/scenario.h"

static h2p_status parse(const char *text) {
    h2p_scenario scenario = h2p_scenario_default();
    return h2p_scenario_parse(&scenario, text, "city.ini", &test_error);
}

TEST(reads_a_file_as_people_type_it) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    h2p_text_add(&text,
                 "# %0900d\r\n[city]\r\nVehicles = 5e5   # %0900d\r\n    area_km2: 12.5 ; km²\r"
                 "\n\n[costs]\r\tcurrency = \"€\"\nkappa\u3000=\u00A00.38\nkappa=0.38\ndetour=1",
                 0, 0);
    h2p_scenario scenario = h2p_scenario_default();
    assert_ok(h2p_scenario_parse(&scenario, h2p_text_string(&text), "city.ini", &test_error));
    assert_near(scenario.vehicles, 500000, 0);
    assert_near(scenario.area_km2, 12.5, 0);
    assert_near(scenario.kappa, 0.38, 0);
    assert_near(scenario.detour, 1, 0);
    assert_near(scenario.cost_per_km, 300, 0);
    assert_string_equal(scenario.currency, "€");
}

TEST(a_fault_names_the_file_the_line_and_the_key) {
    assert_refused(parse("\r\nvehicles = 1,353,000"), "city.ini, line 2: vehicles must be a num");
    assert_contains(test_error.message, "thousands separators");
    assert_refused(parse("vehicels = 1"), "Did you mean vehicles?");
    assert_refused(parse("population = 5"), "The keys are area_km2, vehicles");
    assert_refused(parse("kappa = 0"), "kappa must be more than 0");
    assert_refused(parse("detour = 0.9"), "detour must be at least 1");
    assert_refused(parse("min_stations = -1"), "min_stations must be at least 0");
    assert_refused(parse("area_km2 = 1e300"), "area_km2 must be at most");
    assert_refused(parse("area_km2 ="), "area_km2 must be a number");
    assert_refused(parse("currency = \xff"), "currency");
    assert_refused(parse("kappa = 1\n[b]\nKappa = 2"), "line 3: kappa has another value on line 1");
    assert_refused(parse("kappa = 1\nvehicles 5\nkapa = 1"), "line 2: expected KEY = VALUE");
}

TEST(a_long_value_is_refused_and_not_cut) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    h2p_text_add(&text, "vehicles = %0400d", 7);
    assert_refused(parse(h2p_text_string(&text)), "line 1: the line is too long");
}

TEST(warns_only_where_an_assumption_fails) {
    const double hybrid_costs[] = {109e6, 60e6, 40e6, 130e6};
    const size_t expected[] = {0, 1, 2, 1};
    for (size_t i = 0; i < H2P_COUNT_OF(expected); i++) {
        h2p_scenario scenario = h2p_scenario_default();
        scenario.station_cost[H2P_HYBRID] = hybrid_costs[i];
        H2P_AUTO(h2p_warnings_clear) h2p_warnings warnings = {0};
        h2p_scenario_warn(&scenario, &warnings);
        assert_int_equal(warnings.count, expected[i]);
    }
}

TEST(json_has_every_key) {
    h2p_scenario scenario = h2p_scenario_default();
    json_auto_t *json = h2p_scenario_json(&scenario);
    assert_int_equal(json_object_size(json), 13);
    assert_near(h2p_json_get(json, "hydrogen_station_cost"), 79e6, 0);
    assert_true(json_is_null(json_object_get(json, "max_stations")));
}

TEST(later_keys_are_listed_only_where_they_were_changed) {
    h2p_scenario scenario = h2p_scenario_default();
    assert_ok(h2p_scenario_parse(&scenario,
                                 "close_cost = 0\nspeed_kph = 15\ngas_stations_today = 9",
                                 "city.ini", &test_error));
    json_auto_t *json = h2p_scenario_json(&scenario);
    assert_int_equal(json_object_size(json), 13 + 2);
    assert_near(h2p_json_get(json, "close_cost"), 0, 0);
    json_auto_t *all = h2p_scenario_rollout_json(&scenario);
    assert_near(h2p_json_get(all, "add_hydrogen_cost"), 400e6, 0);
    assert_near(h2p_json_get(all, "gas_stations_today"), 9, 0);
    assert_true(json_is_null(json_object_get(all, "hybrid_stations_today")));
}

TEST(refuses_impossible_values_for_a_rollout) {
    assert_refused(parse("discount_rate = 4"), "Write 4% as 0.04");
    assert_refused(parse("final_years = 2.5"), "final_years must be a whole number");
    assert_refused(parse("final_years = 0"), "final_years must be at least 1");
    assert_refused(parse("close_cost = -1"), "close_cost must be at least 0");
}

TEST(takes_the_cost_of_driving_by_the_mile) {
    h2p_scenario scenario = h2p_scenario_default();
    assert_ok(h2p_scenario_set(&scenario, "cost_per_mile", "3.218688", &test_error));
    assert_near(scenario.cost_per_km, 2, 1e-15);
    assert_refused(parse("cost_per_mile = 1\ncost_per_km = 1"), "line 2: cost_per_km and cost_per");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_a_file_as_people_type_it),
        cmocka_unit_test(a_fault_names_the_file_the_line_and_the_key),
        cmocka_unit_test(a_long_value_is_refused_and_not_cut),
        cmocka_unit_test(warns_only_where_an_assumption_fails),
        cmocka_unit_test(json_has_every_key),
        cmocka_unit_test(later_keys_are_listed_only_where_they_were_changed),
        cmocka_unit_test(refuses_impossible_values_for_a_rollout),
        cmocka_unit_test(takes_the_cost_of_driving_by_the_mile),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
