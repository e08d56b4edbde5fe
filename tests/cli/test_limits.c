/* --max-load and --share, on towns whose best flows can be worked out by hand. */
#include "support/program.h"

#define TOWN "town.geojson --crs local --json --set vehicles=1000 "
#define HOMES TOWN "--demand homes.csv --weight people "
#define EVALUATE "h2plan evaluate --no-compare "
#define RESULTS(name, command) json_auto_t *name = shell_json("%s", command)

/* A strip of 10 km by 1 km. On its middle line, stations stand at 2 and 8 km, and 50, 30 and 20
   people live at 1, 4 and 9 km. */
static int write_town(__attribute__((unused)) void **state) {
    write_scratch_file("town.geojson", "{\"type\":\"Polygon\",\"coordinates\":"
                                       "[[[0,0],[10000,0],[10000,1000],[0,1000],[0,0]]]}");
    write_scratch_file("road.geojson",
                       "{\"type\":\"LineString\",\"coordinates\":[[0,500],[10000,500]]}");
    write_scratch_file("homes.csv", "x,y,people\n1000,500,50\n4000,500,30\n9000,500,20\n");
    write_scratch_file("sites.csv", "x,y,room,type\n2000,500,700,hybrid\n8000,500,900,hydrogen\n");
    write_scratch_file("gas.csv", "x,y\n4000,500\n");
    write_scratch_file("places.csv", "x,y\n1000,500\n4000,500\n9000,500\n");
    write_scratch_file("costs.csv", "origin,destination,cost,weight\na,W,1,50\na,E,7,50\n"
                                    "b,W,2,30\nb,E,4,30\nc,W,7,20\nc,E,1,20\n");
    return 0;
}

/* Of the west's 800 vehicles, 200 go on from the middle home, 4 km and not 2. */
TEST(the_least_harmed_are_diverted_by_any_measure) {
    RESULTS(straight, EVALUATE HOMES "--sites sites.csv --max-load 600 --within 3");
    assert_near(number_at(straight, "diverted_share"), 0.2, 1e-9);
    assert_near(number_at(straight, "diversion.nearest_mean_km"), 1.3, 1e-9);
    assert_near(number_at(straight, "diversion.extra_trip_km"), 2, 1e-9);
    assert_near(number_at(straight, "mean_distance_km"), 1.7, 1e-9);
    assert_near(number_at(straight, "max_distance_km"), 4, 1e-9);
    assert_near(number_at(straight, "service.within.0.share"), 0.8, 1e-9);
    assert_near(number_at(straight, "service.p90_km"), 4, 1e-9);
    assert_near(number_at(straight, "loads.0.vehicles"), 600, 1e-6);
    assert_near(number_at(straight, "loads.1.mean_distance_km"), 2.5, 1e-9);

    RESULTS(road, EVALUATE HOMES "--sites sites.csv --max-load-field room --roads road.geojson");
    assert_near(number_at(road, "diverted_share"), 0.1, 1e-9);
    assert_near(number_at(road, "mean_road_distance_km"), 1.5, 1e-6);
    assert_near(number_at(road, "detour"), 1, 1e-6);

    RESULTS(timed, EVALUATE HOMES "--sites sites.csv --max-load 600 --minutes --set detour=1 "
                                  "--set speed_kph=30");
    assert_near(number_at(timed, "mean_minutes"), 3.4, 1e-9);
    assert_relative(number_at(timed, "diversion.extra_trip_minutes"), 4, 1e-9);
}

/* The west's half of an even town has room for 300 of its 500. */
TEST(zones_are_shared_out_too) {
    write_scratch_file("small.csv", "x,y,room\n2000,500,300\n8000,500,900\n");
    RESULTS(results, EVALUATE TOWN "--sites small.csv --max-load-field room");
    assert_near(number_at(results, "diverted_share"), 0.2, 1e-3);
    assert_near(number_at(results, "loads.1.vehicles"), 700, 1e-6);
}

TEST(a_flag_or_an_ample_limit_diverts_nobody) {
    RESULTS(results, EVALUATE HOMES "--sites sites.csv --capacity 600 --max-load 800");
    assert_near(number_at(results, "diverted_share"), 0, 0);
    assert_near(number_at(results, "loads.0.vehicles"), 800, 1e-9);
    assert_near(number_at(results, "service.over_capacity"), 1, 0);
}

TEST(too_little_room_is_refused_with_the_shortfall) {
    expect_refusal(EVALUATE HOMES "--sites sites.csv --max-load 450", "a shortfall of 100");
    expect_refusal("h2plan place " HOMES "--candidates places.csv --stations 2 --max-load 450",
                   "a shortfall of 100");
    expect_refusal("h2plan place --matrix costs.csv --stations 2 --max-load 45",
                   "a shortfall of 10");
    write_scratch_file("apart.csv", "origin,destination,cost,weight\na,W,1,70\nb,E,1,10\n");
    expect_refusal("h2plan place --matrix apart.csv --stations 2 --max-load 45",
                   "a shortfall of 25");
}

TEST(a_share_counts_only_hydrogen_vehicles_at_stations_that_sell_it) {
    RESULTS(results, EVALUATE HOMES "--sites sites.csv --sites gas=gas.csv --share 0.1 "
                                    "--max-load 60 --out shared");
    assert_near(number_at(results, "loads.0.vehicles"), 60, 1e-6);
    assert_near(number_at(results, "loads.0.demand_share"), 0.6, 1e-9);
    assert_near(number_at(results, "loads.2.vehicles"), 0, 0);
    RESULTS(stations, "cat shared/stations.geojson");
    assert_string_equal(string_at(stations, "features.0.properties.type"), "hybrid");
    assert_near(number_at(stations, "features.0.properties.vehicles"), 60, 1e-6);
    assert_near(number_at(stations, "features.0.properties.demand"), 60, 1e-6);
    assert_near(number_at(stations, "features.0.properties.hydrogen_vehicles"), 60, 1e-6);
    assert_near(number_at(stations, "features.0.properties.gas_vehicles"), 450, 1e-6);
    assert_near(number_at(stations, "features.2.properties.gas_mean_distance_km"), 2, 1e-9);
    expect_refusal(EVALUATE HOMES "--sites sites.csv --sites gas=gas.csv --max-load 600",
                   "--share");
    expect_refusal(EVALUATE HOMES "--sites gas=gas.csv --share 0.1", "sells hydrogen");
    expect_refusal(EVALUATE HOMES "--sites sites.csv --share 0", "above 0");
}

TEST(typed_stations_without_a_share_keep_the_figures_of_one_network) {
    shell_ok(EVALUATE HOMES "--sites sites.csv --sites gas=gas.csv --out typed");
    RESULTS(stations, "cat typed/stations.geojson");
    assert_near(number_at(stations, "features.0.properties.vehicles"), 500, 1e-6);
    assert_near(number_at(stations, "features.0.properties.mean_distance_km"), 1, 1e-9);
    assert_near(number_at(stations, "features.0.properties.hydrogen_vehicles"), 800, 1e-6);
    RESULTS(catchments, "cat typed/catchments.geojson");
    assert_string_equal(string_at(catchments, "features.0.properties.fuel"), "gas");
}

/* Without limits the best two are at 1 and 9 km, for a mean of 0.9 km. With room for 500 each, the
   middle home would go on to 9 km, for 1.5; so those at 1 and 4 km win, with 1.0. */
TEST(limits_change_the_choice_of_sites) {
    RESULTS(results, "h2plan place " HOMES "--candidates places.csv --stations 2 --max-load 500");
    assert_near(number_at(results, "mean_distance_km"), 1, 1e-9);
    assert_near(number_at(results, "gap"), 0, 1e-9);
    RESULTS(fewest, "h2plan place " HOMES "--candidates places.csv --goal cover --within 3 "
                    "--cover 1 --max-load 400");
    assert_near(number_at(fewest, "stations"), 3, 0);
    assert_near(number_at(fewest, "covered_share"), 1, 1e-9);
    assert_near(number_at(fewest, "diverted_share"), 0.1, 1e-9);
}

/* A site on the middle line reaches both corners of a stretch of 2 √(1.2² − 0.5²) = 2.18 km, so
   the strip takes five, though four have room enough. */
TEST(a_standard_for_everyone_holds_in_the_corners_of_zones) {
    shell_ok("(echo x,y; seq -f %%g,500 500 500 9500) > row.csv");
    RESULTS(results,
            "h2plan place " TOWN "--candidates row.csv --goal cover --within 1.2 --cover 1 "
            "--max-load 260 --effort quick");
    assert_near(number_at(results, "stations"), 5, 0);
    assert_near(number_at(results, "max_distance_km"), hypot(1, 0.5), 1e-9);
}

/* The discs lie apart, and each covers π 0.09² / 10 of the town, so 2% takes 7.86 of them. The
   merged demand makes fewer seem enough, and the stricter search that follows asks for too many. */
TEST(a_share_missed_on_the_whole_demand_adds_no_needless_station) {
    shell_ok("(echo x,y; seq -f %%g,500 100 200 9900) > close.csv");
    RESULTS(results, "h2plan place " TOWN "--candidates close.csv --goal cover --within 0.09 "
                     "--cover 0.02 --max-load 600 --effort quick");
    assert_near(number_at(results, "stations"), 8, 0);
    assert_near(number_at(results, "covered_share"), 8 * M_PI * 0.09 * 0.09 / 10, 1e-9);
}

/* Discs of 50 m fall between the merged points. 1% takes 12.7 of them, and all 50 cover 3.927%. */
TEST(a_share_that_merged_demand_hides_is_still_met) {
    shell_ok("(echo x,y; seq -f %%g,500 100 200 9900) > fine.csv");
    RESULTS(results, "h2plan place " TOWN "--candidates fine.csv --goal cover --within 0.05 "
                     "--cover 0.01 --max-load 900 --effort quick");
    assert_near(number_at(results, "stations"), 13, 0);
    expect_refusal("h2plan place " TOWN "--candidates fine.csv --goal cover --within 0.05 "
                   "--cover 0.05 --max-load 900 --effort quick",
                   "3.9");
}

TEST(a_matrix_is_shared_out_in_its_own_weights) {
    RESULTS(results, "h2plan place --matrix costs.csv --stations 2 --max-load 60 --json");
    assert_near(number_at(results, "objective"), 170, 1e-9);
    assert_near(number_at(results, "diverted_share"), 0.2, 1e-9);
    assert_near(number_at(results, "diversion.extra_cost"), 40, 1e-9);
    assert_near(number_at(results, "max_cost"), 4, 0);
    assert_near(number_at(results, "loads.0.demand"), 60, 1e-9);
}

/* W and E would cover 50, but only W can take a and c, and they are 70. M has room for c. */
TEST(the_most_cover_gives_way_to_room_for_everyone) {
    write_scratch_file("gaps.csv", "origin,destination,cost,weight\na,W,1,40\n"
                                   "b,W,9,10\nb,E,1,10\nb,M,9,10\nc,W,9,30\nc,M,9,30\n");
    RESULTS(results, "h2plan place --matrix gaps.csv --goal cover --within 2 --stations 2 "
                     "--max-load 45 --json");
    assert_near(number_at(results, "objective"), 40, 1e-9);
    assert_near(number_at(results, "travel_cost"), 400, 1e-9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_least_harmed_are_diverted_by_any_measure),
        cmocka_unit_test(zones_are_shared_out_too),
        cmocka_unit_test(a_flag_or_an_ample_limit_diverts_nobody),
        cmocka_unit_test(too_little_room_is_refused_with_the_shortfall),
        cmocka_unit_test(a_share_counts_only_hydrogen_vehicles_at_stations_that_sell_it),
        cmocka_unit_test(typed_stations_without_a_share_keep_the_figures_of_one_network),
        cmocka_unit_test(limits_change_the_choice_of_sites),
        cmocka_unit_test(a_standard_for_everyone_holds_in_the_corners_of_zones),
        cmocka_unit_test(a_share_missed_on_the_whole_demand_adds_no_needless_station),
        cmocka_unit_test(a_share_that_merged_demand_hides_is_still_met),
        cmocka_unit_test(a_matrix_is_shared_out_in_its_own_weights),
        cmocka_unit_test(the_most_cover_gives_way_to_room_for_everyone),
    };
    return cmocka_run_group_tests(tests, write_town, NULL);
}
