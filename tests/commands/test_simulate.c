#include "support/city.h"

#include <string.h>

static const h2p_model_kind MODELS[] = {H2P_MODEL_SEPARATE, H2P_MODEL_SEPARATE_CAPPED,
                                        H2P_MODEL_HYBRID, H2P_MODEL_HYBRID_FLOORED};
static const double SHARES[] = {0, 0.3, 1};
enum { SIDE_M = 10000, VEHICLES = 100000 };

static h2p_settings small_run(const city *place) {
    h2p_settings settings = city_settings(place);
    settings.scenario.vehicles = VEHICLES;
    settings.models = MODELS;
    settings.model_count = H2P_COUNT_OF(MODELS);
    settings.shares = SHARES;
    settings.share_count = H2P_COUNT_OF(SHARES);
    settings.trials = 4;
    settings.wants_layouts = true;
    return settings;
}

static double mean_km_on_a_grid(const h2p_layout *layout, h2p_fuel fuel) {
    enum { STEPS = 120 };
    double total_m = 0;
    for (int i = 0; i < STEPS * STEPS; i++) {
        int row = i / STEPS;
        h2p_point at = h2p_scaled((h2p_point){i % STEPS + 0.5, row + 0.5}, (double)SIDE_M / STEPS);
        double nearest_m = HUGE_VAL;
        for (size_t k = 0; k < layout->count; k++) {
            if (h2p_sells(layout->stations[k].type, fuel)) {
                nearest_m = h2p_min(nearest_m, h2p_distance(at, layout->stations[k].at));
            }
        }
        total_m += nearest_m;
    }
    return total_m / (STEPS * STEPS) / 1000;
}

static const h2p_layout *layout_of(const h2p_outcome *outcome, const json_t *row) {
    size_t i = 0;
    while (strcmp(outcome->served[i].stations_file,
                  json_string_value(json_object_get(row, "stations_file"))) != 0) {
        require(++i < outcome->served_count, "the row names no plan");
    }
    return &outcome->served[i].layout;
}

static void check_row(const h2p_outcome *outcome, const json_t *row) {
    const h2p_layout *layout = layout_of(outcome, row);
    const json_t *simulated = json_object_get(row, "simulated");
    const json_t *difference = json_object_get(row, "difference");
    double share = h2p_json_get(row, "share");
    h2p_counts counts = h2p_layout_counts(layout);
    double operating = 45e6 * (double)counts.of[H2P_GAS] + 109e6 * (double)counts.of[H2P_HYBRID] +
                       79e6 * (double)counts.of[H2P_HYDROGEN];
    double km = (share < 1 ? (1 - share) * 40 * mean_km_on_a_grid(layout, H2P_GAS_FUEL) : 0) +
                (share > 0 ? share * 50 * mean_km_on_a_grid(layout, H2P_HYDROGEN_FUEL) : 0);
    assert_near(h2p_json_get(simulated, "operating_cost"), operating, 0);
    assert_relative(h2p_json_get(simulated, "travel_cost"), VEHICLES * 2 * 300 * 1.3 * km, 5e-4);
    assert_int_equal(json_is_null(json_object_get(simulated, "gas_distance_km")), share == 1);
    assert_int_equal(json_is_null(json_object_get(simulated, "hydrogen_distance_km")), share == 0);
    assert_near(h2p_json_get(difference, "whole_numbers") + h2p_json_get(difference, "real_kappa") +
                    h2p_json_get(difference, "shared_sites"),
                h2p_json_get(simulated, "total_cost") -
                    h2p_json_get(json_object_get(row, "analytic"), "total_cost"),
                1);
    assert_int_equal(h2p_json_get(difference, "shared_sites") != 0, counts.of[H2P_HYBRID] > 0);
}

TEST(the_cost_is_that_of_the_written_layout_at_any_number_of_threads) {
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, SIDE_M);
    h2p_settings settings = small_run(&place);
    H2P_AUTO(h2p_outcome_clear)
    h2p_outcome outcome = city_study(&place, h2p_study_simulate, &settings);
    const json_t *rows = json_object_get(outcome.results, "rows");
    assert_int_equal(json_array_size(rows), 12);
    for (size_t i = 0; i < 12; i++) {
        check_row(&outcome, json_array_get(rows, i));
    }
    settings.workers.threads = 3;
    H2P_AUTO(h2p_outcome_clear)
    h2p_outcome threaded = city_study(&place, h2p_study_simulate, &settings);
    assert_true(json_equal(outcome.results, threaded.results));
}

TEST(the_search_finds_the_loss_from_a_wrong_kappa) {
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, SIDE_M);
    h2p_settings settings = small_run(&place);
    settings.model_count = settings.share_count = 1;
    settings.scenario.kappa = 0.1;
    H2P_AUTO(h2p_outcome_clear)
    h2p_outcome outcome = city_study(&place, h2p_study_simulate, &settings);
    const json_t *search =
        json_object_get(json_array_get(json_object_get(outcome.results, "rows"), 0), "search");
    double optimum_at_true_kappa =
        pow(2 * 300 * 40 * 0.41 * 1.3 * VEHICLES / (2 * 45e6), 2.0 / 3) * cbrt(100);
    assert_near(h2p_json_get(search, "gas"), optimum_at_true_kappa, 3);
    assert_true(json_is_true(json_object_get(search, "significant")));
}

TEST(kept_stations_keep_their_place_and_type_in_every_row) {
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, SIDE_M);
    for (size_t type = 0; type < H2P_STATION_TYPES; type++) {
        h2p_station station = {.at = {1000 + 3000 * (double)type, 2000},
                               .type = (h2p_station_type)type,
                               .origin = H2P_KEPT,
                               .id = type + 1};
        assert_ok(h2p_layout_add(&place.area.kept, station));
    }
    h2p_settings settings = small_run(&place);
    settings.trials = 1;
    H2P_AUTO(h2p_outcome_clear)
    h2p_outcome outcome = city_study(&place, h2p_study_simulate, &settings);
    assert_true(outcome.served_count >= H2P_COUNT_OF(SHARES));
    for (size_t i = 0; i < outcome.served_count; i++) {
        for (size_t k = 0; k < place.area.kept.count; k++) {
            h2p_station written = outcome.served[i].layout.stations[k];
            assert_true(h2p_same_point(written.at, place.area.kept.stations[k].at));
            assert_int_equal(written.type, k);
            assert_int_equal(written.id, k + 1);
        }
    }
}

/* No vehicle uses hydrogen at share 0, so a kept hydrogen station adds just its running cost. */
TEST(an_idle_kept_station_is_a_cause_of_its_own) {
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, SIDE_M);
    assert_ok(h2p_layout_add(
        &place.area.kept,
        (h2p_station){.at = {1000, 2000}, .type = H2P_HYDROGEN, .origin = H2P_KEPT}));
    h2p_settings settings = small_run(&place);
    settings.model_count = settings.share_count = settings.trials = 1;
    H2P_AUTO(h2p_outcome_clear)
    h2p_outcome outcome = city_study(&place, h2p_study_simulate, &settings);
    const json_t *difference =
        json_object_get(json_array_get(json_object_get(outcome.results, "rows"), 0), "difference");
    assert_near(h2p_json_get(difference, "kept_stations"), 79e6, 1);
    assert_near(h2p_json_get(difference, "whole_numbers") + 79e6 +
                    h2p_json_get(difference, "real_kappa"),
                h2p_json_get(difference, "total"), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_cost_is_that_of_the_written_layout_at_any_number_of_threads),
        cmocka_unit_test(the_search_finds_the_loss_from_a_wrong_kappa),
        cmocka_unit_test(kept_stations_keep_their_place_and_type_in_every_row),
        cmocka_unit_test(an_idle_kept_station_is_a_cause_of_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
