#include "support/testing.h"

#include "geometry/geos.h"
#include "support/streets.h"

static void add_line(test_town *town, const h2p_point *points, size_t count, bool is_bridge) {
    town_add_line(town, points, (h2p_road_line){.count = count, .kind.is_off_ground = is_bridge});
}

TEST(a_fine_street_grid_has_the_kappa_of_city_blocks) {
    H2P_AUTO(town_clear) test_town town = {0};
    town_make(&town, 2020, 2020);
    town_add_grid(&town, 20);
    assert_ok(town_open(&town));
    const h2p_point centre = {1010, 1010};
    h2p_score score = score_of(town.road, &centre, 1);
    assert_near(score.mean_cost / 2020, 0.5, 0.002);
    assert_near(score.mean_cost / score_of(town.straight, &centre, 1).mean_cost, 1.307, 0.005);
}

TEST(one_street_gives_the_exact_mean_within_the_stated_error) {
    H2P_AUTO(town_clear) test_town town = {0};
    town_make(&town, 4000, 200);
    town_add_street(&town, (h2p_point){-500, 100}, (h2p_point){9000, 100}, false);
    assert_ok(town_open(&town));
    const h2p_point sites[] = {{1000, 130}, {3000, 70}, {1000, 130}};
    h2p_score score;
    h2p_cell cells[3];
    assert_ok(town.road->methods->score(town.road, sites, 3, &score, cells, &test_error));
    assert_true(score.sampling_error > 0 && score.sampling_error < 0.1);
    assert_near(score.mean_cost, 500 + 50 + 30, 4 * score.sampling_error);
    assert_relative(cells[0].demand, 2000 * 200, 1e-3);
    assert_true(cells[2].demand == 0 && isnan(cells[2].mean_cost));

    double share = 0;
    double median_m = 0;
    h2p_distribution asked = {1, (double[]){330}, &share, 1, (double[]){0.5}, &median_m};
    assert_ok(town.road->methods->distribution(town.road, sites, 3, &asked, &test_error));
    assert_near(share, 0.25, 0.002);
    assert_near(median_m, 580, 2);
}

TEST(a_one_way_ring_is_driven_whole) {
    H2P_AUTO(town_clear) test_town town = {0};
    town_make(&town, 1000, 1000);
    const h2p_point ring[] = {{100, 100}, {900, 100}, {900, 900}, {100, 900}, {100, 100}};
    town_add_line(&town, ring, (h2p_road_line){.count = 5, .one_way = true});
    assert_near(town_trip(&town, (h2p_point){300, 90}, (h2p_point){400, 120}), 1600 + 10 + 20,
                1e-9);
}

TEST(a_street_drawn_once_in_each_direction_is_two_way) {
    H2P_AUTO(town_clear) test_town town = {0};
    town_make(&town, 1000, 1000);
    town_add_street(&town, (h2p_point){0, 500}, (h2p_point){1000, 500}, true);
    town_add_street(&town, (h2p_point){1000, 500}, (h2p_point){0, 500}, true);
    assert_near(town_trip(&town, (h2p_point){300, 500}, (h2p_point){400, 500}), 100, 1e-9);
}

TEST(a_bridge_does_not_join_what_it_crosses_even_at_a_shared_vertex) {
    for (int is_bridge = 0; is_bridge < 2; is_bridge++) {
        H2P_AUTO(town_clear) test_town town = {0};
        town_make(&town, 1000, 1000);
        add_line(&town, (h2p_point[]){{0, 500}, {500, 500}, {1500, 500}}, 3, false);
        add_line(&town, (h2p_point[]){{500, 0}, {500, 500}, {500, 1500}}, 3, is_bridge);
        add_line(&town, (h2p_point[]){{1500, 500}, {1500, 1500}, {500, 1500}}, 3, false);
        assert_near(town_trip(&town, (h2p_point){400, 500}, (h2p_point){500, 400}),
                    is_bridge ? 4200 : 200, 1e-9);
    }
}

TEST(nothing_attaches_to_a_stray_fragment_or_a_one_way_dead_end) {
    H2P_AUTO(town_clear) test_town town = {0};
    town_make(&town, 1000, 1000);
    town_add_street(&town, (h2p_point){0, 100}, (h2p_point){1000, 100}, false);
    town_add_street(&town, (h2p_point){280, 600}, (h2p_point){320, 600}, false);
    town_add_street(&town, (h2p_point){0, 100}, (h2p_point){290, 590}, true);
    assert_near(town_trip(&town, (h2p_point){300, 600}, (h2p_point){400, 100}), 600, 1e-9);
    assert_int_equal(town.warnings.count, 1);
    assert_contains(town.warnings.items[0], "left out");
}

TEST(demand_on_a_network_with_no_station_is_reported) {
    H2P_AUTO(town_clear) test_town town = {0};
    town_make(&town, 1000, 1000);
    town_add_street(&town, (h2p_point){0, 100}, (h2p_point){1000, 100}, false);
    town_add_street(&town, (h2p_point){0, 900}, (h2p_point){500, 900}, false);
    assert_ok(h2p_demand_add_point(&town.demand, (h2p_point){100, 900}, 7));
    assert_near(town_trip(&town, (h2p_point){300, 100}, (h2p_point){400, 100}), 100, 1e-9);
    h2p_score score = score_of(town.road, &(h2p_point){400, 100}, 1);
    assert_near(score.unreachable_demand, 7, 0);
    assert_near(score.reached_straight_m, 100, 1e-9);
    assert_near(score.unreachable_straight_m, hypot(300, 800), 1e-9);
    assert_contains(town.warnings.items[0], "2 separate networks");
}

TEST(an_island_keeps_its_own_roads_however_short) {
    H2P_AUTO(town_clear) test_town town = {0};
    H2P_AUTO(h2p_polygons_clear) h2p_polygons land = {0};
    assert_ok(
        h2p_polygons_add_ring(&land, (h2p_point[]){{0, 0}, {3000, 0}, {0, 3000}}, 3, 0, false));
    assert_ok(h2p_polygons_add_ring(&land, (h2p_point[]){{0, -900}, {300, -900}, {0, -600}}, 3, 0,
                                    false));
    assert_ok(h2p_region_make(&town.region, &land));
    town_add_street(&town, (h2p_point){10, 100}, (h2p_point){2800, 100}, false);
    town_add_street(&town, (h2p_point){10, -850}, (h2p_point){110, -850}, false);
    assert_ok(town_open(&town));
    assert_relative(score_of(town.road, &(h2p_point){400, 100}, 1).unreachable_demand, 45000, 1e-9);
}

TEST(useless_roads_are_refused) {
    H2P_AUTO(town_clear) test_town far = {0};
    town_make(&far, 1000, 1000);
    town_add_street(&far, (h2p_point){9e4, 0}, (h2p_point){9e4, 100}, false);
    assert_refused(town_open(&far), "streets.gpkg has no road in the region");
    H2P_AUTO(town_clear) test_town stuck = {0};
    town_make(&stuck, 1000, 1000);
    town_add_street(&stuck, (h2p_point){0, 0}, (h2p_point){900, 100}, true);
    assert_refused(town_open(&stuck), "round trip");
}

static void assert_valid(const h2p_polygons *polygons, size_t first, size_t end) {
    H2P_AUTO(h2p_geos_close) h2p_geos geos = {0};
    assert_ok(h2p_geos_open(&geos));
    GEOSGeometry *shape = h2p_geos_from_polygons(&geos, polygons, first, end);
    assert_true(shape && GEOSisValid_r(geos.handle, shape) == 1);
    GEOSGeom_destroy_r(geos.handle, shape);
}

TEST(catchments_tile_the_region_and_match_the_loads) {
    H2P_AUTO(town_clear) test_town town = {0};
    town_make(&town, 3000, 2000);
    town_add_grid(&town, 100);
    for (size_t i = 0; i < town.lines.line_count; i++) {
        town.lines.lines[i].one_way = i % 7 == 3;
    }
    assert_ok(town_open(&town));
    const h2p_point sites[] = {{400, 430}, {2600, 310}, {1500, 1010}, {1570, 1130}, {90, 1900}};
    h2p_score score;
    h2p_cell cells[5];
    assert_ok(town.road->methods->score(town.road, sites, 5, &score, cells, &test_error));
    H2P_AUTO(h2p_polygons_clear) h2p_polygons zones = {0};
    assert_ok(town.road->methods->catchments(town.road, sites, 5, &zones, &test_error));
    assert_relative(h2p_polygons_area(&zones, 0, zones.ring_count), 6e6, 1e-12);
    for (size_t first = 0, end = 0; first < zones.ring_count; first = end) {
        end = h2p_polygons_owner_end(&zones, first);
        assert_valid(&zones, first, end);
        assert_relative(h2p_polygons_area(&zones, first, end),
                        cells[zones.rings[first].owner].demand, 0.02);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fine_street_grid_has_the_kappa_of_city_blocks),
        cmocka_unit_test(one_street_gives_the_exact_mean_within_the_stated_error),
        cmocka_unit_test(a_one_way_ring_is_driven_whole),
        cmocka_unit_test(a_street_drawn_once_in_each_direction_is_two_way),
        cmocka_unit_test(a_bridge_does_not_join_what_it_crosses_even_at_a_shared_vertex),
        cmocka_unit_test(nothing_attaches_to_a_stray_fragment_or_a_one_way_dead_end),
        cmocka_unit_test(demand_on_a_network_with_no_station_is_reported),
        cmocka_unit_test(an_island_keeps_its_own_roads_however_short),
        cmocka_unit_test(useless_roads_are_refused),
        cmocka_unit_test(catchments_tile_the_region_and_match_the_loads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
