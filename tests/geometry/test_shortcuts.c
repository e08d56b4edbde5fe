/* Each way of sparing work must give what the long way gives. */
#include "support/city.h"

#include "geometry/geos.h"
#include "geometry/point_grid.h"
#include "geometry/scan.h"
#include "geometry/tangles.h"

static size_t count_meeting_another(const h2p_geos *geos, const h2p_polygons *islands) {
    size_t count = 0;
    for (size_t one = 0; one < islands->ring_count; one += 2) {
        GEOSGeometry *island = h2p_geos_from_polygons(geos, islands, one, one + 2);
        bool meets = false;
        for (size_t other = 0; other < islands->ring_count; other += 2) {
            GEOSGeometry *rival = h2p_geos_from_polygons(geos, islands, other, other + 2);
            meets |= other != one && GEOSIntersects_r(geos->handle, island, rival) == 1;
            GEOSGeom_destroy_r(geos->handle, rival);
        }
        GEOSGeom_destroy_r(geos->handle, island);
        count += meets;
    }
    return count;
}

TEST(the_tangled_islands_are_those_that_geos_finds_to_meet) {
    enum { ISLANDS = 12 };
    H2P_AUTO(h2p_geos_close) h2p_geos geos = {0};
    assert_ok(h2p_geos_open(&geos));
    h2p_random random = {1};
    for (int trial = 0; trial < 10; trial++) {
        H2P_AUTO(h2p_polygons_clear) h2p_polygons islands = {0};
        H2P_AUTO(h2p_polygons_clear) h2p_polygons tangled = {0};
        H2P_AUTO(h2p_polygons_clear) h2p_polygons apart = {0};
        for (int i = 0; i < ISLANDS; i++) {
            h2p_point centre = random_point(&random, 0, 4000);
            add_jagged_island(&islands, centre, i % 4 ? 100 : 1000, &random);
        }
        assert_int_equal(islands.ring_count, 2 * ISLANDS);
        assert_ok(h2p_sort_out_tangles(&islands, &tangled, &apart));
        assert_int_equal(tangled.ring_count, 2 * count_meeting_another(&geos, &islands));
        assert_int_equal(tangled.ring_count + apart.ring_count, islands.ring_count);
    }
}

TEST(blocks_that_touch_or_nest_are_tangled_and_an_island_in_a_lake_is_not) {
    const struct {
        h2p_box block;
        bool is_tangled;
    } cases[] = {{{{10, 2}, {12, 4}}, true},
                 {{{10, 10}, {12, 12}}, true},
                 {{{1, 1}, {2, 2}}, true},
                 {{{4, 4}, {6, 6}}, false},
                 {{{10.001, 0}, {12, 10}}, false}};
    for (size_t i = 0; i < H2P_COUNT_OF(cases); i++) {
        H2P_AUTO(h2p_polygons_clear) h2p_polygons blocks = {0};
        H2P_AUTO(h2p_polygons_clear) h2p_polygons tangled = {0};
        H2P_AUTO(h2p_polygons_clear) h2p_polygons apart = {0};
        add_block(&blocks, (h2p_point){0, 0}, (h2p_point){10, 10}, false);
        add_block(&blocks, (h2p_point){3, 3}, (h2p_point){7, 7}, true);
        add_block(&blocks, cases[i].block.low, cases[i].block.high, false);
        assert_ok(h2p_sort_out_tangles(&blocks, &tangled, &apart));
        assert_int_equal(tangled.ring_count, cases[i].is_tangled ? 3 : 0);
    }
}

TEST(a_survey_changes_no_crossing) {
    h2p_random random = {2};
    H2P_AUTO(city_clear) city place = {0};
    city_open_islands(&place, &random);
    H2P_AUTO(h2p_scan_clear) h2p_scan plain = {0};
    H2P_AUTO(h2p_scan_clear) h2p_scan surveyed = {0};
    assert_ok(h2p_scan_survey(&surveyed, &place.outline));
    for (int rows = 3; rows < 60; rows++) {
        double phase = h2p_random_unit(&random);
        assert_ok(h2p_scan_rows(&plain, &place.outline, 1e4 / rows, phase));
        assert_ok(h2p_scan_rows(&surveyed, &place.outline, 1e4 / rows, phase));
        assert_int_equal(surveyed.count, plain.count);
        for (size_t i = 0; i < plain.count; i++) {
            assert_true(surveyed.crossings[i].x == plain.crossings[i].x &&
                        surveyed.crossings[i].row == plain.crossings[i].row);
        }
    }
}

enum { GRID_POINTS = 300 };

static void check_grid(const h2p_point_grid *grid, const h2p_point *points, h2p_box box) {
    uint32_t slots[GRID_POINTS];
    int times_found[GRID_POINTS] = {0};
    size_t count = h2p_point_grid_within(grid, box, slots);
    for (size_t i = 0; i < count; i++) {
        assert_true(h2p_same_point(grid->points[slots[i]], points[grid->items[slots[i]]]));
        times_found[grid->items[slots[i]]]++;
    }
    for (size_t i = 0; i < GRID_POINTS; i++) {
        assert_int_equal(times_found[i], points[i].x >= box.low.x && points[i].x <= box.high.x &&
                                             points[i].y >= box.low.y && points[i].y <= box.high.y);
    }
}

TEST(a_grid_finds_each_point_in_a_box_once_however_far_apart_the_islands) {
    const h2p_point ways[] = {{0, 0}, {3e3, 0}, {0, 1e6}, {1e6, -1e6}, {1e13, 1e13}};
    h2p_random random = {1};
    for (size_t way = 0; way < H2P_COUNT_OF(ways); way++) {
        h2p_point points[GRID_POINTS];
        for (size_t i = 0; i < GRID_POINTS; i++) {
            points[i] =
                h2p_plus(random_point(&random, 0, 1000), h2p_scaled(ways[way], (double)(i % 3)));
        }
        H2P_AUTO(h2p_point_grid_clear) h2p_point_grid grid = {0};
        assert_ok(h2p_point_grid_make(&grid, points, GRID_POINTS, 30));
        for (size_t i = 0; i < GRID_POINTS; i++) {
            check_grid(&grid, points, h2p_box_reaching(points[i], (double)(i * i) / 10));
        }
        check_grid(&grid, points, h2p_box_reaching(points[0], HUGE_VAL));
        check_grid(&grid, points, h2p_box_reaching((h2p_point){-500, -500}, 100));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tangled_islands_are_those_that_geos_finds_to_meet),
        cmocka_unit_test(blocks_that_touch_or_nest_are_tangled_and_an_island_in_a_lake_is_not),
        cmocka_unit_test(a_survey_changes_no_crossing),
        cmocka_unit_test(a_grid_finds_each_point_in_a_box_once_however_far_apart_the_islands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
