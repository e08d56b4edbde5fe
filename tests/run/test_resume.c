#include "support/program.h"

#include <string.h>

#include "run/batch/regions.h"

static bool stop_after_two(void *user, const char *stage, size_t done, size_t total) {
    (void)user, (void)total;
    return strcmp(stage, "Regions") != 0 || done < 2;
}

/* Returns whether the run said that it resumed. */
static bool run_batch(const char *folder, const char *seed, bool interrupt) {
    test_path out = scratch_file(folder);
    const char *const options[][2] = {{"crs", "local"}, {"by", "name"},   {"stations", "3"},
                                      {"seed", seed},   {"threads", "1"}, {"out", out.text}};
    h2p_request *request = NULL;
    assert_ok(h2p_request_new("place", &request, &test_error));
    assert_ok(h2p_request_add_file(request, scratch_file("squares.geojson").text, &test_error));
    for (size_t i = 0; i < H2P_COUNT_OF(options); i++) {
        assert_ok(h2p_request_set(request, options[i][0], options[i][1], &test_error));
    }
    h2p_request_on_progress(request, interrupt ? stop_after_two : NULL, NULL);
    h2p_result *result = NULL;
    assert_int_equal(h2p_request_run(request, &result, &test_error),
                     interrupt ? H2P_CANCELLED : H2P_OK);
    bool has_resumed = false;
    for (size_t i = 0; result && h2p_result_warning(result, i); i++) {
        has_resumed |= strstr(h2p_result_warning(result, i), "Resumed") != NULL;
    }
    h2p_result_free(result);
    h2p_request_free(request);
    return has_resumed;
}

TEST(a_resumed_batch_gives_the_same_files_as_an_unbroken_one) {
    assert_false(run_batch("whole", "1", false));
    run_batch("out", "1", true);
    shell_ok("[ -z \"$(ls out)\" ] && stat -c %%i "
             "out/.h2plan/work/*/files/regions/1-a/stations.geojson >first");
    assert_true(run_batch("out", "1", false));
    shell_ok("diff -r whole out && stat -c %%i out/regions/1-a/stations.geojson | cmp - first");
    assert_false(run_batch("out", "1", false));
}

TEST(damaged_checkpoints_are_done_again) {
    run_batch("whole", "1", false);
    run_batch("damaged", "1", true);
    shell_ok("cd damaged/.h2plan/work/* && truncate -s 99 checkpoints/0.json && rm "
             "files/regions/2-b/stations.geojson");
    assert_false(run_batch("damaged", "1", false));
    shell_ok("diff -r whole damaged");
}

TEST(other_options_or_inputs_start_afresh) {
    run_batch("seeded", "1", true);
    assert_false(run_batch("seeded", "2", false));
    run_batch("edited", "1", true);
    shell_ok("touch -r squares.geojson then && sed -i s/8000/9000/g squares.geojson && touch -r "
             "then squares.geojson");
    assert_false(run_batch("edited", "1", false));
    json_auto_t *results = shell_json("cat edited/results.json");
    assert_near(number_at(results, "regions.2.area_km2"), 12, 1e-9);
}

TEST(no_name_steers_a_region_out_of_its_folder) {
    assert_string_equal(h2p_region_folder("横浜市", 6, 58).text, "regions/07-横浜市");
    assert_string_equal(h2p_region_folder("../../etc/x", 0, 1).text, "regions/1-______etc_x");
    assert_string_equal(h2p_region_folder("a\\b:／. ", 0, 1).text, "regions/1-a_b____");
    assert_string_equal(h2p_region_folder("", 0, 1).text, "regions/1-unnamed");
    char long_name[400] = "";
    memset(long_name, 'x', sizeof long_name - 1);
    assert_true(strlen(h2p_region_folder(long_name, 0, 1).text) < 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_resumed_batch_gives_the_same_files_as_an_unbroken_one),
        cmocka_unit_test(damaged_checkpoints_are_done_again),
        cmocka_unit_test(other_options_or_inputs_start_afresh),
        cmocka_unit_test(no_name_steers_a_region_out_of_its_folder),
    };
    write_squares();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
