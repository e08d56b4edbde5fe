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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_scenario_is_read),
        cmocka_unit_test(shards_merge_with_their_layouts),
        cmocka_unit_test(a_layout_is_read_with_its_types),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
