#include "support/program.h"

#include <string.h>

#include "run/output/spool.h"
#include "run/results.h"

#define BY_NAME "squares.geojson --crs local --by name"

TEST(vehicles_are_shared_by_area_over_all_regions_even_in_a_shard) {
    json_auto_t *results =
        shell_json("h2plan model " BY_NAME " --set vehicles=1400 --shard 1/2 --json");
    assert_string_equal(string_at(results, "vehicles_from"), "area");
    assert_int_equal(json_array_size(value_at(results, "regions")), 2);
    assert_near(number_at(results, "regions.0.vehicles"), 100, 1e-9);
    assert_string_equal(string_at(results, "regions.1.name"), "c");
    assert_near(number_at(results, "regions.1.vehicles"), 900, 1e-9);
}

TEST(sharing_out_yokohamas_vehicles_is_not_done_in_silence) {
    assert_contains(shell_ok("h2plan model " BY_NAME).err, "--set vehicles");
}

TEST(vehicles_are_shared_by_demand) {
    write_scratch_file("homes.csv", "x,y,people\n500,500,3\n3000,500,1\n-900,0,50\n");
    json_auto_t *results = shell_json(
        "h2plan model " BY_NAME " --demand homes.csv --weight people --set vehicles=100 --json");
    assert_string_equal(string_at(results, "vehicles_from"), "demand");
    assert_near(number_at(results, "regions.0.vehicles"), 75, 1e-9);
    assert_near(number_at(results, "regions.1.vehicles"), 25, 1e-9);
    assert_contains(string_at(results, "regions.2.error"), "homes.csv");
}

TEST(a_bad_region_is_reported_and_the_rest_go_on) {
    assert_contains(shell_ok("h2plan model " BY_NAME " --vehicles-field cars --out field").err,
                    "Region 'c' failed");
    json_auto_t *results = shell_json("cat field/results.json");
    assert_string_equal(string_at(results, "vehicles_from"), "field");
    assert_near(number_at(results, "regions.1.vehicles"), 500, 0);
    assert_contains(string_at(results, "regions.2.error"), "cars");
    assert_int_equal(json_object_size(value_at(results, "regions.2")), 2);
    expect_refusal("h2plan model " BY_NAME " --vehicles-field cars --where 'cars = 0'",
                   "every region failed");
}

TEST(each_region_has_its_own_sites_and_its_kappa_on_the_map) {
    write_scratch_file("centres.csv", "x,y\n500,500\n6500,1500\n");
    json_auto_t *map =
        shell_json("h2plan evaluate " BY_NAME
                   " --sites centres.csv --no-compare --out own >table && cat own/regions.geojson");
    assert_near(number_at(map, "features.0.properties.kappa"), SQUARE_KAPPA, 1e-12);
    assert_near(number_at(map, "features.2.properties.kappa"), SQUARE_KAPPA, 1e-12);
    assert_contains(string_at(map, "features.1.geometry.type"), "Polygon");
    json_auto_t *results = shell_json("cat own/results.json");
    assert_int_equal(number_at(results, "regions.1.stations_inside"), 0);
    assert_string_equal(string_at(results, "regions.2.stations_file"),
                        "regions/3-c/stations.geojson");
    shell_ok("ls own/regions/3-c/{stations,catchments}.geojson own/figures/*.svg");
}

TEST(a_region_depends_on_neither_order_nor_threads_nor_company) {
    const char *options = "--crs local --layout random --stations 6 --trials 4 --json";
    shell_ok("sed -n '1p;4s/$/,/p' squares.geojson >turned.geojson && sed -n 3p squares.geojson "
             ">>turned.geojson && "
             "sed -n '2s/,$//p;5p' squares.geojson >>turned.geojson");
    json_auto_t *one = shell_json("h2plan kappa squares.geojson --by name --threads 1 %s", options);
    json_auto_t *other =
        shell_json("h2plan kappa turned.geojson --by name --threads 3 %s", options);
    assert_true(json_equal(value_at(one, "regions"), value_at(other, "regions")));
    json_auto_t *alone =
        shell_json("h2plan kappa squares.geojson --where \"name = 'b'\" %s", options);
    assert_true(json_equal(value_at(one, "regions.1.rows"), value_at(alone, "rows")));
}

TEST(names_from_the_file_stay_inside_the_folder) {
    shell_ok("sed 's|\"a\"|\"../../x\"|; s|\"b\"|\".._.._x\"|' squares.geojson >odd.geojson && "
             "mkdir deep && "
             "h2plan place odd.geojson --crs local --by name --stations 2 --out deep/out");
    assert_string_equal(shell_ok("ls deep && ls deep/out/regions").out,
                        "out\n1-______x\n2-______x\n3-c\n");
}

TEST(what_only_later_regions_have_reaches_the_head_of_the_csv) {
    write_scratch_file("late.csv", "name,cars,WKT\n"
                                   "a,0,\"POLYGON((0 0,900 0,0 900,0 0))\"\n"
                                   "b,5,\"POLYGON((0 0,800 0,0 800,0 0))\"\n"
                                   "é,7,\"POLYGON((0 0,700 0,0 700,0 0))\"\n");
    shell_ok("h2plan model late.csv --crs local --by name --vehicles-field cars --model hybrid "
             "--share 0.5 --out late");
    assert_string_equal(shell_ok("cut -d, -f1,2 late/results.csv").out,
                        "\uFEFFnumber,name\n1,a\n2,b\n3,é\n");
    shell_ok("head -1 late/results.csv | grep -q whole_total_cost && "
             "sed 's/\"[^\"]*\"//g' late/results.csv | tr -dc ',\\n' | uniq | wc -l | grep -qx 1");
}

TEST(results_too_large_to_hold_are_the_same_json_on_the_disk_and_printed) {
    shell_ok("h2plan model " BY_NAME " --share 0:1:0.004 --json --out large >large.json");
    shell_ok("cmp large.json large/results.json && [ $(wc -c <large.json) -gt %d ]",
             H2P_SPOOL_MEMORY_BYTES);
    const char *text = shell_ok("cat large.json").out;
    json_auto_t *results = json_loads(text, 0, NULL);
    assert_near(number_at(results, "regions.2.area_km2"), 9, 1e-12);
    H2P_AUTO(h2p_text_clear) h2p_text again = {0};
    assert_ok(h2p_add_json(&again, results, true));
    assert_true(strcmp(again.bytes, text) == 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vehicles_are_shared_by_area_over_all_regions_even_in_a_shard),
        cmocka_unit_test(sharing_out_yokohamas_vehicles_is_not_done_in_silence),
        cmocka_unit_test(vehicles_are_shared_by_demand),
        cmocka_unit_test(a_bad_region_is_reported_and_the_rest_go_on),
        cmocka_unit_test(each_region_has_its_own_sites_and_its_kappa_on_the_map),
        cmocka_unit_test(a_region_depends_on_neither_order_nor_threads_nor_company),
        cmocka_unit_test(names_from_the_file_stay_inside_the_folder),
        cmocka_unit_test(what_only_later_regions_have_reaches_the_head_of_the_csv),
        cmocka_unit_test(results_too_large_to_hold_are_the_same_json_on_the_disk_and_printed),
    };
    write_squares();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
