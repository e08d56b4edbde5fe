#include "support/program.h"

#include <unistd.h>

#define PLACE "h2plan place squares.geojson --crs local --stations 3"
#define ENDLESS                                                                                    \
    "h2plan kappa squares.geojson --crs local --stations 20000 --trials 100000 --threads 1"
#define UNTIL_IT_WRITES                                                                            \
    "for i in {1..3000}; do [ -e out/.h2plan/work/fresh ] && break; sleep 0.01; done; "

static void start_with_earlier_results(void) {
    shell_ok("rm -rf out && { [ -d earlier ] || " PLACE " --out earlier; } && cp -r earlier out");
}

TEST(earlier_files_go_and_the_users_stay) {
    start_with_earlier_results();
    shell_ok("h2plan model --out expected && echo mine | tee "
             "{out,expected}/{notes.txt,figures/own.svg}");
    shell_ok("h2plan model --out out && diff -r expected out");
}

TEST(an_edited_result_is_kept_under_another_name) {
    start_with_earlier_results();
    shell_ok("echo first >out/results.saved-1.csv && echo mine >>out/results.csv && cp "
             "out/results.csv edited");
    assert_contains(shell_ok(PLACE " --out out").err, "results.saved-2.csv");
    shell_ok("cmp edited out/results.saved-2.csv && cmp {earlier,out}/results.csv && grep first "
             "out/results.saved-1.csv");
}

TEST(a_file_of_the_users_with_a_results_name_stops_the_run_at_once) {
    shell_ok("mkdir own && echo mine >own/report.html");
    expect_refusal(ENDLESS " --out own", "own/report.html");
    assert_string_equal(shell_ok("ls -A own && cat own/report.html").out, "report.html\nmine\n");
}

TEST(an_input_in_the_folder_is_never_lost) {
    start_with_earlier_results();
    expect_refusal(PLACE " --keep out/./stations.geojson --out out", "is an input");
    shell_ok("diff -r earlier out");
    shell_ok("h2plan kappa squares.geojson --crs local --stations 4 --trials 2 --effort quick "
             "--keep out/stations.geojson --out out");
    shell_ok("cmp {earlier,out}/stations.geojson && [ ! -e out/catchments.geojson ]");
    shell_ok("h2plan model --out out && cmp earlier/stations.geojson out/stations.saved-1.geojson");
}

TEST(a_tampered_manifest_reaches_no_other_file) {
    start_with_earlier_results();
    shell_ok("mkdir far && cp out/report.html far/a.geojson && cp out/report.html out/notes.txt && "
             "ln -s ../far out/layouts && digest=$(grep report.html out/.h2plan/manifest.json | "
             "cut -d'\"' -f4) && "
             "for name in notes.txt layouts/a.geojson ../far/a.geojson regions/../../far/a.geojson "
             "$PWD/far/a.geojson; "
             "do sed -i \"1a \\\"$name\\\": \\\"$digest\\\",\" out/.h2plan/manifest.json; done && "
             "mkdir out/regions");
    shell_ok("h2plan model --out out && cmp earlier/report.html far/a.geojson && cmp "
             "earlier/report.html out/notes.txt");
    shell_ok("[ ! -e out/stations.geojson ]");
}

TEST(results_are_not_written_through_links) {
    shell_ok("mkdir linked elsewhere && ln -s ../elsewhere linked/figures");
    expect_refusal("h2plan model --out linked", "link");
    shell_ok("rm linked/figures && ln -s ../elsewhere linked/.h2plan");
    assert_int_equal(shell("h2plan model --out linked").status, 1);
    shell_ok("rmdir elsewhere");
}

TEST(a_failed_run_changes_nothing) {
    start_with_earlier_results();
    expect_refusal("h2plan simulate missing.shp --out out", "missing.shp");
    expect_refusal("h2plan simulate missing.shp --out new", "missing.shp");
    shell_result full = shell("ulimit -f 20 && h2plan model --out out");
    assert_int_equal(full.status, 1);
    assert_contains(full.err, "cannot write the results to out");
    shell_ok("diff -r earlier out && [ ! -e new ]");
}

TEST(a_folder_that_cannot_be_written_is_found_before_the_work) {
    expect_refusal(ENDLESS " --out squares.geojson", "not a folder");
    assert_int_equal(shell(ENDLESS " --out squares.geojson/below").status, 1);
    assert_int_equal(shell("ulimit -f 0 && " ENDLESS " --out full").status, 1);
    if (geteuid() != 0) {
        assert_int_equal(shell("mkdir -m 555 closed && " ENDLESS " --out closed").status, 1);
    }
}

TEST(signals_leave_the_earlier_results) {
    static const int signals[] = {2, 15, 9};
    start_with_earlier_results();
    for (size_t i = 0; i < H2P_COUNT_OF(signals); i++) {
        /* The shell would have its background job ignore Ctrl-C. */
        shell_result result = shell("env --default-signal " ENDLESS " --out out & " UNTIL_IT_WRITES
                                    "kill -%d $!; wait $!",
                                    signals[i]);
        assert_int_equal(result.status, 128 + signals[i]);
        shell_ok("diff -r -x work -x lock earlier out && rm -rf out/.h2plan/work");
    }
}

TEST(a_second_run_waits_for_the_first) {
    start_with_earlier_results();
    shell_ok("h2plan model --out alone; " ENDLESS " --out out & first=$!; " UNTIL_IT_WRITES
             "h2plan model --out out 2>told & "
             "for i in {1..3000}; do grep -q Waiting told && break; sleep 0.01; done; "
             "cmp {earlier,out}/results.json; same=$?; kill $first; wait $! && [ $same = 0 ]");
    shell_ok("grep Waiting told && diff -r alone out");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(earlier_files_go_and_the_users_stay),
        cmocka_unit_test(an_edited_result_is_kept_under_another_name),
        cmocka_unit_test(a_file_of_the_users_with_a_results_name_stops_the_run_at_once),
        cmocka_unit_test(an_input_in_the_folder_is_never_lost),
        cmocka_unit_test(a_tampered_manifest_reaches_no_other_file),
        cmocka_unit_test(results_are_not_written_through_links),
        cmocka_unit_test(a_failed_run_changes_nothing),
        cmocka_unit_test(a_folder_that_cannot_be_written_is_found_before_the_work),
        cmocka_unit_test(signals_leave_the_earlier_results),
        cmocka_unit_test(a_second_run_waits_for_the_first),
    };
    write_squares();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
