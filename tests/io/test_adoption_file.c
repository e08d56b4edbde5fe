#include "support/samples.h"

#include "io/read/adoption_file.h"

static h2p_adoption table;

static h2p_status read_file(test_path path) {
    H2P_AUTO(h2p_warnings_clear) h2p_warnings warnings = {0};
    h2p_source source = {.path = path.text, .role = "adoption-"};
    h2p_status status = h2p_adoption_read(&source, &warnings, &table, &test_error);
    keep_warnings(&warnings);
    return status;
}

static h2p_status read_text(const char *text) {
    return read_file(write_scratch_file("a.csv", text));
}

TEST(takes_rows_in_any_order_and_shares_that_fall) {
    assert_ok(read_text("# A note\nShare,Year,vehicles,budget,min_hydrogen_sites\n"
                        "0.2,2041,,0,\n30%,2033,\"1,200\",2e9,4\n0,FY2026,900,,\n"));
    h2p_scenario scenario = h2p_scenario_default();
    h2p_adoption adoption = h2p_adoption_in(&table, &scenario);
    const h2p_rollout_period expected[] = {
        {2026, 7, 0, 900, INFINITY, 0}, {2033, 8, 0.3, 1200, 2e9, 4}, {2041, 20, 0.2, 1200, 0, 0}};
    assert_int_equal(adoption.count, 3);
    assert_memory_equal(adoption.periods, expected, sizeof expected);
    assert_string_equal(sample_warnings, "");
}

TEST(a_year_may_be_written_as_its_first_day) {
    assert_ok(read_text("year,share\n2030-01-01 00:00:00,1%\n1/1/2035,5%\n"));
    h2p_scenario scenario = h2p_scenario_default();
    h2p_adoption adoption = h2p_adoption_in(&table, &scenario);
    assert_int_equal(adoption.periods[0].year, 2030);
    assert_int_equal(adoption.periods[1].year, 2035);
    assert_refused(read_text("year,share\n2030-07-01,1%\n"), "is not a year");
}

TEST(takes_a_japanese_table) {
    assert_ok(read_file(write_encoded(
        "j.csv", "水素自動車の見通し\n年度,普及率（％）,備考\n令和12年度,５,\n2040年,３０％,目標\n",
        "CP932")));
    assert_int_equal(table.periods[0].year, 2030);
    assert_near(table.periods[0].share, 0.05, 0);
    assert_near(table.periods[1].share, 0.3, 0);
    assert_contains(sample_warnings, "'備考' is not used");
}

TEST(takes_decimal_commas) {
    assert_ok(read_text("year;share\n2030;0,125\n2035;12,5 %\n"));
    assert_near(table.periods[0].share, 0.125, 0);
    assert_near(table.periods[1].share, 0.125, 0);
}

TEST(a_fault_is_refused_with_its_line) {
    assert_refused(read_text("year,share\n2030,0.1\n2035,30\n"), "line 3: the share 30 is more");
    assert_refused(read_text("year,share\n2030,0.1\n2030,0.2\n"), "line 3: the year 2030 is on");
    assert_refused(read_text("year,cars\n2030,0.1\n"), "line 1: there is no column named share");
    assert_refused(read_text("year,share\n2030,\n"), "line 2: \"\" is not a share");
    assert_refused(read_text("year,share\n2030,101%\n"), "is not a share");
    assert_refused(read_text("year,share\n2030.5,1%\n"), "line 2: \"2030.5\" is not a year");
    assert_refused(read_text("year,share,budget\n2030,1%,-5\n"), "budget must be 0 or more");
    assert_refused(read_text("year,share,min_hydrogen_sites\n2030,1%,1.5\n"), "a whole number");
    assert_refused(read_text("year,share,予算（億円）\n2030,1%,5\n"), "multiple of the unit");
    assert_refused(read_text("year,share\n"), "has no rows");
}

TEST(the_periods_are_limited) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    h2p_text_add(&text, "year,share\n");
    for (int i = 0; i < H2P_MAX_PERIODS; i++) {
        h2p_text_add(&text, "%d,0.5\n", 2000 + i);
    }
    assert_ok(read_text(text.bytes));
    h2p_text_add(&text, "1999,0\n");
    assert_refused(read_text(text.bytes), "line 102: a roll-out has at most 100 periods");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(takes_rows_in_any_order_and_shares_that_fall),
        cmocka_unit_test(a_year_may_be_written_as_its_first_day),
        cmocka_unit_test(takes_a_japanese_table),
        cmocka_unit_test(takes_decimal_commas),
        cmocka_unit_test(a_fault_is_refused_with_its_line),
        cmocka_unit_test(the_periods_are_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
