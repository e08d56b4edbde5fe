#include "support/testing.h"

#include <string.h>

#include "commands/command.h"
#include "report/chart/axis.h"
#include "report/text/printable.h"
#include "report/text/words.h"

static h2p_text made;

/* The samples are JSON with apostrophes for quotes. The text lasts until the next call. */
static const char *report_of(h2p_status (*report)(const h2p_presenter *, const json_t *,
                                                  h2p_text *),
                             const char *sample) {
    H2P_AUTO(h2p_text_clear) h2p_text json = {0};
    h2p_text_add(&json, "%s", sample);
    for (char *quote = strchr(json.bytes, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    json_error_t problem;
    json_auto_t *results = json_loads(json.bytes, 0, &problem);
    require(results, "%s", problem.text);
    h2p_text_clear(&made);
    assert_ok(report(h2p_presenter_of(results), results, &made));
    return h2p_text_string(&made);
}

TEST(numbers_read_as_people_write_them) {
    assert_string_equal(h2p_fixed(-1234567.891, 2).text, "-1,234,567.89");
    assert_string_equal(h2p_fixed(999.96, 1).text, "1,000.0");
    assert_string_equal(h2p_signed(-0.004, 2).text, "0.00");
    assert_string_equal(h2p_signed(0.5, 1).text, "+0.5");
    assert_string_equal(h2p_fixed(NAN, 1).text, H2P_MISSING);
    assert_string_equal(h2p_fixed(1e300, 1).text, "1e+300");
    assert_string_equal(h2p_plain(100 * 0.3).text, "30");
    assert_string_equal(h2p_plain(1200).text, "1,200");
    assert_string_equal(h2p_percent(-0.0043).text, "0.43%");
    assert_string_equal(h2p_money(33574e6, "JPY").text, "33.57 billion JPY");
    assert_string_equal(h2p_counted(1, "station").text, "1 station");
}

TEST(an_axis_holds_its_data_between_round_ticks) {
    const h2p_range ranges[] = {{0, 100}, {0.3761, 0.51}, {5, 5},
                                {0, 0},   {-3, 1e9},      {99.9999999, 100}};
    for (size_t i = 0; i < H2P_COUNT_OF(ranges); i++) {
        h2p_axis axis = h2p_linear_axis(ranges[i], 0);
        assert_true(h2p_axis_fraction(&axis, ranges[i].low) >= -1e-6);
        assert_true(h2p_axis_fraction(&axis, ranges[i].high) <= 1 + 1e-6);
        assert_near(axis.ticks[axis.tick_count - 1], axis.range.high, 0);
        assert_string_not_equal(h2p_fixed(axis.ticks[0], axis.decimals).text,
                                h2p_fixed(axis.ticks[1], axis.decimals).text);
    }
    h2p_axis counts = h2p_logarithmic_axis((h2p_range){10, 1000});
    assert_near(h2p_axis_fraction(&counts, 100), 0.5, 1e-12);
    assert_int_equal(counts.tick_count, 7);
}

TEST(controls_and_broken_bytes_are_replaced) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    h2p_add_markup(&text, "a\x1b[2J\xc2\x9b\xff\xc0\xaf\n<\"&\xe6\xa8");
    assert_string_equal(text.bytes,
                        "a\uFFFD[2J\uFFFD\uFFFD\uFFFD\uFFFD &lt;&quot;&amp;\uFFFD\uFFFD");
}

TEST(wide_and_combining_characters_keep_a_table_aligned) {
    const char *table =
        report_of(h2p_report_table,
                  "{'command':'place','by':'N','regions':["
                  "{'name':'横浜市','area_km2':437.56},{'name':'Sa\\u0303o ﾖｺ','area_km2':5},"
                  "{'name':'a\\u001b[31m\\nb','area_km2':1000}]}");
    assert_contains(table, "\n  横浜市      437.56\n"
                           "  Sa\u0303o ﾖｺ        5.00\n"
                           "  a\uFFFD[31m b  1,000.00\n");
    assert_null(strchr(table, '\x1b'));
}

TEST(csv_text_is_never_a_formula) {
    const char *csv = report_of(
        h2p_report_csv,
        "{'command':'place','inputs':{'matrix':{}},'loads':[{'id':'=1+1','demand':-2},{'id':' "
        "@A1','demand':0.1},"
        "{'id':'\\t-2','demand':null},{'id':'a,\\'b\\'','demand':1},{'id':'plain'}]}");
    assert_string_equal(
        csv, "id,demand\n\"'=1+1\",-2\n\"' @A1\",0.1\n\"' -2\",\n\"a,\"\"b\"\"\",1\nplain,\n");
}

TEST(later_csv_columns_do_not_move_released_ones) {
    assert_string_equal(
        report_of(h2p_report_csv,
                  "{'command':'place','goal':'mean','stations':3,'stations_inside':2,'kept':1}"),
        "stations,kept,goal,stations_inside\n3,1,mean,2\n");
}

TEST(csv_has_a_line_for_each_row_of_each_region) {
    const char *csv = report_of(
        h2p_report_csv,
        "{'command':'kappa','regions':[{'name':'港','error':'no "
        "area'},{'name':'b','area_km2':2,'rows':["
        "{'kappa_mean':0.5,'kappa_ci95':null},{'kappa_mean':0.4,'kappa_ci95':[0.3,0.6]}]}]}");
    assert_string_equal(csv, "\uFEFFnumber,name,error,vehicles,area_km2,compactness,kappa,kappa_"
                             "mean,kappa_ci95_low,kappa_ci95_high\n"
                             "1,港,no area,,,,,,,\n2,b,,,2,,0.5,0.5,,\n2,b,,,2,,0.5,0.4,0.3,0.6\n");
}

/* The rows that are not beaten show the greater loss, but only by chance. */
static const char *conclusion_of_search(size_t rows, size_t beaten, const char *interval) {
    H2P_AUTO(h2p_text_clear) h2p_text sample = {0};
    h2p_text_add(&sample, "{'command':'simulate','rows':[");
    for (size_t i = 0; i < rows; i++) {
        h2p_text_add(
            &sample,
            "%s{'search':{'gas':8,'hybrid':0,'hydrogen':1,'formula_cost':100,'loss_ci95':%s,%s}}",
            i > 0 ? "," : "", interval,
            i < beaten ? "'loss':2,'significant':true" : "'loss':3,'significant':false");
    }
    h2p_text_add(&sample, "]}");
    return report_of(h2p_report_conclusion, sample.bytes);
}

TEST(chance_is_not_read_as_a_finding) {
    assert_contains(conclusion_of_search(9, 0, "[1,4]"), "gave no clear saving");
    assert_contains(conclusion_of_search(9, 0, "null"), "One trial cannot tell");
    assert_contains(
        conclusion_of_search(9, 4, "[1,4]"),
        "In 4 of the 9 cases, other numbers of stations gave a clear saving, of at most 2.0%.");
    assert_contains(conclusion_of_search(1, 1, "[1,4]"),
                    "With 8 gas and 1 hydrogen stations instead, the cost is 2.0% lower");
    assert_contains(report_of(h2p_report_conclusion,
                              "{'command':'kappa','kappa_assumed':0.4,'rows':[{'layout':'hex','"
                              "stations':9,'trials':5,"
                              "'kappa_mean':0.41,'kappa_ci95':[0.39,0.43]}],'verdict':{'kappa':0."
                              "41,'significant':false}}"),
                    "2.5% above the assumed 0.4. That is within chance");
}

static const char *conclusion_with_noise(double noise) {
    char sample[512];
    h2p_format(sample, sizeof sample,
               "{'command':'simulate','rows':[{'analytic':{'total_cost':100},'search':{'noise':%g},"
               "'difference':{'total':5,'relative':0.05,'real_kappa':1,'shared_sites':4}}]}",
               noise);
    return report_of(h2p_report_conclusion, sample);
}

TEST(a_gap_within_the_noise_is_given_no_cause) {
    assert_contains(conclusion_with_noise(1), "mostly because a hybrid station cannot stand");
    assert_contains(conclusion_with_noise(4), "Chance alone moves a layout's cost by about 4.0%.");
    assert_null(strstr(conclusion_with_noise(4), "mostly because"));
}

static const char *conclusion_of_regions(double slope) {
    H2P_AUTO(h2p_text_clear) h2p_text sample = {0};
    h2p_text_add(
        &sample,
        "{'command':'kappa','parameters':{'kappa':0.4},'regions':[{'name':'x','error':'bad'}");
    for (int i = -5; i <= 5; i++) {
        h2p_text_add(&sample, ",{'compactness':%g,'rows':[{'kappa_mean':%g}]}", 0.5 + 0.05 * i,
                     0.4 + slope * i + 0.001 * (i % 2 != 0));
    }
    h2p_text_add(&sample, "]}");
    return report_of(h2p_report_conclusion, sample.bytes);
}

TEST(a_trend_across_regions_is_claimed_only_if_it_is_there) {
    assert_contains(conclusion_of_regions(0), "1 more region failed, and is not counted.");
    assert_contains(conclusion_of_regions(0), "within chance");
    assert_contains(
        conclusion_of_regions(-0.008),
        "within 5% of the assumed 0.4 in 5 of 11 regions. Long or ragged regions have a higher κ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_read_as_people_write_them),
        cmocka_unit_test(an_axis_holds_its_data_between_round_ticks),
        cmocka_unit_test(controls_and_broken_bytes_are_replaced),
        cmocka_unit_test(wide_and_combining_characters_keep_a_table_aligned),
        cmocka_unit_test(csv_text_is_never_a_formula),
        cmocka_unit_test(later_csv_columns_do_not_move_released_ones),
        cmocka_unit_test(csv_has_a_line_for_each_row_of_each_region),
        cmocka_unit_test(chance_is_not_read_as_a_finding),
        cmocka_unit_test(a_gap_within_the_noise_is_given_no_cause),
        cmocka_unit_test(a_trend_across_regions_is_claimed_only_if_it_is_there),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    h2p_text_clear(&made);
    return failures;
}
