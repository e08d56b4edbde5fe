#include <string.h>

#include "base/limits.h"
#include "io/table/grid_square.h"
#include "io/table/table_layer.h"
#include "io/text/text_file.h"
#include "io/text/utf8.h"
#include "support/samples.h"

/* The number in the second column of the first row. */
static h2p_status first_number(const char *text, double *number) {
    test_path path = write_scratch_file("t.csv", text);
    H2P_AUTO(keep_warnings) h2p_warnings warnings = {0};
    H2P_AUTO(h2p_table_close) h2p_table *table = NULL;
    H2P_TRY(h2p_table_open(&(h2p_source){.path = path.text, .role = ""}, NULL, &warnings, &table,
                           &test_error));
    bool found = false;
    H2P_TRY(h2p_table_next(table, &found, &test_error));
    assert_true(found);
    return h2p_table_number(table, 1, number, &test_error);
}

TEST(the_decimal_mark_is_found_from_the_cell_its_column_or_its_table) {
    static const struct {
        const char *text;
        double number;
    } cases[] = {{"a,b\nx,\"1,234\"\n", 1234},
                 {"a,b\nx,1.234\n", 1.234},
                 {"a;b\nx;1.234,5\n", 1234.5},
                 {"a;b\nx;1,234.5\n", 1234.5},
                 {"a;b\nx;1.234.567\n", 1234567},
                 {"a;b\nx;1\u202F234,5\n", 1234.5},
                 {"a;b\nx;1'234\n", 1234},
                 {"a;b\nx;0,125\n", 0.125},
                 {"a;b\nx;1,234\ny;2,5\n", 1.234},
                 {"a;b\nx;1.234\ny;2,5\n", 1234},
                 {"a\tb\tc\nx\t1,234\t35.44\n", 1234},
                 {"a;b;c\nx;1.234;35,44\n", 1234},
                 {"a;b\nx;\u22121,5e3\n", -1500},
                 {"a;b\nx;12,34,567\n", 1234567},
                 {"A title\n\na;b\nx;7\ny;8\n", 7}};
    for (size_t i = 0; i < H2P_COUNT_OF(cases); i++) {
        double number = 0;
        assert_ok(first_number(cases[i].text, &number));
        require(number == cases[i].number, "%s gives %g", cases[i].text, number);
    }
}

TEST(an_unclear_mark_is_never_guessed_in_silence) {
    double number = 0;
    assert_refused(first_number("a;b\nx;1,234\n", &number), "could be 1.234 or 1234");
    assert_ok(first_number("a;b\nx;1.234\n", &number));
    assert_contains(sample_warnings, "read as 1.234");
}

TEST(missing_values_differ_from_bad_ones) {
    double number = 0;
    static const char *const missing[] = {"a,b\nx,\n", "a,b\nx,*\n", "a,b\nx,NA\n", "a,b\nx,－\n"};
    for (size_t i = 0; i < H2P_COUNT_OF(missing); i++) {
        assert_ok(first_number(missing[i], &number));
        assert_true(isnan(number));
    }
    static const char *const bad[] = {"a;b\nx;1,2,3\n", "a;b\nx;12 34\n", "a;b\nx;inf\n",
                                      "a;b\nx;5%\n", "a;b\nx;1.2.3\n"};
    for (size_t i = 0; i < H2P_COUNT_OF(bad); i++) {
        assert_refused(first_number(bad[i], &number), "line 2");
    }
}

TEST(too_many_columns_are_refused) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    for (size_t i = 0; i <= H2P_MAX_COLUMNS; i++) {
        h2p_text_add(&text, "c,");
    }
    double number = 0;
    assert_refused(first_number(text.bytes, &number), "limit of 16384 columns");
}

TEST(too_many_rows_are_refused_before_any_is_read) {
    size_t length = H2P_MAX_ROWS + 2;
    H2P_AUTO(h2p_text_clear) h2p_text text = {.bytes = H2P_NEW(char, length + 1), .length = length};
    require(text.bytes, "out of memory");
    memset(text.bytes, '\n', length);
    H2P_AUTO(h2p_table_close) h2p_table *table = NULL;
    assert_refused(h2p_table_of_text(&text, "t.csv", false, NULL, NULL, &table, &test_error),
                   "limit of 50000000 rows");
}

TEST(a_text_file_comes_out_as_utf8_without_its_mark) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    test_path path = write_encoded("s.ini", "currency = 円\n", "UTF-16");
    assert_ok(
        h2p_read_text_file(&(h2p_source){.path = path.text, .role = ""}, NULL, &text, &test_error));
    assert_string_equal(text.bytes, "currency = 円\n");
}

TEST(only_well_formed_utf8_passes) {
    assert_int_equal(h2p_utf8_prefix("aé横😀", 10), 10);
    static const char *const bad[] = {"\xC0\x80..", "\xED\xA0\x80.", "\xF4\x90\x80\x80",
                                      "\xE6\xA8.."};
    for (size_t i = 0; i < H2P_COUNT_OF(bad); i++) {
        assert_int_equal(h2p_utf8_prefix(bad[i], 4), 0);
    }
    assert_string_equal(h2p_show("a\x1B\xFF横浜市", 7).text, "a ?横浜…");
}

TEST(grid_squares_follow_the_standard) {
    /* 5339 starts at 35°20′ N, 139° E; its parts are 5′ by 7′30″, and theirs 30″ by 45″. */
    h2p_box box;
    assert_true(h2p_grid_square("53394611", &box));
    assert_near(box.low.y, 35 + (20 + 4 * 5 + 0.5) / 60, 1e-12);
    assert_near(box.low.x, 139 + (6 * 7.5 + 0.75) / 60, 1e-12);
    h2p_box small;
    assert_true(h2p_grid_square("5339461123", &small));
    assert_near(small.low.x - box.low.x, 22.5 / 3600, 1e-12);
    assert_near(small.low.y - box.low.y, 7.5 / 3600, 1e-12);
    assert_near(small.high.x - small.low.x, 11.25 / 3600, 1e-12);
    assert_true(h2p_tenth_grid_square("5339461127", &small));
    assert_near(small.low.x - box.low.x, 7 * 4.5 / 3600, 1e-12);
    assert_near(small.low.y - box.low.y, 2 * 3.0 / 3600, 1e-12);
    h2p_box large;
    assert_true(h2p_grid_square("533946005", &large));
    assert_true(h2p_same_point(large.high, box.high));
    assert_true(h2p_grid_square("5339462", &large));
    assert_near(large.low.x, 139 + 6.5 * 7.5 / 60, 1e-12);
    assert_near(large.high.y, 35 + (20 + 4.5 * 5) / 60, 1e-12);
    static const char *const bad[] = {"53398611", "533946115", "5339465", "14104083003", "5339x"};
    for (size_t i = 0; i < H2P_COUNT_OF(bad); i++) {
        assert_false(h2p_grid_square(bad[i], &box));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_decimal_mark_is_found_from_the_cell_its_column_or_its_table),
        cmocka_unit_test(an_unclear_mark_is_never_guessed_in_silence),
        cmocka_unit_test(missing_values_differ_from_bad_ones),
        cmocka_unit_test(too_many_columns_are_refused),
        cmocka_unit_test(too_many_rows_are_refused_before_any_is_read),
        cmocka_unit_test(a_text_file_comes_out_as_utf8_without_its_mark),
        cmocka_unit_test(only_well_formed_utf8_passes),
        cmocka_unit_test(grid_squares_follow_the_standard),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
