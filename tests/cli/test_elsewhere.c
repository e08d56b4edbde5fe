/* Planning outside Yokohama: other fleets, currencies and units. */
#include "support/program.h"

#include <string.h>

#define MILE_SQUARE                                                                                \
    "h2plan evaluate mile.csv --crs local --sites centre.csv --set vehicles=100 --no-compare "

static int write_places(void **state) {
    (void)state;
    write_scratch_file(
        "us.csv",
        "WKT\n\"POLYGON ((-118.3 34,-118.08 34,-118.08 34.19,-118.3 34.19,-118.3 34))\"\n");
    write_scratch_file("mile.csv",
                       "WKT\n\"POLYGON ((0 0,1609.344 0,1609.344 1609.344,0 1609.344,0 0))\"\n");
    write_scratch_file("centre.csv", "x,y\n804.672,804.672\n");
    write_scratch_file("empty.ini", "# nothing yet\n");
    return 0;
}

TEST(defaults_are_named_where_they_cannot_be_meant) {
    static const char *const cases[][2] = {
        {"model us.csv", "Yokohama's fleet"},
        {"model us.csv --set vehicles=9000", "not in Japan"},
        {"model --set area_km2=20", "--set vehicles=N"},
        {"place us.csv --stations 2", "loads rest on Yokohama"},
        {"model --set currency=USD --set gas_station_cost=3e5",
         "yen: hydrogen_station_cost, hybrid_station_cost, cost_per_km."},
        {"model --set gas_station_cost=3e5", "too small to be in yen"},
        {"model --scenario empty.ini", "empty.ini is empty"}};
    for (size_t i = 0; i < H2P_COUNT_OF(cases); i++) {
        assert_contains(shell_ok("h2plan %s", cases[i][0]).err, cases[i][1]);
    }
}

TEST(an_added_site_has_the_coordinates_of_its_list) {
    write_scratch_file("plot.csv", "lon,lat\n-118.2731,34.0427\n");
    assert_contains(shell_ok("h2plan place us.csv --candidates plot.csv --add 1 --share 2%% --out "
                             "added && cat added/added.csv")
                        .out,
                    ",-118.2731,34.0427,");
}

TEST(values_that_are_meant_get_no_warning) {
    static const char *const cases[] = {
        "model", "model \"$SOURCE/data/yokohama.shp\" --scenario \"$SOURCE/data/yokohama.ini\"",
        "model --set area_km2=20 --set vehicles=1353000",
        "place us.csv --crs EPSG:4326 --stations 2 --set vehicles=9000",
        ("model us.csv --crs EPSG:4326 --set vehicles=9e5 --set currency=USD --set "
         "gas_station_cost=3e5 --set "
         "hybrid_station_cost=7e5 --set hydrogen_station_cost=5e5 --set cost_per_mile=3")};
    for (size_t i = 0; i < H2P_COUNT_OF(cases); i++) {
        assert_string_equal(shell_ok("h2plan %s --quiet", cases[i]).err, "");
    }
}

TEST(lengths_take_units) {
    json_auto_t *results = shell_json(MILE_SQUARE "--within 0.5mi,300m,1km --json");
    assert_relative(number_at(results, "service.within.0.distance_km"), 0.804672, 1e-12);
    assert_relative(number_at(results, "service.within.0.share"), M_PI / 4, 1e-9);
    assert_relative(number_at(results, "service.within.1.distance_km"), 0.3, 1e-12);
    expect_refusal(MILE_SQUARE "--within 1,2mi", "each value its unit");
    expect_refusal(MILE_SQUARE "--within 10min", "--minutes");
}

TEST(miles_are_for_people_and_the_json_stays_in_km) {
    const char *table = shell_ok(MILE_SQUARE "--units mi --verbose --out miles").out;
    assert_contains(table, "1.0000 mi²");
    assert_contains(table, "0.3826 mi");
    assert_contains(table, "is 0.383 mi in a straight line");
    assert_null(strstr(table, "km"));
    assert_contains(shell_ok("cat miles/figures/distance.svg").out, "(mi)");
    json_auto_t *results = shell_json("cat miles/results.json");
    assert_relative(number_at(results, "mean_distance_km"), 1.609344 * SQUARE_KAPPA, 1e-9);
    assert_relative(number_at(results, "service.within.1.distance_km"), 1.609344 / 2, 1e-12);
    assert_relative(number_at(results, "service.within.1.share"), M_PI / 4, 1e-9);
}

TEST(warnings_are_in_miles_too) {
    write_scratch_file("5 km grid.csv", "WKT\n\"LINESTRING (0 800,1600 800)\"\n"
                                        "\"LINESTRING (0 100,32.18688 100)\"\n");
    const char *said = shell_ok(MILE_SQUARE "--roads '5 km grid.csv' --units mi").err;
    assert_contains(said, "5 km grid.csv: 0.0200 mi of road");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(defaults_are_named_where_they_cannot_be_meant),
        cmocka_unit_test(an_added_site_has_the_coordinates_of_its_list),
        cmocka_unit_test(values_that_are_meant_get_no_warning),
        cmocka_unit_test(lengths_take_units),
        cmocka_unit_test(warnings_are_in_miles_too),
        cmocka_unit_test(miles_are_for_people_and_the_json_stays_in_km),
    };
    return cmocka_run_group_tests(tests, write_places, NULL);
}
