/* What every test includes: cmocka, and checks that say more when they fail. */
#ifndef TESTS_SUPPORT_TESTING_H
#define TESTS_SUPPORT_TESTING_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/memory.h"
#include "base/status.h"

#define TEST(name) static void name(__attribute__((unused)) void **state)

/* A program that passes with some of its tests skipped shows as skipped in CTest. */
extern bool test_was_skipped;
int test_exit_status(int failures);
#undef skip
#define skip() (test_was_skipped = true, _skip(__FILE__, __LINE__))
#undef cmocka_run_group_tests
#define cmocka_run_group_tests(tests, setup, teardown)                                             \
    test_exit_status(cmocka_run_group_tests_name(#tests, tests, setup, teardown))

/* Ends the test unless `holds`. Unlike with cmocka's own, static analysis knows that it does. */
#define require(holds, ...) ((holds) ? (void)0 : test_failed(__FILE__, __LINE__, __VA_ARGS__))
_Noreturn void test_failed(const char *file, int line, const char *format, ...) H2P_PRINTF(3, 4);

#define assert_near(actual, expected, tolerance)                                                   \
    check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)
#define assert_relative(actual, expected, tolerance)                                               \
    assert_near(actual, expected, (tolerance)*fabs((double)(expected)))
void check_near(double actual, double expected, double tolerance, const char *what,
                const char *file, int line);

#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
void check_contains(const char *text, const char *part, const char *file, int line);

/* The mean distance from the centre of a unit square. */
#define SQUARE_KAPPA ((M_SQRT2 + asinh(1)) / 6)

/* Calls under test write their message here. */
extern h2p_error test_error;

#define assert_ok(call) require((call) == H2P_OK, "%s failed: %s", #call, test_error.message)
#define assert_refused(call, words)                                                                \
    (require((call) == H2P_BAD_INPUT, "%s was not refused", #call),                                \
     assert_contains(test_error.message, words))

typedef struct {
    char text[1024];
} test_path;

/* A file under H2PLAN_TEST_DATA. Skips the test if that is not set. */
test_path shared_file(const char *relative_path);

/* A path in a folder of this test program's own, which is removed when the program ends. */
test_path scratch_file(const char *name);
test_path write_scratch_file(const char *name, const char *content);

#endif
