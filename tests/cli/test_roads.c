/* Roads and driving time through the program, in towns whose trips can be worked out by hand. */
#include "support/program.h"

#define TOWN "town.csv --crs local "
#define ONE_TRIP "h2plan evaluate " TOWN "--sites east.csv --demand west.csv --no-compare --json "

/* Two places 4 km apart. A street joins them, and so does a main road of 6 km, with `main_fields`.
 */
static void write_two_routes(const char *main_fields) {
    write_scratch_file("town.csv",
                       "id,WKT\n1,\"POLYGON ((-9 -9,4009 -9,4009 1009,-9 1009,-9 -9))\"\n");
    write_scratch_file("west.csv", "x,y,weight\n0,0,1\n");
    write_scratch_file("east.csv", "x,y\n4000,0\n");
    char roads[400];
    h2p_format(roads, sizeof roads,
               "WKT,highway,maxspeed,speed_kph\n\"LINESTRING (0 0,4000 0)\",residential,,\n"
               "\"LINESTRING (0 0,0 1000,4000 1000,4000 0)\",%s\n",
               main_fields);
    write_scratch_file("roads.csv", roads);
}

TEST(the_quickest_way_need_not_be_the_shortest) {
    const struct {
        const char *fields;
        const char *options;
        double minutes;
        const char *share;
    } cases[] = {
        {"primary,100,72", "", 60 * 6 / 72.0, "roads.speeds_from.speed_kph"},
        {"primary,100,", "", 60 * 6 / 80.0, "roads.speeds_from.maxspeed"},
        {"primary,100,", "--set maxspeed_factor=0.5", 60 * 6 / 50.0, "roads.speeds_from.maxspeed"},
        {"primary,50 mph,", "", 60 * 6 / (40 * 1.609344), "roads.speeds_from.maxspeed"},
        {"primary,20,", "", 60 * 4 / 25.0, "roads.speeds_from.maxspeed"},
        {"primary,20,", "--speeds mph.csv", 60 * 4 / 16.09344, "roads.speeds_from.maxspeed"},
        {"A road,,", "--set speed_kph=60", 6, "roads.speeds_from.scenario"},
    };
    write_scratch_file("mph.csv", "highway,speed_mph\nResidential,10\n");
    for (size_t i = 0; i < H2P_COUNT_OF(cases); i++) {
        write_two_routes(cases[i].fields);
        json_auto_t *timed =
            shell_json(ONE_TRIP "--roads roads.csv --minutes %s", cases[i].options);
        assert_relative(number_at(timed, "mean_minutes"), cases[i].minutes, 1e-9);
        assert_relative(number_at(timed, "loads.0.mean_minutes"), cases[i].minutes, 1e-9);
        assert_near(number_at(timed, cases[i].share), 0.6, 1e-9);
        assert_near(number_at(timed, "roads.speeds_from.class"), 0.4, 1e-9);
        assert_near(number_at(timed, "mean_distance_km"), 4, 1e-9);
    }
    write_scratch_file("slip.csv", "highway,speed_kph\nmotorway,80\nresidential,9\nprimry,30\n");
    assert_contains(shell_ok(ONE_TRIP "--roads roads.csv --minutes --speeds slip.csv").out,
                    "no road has the class 'primry', so");
    json_auto_t *shortest = shell_json(ONE_TRIP "--roads roads.csv");
    assert_near(number_at(shortest, "mean_road_distance_km"), 4, 1e-9);
}

TEST(bad_speeds_are_refused) {
    write_two_routes("primary,,");
    const char *const tables[][2] = {{"highway,speed_kph\nprimary,0\n", "line 2"},
                                     {"highway,speed_kph\nprimary,9\nPrimary,8\n", "twice"},
                                     {"highway,limit\nprimary,9\n", "speed_kph"}};
    for (size_t i = 0; i < H2P_COUNT_OF(tables); i++) {
        write_scratch_file("speeds.csv", tables[i][0]);
        expect_refusal(ONE_TRIP "--roads roads.csv --minutes --speeds speeds.csv", tables[i][1]);
    }
    expect_refusal(ONE_TRIP "--roads roads.csv --speeds speeds.csv", "without --minutes");
    expect_refusal(ONE_TRIP "--minutes --speeds speeds.csv", "without --roads");
}

TEST(without_roads_time_is_the_detour_at_the_scenarios_speed) {
    write_two_routes("primary,,");
    json_auto_t *timed = shell_json(ONE_TRIP "--minutes --within 20min,21min");
    assert_relative(number_at(timed, "max_minutes"), 60 * 4 * 1.3 / 15, 1e-9);
    assert_near(number_at(timed, "service.within.0.share"), 0, 0);
    assert_near(number_at(timed, "service.within.1.share"), 1, 1e-12);
}

/* Streets 500 m apart on two square islands: a small one to the west, and one of 4 times its area.
 */
static void write_islands(int speed_kph) {
    write_scratch_file("small.csv", "x,y\n500,1000\n1500,1000\n");
    write_scratch_file("town.csv", "id,WKT\n1,\"POLYGON ((0 0,2000 0,2000 2000,0 2000,0 0))\"\n"
                                   "2,\"POLYGON ((5000 0,9000 0,9000 4000,5000 4000,5000 0))\"\n");
    H2P_AUTO(h2p_text_clear) h2p_text roads = {0};
    h2p_text_add(&roads, "WKT,speed_kph\n");
    for (int island = 0; island < 2; island++) {
        int west = 5000 * island;
        int side = 2000 * (island + 1);
        for (int at = 0; at <= side; at += 500) {
            for (int from = 0; from < side; from += 500) {
                h2p_text_add(&roads, "\"MULTILINESTRING ((%d %d,%d %d),(%d %d,%d %d))\",%d\n",
                             west + from, at, west + from + 500, at, west + at, from, west + at,
                             from + 500, speed_kph);
            }
        }
    }
    write_scratch_file("roads.csv", h2p_text_string(&roads));
}

TEST(ratios_are_over_the_same_people_or_withheld) {
    write_islands(15);
    const char *command = "h2plan evaluate " TOWN "--roads roads.csv --sites small.csv --json";
    json_auto_t *both = shell_json("%s", command);
    json_auto_t *alone = shell_json("%s --where 'id = 1' --no-compare", command);
    assert_near(number_at(both, "unreachable_share"), 0.8, 1e-3);
    assert_relative(number_at(both, "detour"), number_at(alone, "detour"), 2e-3);
    assert_relative(number_at(both, "reachable_mean_distance_km"),
                    number_at(alone, "mean_distance_km"), 2e-3);
    assert_true(json_is_null(value_at(both, "comparison.optimal.excess")));
    assert_true(json_is_null(value_at(both, "comparison.hex.excess")));
}

TEST(a_station_that_serves_new_people_is_not_said_to_lengthen_trips) {
    write_islands(15);
    write_scratch_file("plot.csv", "x,y\n7000,2000\n");
    shell_result said = shell_ok("h2plan place " TOWN "--roads roads.csv --keep small.csv --add 1 "
                                 "--candidates plot.csv | tr '\\n' ' '");
    assert_contains(said.out, "can reach no station from 80% to none");
}

#define HYDROGEN_ONLY                                                                              \
    "h2plan simulate " TOWN "--model separate --share 1 --trials 1 --set vehicles=1000 --json "
/* Round trips a year, by cost_per_km. */
#define COST_PER_MEAN_KM (2 * 50 * 1000 * 300.0)

TEST(a_cost_is_for_everyone_even_if_some_are_cut_off) {
    write_islands(15);
    write_scratch_file("homes.csv", "x,y,weight\n1000,1500,1\n5500,1000,3\n");
    json_auto_t *results = shell_json(HYDROGEN_ONLY "--roads roads.csv --demand homes.csv --keep "
                                                    "hydrogen=small.csv --layout hex --set "
                                                    "hydrogen_station_cost=1e12");
    assert_near(number_at(results, "rows.0.simulated.hydrogen_unreachable_share"), 0.75, 1e-12);
    assert_near(number_at(results, "rows.0.simulated.hydrogen_road_distance_km"), 1, 1e-9);
    assert_relative(number_at(results, "rows.0.simulated.travel_cost"),
                    COST_PER_MEAN_KM * (0.25 * 1 + 0.75 * 4 * 1.3), 1e-9);
}

TEST(an_hour_costs_what_the_scenarios_speed_covers_in_it) {
    write_islands(30);
    const char *const roads[] = {"--roads roads.csv", ""};
    for (int i = 0; i < 2; i++) {
        json_auto_t *timed = shell_json(HYDROGEN_ONLY "--where 'id = 1' --minutes %s", roads[i]);
        json_auto_t *plain = shell_json(HYDROGEN_ONLY "--where 'id = 1' %s", roads[i]);
        double cost = number_at(timed, "rows.0.simulated.travel_cost");
        assert_relative(
            cost, 2 * 50 * 1000 * 4500 * number_at(timed, "rows.0.simulated.hydrogen_minutes") / 60,
            1e-9);
        assert_relative(cost * (2 - i), number_at(plain, "rows.0.simulated.travel_cost"), 1e-9);
    }
}

TEST(among_candidates_kappa_costs_only_the_numbers_that_were_tried) {
    write_islands(15);
    write_scratch_file("homes.csv", "x,y,weight\n0,1000,1\n2000,1000,3\n");
    json_auto_t *results = shell_json(
        "h2plan kappa " TOWN "--where 'id = 1' --roads roads.csv --demand homes.csv "
        "--candidates small.csv --stations 1,2 --trials 1 --set gas_station_cost=1e6 --json");
    assert_near(number_at(results, "rows.0.mean_road_distance_km"), (1.5 + 3 * 0.5) / 4, 1e-9);
    assert_near(number_at(results, "verdict.measured_stations"), 2, 0);
    assert_relative(number_at(results, "verdict.measured_cost"),
                    2 * 1e6 + 2 * 40 * 1353000 * 300.0 * 0.5, 1e-9);
    assert_true(json_is_null(value_at(results, "verdict.loss")));
}

TEST(under_by_a_region_has_the_trips_that_it_has_alone) {
    write_scratch_file(
        "wards.csv", "ward,WKT\na,\"POLYGON ((139 35,139.01 35,139.01 35.01,139 35.01,139 35))\"\n"
                     "b,\"POLYGON ((139.02 35,139.03 35,139.03 35.01,139.02 35.01,139.02 35))\"\n");
    write_scratch_file("homes.csv", "lon,lat,weight\n139.002,35.004,1\n139.025,35.006,1\n");
    write_scratch_file("sites.csv", "lon,lat\n139.008,35.005\n139.025,35.021\n");
    /* The station just north of b is at the end of a long way round. */
    write_scratch_file("roads.csv", "id,WKT\n1,\"LINESTRING (139 35.005,139.04 35.005)\"\n"
                                    "2,\"LINESTRING (139.04 35.005,139.5 35.005)\"\n"
                                    "3,\"LINESTRING (139.5 35.005,139.5 35.02,139.02 35.02)\"\n");
    const char *command = "h2plan evaluate wards.csv --crs EPSG:4326 --roads roads.csv --roads-crs "
                          "EPSG:4326 --sites sites.csv --demand homes.csv --no-compare --json";
    json_auto_t *all = shell_json("%s --by ward", command);
    json_auto_t *alone = shell_json("%s --where \"ward = 'b'\"", command);
    assert_relative(number_at(alone, "mean_road_distance_km"), 1.552 + 0.111, 1e-3);
    assert_relative(number_at(all, "regions.1.mean_road_distance_km"),
                    number_at(alone, "mean_road_distance_km"), 1e-6);
}

TEST(under_by_the_nearest_station_by_road_may_be_far_down_the_coast) {
    write_scratch_file("town.csv", "id,WKT\n1,\"POLYGON ((0 0,1000 0,1000 1000,0 1000,0 0))\"\n");
    write_scratch_file("homes.csv", "x,y,weight\n500,500,1\n");
    write_scratch_file("sites.csv", "x,y\n500,2000\n20500,500\n");
    write_scratch_file("roads.csv",
                       "id,WKT\n1,\"LINESTRING (0 500,30000 500,30000 2000,0 2000)\"\n");
    json_auto_t *results =
        shell_json("h2plan evaluate " TOWN
                   "--by id --roads roads.csv --sites sites.csv --demand homes.csv --json");
    assert_near(number_at(results, "regions.0.mean_road_distance_km"), 20, 1e-9);
}

/* The expected values are from tests/network/reference_distance.py. */
TEST(real_roads_agree_with_scipy) {
    test_path folder = shared_file("datasets/roads");
    json_auto_t *far = shell_json("cd %s && h2plan evaluate liechtenstein_boundary.geojson --sites "
                                  "liechtenstein_fuel.geojson --roads liechtenstein_drive.geojson "
                                  "--no-compare --json",
                                  folder.text);
    assert_near(number_at(far, "mean_road_distance_km"), 7.24268,
                3 * number_at(far, "road_sampling_error_km"));
    assert_true(number_at(far, "road_sampling_error_km") < 0.005);
    assert_relative(number_at(far, "max_road_distance_km"), 18.763, 0.005);

    write_scratch_file("five.csv", "lon,lat\n139.41,35.70\n139.40,35.725\n139.37,35.73\n"
                                   "139.425,35.72\n139.395,35.69\n");
    json_auto_t *timed =
        shell_json("h2plan evaluate %s/tachikawa_N03.geojson --sites five.csv "
                   "--roads %s/tachikawa_drive.geojson --minutes --no-compare --json",
                   folder.text, folder.text);
    assert_relative(number_at(timed, "mean_minutes"), 2.63732, 1e-3);
    assert_relative(number_at(timed, "max_minutes"), 6.216, 0.01);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_quickest_way_need_not_be_the_shortest),
        cmocka_unit_test(bad_speeds_are_refused),
        cmocka_unit_test(without_roads_time_is_the_detour_at_the_scenarios_speed),
        cmocka_unit_test(ratios_are_over_the_same_people_or_withheld),
        cmocka_unit_test(a_station_that_serves_new_people_is_not_said_to_lengthen_trips),
        cmocka_unit_test(a_cost_is_for_everyone_even_if_some_are_cut_off),
        cmocka_unit_test(an_hour_costs_what_the_scenarios_speed_covers_in_it),
        cmocka_unit_test(among_candidates_kappa_costs_only_the_numbers_that_were_tried),
        cmocka_unit_test(under_by_a_region_has_the_trips_that_it_has_alone),
        cmocka_unit_test(under_by_the_nearest_station_by_road_may_be_far_down_the_coast),
        cmocka_unit_test(real_roads_agree_with_scipy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
