#include "support/city.h"

#include "geometry/geos.h"

TEST(containment_and_distance_agree_with_geos) {
    h2p_random random = {1};
    H2P_AUTO(city_clear) city place = {0};
    H2P_AUTO(h2p_geos_close) h2p_geos geos = {0};
    city_open_islands(&place, &random);
    assert_ok(h2p_geos_open(&geos));
    GEOSGeometry *shape =
        h2p_geos_from_polygons(&geos, &place.outline, 0, place.outline.ring_count);
    double area_m2 = 0;
    GEOSArea_r(geos.handle, shape, &area_m2);
    assert_relative(place.region.area_m2, area_m2, 1e-12);
    for (int i = 0; i < 2000; i++) {
        h2p_point at = random_point(&random, -1000, 11000);
        GEOSGeometry *point = GEOSGeom_createPointFromXY_r(geos.handle, at.x, at.y);
        double distance_m = 0;
        GEOSDistance_r(geos.handle, shape, point, &distance_m);
        GEOSGeom_destroy_r(geos.handle, point);
        assert_int_equal(h2p_region_contains(&place.region, at), distance_m == 0);
        assert_near(h2p_region_distance_m(&place.region, at), distance_m, 1e-8);
    }
    GEOSGeom_destroy_r(geos.handle, shape);
}

TEST(every_corner_can_be_pulled_just_inside) {
    h2p_random random = {2};
    H2P_AUTO(city_clear) city place = {0};
    city_open_islands(&place, &random);
    for (size_t i = 0; i < place.outline.point_count; i++) {
        h2p_point pulled = h2p_region_pull_inside(&place.region, place.outline.points[i]);
        assert_true(h2p_region_contains(&place.region, pulled));
        assert_true(h2p_distance(pulled, h2p_region_nearest_edge_point(&place.region, pulled)) >=
                    0.02);
        assert_true(h2p_distance(pulled, place.outline.points[i]) < 1);
    }
}

TEST(nearest_points_agree_with_brute_force) {
    enum { POINTS = 700, WANTED = 5 };
    h2p_random random = {3};
    h2p_point points[POINTS];
    for (int i = 0; i < POINTS; i++) {
        points[i] = random_point(&random, 0, 1);
    }
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    assert_ok(h2p_box_tree_of_points(&tree, points, POINTS));
    for (int probe = 0; probe < 100; probe++) {
        h2p_point at = random_point(&random, -1, 2);
        h2p_neighbour found[WANTED];
        assert_int_equal(h2p_box_tree_nearest(&tree, at, NULL, NULL, WANTED, found), WANTED);
        for (size_t rank = 0; rank < WANTED; rank++) {
            size_t nearer = 0;
            for (int i = 0; i < POINTS; i++) {
                nearer += h2p_distance_squared(points[i], at) <
                          h2p_distance_squared(points[found[rank].item], at);
            }
            assert_int_equal(nearer, rank);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(containment_and_distance_agree_with_geos),
        cmocka_unit_test(every_corner_can_be_pulled_just_inside),
        cmocka_unit_test(nearest_points_agree_with_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
