#include "support/city.h"

#include "solve/continuous/optimiser.h"
#include "solve/lattice/pattern.h"
#include "solve/layout_solver.h"

static const h2p_layout NONE = {0};

static h2p_layout_request request_for(size_t count, h2p_effort effort) {
    return (h2p_layout_request){.kind = H2P_OPTIMAL,
                                .effort = effort,
                                .seed = 3,
                                .counts.of[H2P_HYDROGEN] = count,
                                .fuel_weight = {0, 1},
                                .kept = &NONE};
}

static h2p_layout optimise(const city *place, h2p_layout_request request) {
    h2p_layout layout = {0};
    assert_ok(h2p_optimise(&place->region, &place->demand, &request, NULL, &layout, &test_error));
    h2p_counts counts = h2p_layout_counts(&layout);
    assert_memory_equal(&counts, &request.counts, sizeof counts);
    for (size_t i = request.kept->count; i < layout.count; i++) {
        assert_true(h2p_region_covers(&place->region, layout.stations[i].at));
    }
    return layout;
}

static double mean_m(const city *place, const h2p_layout *layout, h2p_fuel fuel) {
    h2p_score score;
    assert_ok(h2p_score_fuel(place->metric, layout, fuel, &score, &test_error));
    return score.mean_cost;
}

/* Member by member, since the padding of a struct may differ. */
static void assert_starts_with(const h2p_layout *layout, const h2p_layout *start) {
    assert_true(layout->count >= start->count);
    for (size_t i = 0; i < start->count; i++) {
        const h2p_station *got = &layout->stations[i];
        const h2p_station *wanted = &start->stations[i];
        assert_memory_equal(&got->at, &wanted->at, sizeof got->at);
        assert_true(got->type == wanted->type && got->origin == wanted->origin);
        assert_true(got->row == wanted->row);
        assert_true(got->id == wanted->id && got->is_outside == wanted->is_outside);
    }
}

TEST(four_stations_quarter_a_square) {
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, 2000);
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = optimise(&place, request_for(4, H2P_NORMAL));
    assert_relative(mean_m(&place, &layout, H2P_HYDROGEN_FUEL), 1000 * SQUARE_KAPPA, 1e-7);
}

TEST(a_station_goes_to_the_median_and_not_the_centroid) {
    H2P_AUTO(city_clear) city place = {0};
    const h2p_point corners[] = {{0, 0}, {300, 0}, {0, 400}};
    for (int i = 0; i < 3; i++) {
        assert_ok(h2p_demand_add_point(&place.demand, corners[i], 1));
    }
    city_open_square(&place, 1000);
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = optimise(&place, request_for(1, H2P_QUICK));
    /* Fermat's point: the distances add up to √((a² + b² + c²) / 2 + 2√3 × area). */
    assert_relative(3 * mean_m(&place, &layout, H2P_HYDROGEN_FUEL),
                    sqrt(250000 + 2 * sqrt(3) * 60000), 1e-7);
}

TEST(with_stations_to_spare_every_demand_point_gets_one) {
    h2p_random random = {1};
    H2P_AUTO(city_clear) city place = {0};
    for (int i = 0; i < 5; i++) {
        assert_ok(h2p_demand_add_point(&place.demand, random_point(&random, 0, 1000), i + 1));
    }
    city_open_square(&place, 1000);
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = optimise(&place, request_for(8, H2P_QUICK));
    assert_near(mean_m(&place, &layout, H2P_HYDROGEN_FUEL), 0, 1e-3);
}

TEST(each_far_island_gets_a_station_however_small) {
    H2P_AUTO(city_clear) city place = {0};
    add_block(&place.outline, (h2p_point){0, 0}, (h2p_point){2000, 2000}, false);
    add_block(&place.outline, (h2p_point){90000, 0}, (h2p_point){90300, 300}, false);
    add_block(&place.outline, (h2p_point){0, 90000}, (h2p_point){300, 90300}, false);
    city_open(&place);
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = optimise(&place, request_for(6, H2P_QUICK));
    double expected = SQUARE_KAPPA * (4e6 * 1000 + 18e4 * 300) / (4e6 + 18e4);
    assert_relative(mean_m(&place, &layout, H2P_HYDROGEN_FUEL), expected, 1e-4);
}

TEST(a_station_stays_ashore_when_the_best_spot_is_in_a_lake) {
    H2P_AUTO(city_clear) city place = {0};
    add_block(&place.outline, (h2p_point){-500, -500}, (h2p_point){500, 500}, false);
    add_block(&place.outline, (h2p_point){-300, -100}, (h2p_point){300, 100}, true);
    city_open(&place);
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = optimise(&place, request_for(1, H2P_NORMAL));
    assert_near(layout.stations[0].at.x, 0, 1);
    assert_near(fabs(layout.stations[0].at.y), 100, 0.01);
}

TEST(kept_stations_stay_and_the_rest_fill_the_gap) {
    H2P_AUTO(city_clear) city place = {0};
    H2P_AUTO(h2p_layout_clear) h2p_layout kept = {0};
    city_open_square(&place, 2000);
    const h2p_point standing[] = {{500, 500}, {1500, 500}, {500, 1500}};
    for (size_t i = 0; i < 3; i++) {
        assert_ok(h2p_layout_add(
            &kept, (h2p_station){.at = standing[i], .type = H2P_HYDROGEN, .origin = H2P_KEPT}));
    }
    h2p_layout_request request = request_for(4, H2P_QUICK);
    request.kept = &kept;
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = optimise(&place, request);
    assert_starts_with(&layout, &kept);
    assert_near(h2p_distance(layout.stations[3].at, (h2p_point){1500, 1500}), 0, 1);
}

/* The hybrid alone serves hydrogen, so it wants the centre, while gas wants it to one side. */
TEST(a_hybrid_is_drawn_towards_the_fuel_that_weighs_more) {
    H2P_AUTO(city_clear) city place = {0};
    add_block(&place.outline, (h2p_point){-1000, -500}, (h2p_point){1000, 500}, false);
    city_open(&place);
    h2p_layout_request request = {.kind = H2P_OPTIMAL,
                                  .effort = H2P_NORMAL,
                                  .counts = {{1, 1, 0}},
                                  .fuel_weight = {1, 1e-4},
                                  .kept = &NONE};
    H2P_AUTO(h2p_layout_clear) h2p_layout for_gas = optimise(&place, request);
    assert_relative(mean_m(&place, &for_gas, H2P_GAS_FUEL), 1000 * SQUARE_KAPPA, 1e-5);
    request.fuel_weight[H2P_HYDROGEN_FUEL] = 1e4;
    H2P_AUTO(h2p_layout_clear) h2p_layout for_hydrogen = optimise(&place, request);
    assert_relative(mean_m(&place, &for_hydrogen, H2P_HYDROGEN_FUEL),
                    city_score(&place, &(h2p_point){0, 0}, 1, NULL).mean_cost, 1e-5);
}

TEST(it_beats_hex_and_ignores_the_number_of_threads) {
    h2p_random random = {2};
    H2P_AUTO(city_clear) city place = {0};
    city_open_islands(&place, &random);
    h2p_layout_request request = request_for(5, H2P_NORMAL);
    H2P_AUTO(h2p_layout_clear) h2p_layout hex = {0};
    assert_ok(h2p_lay_lattices(&place.region, &request, &hex));
    H2P_AUTO(h2p_layout_clear) h2p_layout alone = optimise(&place, request);
    request.workers.threads = 3;
    H2P_AUTO(h2p_layout_clear) h2p_layout together = optimise(&place, request);
    assert_starts_with(&together, &alone);
    assert_true(mean_m(&place, &alone, H2P_HYDROGEN_FUEL) <
                mean_m(&place, &hex, H2P_HYDROGEN_FUEL));
}

TEST(stations_follow_density_to_the_two_thirds) {
    H2P_AUTO(city_clear) city place = {0};
    for (int i = 0; i < 2; i++) {
        H2P_AUTO(h2p_polygons_clear) h2p_polygons half = {0};
        add_block(&half, (h2p_point){500 * i, 0}, (h2p_point){500 * (i + 1), 1000}, false);
        assert_ok(h2p_demand_add_zone(&place.demand, &half, i ? 8 : 1));
    }
    city_open_square(&place, 1000);
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = optimise(&place, request_for(100, H2P_QUICK));
    double in_dense_half = 0;
    for (size_t i = 0; i < layout.count; i++) {
        in_dense_half += layout.stations[i].at.x > 500;
    }
    assert_near(in_dense_half, 80, 4);
}

TEST(free_placement_never_loses_to_the_demand_points_as_candidates) {
    enum { POINTS = 200, STATIONS = 60 };
    h2p_random random = {5};
    H2P_AUTO(city_clear) city place = {0};
    H2P_AUTO(h2p_layout_clear) h2p_layout points = {0};
    for (int i = 0; i < POINTS; i++) {
        h2p_point at = random_point(&random, 10, 990);
        assert_ok(h2p_demand_add_point(&place.demand, at, 1 + 9 * h2p_random_unit(&random)));
        assert_ok(h2p_layout_add(&points, (h2p_station){.at = at, .origin = H2P_CANDIDATE}));
    }
    assert_ok(h2p_demand_finish(&place.demand));
    city_open_square(&place, 1000);
    const h2p_layout *candidates[] = {&points, &NONE};
    double found_m[2];
    for (size_t i = 0; i < 2; i++) {
        h2p_selector_setup setup = {.straight = place.metric,
                                    .travel = place.metric,
                                    .candidates = candidates[i],
                                    .kept = &NONE,
                                    .effort = H2P_QUICK};
        H2P_AUTO(h2p_layout_solver_clear) h2p_layout_solver solver = {0};
        H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
        h2p_layout_request request = request_for(STATIONS, H2P_QUICK);
        h2p_bound bound = {.lower_bound = NAN};
        assert_ok(h2p_layout_solver_make(&solver, &setup, NULL));
        assert_ok(h2p_layout_solver_prepare(&solver, STATIONS, STATIONS, &test_error));
        assert_ok(h2p_solve_layout(&solver, &request, &layout, &bound, &test_error));
        found_m[i] = mean_m(&place, &layout, H2P_HYDROGEN_FUEL);
        /* A bound among the points is none for stations anywhere. */
        assert_int_equal(isnan(bound.lower_bound) != 0, candidates[i] == &NONE);
        assert_int_equal(layout.stations[0].origin == H2P_PLACED, candidates[i] == &NONE);
    }
    assert_true(found_m[1] < found_m[0]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(four_stations_quarter_a_square),
        cmocka_unit_test(a_station_goes_to_the_median_and_not_the_centroid),
        cmocka_unit_test(with_stations_to_spare_every_demand_point_gets_one),
        cmocka_unit_test(each_far_island_gets_a_station_however_small),
        cmocka_unit_test(a_station_stays_ashore_when_the_best_spot_is_in_a_lake),
        cmocka_unit_test(kept_stations_stay_and_the_rest_fill_the_gap),
        cmocka_unit_test(a_hybrid_is_drawn_towards_the_fuel_that_weighs_more),
        cmocka_unit_test(it_beats_hex_and_ignores_the_number_of_threads),
        cmocka_unit_test(stations_follow_density_to_the_two_thirds),
        cmocka_unit_test(free_placement_never_loses_to_the_demand_points_as_candidates),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
