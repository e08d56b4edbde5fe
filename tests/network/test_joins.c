/* Where lines join, and where a trip may start and end. */
#include "support/testing.h"

#include "support/streets.h"

static const h2p_road_kind bridge = {.is_off_ground = true, .is_through_only = true};
static const h2p_road_kind motorway = {.is_through_only = true};

static void add_road(test_town *town, h2p_point from, h2p_point to, h2p_road_kind kind) {
    town_add_line(town, (h2p_point[]){from, to}, (h2p_road_line){.count = 2, .kind = kind});
}

TEST(an_end_joins_a_line_that_it_lies_on_or_nearly_reaches) {
    const double gaps_m[] = {0, 0.004, 0.9, -0.9, 1.1, -1.1};
    for (size_t i = 0; i < H2P_COUNT_OF(gaps_m); i++) {
        H2P_AUTO(town_clear) test_town town = {0};
        town_make(&town, 1000, 1000);
        town_add_street(&town, (h2p_point){0, 100}, (h2p_point){1000, 100}, false);
        town_add_street(&town, (h2p_point){300, 100 + gaps_m[i]}, (h2p_point){300, 900}, false);
        town_add_street(&town, (h2p_point){700, 900}, (h2p_point){700, 100}, false);
        double trip_m = town_trip(&town, (h2p_point){300, 800}, (h2p_point){700, 700});
        if (fabs(gaps_m[i]) > 1) {
            assert_true(isnan(trip_m));
        } else {
            assert_near(trip_m, 700 + 400 + 600 + (gaps_m[i] < 0 ? -2 * gaps_m[i] : 0), 1e-9);
        }
    }
}

TEST(four_ends_that_miss_each_other_make_one_junction) {
    const h2p_point far[] = {{0, 500}, {1000, 500}, {500, 0}, {500, 1000}};
    const h2p_point near[] = {{499.8, 500}, {500.3, 500}, {500, 499.9}, {500, 500.1}};
    for (size_t to = 1; to < 4; to++) {
        H2P_AUTO(town_clear) test_town town = {0};
        town_make(&town, 1000, 1000);
        for (size_t i = 0; i < 4; i++) {
            town_add_street(&town, far[i], near[i], false);
        }
        assert_near(town_trip(&town, far[0], far[to]), 1000, 0.2);
    }
}

TEST(a_line_that_is_joined_stays_one_way) {
    H2P_AUTO(town_clear) test_town town = {0};
    town_make(&town, 1000, 1000);
    const h2p_point ring[] = {{100, 100}, {900, 100}, {900, 900}, {100, 900}, {100, 100}};
    town_add_line(&town, ring, (h2p_road_line){.count = 5, .one_way = true});
    town_add_street(&town, (h2p_point){300, 100}, (h2p_point){300, 400}, false);
    town_add_street(&town, (h2p_point){400, 100}, (h2p_point){400, 400}, false);
    assert_near(town_trip(&town, (h2p_point){300, 400}, (h2p_point){400, 400}), 600 + 1600, 1e-9);
}

TEST(a_street_that_ends_under_a_bridge_does_not_join_it_but_a_ramp_does) {
    for (int is_ramp = 0; is_ramp < 2; is_ramp++) {
        H2P_AUTO(town_clear) test_town town = {0};
        town_make(&town, 1000, 1000);
        town_add_street(&town, (h2p_point){0, 100}, (h2p_point){200, 100}, false);
        add_road(&town, (h2p_point){200, 100}, (h2p_point){1000, 100}, bridge);
        add_road(&town, (h2p_point){500, 100}, (h2p_point){500, 300},
                 is_ramp ? motorway : (h2p_road_kind){0});
        town_add_street(&town, (h2p_point){500, 300}, (h2p_point){500, 900}, false);
        double trip_m = town_trip(&town, (h2p_point){100, 100}, (h2p_point){500, 800});
        assert_true(is_ramp ? fabs(trip_m - 1100) < 1e-9 : isnan(trip_m));
    }
}

TEST(ways_with_node_ids_meet_at_shared_nodes_and_nowhere_else) {
    const h2p_point across[] = {{0, 500}, {500, 500}, {500, 500}, {1000, 500}};
    const h2p_point up[] = {{500, 0}, {500, 500}, {500, 1000}};
    for (int is_shared = 0; is_shared < 2; is_shared++) {
        H2P_AUTO(town_clear) test_town town = {0};
        town_make(&town, 1000, 1000);
        h2p_road_line line = {.count = 4, .kind = {.cost_per_m = 1, .is_off_ground = is_shared}};
        assert_ok(h2p_road_lines_add(&town.lines, across, (int64_t[]){1, 2, -3, 4}, line));
        line = (h2p_road_line){.count = 3, .kind.cost_per_m = 1};
        assert_ok(h2p_road_lines_add(&town.lines, up, (int64_t[]){5, is_shared ? -3 : 6, 7}, line));
        double trip_m = town_trip(&town, (h2p_point){100, 500}, (h2p_point){500, 800});
        assert_true(is_shared ? fabs(trip_m - 700) < 1e-9 : isnan(trip_m));
    }
}

TEST(no_trip_ends_on_a_motorway_unless_there_is_nothing_else) {
    for (int has_street = 0; has_street < 2; has_street++) {
        H2P_AUTO(town_clear) test_town town = {0};
        town_make(&town, 1000, 1000);
        add_road(&town, (h2p_point){0, 100}, (h2p_point){1000, 100}, motorway);
        if (has_street) {
            town_add_line(&town, (h2p_point[]){{0, 100}, {0, 150}, {1000, 150}},
                          (h2p_road_line){.count = 3});
        }
        assert_near(town_trip(&town, (h2p_point){300, 110}, (h2p_point){600, 110}),
                    has_street ? 380 : 320, 1e-9);
        assert_int_equal(town.warnings.count, !has_street);
    }
}

TEST(a_leg_to_a_corner_is_driven_at_the_quicker_roads_speed) {
    for (int is_first_quick = 0; is_first_quick < 2; is_first_quick++) {
        H2P_AUTO(town_clear) test_town town = {0};
        town_make(&town, 1000, 1000);
        const double costs[] = {is_first_quick ? 0.1 : 0.2, is_first_quick ? 0.2 : 0.1};
        add_road(&town, (h2p_point){900, 100}, (h2p_point){100, 100},
                 (h2p_road_kind){.cost_per_m = costs[0]});
        add_road(&town, (h2p_point){100, 100}, (h2p_point){100, 900},
                 (h2p_road_kind){.cost_per_m = costs[1]});
        assert_near(town_trip(&town, (h2p_point){70, 60}, (h2p_point){300, 100}),
                    50 * 0.1 + 200 * costs[0], 1e-9);
    }
}

TEST(a_station_on_the_next_island_does_not_attach_across_the_water) {
    H2P_AUTO(town_clear) test_town town = {0};
    town_make(&town, 1000, 1000);
    town_add_street(&town, (h2p_point){0, 500}, (h2p_point){1000, 500}, false);
    town_add_street(&town, (h2p_point){1500, -6000}, (h2p_point){1500, 6000}, false);
    h2p_outside_station station = {.at = {1490, 500}};
    town.source = (h2p_graph_source){.stations = &station, .station_count = 1};
    assert_true(isnan(town_trip(&town, (h2p_point){900, 500}, station.at)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_end_joins_a_line_that_it_lies_on_or_nearly_reaches),
        cmocka_unit_test(four_ends_that_miss_each_other_make_one_junction),
        cmocka_unit_test(a_line_that_is_joined_stays_one_way),
        cmocka_unit_test(a_street_that_ends_under_a_bridge_does_not_join_it_but_a_ramp_does),
        cmocka_unit_test(ways_with_node_ids_meet_at_shared_nodes_and_nowhere_else),
        cmocka_unit_test(no_trip_ends_on_a_motorway_unless_there_is_nothing_else),
        cmocka_unit_test(a_leg_to_a_corner_is_driven_at_the_quicker_roads_speed),
        cmocka_unit_test(a_station_on_the_next_island_does_not_attach_across_the_water),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
