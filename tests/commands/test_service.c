#include "support/city.h"

static void add_quarters(h2p_layout *layout, h2p_origin origin, size_t count) {
    const h2p_point sites[] = {{500, 500},   {1500, 500}, {500, 1500},
                               {1500, 1500}, {500, 500},  {9000, 0}};
    for (size_t i = 0; i < count; i++) {
        assert_ok(h2p_layout_add(layout, (h2p_station){.at = sites[i],
                                                       .type = H2P_UNTYPED,
                                                       .origin = origin,
                                                       .is_outside = i == 5}));
    }
}

TEST(stations_at_one_spot_share_their_load) {
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, 2000);
    add_quarters(&place.area.sites, H2P_GIVEN, 6);
    h2p_settings settings = city_settings(&place);
    settings.scenario.vehicles = 800;
    settings.capacity = 150;
    settings.within_km = &(double){0.25};
    settings.within_count = 1;
    H2P_AUTO(h2p_outcome_clear)
    h2p_outcome outcome = city_study(&place, h2p_study_evaluate, &settings);
    const json_t *service = json_object_get(outcome.results, "service");
    assert_near(h2p_json_get(outcome.results, "distinct_sites"), 5, 0);
    assert_near(h2p_json_get(outcome.results, "stations_outside"), 1, 0);
    assert_near(h2p_json_get(service, "over_capacity"), 3, 0);
    assert_relative(h2p_json_get(service, "median_km"), sqrt(0.5 / M_PI), 1e-8);
    assert_relative(h2p_json_get(json_array_get(json_object_get(service, "within"), 0), "share"),
                    M_PI / 16, 1e-12);
    const double loads[] = {100, 200, 200, 200, 100, 0};
    for (size_t i = 0; i < 6; i++) {
        assert_near(
            h2p_json_get(json_array_get(json_object_get(outcome.results, "loads"), i), "vehicles"),
            loads[i], 1e-9);
    }
    const json_t *repeat = json_array_get(json_object_get(outcome.results, "loads"), 4);
    assert_relative(h2p_json_get(repeat, "mean_distance_km"), SQUARE_KAPPA, 1e-9);
}

TEST(the_best_layout_is_no_worse_than_optimal_and_beats_hex) {
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, 2000);
    add_quarters(&place.area.sites, H2P_GIVEN, 4);
    h2p_settings settings = city_settings(&place);
    H2P_AUTO(h2p_outcome_clear)
    h2p_outcome outcome = city_study(&place, h2p_study_evaluate, &settings);
    const json_t *comparison = json_object_get(outcome.results, "comparison");
    assert_relative(h2p_json_get(outcome.results, "kappa"), SQUARE_KAPPA, 1e-12);
    assert_near(h2p_json_get(json_object_get(comparison, "optimal"), "excess"), 0, 1e-4);
    assert_true(h2p_json_get(json_object_get(comparison, "hex"), "excess") < -0.02);
}

TEST(place_uses_each_usable_candidate_once_and_refuses_more) {
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, 2000);
    add_quarters(&place.area.kept, H2P_KEPT, 2);
    add_quarters(&place.area.candidates, H2P_CANDIDATE, 6);
    h2p_settings settings = city_settings(&place);
    size_t count = 4;
    settings.station_counts = &count;
    settings.station_count_count = 1;
    settings.layouts = &(h2p_layout_kind){H2P_HEX};
    for (; settings.layout_count < 2; settings.layout_count++) {
        H2P_AUTO(h2p_outcome_clear)
        h2p_outcome outcome = city_study(&place, h2p_study_place, &settings);
        assert_relative(h2p_json_get(outcome.results, "kappa"), SQUARE_KAPPA, 1e-12);
        assert_int_equal(outcome.warnings.count, 2);
    }
    H2P_AUTO(h2p_outcome_clear) h2p_outcome refused = {.results = json_object()};
    count = 5;
    assert_refused(h2p_study_place(&place.area, &settings, &refused, &test_error),
                   "only 2 distinct");
    count = 1;
    assert_refused(h2p_study_place(&place.area, &settings, &refused, &test_error),
                   "--keep holds 2");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stations_at_one_spot_share_their_load),
        cmocka_unit_test(the_best_layout_is_no_worse_than_optimal_and_beats_hex),
        cmocka_unit_test(place_uses_each_usable_candidate_once_and_refuses_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
