/* Fails each of a run's JSON allocations in turn. The run must say so, or give the right result. */
#include "support/program.h"

#include <stdlib.h>

static long allocations_left = -1;

static void *allocate_or_fail(size_t size) {
    return allocations_left-- == 0 ? NULL : malloc(size);
}

TEST(a_failed_allocation_never_gives_a_wrong_result) {
    static const char *const options[][2] = {
        {"model", "hybrid"}, {"share", "0.5"}, {"set", "hybrid_station_cost=1"}, {"threads", "1"}};
    h2p_request *request = NULL;
    assert_ok(h2p_request_new("model", &request, &test_error));
    for (size_t i = 0; i < H2P_COUNT_OF(options); i++) {
        assert_ok(h2p_request_set(request, options[i][0], options[i][1], &test_error));
    }
    h2p_result *expected = NULL;
    assert_ok(h2p_request_run(request, &expected, &test_error));

    json_set_alloc_funcs(allocate_or_fail, free);
    long failing = 0;
    for (; allocations_left < 0; failing++) {
        allocations_left = failing;
        h2p_result *result = NULL;
        h2p_status status = h2p_request_run(request, &result, &test_error);
        if (status == H2P_OK) {
            assert_string_equal(h2p_result_json(result), h2p_result_json(expected));
            assert_string_equal(h2p_result_table(result), h2p_result_table(expected));
        } else {
            assert_int_equal(status, H2P_NO_MEMORY);
            assert_contains(test_error.message, "out of memory");
        }
        h2p_result_free(result);
    }
    assert_true(failing > 100);
    h2p_result_free(expected);
    h2p_request_free(request);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_allocation_never_gives_a_wrong_result),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
