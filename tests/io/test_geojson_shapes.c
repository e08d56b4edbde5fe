#include "support/testing.h"

#include "base/random.h"
#include "geometry/geos.h"
#include "io/write/geojson.h"
#include "io/write/geojson_geometry.h"

typedef struct {
    double area_m2; /* on the ellipsoid, with edges straight in lon/lat */
    size_t parts;
    size_t holes;
    h2p_box box;
} measures;

/* The area of WGS 84 between the equator and a latitude, for each radian of longitude. */
static double zone_area_m2(double latitude) {
    const double b = 6356752.314245;
    const double e = 0.0818191908426215;
    double s = sin(latitude * M_PI / 180);
    return b * b / 2 * (s / (1 - e * e * s * s) + atanh(e * s) / e);
}

static h2p_point position_at(const json_t *ring, size_t index) {
    h2p_point position;
    assert_int_equal(json_unpack(json_array_get(ring, index), "[FF!]", &position.x, &position.y),
                     0);
    return position;
}

static void measure_ring(const json_t *ring, bool is_hole, measures *found) {
    assert_true(h2p_same_point(position_at(ring, 0), position_at(ring, json_array_size(ring) - 1)));
    double base = zone_area_m2(position_at(ring, 0).y);
    double area = 0;
    for (size_t i = 1; i < json_array_size(ring); i++) {
        h2p_point from = position_at(ring, i - 1);
        h2p_point to = position_at(ring, i);
        double mean =
            (zone_area_m2(from.y) + 4 * zone_area_m2((from.y + to.y) / 2) + zone_area_m2(to.y)) / 6;
        area -= (mean - base) * (to.x - from.x) * M_PI / 180;
        found->box = h2p_box_with(found->box, to);
    }
    require(fabs(area) < 1 || (area < 0) == is_hole, "a ring is wound the wrong way");
    found->area_m2 += area;
    found->holes += is_hole;
}

static void require_valid(const char *geojson) {
    H2P_AUTO(h2p_geos_close) h2p_geos geos = {0};
    assert_ok(h2p_geos_open(&geos));
    GEOSGeoJSONReader *reader = GEOSGeoJSONReader_create_r(geos.handle);
    GEOSGeometry *geometry = GEOSGeoJSONReader_readGeometry_r(geos.handle, reader, geojson);
    require(geometry && GEOSisValid_r(geos.handle, geometry) == 1, "not valid: %s", geojson);
    GEOSGeom_destroy_r(geos.handle, geometry);
    GEOSGeoJSONReader_destroy_r(geos.handle, reader);
}

static void add_outline(const h2p_boundary *boundary, h2p_text *text) {
    H2P_AUTO(h2p_written_shape_clear) h2p_written_shape shape = {0};
    assert_ok(h2p_shape_to_write(boundary->frame, &boundary->region.outline, &shape, &test_error));
    h2p_add_written_shape(text, &shape);
}

static measures write_and_measure(const h2p_polygons *shape, h2p_point centre) {
    h2p_boundary boundary = {.region.outline = *shape};
    assert_ok(h2p_frame_around(centre, &boundary.frame, &test_error));
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    add_outline(&boundary, &text);
    h2p_frame_free(boundary.frame);
    require_valid(text.bytes);
    json_auto_t *geometry = json_loads(text.bytes, 0, NULL);
    const json_t *parts = json_object_get(geometry, "coordinates");
    measures found = {.parts = json_array_size(parts), .box = h2p_empty_box()};
    for (size_t p = 0; p < found.parts; p++) {
        for (size_t r = 0; r < json_array_size(json_array_get(parts, p)); r++) {
            measure_ring(json_array_get(json_array_get(parts, p), r), r > 0, &found);
        }
    }
    assert_true(found.box.low.x >= -180 && found.box.high.x <= 180);
    assert_true(found.box.low.y >= -90 && found.box.high.y <= 90);
    return found;
}

static void add_square(h2p_polygons *shape, h2p_point low, double side, bool is_hole) {
    h2p_point corners[] = {
        low, {low.x + side, low.y}, {low.x + side, low.y + side}, {low.x, low.y + side}};
    assert_ok(h2p_polygons_add_ring(shape, corners, 4, 0, is_hole));
}

TEST(long_edges_stay_true) {
    H2P_AUTO(h2p_polygons_clear) h2p_polygons shape = {0};
    add_square(&shape, (h2p_point){-3e5, -1e5}, 4e5, false);
    measures found = write_and_measure(&shape, (h2p_point){20, 65});
    assert_near(found.area_m2, 16e10, 0.1 * 16e5);
    assert_int_equal(found.parts, 1);
}

TEST(the_antimeridian_splits_a_shape_and_opens_its_lake) {
    H2P_AUTO(h2p_polygons_clear) h2p_polygons shape = {0};
    add_square(&shape, (h2p_point){-5000, -5000}, 10000, false);
    add_square(&shape, (h2p_point){-1000, -1000}, 2000, true);
    add_square(&shape, (h2p_point){2000, 2000}, 1000, true);
    add_square(&shape, (h2p_point){-250, -250}, 500, false);
    measures found = write_and_measure(&shape, (h2p_point){180, -17});
    assert_relative(found.area_m2, 95.25e6, 1e-5);
    assert_int_equal(found.parts, 4);
    assert_int_equal(found.holes, 1);
    assert_near(found.box.low.x, -180, 0);
    assert_near(found.box.high.x, 180, 0);
}

TEST(a_pole_may_be_inside_in_a_lake_on_an_edge_or_at_a_corner) {
    const h2p_point corners[] = {{-4000, -3000}, {0, -5000}, {-5000, 0}, {0, 0}, {-10000, -10000}};
    for (int south = 0; south <= 1; south++) {
        h2p_point pole = {0, south ? -90 : 90};
        for (size_t i = 0; i < H2P_COUNT_OF(corners); i++) {
            H2P_AUTO(h2p_polygons_clear) h2p_polygons shape = {0};
            add_square(&shape, corners[i], 10000, false);
            assert_near(write_and_measure(&shape, pole).area_m2, 1e8, 0.1 * 4e4);
        }
        H2P_AUTO(h2p_polygons_clear) h2p_polygons ring = {0};
        add_square(&ring, corners[0], 10000, false);
        add_square(&ring, (h2p_point){-500, -700}, 2000, true);
        measures found = write_and_measure(&ring, pole);
        assert_near(found.area_m2, 96e6, 0.1 * 4.8e4);
        assert_true(found.box.high.y < 90 && found.box.low.y > -90);
    }
}

/* Jagged stars, from a few centimetres across, where rounding folds them, to tens of kilometres. */
TEST(random_shapes_are_valid_and_keep_their_area_anywhere) {
    enum { POINTS = 40 };
    const h2p_point centres[] = {
        {139.6, 35.4}, {180, 0}, {-179.9999, 66}, {10, 89.9999}, {-75, -89.99}};
    h2p_random random = {7};
    for (size_t trial = 0; trial < 150; trial++) {
        double size = 0.03 * pow(1e6, h2p_random_unit(&random));
        h2p_point star[POINTS];
        for (size_t i = 0; i < POINTS; i++) {
            double angle = 2 * M_PI * ((double)i + h2p_random_unit(&random)) / POINTS;
            star[i] = h2p_scaled((h2p_point){cos(angle), sin(angle)},
                                 size * (0.05 + h2p_random_unit(&random)));
        }
        H2P_AUTO(h2p_polygons_clear) h2p_polygons shape = {0};
        assert_ok(h2p_polygons_add_ring(&shape, star, POINTS, 0, false));
        measures found = write_and_measure(&shape, centres[trial % H2P_COUNT_OF(centres)]);
        assert_near(found.area_m2, h2p_ring_area(star, POINTS),
                    0.1 * h2p_polygons_perimeter(&shape));
    }
}

TEST(a_local_frame_keeps_every_digit) {
    h2p_boundary boundary = {0};
    assert_ok(h2p_frame_local(&boundary.frame));
    add_square(&boundary.region.outline, (h2p_point){M_PI * 1e6, -1.0 / 3}, 1e-4, false);
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    add_outline(&boundary, &text);
    json_auto_t *geometry = json_loads(text.bytes, 0, NULL);
    const json_t *ring =
        json_array_get(json_array_get(json_object_get(geometry, "coordinates"), 0), 0);
    assert_true(h2p_same_point(position_at(ring, 0), (h2p_point){M_PI * 1e6, -1.0 / 3}));
    h2p_frame_free(boundary.frame);
    h2p_polygons_clear(&boundary.region.outline);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(long_edges_stay_true),
        cmocka_unit_test(the_antimeridian_splits_a_shape_and_opens_its_lake),
        cmocka_unit_test(a_pole_may_be_inside_in_a_lake_on_an_edge_or_at_a_corner),
        cmocka_unit_test(random_shapes_are_valid_and_keep_their_area_anywhere),
        cmocka_unit_test(a_local_frame_keeps_every_digit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
