#include "support/testing.h"

#include "base/limits.h"
#include "request/lists.h"

static void expect_list(const char *text, const double *expected, size_t count) {
    H2P_AUTO(h2p_numbers_clear) h2p_numbers numbers = {0};
    assert_ok(h2p_parse_numbers(text, &numbers, &test_error));
    assert_int_equal(numbers.count, count);
    assert_memory_equal(numbers.items, expected, count * sizeof *expected);
}

#define EXPECT_LIST(text, ...)                                                                     \
    expect_list(text, (double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double))

static void expect_refusal(const char *text, const char *words) {
    H2P_AUTO(h2p_numbers_clear) h2p_numbers numbers = {0};
    assert_refused(h2p_parse_numbers(text, &numbers, &test_error), words);
}

TEST(ranges_give_the_values_that_one_would_type) {
    EXPECT_LIST("0:1:0.1", 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1);
    EXPECT_LIST("0.55:0.7:0.05", 0.55, 0.6, 0.65, 0.7);
    EXPECT_LIST("-0.3:0.1:0.1", -0.3, -0.2, -0.1, 0, 0.1);
    EXPECT_LIST("0:1:0.3", 0, 0.3, 0.6, 0.9);
    EXPECT_LIST("3:5", 3, 4, 5);
}

TEST(lists_keep_their_order_and_drop_repeats) {
    EXPECT_LIST("1, 0.5 ,0:1:0.5,-0", 1, 0.5, 0);
    EXPECT_LIST("-0", 0);
}

TEST(the_longest_list_is_taken_and_no_longer) {
    H2P_AUTO(h2p_numbers_clear) h2p_numbers numbers = {0};
    assert_ok(h2p_parse_numbers("0:1:0.0001", &numbers, &test_error));
    assert_int_equal(numbers.count, H2P_MAX_LIST_ITEMS);
    expect_refusal("0:1:0.0001,2", "more than");
    expect_refusal("-1e308:1e308:1e-300", "more than");
}

TEST(shares_may_be_percentages) {
    H2P_AUTO(h2p_numbers_clear) h2p_numbers shares = {0};
    assert_ok(h2p_parse_shares("30%,0:20:10%,50%:100%:50%", &shares, &test_error));
    const double expected[] = {0.3, 0, 0.1, 0.2, 0.5, 1};
    assert_int_equal(shares.count, H2P_COUNT_OF(expected));
    assert_memory_equal(shares.items, expected, sizeof expected);
    assert_refused(h2p_parse_shares("1,5%", &shares, &test_error), "its percent sign");
}

TEST(bad_lists_say_what_is_wrong) {
    expect_refusal("", "not a number");
    expect_refusal("1,,2", "not a number");
    expect_refusal("0:x:1", "'x'");
    expect_refusal("1:0:0.1", "does not rise");
    expect_refusal("0:1:0", "does not rise");
    expect_refusal("0:1:1:1", "colons");
    expect_refusal("0.2:0.8", "needs a step");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ranges_give_the_values_that_one_would_type),
        cmocka_unit_test(lists_keep_their_order_and_drop_repeats),
        cmocka_unit_test(the_longest_list_is_taken_and_no_longer),
        cmocka_unit_test(shares_may_be_percentages),
        cmocka_unit_test(bad_lists_say_what_is_wrong),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
