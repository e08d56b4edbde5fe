/* Fails a run's allocations in turn. The run must say so, or give the right result. */
#include "support/program.h"

#include <stdlib.h>

static long allocations_left = -1;

/* Requests here have one thread. */
static bool fails_now(void) {
    return allocations_left-- == 0;
}

static void *allocate_or_fail(size_t size) {
    return fails_now() ? NULL : malloc(size);
}

static h2p_request *request_of(const char *command, const char *const (*options)[2]) {
    h2p_request *request = NULL;
    assert_ok(h2p_request_new(command, &request, &test_error));
    assert_ok(h2p_request_set(request, "threads", "1", &test_error));
    for (; options[0][0]; options++) {
        assert_ok(h2p_request_set(request, options[0][0], options[0][1], &test_error));
    }
    return request;
}

/* Every `stride`th fails in turn. Returns about how many allocations a run makes. */
static long fail_each_allocation(const h2p_request *request, long stride) {
    h2p_result *expected = NULL;
    allocations_left = -1;
    assert_ok(h2p_request_run(request, &expected, &test_error));
    long failing = 0;
    for (; allocations_left < 0; failing += stride) {
        allocations_left = failing;
        h2p_result *result = NULL;
        h2p_status status = h2p_request_run(request, &result, &test_error);
        if (status == H2P_OK) {
            assert_string_equal(h2p_result_json(result), h2p_result_json(expected));
            assert_string_equal(h2p_result_table(result), h2p_result_table(expected));
        } else {
            require(status == H2P_NO_MEMORY, "allocation %ld: %s", failing, test_error.message);
            assert_contains(test_error.message, "out of memory");
        }
        h2p_result_free(result);
    }
    allocations_left = -1;
    h2p_result_free(expected);
    return failing;
}

#ifdef WRAPS_ALLOCATOR
static bool own_allocator_fails;

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker sets these
// names
void *__real_h2p_allocate(size_t count, size_t item_size);
bool __real_h2p_reserve(void *array_address, size_t *capacity, size_t needed, size_t item_size);

void *__wrap_h2p_allocate(size_t count, size_t item_size) {
    return own_allocator_fails && fails_now() ? NULL : __real_h2p_allocate(count, item_size);
}

bool __wrap_h2p_reserve(void *array_address, size_t *capacity, size_t needed, size_t item_size) {
    return !(own_allocator_fails && needed > *capacity && fails_now()) &&
           __real_h2p_reserve(array_address, capacity, needed, item_size);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#endif

TEST(the_projects_allocator_may_fail_anywhere_in_a_simulation) {
#ifdef WRAPS_ALLOCATOR
    test_path town =
        write_scratch_file("town.csv", "WKT\n\"POLYGON ((0 0,900 0,900 700,0 700,0 0))\"\n");
    test_path kept = write_scratch_file("kept.csv", "x,y,type\n100,100,gas\n");
    test_path out = scratch_file("out");
    const char *const options[][2] = {
        {"crs", "local"},    {"model", "hybrid"}, {"share", "0.3"},
        {"trials", "1"},     {"layout", "hex"},   {"set", "vehicles=30000"},
        {"keep", kept.text}, {"out", out.text},   {NULL, NULL}};
    h2p_request *request = request_of("simulate", options);
    assert_ok(h2p_request_add_file(request, town.text, &test_error));
    /* Failing every one, with H2PLAN_TEST_STRIDE=1, takes a minute. */
    const char *stride = getenv("H2PLAN_TEST_STRIDE");
    own_allocator_fails = true;
    assert_true(fail_each_allocation(request, stride ? strtol(stride, NULL, 10) : 53) > 300);
    own_allocator_fails = false;
    h2p_request_free(request);
#else
    skip();
#endif
}

TEST(the_json_allocator_may_fail_anywhere_in_the_model) {
    const char *const options[][2] = {
        {"model", "hybrid"}, {"share", "0.5"}, {"set", "hybrid_station_cost=1"}, {NULL, NULL}};
    h2p_request *request = request_of("model", options);
    json_set_alloc_funcs(allocate_or_fail, free);
    assert_true(fail_each_allocation(request, 1) > 100);
    h2p_request_free(request);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_projects_allocator_may_fail_anywhere_in_a_simulation),
        cmocka_unit_test(the_json_allocator_may_fail_anywhere_in_the_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
