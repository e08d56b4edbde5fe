/* What users stored with a release opens in every later one. The files in format-1 are such a
   user's, for squares with sides of 1 and 2 km and one central station each: never rewrite them. */
#include "support/program.h"

#define STORED "\"$SOURCE\"/tests/cli/format-1/"

TEST(a_scenario_is_read) {
    json_auto_t *results = shell_json("h2plan model --scenario " STORED "town.ini --json");
    assert_near(number_at(results, "parameters.vehicles"), 200, 0);
    assert_string_equal(string_at(results, "parameters.currency"), "EUR");
}

TEST(shards_merge_with_their_layouts) {
    json_auto_t *results = shell_json("h2plan merge " STORED "shard-? --out merged --json");
    assert_relative(number_at(results, "regions.1.rows.0.simulated.gas_distance_km"),
                    2 * SQUARE_KAPPA, 1e-6);
    const char *layout = string_at(results, "regions.1.rows.0.stations_file");
    shell_ok("cmp merged/%s " STORED "shard-2/%s && [ -s merged/report.html ]", layout, layout);
}

TEST(a_layout_is_read_with_its_types) {
    json_auto_t *results =
        shell_json("h2plan evaluate " STORED "squares.csv --crs local --where \"name = 'a'\" "
                   "--sites " STORED "shard-1/regions/1-a/layouts/*_stations.geojson --json");
    assert_relative(number_at(results, "fuels.0.mean_distance_km"), SQUARE_KAPPA, 1e-6);
    assert_relative(number_at(results, "fuels.1.mean_distance_km"), SQUARE_KAPPA, 1e-6);
}

/* The files in rollout-1 are for the same squares and stations, and are never rewritten either. */
#define STORED_PLAN "\"$SOURCE\"/tests/cli/rollout-1/"

/* Square "a" has a fifth of the vehicles. Its station gains hydrogen in the second year. */
static double cost_of_stored_plan(void) {
    double trip = 2 * 300 * 1.3 * SQUARE_KAPPA;
    return 45e6 + 10000 * 40 * trip + 0.8 * (3e8 + 109e6 + (15000 * 40 + 5000 * 50) * trip);
}

TEST(the_inputs_of_a_rollout_are_read) {
    json_auto_t *results = shell_json(
        "cd " STORED_PLAN " && h2plan rollout squares.csv --crs local --by name --adoption "
        "adoption.csv --scenario plan.ini --existing gas=today.csv --no-new-sites --json");
    assert_relative(number_at(results, "regions.0.present_cost"), cost_of_stored_plan(), 1e-9);
    assert_int_equal(json_array_size(value_at(results, "warnings")), 1); /* of the budget */
}

TEST(shards_of_a_rollout_merge_with_their_plans) {
    json_auto_t *results = shell_json("h2plan merge " STORED_PLAN "shard-? --out plans --json");
    assert_relative(number_at(results, "regions.0.present_cost"), cost_of_stored_plan(), 1e-9);
    shell_ok("diff -r plans/regions/2-b " STORED_PLAN
             "shard-2/regions/2-b && [ -s plans/report.html ]");
}

TEST(one_year_of_a_plan_is_read_as_stations) {
    json_auto_t *results = shell_json(
        "h2plan evaluate " STORED_PLAN
        "squares.csv --crs local --where \"name = 'a'\" --no-compare "
        "--sites " STORED_PLAN "shard-1/regions/1-a/stations.geojson --sites-where "
        "'from_year <= 2031 AND (to_year IS NULL OR to_year > 2031) AND outside = 0' --json");
    assert_near(number_at(results, "stations"), 1, 0);
    assert_relative(number_at(results, "fuels.1.mean_distance_km"), SQUARE_KAPPA, 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_scenario_is_read),
        cmocka_unit_test(shards_merge_with_their_layouts),
        cmocka_unit_test(a_layout_is_read_with_its_types),
        cmocka_unit_test(the_inputs_of_a_rollout_are_read),
        cmocka_unit_test(shards_of_a_rollout_merge_with_their_plans),
        cmocka_unit_test(one_year_of_a_plan_is_read_as_stations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
