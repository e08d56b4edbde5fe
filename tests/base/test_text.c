#include "support/testing.h"

#include "base/number.h"
#include "base/text.h"

TEST(a_cut_falls_between_characters) {
    char buffer[6];
    h2p_format(buffer, sizeof buffer, "%s", "横浜市");
    assert_string_equal(buffer, "横");
    h2p_format(buffer, sizeof buffer, "ab%s", "横浜");
    assert_string_equal(buffer, "ab横");
}

TEST(text_grows_past_its_first_guess) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    h2p_text_add(&text, "%0500d", 7);
    h2p_text_add_bytes(&text, "xyz", 2);
    assert_int_equal(text.length, 502);
    assert_string_equal(h2p_text_string(&text) + 498, "07xy");
}

TEST(a_warning_is_given_once) {
    H2P_AUTO(h2p_warnings_clear) h2p_warnings warnings = {0};
    h2p_warn(&warnings, "row %d", 1);
    h2p_warn(&warnings, "row %d", 2);
    h2p_warn(&warnings, "row 1");
    assert_int_equal(warnings.count, 2);
}

TEST(only_whole_finite_decimals_are_numbers) {
    double value = 0;
    assert_true(h2p_parse_number(" 45e6 ", &value));
    assert_near(value, 45000000, 0);
    const char *const bad[] = {"", "1,5", "1 2", "nan", "inf", "1e999", "0x10", "1e", "--1", "."};
    for (size_t i = 0; i < H2P_COUNT_OF(bad); i++) {
        assert_false(h2p_parse_number(bad[i], &value));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cut_falls_between_characters),
        cmocka_unit_test(text_grows_past_its_first_guess),
        cmocka_unit_test(a_warning_is_given_once),
        cmocka_unit_test(only_whole_finite_decimals_are_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
