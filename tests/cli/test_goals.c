/* `place --goal` and `--add`, on towns whose answers are known in closed form. */
#include "support/program.h"

#define TOWN "h2plan place town.csv --crs local --set vehicles=1000 --effort quick "
#define VILLAGES TOWN "--demand villages.csv "
#define MATRIX "h2plan place --matrix costs.csv "

/* The town is a square of 4 km. Its villages lie on a line, at x = 0.5, 1.1, 2.5 and 3.5 km. */
static int write_town(void **state) {
    (void)state;
    write_squares();
    write_scratch_file("town.csv", "WKT\n\"POLYGON ((0 0,4000 0,4000 4000,0 4000,0 0))\"\n");
    write_scratch_file("villages.csv", "x,y,population\n500,2000,50\n1100,2000,30\n2500,2000,15\n"
                                       "3500,2000,5\n");
    write_scratch_file("plots.csv", "name,x,y,rent\nWest,500,2000,100\nLane,800,2000,900\n"
                                    "Mid,2000,2000,100\nEast,2930,2000,300\n");
    write_scratch_file("grid.csv", "name,x,y\nA,1000,1000\nB,3000,1000\nC,1000,3000\nD,3000,3000\n"
                                   "E,2000,2000\nF,2000,1000\nG,100,100\n");
    write_scratch_file("street.csv", "WKT\n\"LINESTRING (0 2000,4000 2000)\"\n");
    write_scratch_file("costs.csv", "origin,destination,cost,weight\n"
                                    "a,P,1,5\na,Q,4,5\na,R,9,5\nb,P,6,3\nb,Q,2,3\nb,R,5,3\n"
                                    "c,P,9,2\nc,Q,7,2\nc,R,1,2\n");
    return 0;
}

TEST(the_longest_trip_anywhere_is_that_of_the_best_known_covering_of_a_square) {
    const double radii_km[] = {2 * M_SQRT2, sqrt(5), sqrt(65) / 4, M_SQRT2};
    for (size_t n = 1; n <= 4; n++) {
        json_auto_t *results = shell_json(TOWN "--goal max --stations %zu --json", n);
        assert_relative(number_at(results, "max_distance_km"), radii_km[n - 1], 1e-4);
    }
}

TEST(among_candidates_the_longest_trip_is_proved_on_the_corners_of_the_region) {
    json_auto_t *results = shell_json(TOWN "--goal max --stations 4 --candidates grid.csv --json");
    assert_string_equal(string_at(results, "goal"), "max");
    assert_relative(number_at(results, "max_distance_km"), M_SQRT2, 1e-12);
    assert_near(number_at(results, "gap"), 0, 0);
}

TEST(everyone_is_really_within_the_standard) {
    json_auto_t *results = shell_json(TOWN "--goal cover --within 1.42 --cover 1 --json");
    assert_int_equal(number_at(results, "stations"), 4);
    assert_true(number_at(results, "max_distance_km") <= 1.42);
    expect_refusal(TOWN "--goal cover --within 1.41 --cover 1 --candidates grid.csv", "only 99.9%");
}

TEST(discs_that_fit_apart_cover_their_own_area) {
    json_auto_t *most = shell_json(TOWN "--goal cover --within 800m --stations 3 --json");
    assert_relative(number_at(most, "covered_share"), 3 * M_PI * 0.64 / 16, 1e-3);
    json_auto_t *fewest = shell_json(
        TOWN "--goal cover --within 1 --cover 50%% --candidates grid.csv --out fewest --json");
    assert_int_equal(number_at(fewest, "stations"), 3);
    assert_true(number_at(fewest, "covered_share") >= 0.5);
    assert_relative(number_at(fewest, "coverage.1.covered_share"), 2 * M_PI / 16, 1e-9);
    assert_contains(string_at(fewest, "conclusion"), "It takes 3 stations to bring 50%");
    shell_ok("grep -q 'wanted, 50%%' fewest/figures/coverage.svg");
}

TEST(a_trip_of_just_the_standard_is_covered) {
    const char *const ways[] = {"", "--roads street.csv "};
    for (size_t i = 0; i < H2P_COUNT_OF(ways); i++) {
        json_auto_t *results = shell_json(
            VILLAGES "%s--candidates plots.csv --goal cover --within 0.57 --cover 1 --json",
            ways[i]);
        assert_int_equal(number_at(results, "stations"), 2);
        assert_near(number_at(results, "covered_share"), 1, 0);
        assert_near(number_at(results, "bound.lower_bound"), 2, 0);
    }
}

TEST(stations_anywhere_find_the_spot_that_two_villages_share) {
    const char *const ways[] = {"", "--roads street.csv "};
    for (size_t i = 0; i < H2P_COUNT_OF(ways); i++) {
        json_auto_t *one = shell_json(VILLAGES "%s--goal cover --within %s --stations 1 --json",
                                      ways[i], i ? "310m" : "300.1m");
        assert_relative(number_at(one, "covered_share"), 0.8, 1e-12);
        json_auto_t *two = shell_json(VILLAGES "%s--goal max --stations 2 --json", ways[i]);
        assert_relative(number_at(two, "service.max_km"), 0.5, 0.01);
    }
}

TEST(a_share_finer_than_any_sample_is_met) {
    json_auto_t *results = shell_json(TOWN "--goal cover --within 1.42 --cover 0.9999999 --json");
    assert_int_equal(number_at(results, "stations"), 4);
    assert_true(number_at(results, "covered_share") >= 0.9999999);
}

TEST(with_a_station_in_each_village_no_trip_is_left) {
    json_auto_t *results = shell_json(VILLAGES "--goal max --stations 5 --json");
    assert_near(number_at(results, "max_distance_km"), 0, 0);
}

TEST(hydrogen_vehicles_get_nothing_from_a_kept_gas_station) {
    json_auto_t *results =
        shell_json(VILLAGES "--keep gas=grid.csv --candidates plots.csv --share 0.1 "
                            "--goal cover --within 0.6 --cover 1 --json");
    assert_int_equal(number_at(results, "stations"), 2);
}

TEST(kept_stations_may_be_enough) {
    json_auto_t *results =
        shell_json(TOWN "--keep grid.csv --goal cover --within 1.5 --cover 0.99 --json");
    assert_int_equal(number_at(results, "stations"), 7);
    assert_contains(string_at(results, "conclusion"), "No new station is needed");
}

/* One kilometre of mean distance costs 1000 vehicles × 2 ways × 0.5 = 1000 a year. */
TEST(each_site_is_built_only_if_it_saves_more_than_it_costs) {
    json_auto_t *results =
        shell_json(VILLAGES "--candidates plots.csv --goal cost --cost-field rent --set detour=1 "
                            "--set cost_per_km=0.5 --set hydrogen_refuels_per_year=1 --json");
    assert_int_equal(number_at(results, "stations"), 2);
    assert_relative(number_at(results, "operating_cost"), 200, 1e-12);
    assert_relative(number_at(results, "total_cost"), 200 + 180 + 75 + 75, 1e-12);
    expect_refusal(VILLAGES "--candidates plots.csv --goal cost --cost-field price",
                   "name, x, y, rent");
}

TEST(added_stations_are_named_in_the_order_of_their_worth) {
    write_scratch_file("old.csv", "x,y\n3500,2000\n");
    json_auto_t *results =
        shell_json(VILLAGES "--candidates plots.csv --keep old.csv --add 2 --out added --json");
    assert_int_equal(number_at(results, "stations"), 3);
    assert_string_equal(string_at(results, "added.0.name"), "West");
    assert_relative(number_at(results, "added.0.before.mean_km"), 1.5 + 0.72 + 0.15, 1e-12);
    assert_relative(number_at(results, "added.0.after.mean_km"), 0.18 + 0.15, 1e-12);
    assert_relative(number_at(results, "added.1.after.mean_km"),
                    number_at(results, "mean_distance_km"), 1e-12);
    assert_contains(shell_ok("sed -n 2p added/added.csv").out, ",West,500,2000,2.37,");
}

TEST(each_region_gets_the_stations_that_it_needs) {
    json_auto_t *results = shell_json("h2plan place squares.geojson --crs local --by name --effort "
                                      "quick --goal cover --within 1.42 --cover 1 --json");
    const double needed[] = {1, 1, 4};
    for (size_t i = 0; i < H2P_COUNT_OF(needed); i++) {
        assert_near(number_at(json_array_get(value_at(results, "regions"), i), "stations"),
                    needed[i], 0);
    }
}

TEST(a_lattice_says_that_it_ignores_the_demand) {
    assert_contains(shell_ok(VILLAGES "--stations 2").err, "--layout optimal");
}

TEST(each_goal_picks_its_own_destination_of_a_matrix) {
    json_auto_t *max = shell_json(MATRIX "--goal max --stations 1 --json");
    assert_string_equal(string_at(max, "sites.0"), "Q");
    assert_near(number_at(max, "max_cost"), 7, 0);
    json_auto_t *cover = shell_json(MATRIX "--goal cover --within 1 --stations 1 --json");
    assert_string_equal(string_at(cover, "sites.0"), "P");
    assert_near(number_at(cover, "covered_share"), 0.5, 0);
    write_scratch_file("rents.csv", "id,rent\nP,10\nR,8\n");
    json_auto_t *cost =
        shell_json(MATRIX "--goal cost --candidates rents.csv --cost-field rent --json");
    assert_near(number_at(cost, "objective"), 10 + 8 + 5 + 15 + 2, 0);
    write_scratch_file("r.csv", "id\nR\n");
    json_auto_t *added = shell_json(MATRIX "--keep r.csv --add 2 --json");
    assert_string_equal(string_at(added, "added.0.id"), "P");
    assert_near(number_at(added, "added.0.before.mean"), 6.2, 1e-12);
    expect_refusal(MATRIX "--goal cover --within 1 --cover 0.8", "only 70.0%");
}

TEST(an_origin_that_a_matrix_cuts_off_is_not_covered) {
    write_scratch_file("cut.csv", "origin,destination,cost,weight\na,P,1,3\nb,Q,1,1\n");
    json_auto_t *results =
        shell_json("h2plan place --matrix cut.csv --goal cover --within 5 --stations 1 --json");
    assert_near(number_at(results, "covered_share"), 0.75, 0);
    assert_near(number_at(results, "unreachable_share"), 0.25, 0);
    expect_refusal("h2plan place --matrix cut.csv --goal max --stations 1", "there is no set of 1");
}

TEST(options_that_cannot_work_together_are_refused) {
    expect_refusal(TOWN "--goal cover --stations 2", "needs --within");
    expect_refusal(TOWN "--goal cover --within 1", "--cover SHARE");
    expect_refusal(TOWN "--goal cover --within 1 --cover 90", "write 0.9 or 90%");
    expect_refusal(TOWN "--goal cover --within 1 --cover 0.9 --stations 2", "fewest");
    expect_refusal(TOWN "--goal max --stations 2 --layout hex", "leave out --layout");
    expect_refusal(TOWN "--stations 2 --add 1", "give one of them");
    expect_refusal(TOWN "--goal cover --within 1m --cover 0.9", "Check --within");
    expect_refusal(MATRIX "--goal cost", "--cost-field");
}

TEST(san_francisco_has_its_four_optima) {
    test_path matrix = shared_file("datasets/san-francisco/matrix.csv");
    const struct {
        const char *options;
        const char *key;
        double optimum;
    } questions[] = {{"--stations 4", "objective", 2848268129.7145104},
                     {"--goal cover --within 5000 --stations 4", "covered_demand", 875247},
                     {"--goal cover --within 5000 --cover 1", "stations", 8},
                     {"--goal max --stations 4", "max_cost", 7403.06}};
    for (size_t i = 0; i < H2P_COUNT_OF(questions); i++) {
        json_auto_t *results =
            shell_json("h2plan place --matrix '%s' %s --json", matrix.text, questions[i].options);
        assert_relative(number_at(results, questions[i].key), questions[i].optimum, 1e-6);
        assert_near(number_at(results, "gap"), 0, 1e-9);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_longest_trip_anywhere_is_that_of_the_best_known_covering_of_a_square),
        cmocka_unit_test(among_candidates_the_longest_trip_is_proved_on_the_corners_of_the_region),
        cmocka_unit_test(everyone_is_really_within_the_standard),
        cmocka_unit_test(discs_that_fit_apart_cover_their_own_area),
        cmocka_unit_test(a_trip_of_just_the_standard_is_covered),
        cmocka_unit_test(stations_anywhere_find_the_spot_that_two_villages_share),
        cmocka_unit_test(a_share_finer_than_any_sample_is_met),
        cmocka_unit_test(with_a_station_in_each_village_no_trip_is_left),
        cmocka_unit_test(hydrogen_vehicles_get_nothing_from_a_kept_gas_station),
        cmocka_unit_test(kept_stations_may_be_enough),
        cmocka_unit_test(each_site_is_built_only_if_it_saves_more_than_it_costs),
        cmocka_unit_test(added_stations_are_named_in_the_order_of_their_worth),
        cmocka_unit_test(each_region_gets_the_stations_that_it_needs),
        cmocka_unit_test(a_lattice_says_that_it_ignores_the_demand),
        cmocka_unit_test(each_goal_picks_its_own_destination_of_a_matrix),
        cmocka_unit_test(an_origin_that_a_matrix_cuts_off_is_not_covered),
        cmocka_unit_test(options_that_cannot_work_together_are_refused),
        cmocka_unit_test(san_francisco_has_its_four_optima),
    };
    return cmocka_run_group_tests(tests, write_town, NULL);
}
