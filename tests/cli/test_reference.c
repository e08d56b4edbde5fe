/* The program against answers that were computed independently. */
#include "support/program.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_COLUMNS = 8 };

/* Gives `check` each row after the heading, and returns how many there were. */
static size_t check_rows(const char *file, const char *separator,
                         void (*check)(char *const *columns)) {
    H2P_AUTO(h2p_text_clear) h2p_text content = {0};
    h2p_text_add(&content, "%s", shell_ok("tail -n +2 '%s'", shared_file(file).text).out);
    size_t count = 0;
    char *rest = NULL;
    for (char *line = strtok_r(content.bytes, "\r\n", &rest); line;
         line = strtok_r(NULL, "\r\n", &rest)) {
        char *columns[MOST_COLUMNS];
        for (size_t i = 0; i < MOST_COLUMNS; i++) {
            columns[i] = line ? strsep(&line, separator) : "";
        }
        check(columns);
        count++;
    }
    return count;
}

static void check_ordinary_file(char *const *columns) {
    enum { FILE_NAME, ROLE, OPTIONS, EXPECT, MESSAGE };
    bool is_boundary = strcmp(columns[ROLE], "boundary") == 0;
    char command[2048];
    h2p_format(command, sizeof command, "cd '%s' && h2plan evaluate %s --sites %s --json %s",
               shared_file("ordinary-files").text,
               is_boundary ? columns[FILE_NAME] : "clean.geojson",
               is_boundary ? "sites.csv" : columns[FILE_NAME], columns[OPTIONS]);
    print_message("%s %s\n", columns[FILE_NAME], columns[OPTIONS]);
    if (strcmp(columns[EXPECT], "refuse") == 0) {
        expect_refusal(command, columns[MESSAGE]);
        return;
    }
    json_auto_t *results = shell_json("%s --no-compare", command);
    assert_relative(number_at(results, "area_km2"), 48.15949, 1e-5);
    assert_relative(number_at(results, "mean_distance_km"), 1.288428, 1e-5);
}

TEST(every_ordinary_file_gives_the_clean_result_or_names_the_cause) {
    assert_true(check_rows("ordinary-files/cases.tsv", "\t", check_ordinary_file) >= 33);
}

static void check_figure(const json_t *results, const char *key, const char *expected,
                         double tolerance) {
    if (expected[0] != '\0') {
        assert_relative(number_at(results, key), strtod(expected, NULL), tolerance);
    }
}

static void check_distances(char *const *columns) {
    enum { BOUNDARY, WHERE, SITES, DEMAND, AREA, MEAN, GREATEST, DEMAND_IN_REGION };
    H2P_AUTO(h2p_text_clear) h2p_text options = {0};
    if (columns[WHERE][0] != '\0') {
        h2p_text_add(&options, " --where \"%s\"", columns[WHERE]);
    }
    if (columns[DEMAND][0] != '\0') {
        h2p_text_add(&options, " --demand population/%s --weight population", columns[DEMAND]);
    }
    print_message("%s %s\n", columns[SITES], columns[DEMAND]);
    json_auto_t *results = shell_json(
        "cd '%s' && h2plan evaluate boundaries/%s --sites ../reference/%s --no-compare --json%s",
        shared_file("datasets").text, columns[BOUNDARY], columns[SITES], h2p_text_string(&options));
    double tolerance = strstr(columns[DEMAND], "small_areas") ? 1e-4 : 1e-5;
    check_figure(results, "area_km2", columns[AREA], 1e-5);
    check_figure(results, "mean_distance_km", columns[MEAN], tolerance);
    check_figure(results, "max_distance_km", columns[GREATEST], 1e-4);
    check_figure(results, "demand_in_region", columns[DEMAND_IN_REGION], tolerance);
}

TEST(distances_in_real_cities_match_the_reference) {
    assert_true(check_rows("reference/distances.csv", ",", check_distances) >= 6);
}

static json_t *in_official_yokohama(const char *command) {
    return shell_json("h2plan %s '%s' --where \"N03_003 = '横浜市'\" --json", command,
                      shared_file("datasets/boundaries/N03-19_14_190101.shp").text);
}

TEST(the_main_job_runs_on_the_official_boundary) {
    json_auto_t *results = in_official_yokohama("simulate --model hybrid --share 0.3");
    assert_near(number_at(results, "area_km2"), 437.56, 0.005);
    assert_relative(number_at(results, "rows.0.simulated.total_cost"),
                    number_at(results, "rows.0.analytic.total_cost"), 0.05);
}

/* The reference is a mean of 25 draws with a deviation of 0.002, given to three decimals. */
TEST(hex_lattices_in_yokohama_have_the_reference_kappa) {
    json_auto_t *results = in_official_yokohama("kappa --stations 249 --trials 100");
    assert_near(number_at(results, "rows.0.kappa_mean"), 0.396, 0.0015);
}

TEST(the_optimiser_reaches_the_best_known_layout_of_25_in_yokohama) {
    json_auto_t *results = in_official_yokohama("place --stations 25 --layout optimal");
    assert_near(number_at(results, "kappa"), 0.38867, 1e-5);
}

TEST(the_optimiser_reaches_the_best_known_sum_on_p654) {
    json_auto_t *results =
        shell_json("awk 'BEGIN { print \"x,y\" } /^[0-9]/ { print $2 \",\" $3 }' '%s' >p.csv && "
                   "printf 'n;WKT\\n1;POLYGON ((0 0, 7e3 0, 7e3 7e3, 0 7e3, 0 0))\\n' >box.csv && "
                   "h2plan place box.csv --crs local --demand p.csv --stations 20 "
                   "--layout optimal --json",
                   shared_file("datasets/p-median/p654.tsp").text);
    assert_relative(number_at(results, "mean_distance_km") * 1000 * 654, 63389.02384, 1e-4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_ordinary_file_gives_the_clean_result_or_names_the_cause),
        cmocka_unit_test(distances_in_real_cities_match_the_reference),
        cmocka_unit_test(the_main_job_runs_on_the_official_boundary),
        cmocka_unit_test(hex_lattices_in_yokohama_have_the_reference_kappa),
        cmocka_unit_test(the_optimiser_reaches_the_best_known_layout_of_25_in_yokohama),
        cmocka_unit_test(the_optimiser_reaches_the_best_known_sum_on_p654),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
