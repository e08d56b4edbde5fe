/* The C library and Jansson are the references. */
#include "support/testing.h"

#include "base/json_text.h"
#include "base/random.h"

static void check_value(const json_t *value) {
    for (int indented = 0; indented < 2; indented++) {
        size_t flags = JSON_REAL_PRECISION(15) | (indented ? JSON_INDENT(2) : JSON_COMPACT);
        H2P_AUTO_FREE char *expected = json_dumps(value, flags);
        H2P_AUTO(h2p_text_clear) h2p_text text = {0};
        h2p_text_add_json(&text, value, indented);
        assert_false(text.failed);
        assert_string_equal(h2p_text_string(&text), expected);
        json_auto_t *read_back = json_loads(expected, 0, NULL);
        json_auto_t *as_written = h2p_json_as_written(value);
        assert_true(json_equal(read_back, as_written));
    }
}

static void check_number(double number) {
    char expected[40];
    h2p_format(expected, sizeof expected, "%.15g", number);
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    h2p_text_add_15_digits(&text, number);
    assert_string_equal(h2p_text_string(&text), expected);
    json_auto_t *list = json_pack("[ff]", number, -number);
    check_value(list);
}

TEST(numbers_of_every_size_are_written_as_the_libraries_do) {
    h2p_random random = {1};
    for (int i = 0; i < 20000; i++) {
        check_number(pow(10, 26 * h2p_random_unit(&random) - 8));
    }
    check_number(0.0);
    check_number(-0.0);
    check_number(-0.3);
}

TEST(rounding_carries_into_the_next_power_of_ten) {
    for (int exponent = -6; exponent <= 17; exponent++) {
        double number = pow(10, exponent) * (1 - 2e-15);
        for (int step = 0; step < 40; step++) {
            check_number(number);
            number = nextafter(number, HUGE_VAL);
        }
    }
}

TEST(ties_go_to_the_even_digit) {
    for (int step = 0; step < 64; step++) {
        check_number(1e13 + step / 4.0);
        check_number(1e12 + step / 8.0);
        check_number(1 + step / 32768.0);
    }
}

TEST(nesting_and_awkward_text_are_written_as_jansson_does) {
    json_auto_t *value = json_loads(
        "{\"empty\":{},\"none\":[],\"\":[[],[{}],{\"a\":[1,{\"b\":null}]}],\"横浜\":\"市\","
        "\"q\\\"\":true,\"b\\\\/\":false,\"t\\t\\u007f\":\"\\n\\\"\\u0001\","
        "\"whole\":[0,10,-7,9223372036854775807,-9223372036854775808]}",
        0, NULL);
    assert_non_null(value);
    check_value(value);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_of_every_size_are_written_as_the_libraries_do),
        cmocka_unit_test(rounding_carries_into_the_next_power_of_ten),
        cmocka_unit_test(ties_go_to_the_even_digit),
        cmocka_unit_test(nesting_and_awkward_text_are_written_as_jansson_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
