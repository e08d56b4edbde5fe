#include "support/program.h"

static h2p_city *read_square(void) {
    h2p_city *city = NULL;
    assert_ok(h2p_city_read(scratch_file("squares.geojson").text, NULL, "name = 'b'", "local",
                            &city, &test_error));
    return city;
}

TEST(the_model_follows_its_parameters) {
    h2p_parameters *parameters = NULL;
    assert_ok(h2p_parameters_new(&parameters, &test_error));
    h2p_optimum optimum;
    assert_ok(h2p_model_solve(parameters, "separate", 0, &optimum, &test_error));
    assert_near(optimum.gas, 248.699, 0.002);
    /* At the optimum, travel costs twice what the stations do. */
    assert_relative(optimum.travel_cost, 2 * 45e6 * optimum.gas, 1e-12);
    assert_relative(optimum.total_cost, 3 * optimum.operating_cost, 1e-12);
    assert_ok(h2p_parameters_set(parameters, "area_km2", 8 * 437, &test_error));
    assert_ok(h2p_model_solve(parameters, "hybrid", 1, &optimum, &test_error));
    assert_near(optimum.hydrogen, 2 * 198.307, 0.004);

    assert_refused(h2p_parameters_set(parameters, "vehicles", NAN, &test_error), "vehicles");
    assert_refused(h2p_parameters_set(parameters, "currency", 1, &test_error), "currency");
    assert_refused(h2p_model_solve(parameters, "hybrid", NAN, &optimum, &test_error), "share");
    assert_int_equal(h2p_model_solve(parameters, "mixed", 0, &optimum, NULL), H2P_BAD_INPUT);
    h2p_parameters_free(parameters);
}

TEST(a_square_is_measured_exactly_and_served_best_from_its_centre) {
    h2p_city *city = read_square();
    assert_near(h2p_city_area_km2(city), 4, 1e-12);
    assert_null(h2p_city_warning(city, 99));
    h2p_point station = {3000, 1000};
    h2p_nearness nearness;
    assert_ok(h2p_city_evaluate(city, &station, 1, &nearness, &test_error));
    assert_near(nearness.kappa, SQUARE_KAPPA, 1e-12);
    assert_near(nearness.mean_km, 2 * SQUARE_KAPPA, 1e-12);
    assert_near(nearness.max_km, sqrt(2), 1e-12);
    station = (h2p_point){0, 0};
    assert_ok(h2p_city_place(city, "optimal", 1, &station, 1, &test_error));
    assert_near(station.x, 3000, 1);
    assert_near(station.y, 1000, 1);
    assert_refused(h2p_city_evaluate(city, NULL, 0, &nearness, &test_error), "from 1");
    assert_refused(h2p_city_evaluate(city, &(h2p_point){NAN, 0}, 1, &nearness, &test_error),
                   "station 1");
    h2p_city_free(city);
}

TEST(swapped_coordinates_are_refused) {
    h2p_city *city = NULL;
    test_path path = write_scratch_file(
        "town.csv", "WKT\n\"POLYGON ((10 50,10.1 50,10.1 50.1,10 50.1,10 50))\"\n");
    assert_ok(h2p_city_read(path.text, NULL, NULL, NULL, &city, &test_error));
    h2p_nearness nearness;
    assert_refused(h2p_city_evaluate(city, &(h2p_point){50.05, 10.05}, 1, &nearness, &test_error),
                   "swapped");
    h2p_city_free(city);
}

TEST(a_result_holds_its_stations_without_files) {
    test_path plots =
        write_scratch_file("plots.csv", "name,x,y\nEdge,2100,100\nMiddle,3000,1000\n");
    const char *const options[][2] = {
        {"crs", "local"}, {"where", "name = 'b'"}, {"stations", "1"}, {"candidates", plots.text}};
    h2p_request *request = NULL;
    assert_ok(h2p_request_new("place", &request, &test_error));
    assert_ok(h2p_request_add_file(request, scratch_file("squares.geojson").text, &test_error));
    for (size_t i = 0; i < H2P_COUNT_OF(options); i++) {
        assert_ok(h2p_request_set(request, options[i][0], options[i][1], &test_error));
    }
    h2p_request_want_stations(request);
    h2p_result *result = NULL;
    assert_ok(h2p_request_run(request, &result, &test_error));
    const h2p_result_station *station = h2p_result_station_at(result, 0);
    require(station, "there is no station");
    assert_near(station->at.x, 3000, 0);
    assert_int_equal(station->id, 1);
    assert_string_equal(station->type, "untyped");
    assert_contains(station->properties, "\"name\":\"Middle\"");
    assert_null(h2p_result_station_at(result, 1));
    h2p_result_free(result);
    h2p_request_free(request);
}

static h2p_request *request_for_yokohama(void) {
    h2p_request *request = NULL;
    assert_ok(h2p_request_new("place", &request, &test_error));
    assert_ok(h2p_request_add_file(request, H2PLAN_SOURCE_DIR "/data/yokohama.shp", &test_error));
    assert_ok(h2p_request_set(request, "stations", "9", &test_error));
    return request;
}

TEST(typed_calls_and_requests_agree_in_longitude_and_latitude) {
    h2p_city *city = NULL;
    assert_ok(h2p_city_read(H2PLAN_SOURCE_DIR "/data/yokohama.shp", NULL, NULL, NULL, &city,
                            &test_error));
    h2p_point stations[9];
    h2p_nearness nearness;
    assert_ok(h2p_city_place(city, "hex", 1, stations, 9, &test_error));
    assert_ok(h2p_city_evaluate(city, stations, 9, &nearness, &test_error));
    assert_refused(h2p_city_evaluate(city, &(h2p_point){35.4, 139.6}, 1, &nearness, &test_error),
                   "swapped");
    h2p_city_free(city);

    h2p_request *request = request_for_yokohama();
    h2p_result *result = NULL;
    assert_ok(h2p_request_run(request, &result, &test_error));
    json_auto_t *results = json_loads(h2p_result_json(result), 0, NULL);
    assert_relative(nearness.kappa, number_at(results, "kappa"), 1e-6);
    assert_contains(h2p_result_table(result), "km");
    assert_null(h2p_result_warning(result, json_array_size(value_at(results, "warnings"))));
    h2p_result_free(result);
    h2p_request_free(request);
}

static bool count_down(void *calls_left, const char *stage, size_t done, size_t total) {
    (void)stage, (void)done, (void)total;
    return (*(int *)calls_left)-- > 0;
}

TEST(a_request_can_be_cancelled_at_every_report_and_run_again) {
    h2p_request *request = request_for_yokohama();
    assert_ok(h2p_request_set(request, "out", scratch_file("plan").text, &test_error));
    h2p_result *result = NULL;
    int allowed = 0;
    int calls_left = 0;
    h2p_request_on_progress(request, count_down, &calls_left);
    while (h2p_request_run(request, &result, &test_error) == H2P_CANCELLED) {
        assert_null(result);
        assert_string_equal(test_error.message, "interrupted");
        shell_ok("[ ! -e plan ]");
        calls_left = ++allowed;
    }
    assert_true(allowed > 2);
    assert_non_null(result);
    h2p_result_free(result);
    h2p_request_free(request);
}

TEST(a_failure_leaves_no_handle) {
    h2p_city *city = (h2p_city *)&test_error;
    assert_refused(h2p_city_read("missing.shp", NULL, NULL, NULL, &city, &test_error),
                   "missing.shp");
    assert_null(city);
    h2p_city_free(city);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_model_follows_its_parameters),
        cmocka_unit_test(swapped_coordinates_are_refused),
        cmocka_unit_test(a_result_holds_its_stations_without_files),
        cmocka_unit_test(a_square_is_measured_exactly_and_served_best_from_its_centre),
        cmocka_unit_test(typed_calls_and_requests_agree_in_longitude_and_latitude),
        cmocka_unit_test(a_request_can_be_cancelled_at_every_report_and_run_again),
        cmocka_unit_test(a_failure_leaves_no_handle),
    };
    write_squares();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
