/* What is taken for a station, and which stations a region counts as its own. */
#include "support/program.h"

#define TOWN "town.csv --crs local --set vehicles=2000 "
#define WARDS "squares.geojson --crs local --set vehicles=2000 "
#define QUARTERS "name,x,y\nA,1000,1000\nB,3000,1000\nC,1000,3000\nD,3000,3000\n"

static int write_town(void **state) {
    (void)state;
    write_squares();
    write_scratch_file("town.csv", "WKT\n\"POLYGON ((0 0,4000 0,4000 4000,0 4000,0 0))\"\n");
    write_scratch_file("own.csv", QUARTERS);
    write_scratch_file("nation.csv", QUARTERS "E,90000,0\nF,0,90000\nG,-90000,0\n");
    return 0;
}

TEST(stations_outside_change_no_figure_where_they_serve_nobody) {
    json_auto_t *results = shell_json("h2plan evaluate " TOWN "--sites nation.csv --json");
    assert_int_equal(number_at(results, "stations"), 7);
    assert_int_equal(number_at(results, "stations_inside"), 4);
    assert_relative(number_at(results, "kappa"), SQUARE_KAPPA, 1e-9);
    assert_relative(number_at(results, "comparison.optimal.mean_distance_km"), 2 * SQUARE_KAPPA,
                    1e-4);
}

TEST(a_town_pays_for_its_own_stations_only) {
    json_auto_t *results =
        shell_json("h2plan simulate " TOWN "--keep hydrogen=nation.csv --share 1 "
                   "--model separate --trials 1 --json");
    assert_int_equal(number_at(results, "rows.0.simulated.hydrogen"), 4);
    assert_near(number_at(results, "rows.0.simulated.operating_cost"), 4 * 79e6, 0);
    assert_relative(number_at(results, "rows.0.simulated.hydrogen_kappa"), SQUARE_KAPPA, 1e-9);
    json_auto_t *kappa = shell_json("h2plan kappa " TOWN "--keep nation.csv --stations 4 --json");
    assert_relative(number_at(kappa, "rows.0.kappa_mean"), SQUARE_KAPPA, 1e-9);
}

TEST(place_counts_every_kept_station_and_lays_a_lattice_for_those_inside) {
    expect_refusal("h2plan place " TOWN "--keep nation.csv --stations 5", "--add");
    json_auto_t *results =
        shell_json("h2plan place " TOWN "--keep nation.csv --stations 9 --layout hex --json");
    assert_int_equal(number_at(results, "stations_inside"), 6);
}

TEST(a_ward_without_a_station_drives_to_its_neighbours) {
    write_scratch_file("two.csv", "x,y\n3000,500\n6500,1500\n");
    json_auto_t *all = shell_json("h2plan evaluate " WARDS "--sites two.csv --by name --json");
    json_auto_t *one =
        shell_json("h2plan evaluate " WARDS "--sites two.csv --where \"name = 'a'\" --json");
    double sum_km = 0;
    for (int x = 5; x < 1000; x += 10) {
        for (int y = 5; y < 1000; y += 10) {
            sum_km += hypot(x - 3000, y - 500) / 1000;
        }
    }
    assert_relative(number_at(all, "regions.0.mean_distance_km"), sum_km / 1e4, 1e-5);
    assert_relative(number_at(one, "mean_distance_km"), sum_km / 1e4, 1e-5);
    assert_int_equal(number_at(all, "regions.0.stations_inside"), 0);
    assert_int_equal(number_at(all, "regions.0.stations_outside"), 1);
    assert_true(json_is_null(json_object_get(value_at(all, "regions.0"), "kappa")));
    assert_int_equal(number_at(all, "regions.2.loads.1.id"), 2);
}

TEST(rows_of_two_lists_at_one_site_are_one_hybrid_station) {
    write_scratch_file("h2.csv", "name,x,y,opened\nA2,1000.6,1000,2019\nNear B,3030,1000,2021\n");
    const char *command =
        "h2plan evaluate " TOWN "--sites gas=own.csv --sites hydrogen=h2.csv --no-compare";
    assert_contains(shell_ok("%s --out joined", command).err, "30 m from line 3 of own.csv");
    json_auto_t *results = shell_json("%s --json", command);
    assert_int_equal(number_at(results, "stations"), 5);
    assert_int_equal(number_at(results, "fuels.0.stations"), 4);
    assert_int_equal(number_at(results, "fuels.1.stations"), 2);
    assert_string_equal(string_at(results, "inputs.sites.1.file"), "h2.csv");
    json_auto_t *map = shell_json("cat joined/stations.geojson");
    assert_string_equal(string_at(map, "features.0.properties.name_2"), "A2");
    assert_int_equal(number_at(map, "features.0.properties.opened"), 2019);
}

TEST(a_file_may_be_named_like_a_typed_list_and_each_list_may_have_its_filter) {
    write_scratch_file("gas=own.csv", "x,y\n2000,2000\n");
    json_auto_t *results =
        shell_json("h2plan evaluate " TOWN "--sites gas=own.csv --sites nation.csv "
                   "--sites-where - --sites-where \"name = 'A'\" --no-compare --json");
    assert_int_equal(number_at(results, "stations"), 2);
    shell_ok("rm gas=own.csv");
    expect_refusal("h2plan evaluate " TOWN "--sites own.csv --sites-where a --sites-where b",
                   "once for each");
}

TEST(a_polygon_is_a_station_at_its_centre_of_gravity) {
    write_scratch_file("plot.csv",
                       "WKT\n\"POLYGON ((1990 1990,2020 1990,2005 2005,1990 2020,1990 1990))\"\n");
    json_auto_t *results =
        shell_json("h2plan evaluate " TOWN "--sites plot.csv --no-compare --json");
    assert_relative(number_at(results, "max_distance_km"), 2 * M_SQRT2, 1e-9);
    assert_contains(shell_ok("h2plan evaluate " TOWN "--sites town.csv --no-compare").err,
                    "districts");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stations_outside_change_no_figure_where_they_serve_nobody),
        cmocka_unit_test(a_town_pays_for_its_own_stations_only),
        cmocka_unit_test(place_counts_every_kept_station_and_lays_a_lattice_for_those_inside),
        cmocka_unit_test(a_ward_without_a_station_drives_to_its_neighbours),
        cmocka_unit_test(rows_of_two_lists_at_one_site_are_one_hybrid_station),
        cmocka_unit_test(a_file_may_be_named_like_a_typed_list_and_each_list_may_have_its_filter),
        cmocka_unit_test(a_polygon_is_a_station_at_its_centre_of_gravity),
    };
    return cmocka_run_group_tests(tests, write_town, NULL);
}
