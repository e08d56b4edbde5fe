#include "support/testing.h"

#include "commands/place/matrix_study.h"

static void outcome_clear(h2p_outcome *outcome) {
    json_decref(outcome->results);
    h2p_warnings_clear(&outcome->warnings);
    *outcome = (h2p_outcome){0};
}

static h2p_status place(const char *matrix, const char *keep, size_t stations,
                        h2p_outcome *outcome) {
    test_path matrix_path = write_scratch_file("costs.csv", matrix);
    test_path keep_path = write_scratch_file("keep.csv", keep ? keep : "");
    h2p_settings settings = {
        .station_counts = &stations, .station_count_count = 1, .effort = H2P_NORMAL};
    outcome_clear(outcome);
    outcome->results = json_object();
    h2p_source kept = {.path = keep_path.text, .role = "keep-"};
    h2p_matrix_inputs inputs = {.matrix.costs = {.path = matrix_path.text, .role = "matrix-"},
                                .keep = {&kept, keep ? 1 : 0}};
    return h2p_study_matrix(&inputs, &settings, outcome, &test_error);
}

static void assert_choice(const h2p_outcome *outcome, const char *sites, double objective) {
    H2P_AUTO_FREE char *chosen =
        json_dumps(json_object_get(outcome->results, "sites"), JSON_COMPACT);
    assert_string_equal(chosen, sites);
    assert_near(h2p_json_get(outcome->results, "objective"), objective, 1e-12);
    assert_true(h2p_json_get(outcome->results, "lower_bound") <= objective);
}

static const char towns[] = "origin,destination,cost,weight\n"
                            "north,007,1,10\nnorth,b,4,10\nnorth,c,9,\n"
                            "south,007,8,1\nsouth,b,5,1\nsouth,c,2,1\n"
                            "empty,c,1,0\n";

TEST(chooses_by_weight_and_keeps_ids_as_text) {
    H2P_AUTO(outcome_clear) h2p_outcome outcome = {0};
    assert_ok(place(towns, NULL, 1, &outcome));
    assert_choice(&outcome, "[\"007\"]", 18);
    assert_ok(place(towns, NULL, 2, &outcome));
    assert_choice(&outcome, "[\"007\",\"c\"]", 12);
    assert_near(h2p_json_get(outcome.results, "gap"), 0, 0);
}

TEST(kept_destinations_stay) {
    H2P_AUTO(outcome_clear) h2p_outcome outcome = {0};
    assert_ok(place(towns, "b\n", 2, &outcome));
    assert_choice(&outcome, "[\"007\",\"b\"]", 15);
    assert_ok(place(towns, "name,id\nOld,b\nOlder,c\n", 2, &outcome));
    assert_choice(&outcome, "[\"b\",\"c\"]", 42);
    assert_refused(place(towns, "b\nc\n", 1, &outcome), "--keep lists 2");
    assert_refused(place(towns, "id\nd\n", 1, &outcome), "line 2: 'd' is not a destination");
}

TEST(every_origin_is_served_whatever_it_costs) {
    H2P_AUTO(outcome_clear) h2p_outcome outcome = {0};
    assert_ok(place("Distance;To;From\n0,5;x;a\n900;y;a\ninf;x;b\n1;y;b\n", NULL, 1, &outcome));
    assert_choice(&outcome, "[\"y\"]", 901);
    assert_refused(place("origin,destination,cost\na,x,1\nb,y,1\n", NULL, 1, &outcome),
                   "there is no set of 1");
    assert_refused(place("origin,destination,cost\na,x,1\nb,x,\n", NULL, 1, &outcome),
                   "'b' cannot reach any");
}

TEST(a_missing_diagonal_is_zero) {
    H2P_AUTO(outcome_clear) h2p_outcome outcome = {0};
    assert_ok(place("origin,destination,cost\na,b,3\nb,a,5\n", NULL, 1, &outcome));
    assert_choice(&outcome, "[\"b\"]", 3);
    assert_int_equal(outcome.warnings.count, 1);
}

TEST(faults_say_where_and_why) {
    const char *const cases[][2] = {
        {"origin,destination,cost\n", "no rows"},
        {"id,x,y\na,1,2\n", "origin,destination,cost"},
        {"origin,destination,cost\na,x,-1\n", "line 2: the cost is -1"},
        {"origin,destination,cost\n,x,1\n", "line 2: the origin is empty"},
        {"origin,destination,cost\na,x,1\na,x,2\n", "two costs from 'a' to 'x'"},
        {"origin,destination,cost,weight\na,x,1,2\na,y,1,3\n", "but 2 on line 2"},
        {"origin,destination,cost,weight\na,x,1,2\nb,x,1,\n", "'b' has no weight"},
        {"origin,destination,cost,weight\na,x,1,0\n", "every weight is 0"},
    };
    H2P_AUTO(outcome_clear) h2p_outcome outcome = {0};
    for (size_t i = 0; i < H2P_COUNT_OF(cases); i++) {
        assert_refused(place(cases[i][0], NULL, 1, &outcome), cases[i][1]);
    }
    assert_refused(place(towns, NULL, 4, &outcome), "only 3 destinations");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chooses_by_weight_and_keeps_ids_as_text),
        cmocka_unit_test(kept_destinations_stay),
        cmocka_unit_test(every_origin_is_served_whatever_it_costs),
        cmocka_unit_test(a_missing_diagonal_is_zero),
        cmocka_unit_test(faults_say_where_and_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
