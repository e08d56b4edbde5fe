#include "support/program.h"

#define SQUARE_B "squares.geojson --crs local --where \"name = 'b'\""

TEST(model_gives_the_papers_counts_and_writes_nothing) {
    json_auto_t *results =
        shell_json("mkdir empty && cd empty && h2plan model --share=0,0.3,1 --json "
                   "--scenario \"$SOURCE/data/yokohama.ini\" && rmdir ../empty");
    assert_near(number_at(results, "format_version"), 1, 0);
    assert_string_equal(string_at(results, "version"), h2p_version());
    assert_true(json_is_array(value_at(results, "warnings")));
    assert_int_equal(json_array_size(value_at(results, "rows")), 12);
    assert_near(number_at(results, "area_km2"), 437, 0);
    assert_near(number_at(results, "rows.0.gas"), 248.699, 0.002);
    assert_near(number_at(results, "rows.2.hydrogen"), 198.307, 0.002);
    json_auto_t *defaults = shell_json("h2plan model --json");
    assert_true(json_equal(value_at(results, "parameters"), value_at(defaults, "parameters")));
}

TEST(evaluate_matches_the_closed_form_for_a_square) {
    write_scratch_file("centre.csv", "x,y\n3000,1000\n");
    json_auto_t *results = shell_json("h2plan evaluate " SQUARE_B
                                      " --sites centre.csv --within 1 --capacity 10 --json");
    assert_near(number_at(results, "area_km2"), 4, 1e-12);
    assert_near(number_at(results, "parameters.area_km2"), 4, 1e-12);
    assert_near(number_at(results, "compactness"), M_PI / 4, 1e-12);
    assert_near(number_at(results, "kappa"), SQUARE_KAPPA, 1e-12);
    assert_near(number_at(results, "max_distance_km"), sqrt(2), 1e-12);
    assert_near(number_at(results, "service.within.0.share"), M_PI / 4, 1e-9);
    assert_near(number_at(results, "service.over_capacity"), 1, 0);
    assert_near(fabs(number_at(results, "service.worst_served.x") - 3000), 1000, 1e-6);
    assert_string_equal(string_at(results, "inputs.boundary.where"), "name = 'b'");
    assert_string_equal(string_at(results, "inputs.sites.file"), "centre.csv");
}

TEST(a_written_layout_reads_back_with_the_same_distance) {
    json_auto_t *placed =
        shell_json("h2plan place \"$SOURCE/data/yokohama.shp\" --stations 12 --out plan --json");
    assert_near(number_at(placed, "area_km2"), 432.23, 0.005);
    assert_near(number_at(placed, "service.worst_served.lon"), (139.4644 + 139.7253) / 2, 0.1306);
    assert_near(number_at(placed, "service.worst_served.lat"), (35.3124 + 35.5924) / 2, 0.1401);
    json_auto_t *read = shell_json("h2plan evaluate \"$SOURCE/data/yokohama.shp\" --sites "
                                   "plan/stations.geojson --no-compare --json");
    assert_relative(number_at(read, "mean_distance_km"), number_at(placed, "mean_distance_km"),
                    1e-6);
    assert_null(json_object_get(read, "comparison"));
}

TEST(the_bundled_census_is_counted_whole) {
    json_auto_t *results = shell_json("cd \"$SOURCE/data\" && h2plan place olinda.shp --stations 8 "
                                      "--demand olinda.shp --weight V014 --json");
    /* The sum of the field, by ogrinfo. */
    assert_relative(number_at(results, "demand_in_region"), 377779, 1e-5);
    assert_true(number_at(results, "effective_area_km2") < number_at(results, "area_km2"));
    assert_string_equal(string_at(results, "inputs.demand.0.weight"), "V014");
    expect_refusal("cd \"$SOURCE/data\" && h2plan model olinda.shp --demand olinda.shp --demand "
                   "./olinda.shp --weight V014",
                   "twice");
}

TEST(a_matrix_takes_the_place_of_a_boundary) {
    write_scratch_file("costs.csv", "origin,destination,cost\na,x,1\na,y,5\nb,x,9\nb,y,2\n");
    json_auto_t *results =
        shell_json("h2plan place --matrix costs.csv --stations 1 --json --out chosen");
    assert_string_equal(string_at(results, "sites.0"), "y");
    assert_near(number_at(results, "objective"), 7, 0);
}

TEST(a_matrix_takes_every_list_of_destinations) {
    write_scratch_file("wide.csv", "origin,p,q,r,s\na,1,9,9,9\nb,9,2,9,9\nc,9,9,3,9\nd,9,9,9,0\n");
    shell_ok("for id in p q r; do echo $id >$id.txt; done");
#define WIDE "h2plan place --matrix wide.csv "
    json_auto_t *kept = shell_json(WIDE "--keep hydrogen=q.txt --keep r.txt --add 1 --json");
    assert_near(number_at(kept, "objective"), 9 + 2 + 3 + 0, 0);
    json_auto_t *chosen =
        shell_json(WIDE "--candidates r.txt --candidates p.txt --stations 2 --json");
    assert_near(number_at(chosen, "objective"), 1 + 9 + 3 + 9, 0);
    expect_refusal(WIDE "--keep hydrogen=q.txt --keep gas=r.txt --add 1", "one network");
}

TEST(inspect_shows_fields_and_values) {
    const char *shown = shell_ok("h2plan inspect \"$SOURCE/data/yokohama.shp\"").out;
    assert_contains(shown, "AREANAME");
    assert_contains(shown, "Tsurumi-ku");
}

TEST(simulate_writes_the_same_bytes_on_any_threads_and_by_its_own_command_line) {
    json_auto_t *results =
        shell_json("h2plan simulate " SQUARE_B " --threads 1 --share 0,0.4 --set vehicles=50000 "
                   "--json >printed && cmp printed output/results.json && cat printed");
    shell_ok("%s --threads 3 --out again && diff -r output again",
             string_at(results, "command_line"));
    shell_ok("cd output && ls results.csv report.html figures/*.svg '%s' '%s'",
             string_at(results, "rows.5.stations_file"),
             string_at(results, "rows.5.catchments_file"));
}

TEST(the_seed_changes_random_layouts) {
    json_auto_t *one =
        shell_json("h2plan kappa " SQUARE_B " --layout random --stations 5 --trials 3 --json");
    json_auto_t *other = shell_json("h2plan kappa " SQUARE_B
                                    " --layout random --stations 5 --trials 3 --seed 2 --json");
    assert_near(number_at(other, "seed"), 2, 0);
    assert_near(number_at(other, "rows.0.trials"), 3, 0);
    assert_true(number_at(one, "rows.0.kappa_mean") != number_at(other, "rows.0.kappa_mean"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(model_gives_the_papers_counts_and_writes_nothing),
        cmocka_unit_test(evaluate_matches_the_closed_form_for_a_square),
        cmocka_unit_test(a_written_layout_reads_back_with_the_same_distance),
        cmocka_unit_test(the_bundled_census_is_counted_whole),
        cmocka_unit_test(a_matrix_takes_the_place_of_a_boundary),
        cmocka_unit_test(a_matrix_takes_every_list_of_destinations),
        cmocka_unit_test(inspect_shows_fields_and_values),
        cmocka_unit_test(simulate_writes_the_same_bytes_on_any_threads_and_by_its_own_command_line),
        cmocka_unit_test(the_seed_changes_random_layouts),
    };
    write_squares();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
