#include "base/random.h"
#include "geometry/overlay.h"
#include "support/testing.h"

static void add_star(h2p_polygons *polygons, h2p_random *random, h2p_point centre, double radius_m,
                     size_t count, bool is_hole) {
    H2P_AUTO_FREE h2p_point *points = H2P_NEW(h2p_point, count);
    require(points, "out of memory");
    for (size_t i = 0; i < count; i++) {
        double angle = 2 * M_PI * (double)i / (double)count;
        double reach_m = radius_m * (0.8 + 0.2 * h2p_random_unit(random));
        points[i] = h2p_plus(centre, h2p_scaled((h2p_point){cos(angle), sin(angle)}, reach_m));
    }
    assert_ok(h2p_polygons_add_ring(polygons, points, count, 0, is_hole));
}

static double plain_intersection_m2(const h2p_geos *geos, const h2p_polygons *a,
                                    const h2p_polygons *b) {
    GEOSGeometry *first = h2p_geos_from_polygons(geos, a, 0, a->ring_count);
    GEOSGeometry *second = h2p_geos_from_polygons(geos, b, 0, b->ring_count);
    GEOSGeometry *common = GEOSIntersection_r(geos->handle, first, second);
    double area_m2 = NAN;
    GEOSArea_r(geos->handle, common, &area_m2);
    GEOSGeom_destroy_r(geos->handle, common);
    GEOSGeom_destroy_r(geos->handle, second);
    GEOSGeom_destroy_r(geos->handle, first);
    return area_m2;
}

TEST(clipping_by_tiles_agrees_with_clipping_by_the_whole_region) {
    h2p_random random = {7};
    H2P_AUTO(h2p_polygons_clear) h2p_polygons outline = {0};
    add_star(&outline, &random, (h2p_point){0, 0}, 1000, 1000, false);
    add_star(&outline, &random, (h2p_point){100, 0}, 300, 200, true);
    H2P_AUTO(h2p_region_clear) h2p_region region = {0};
    H2P_AUTO(h2p_overlay_close) h2p_overlay overlay = {0};
    assert_ok(h2p_region_make(&region, &outline));
    assert_ok(h2p_overlay_open(&overlay, &region));
    for (int i = 0; i < 300; i++) {
        H2P_AUTO(h2p_polygons_clear) h2p_polygons shape = {0};
        H2P_AUTO(h2p_polygons_clear) h2p_polygons inside = {0};
        h2p_point centre = {2400 * h2p_random_unit(&random) - 1200,
                            2400 * h2p_random_unit(&random) - 1200};
        add_star(&shape, &random, centre, pow(3000, h2p_random_unit(&random)), 7, false);
        assert_ok(h2p_overlay_clip(&overlay, &shape, &inside, &test_error));
        assert_near(h2p_polygons_area(&inside, 0, inside.ring_count),
                    plain_intersection_m2(&overlay.geos, &outline, &shape), 1e-6);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clipping_by_tiles_agrees_with_clipping_by_the_whole_region),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
