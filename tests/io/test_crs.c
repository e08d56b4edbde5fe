#include <stdio.h>

#include "support/samples.h"

static h2p_point centre_of(h2p_source source) {
    H2P_AUTO(h2p_boundary_clear) h2p_boundary boundary;
    assert_ok(read_boundary(source, &boundary));
    h2p_point centre = h2p_box_centre(boundary.region.bounds);
    assert_ok(h2p_frame_unproject(boundary.frame, &centre, 1, &test_error));
    return centre;
}

static double wkt_area_m2(const char *wkt, const char *crs) {
    H2P_AUTO(h2p_boundary_clear) h2p_boundary boundary = boundary_of_wkt(wkt, crs);
    return boundary.region.area_m2;
}

TEST(any_crs_gives_the_same_place_and_area) {
    static const char *const systems[] = {
        "EPSG:3857",
        "EPSG:6677",
        "EPSG:30169",
        "EPSG:4301",
        "EPSG:6668",
        "EPSG:32654",
        "\"+proj=tmerc +lat_0=36 +lon_0=139 +datum=WGS84 +units=us-ft\""};
    static const char *const files[] = {"a.shp", "a.gpkg", "a.gml"};
    for (size_t i = 0; i < H2P_COUNT_OF(systems); i++) {
        char options[128];
        h2p_format(options, sizeof options, "-s_srs EPSG:4326 -t_srs %s", systems[i]);
        char name[32];
        h2p_format(name, sizeof name, "%zu%s", i, files[i % H2P_COUNT_OF(files)]);
        test_path path = convert_table(name, SAMPLE_TABLE, options);
        h2p_source source = {.path = path.text};
        assert_relative(boundary_area_m2(source), sample_box_area_m2(), 1e-6);
        assert_string_equal(sample_warnings, "");
        assert_near(centre_of(source).x, 139.605, 1e-6);
        assert_near(centre_of(source).y, 35.405, 1e-6);
    }
}

TEST(the_tokyo_datum_is_really_shifted) {
    /* Around Tokyo the shift is known to be some 12″ north and 12″ west. */
    test_path path = convert_table("tokyo.shp", SAMPLE_TABLE, "-a_srs EPSG:4301");
    h2p_point centre = centre_of((h2p_source){.path = path.text});
    assert_near((centre.y - 35.405) * 3600, 12, 0.5);
    assert_near((centre.x - 139.605) * 3600, -12, 0.6);
}

TEST(a_datum_that_cannot_be_shifted_is_warned_of) {
    assert_true(wkt_area_m2(SAMPLE_BOX, "+proj=longlat +ellps=bessel") > 0);
    assert_contains(sample_warnings, "no shift");
}

TEST(without_a_crs_only_numbers_that_fit_are_lonlat) {
    test_path path = convert_table("bare.shp", SAMPLE_TABLE, "");
    assert_int_equal(remove(scratch_file("bare.prj").text), 0);
    assert_relative(boundary_area_m2((h2p_source){.path = path.text}), sample_box_area_m2(), 1e-7);
    assert_contains(sample_warnings, "names no CRS");

    path = convert_table("grid.shp", SAMPLE_TABLE, "-s_srs EPSG:4326 -t_srs EPSG:6677");
    assert_int_equal(remove(scratch_file("grid.prj").text), 0);
    assert_refused(try_boundary((h2p_source){.path = path.text}), "--crs");
    assert_relative(boundary_area_m2((h2p_source){.path = path.text, .crs = "6677"}),
                    sample_box_area_m2(), 1e-6);
}

TEST(a_crs_that_does_not_fit_the_numbers_is_refused) {
    test_path path =
        convert_table("m.geojson", "id,WKT\n1,\"POLYGON ((0 0, 900 0, 0 900, 0 0))\"\n", "");
    assert_refused(try_boundary((h2p_source){.path = path.text}), "--crs local");
    path = convert_table("wrong.shp", SAMPLE_TABLE, "-a_srs EPSG:6677");
    assert_refused(try_boundary((h2p_source){.path = path.text}), "look like longitude");
    assert_ok(try_boundary((h2p_source){.path = path.text, .crs = "WGS84"}));
    static const char *const nonsense[] = {"foo", "EPSG:999999", "", "EPSG:5703", "+proj=what"};
    for (size_t i = 0; i < H2P_COUNT_OF(nonsense); i++) {
        assert_refused(try_boundary((h2p_source){.path = path.text, .crs = nonsense[i]}), "--crs");
    }
}

TEST(an_unknown_crs_in_geojson_is_not_taken_for_wgs84) {
    test_path path = write_scratch_file(
        "u.geojson", "{\"type\":\"Polygon\",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":"
                     "\"EPSG:999999\"}},\"coordinates\":[[[0,0],[1,0],[0,1],[0,0]]]}");
    assert_refused(try_boundary((h2p_source){.path = path.text}), "--crs");
}

TEST(a_region_across_the_antimeridian_is_one_piece) {
    static const char *const shapes[] = {
        "POLYGON ((179.9 -17, -179.9 -17, -179.9 -16.9, 179.9 -16.9, 179.9 -17))",
        "POLYGON ((179.9 -17, 180.1 -17, 180.1 -16.9, 179.9 -16.9, 179.9 -17))",
        ("MULTIPOLYGON (((179.9 -17, 180 -17, 180 -16.9, 179.9 -16.9, 179.9 -17)), "
         "((-180 -17, -179.9 -17, -179.9 -16.9, -180 -16.9, -180 -17)))")};
    for (size_t i = 0; i < H2P_COUNT_OF(shapes); i++) {
        H2P_AUTO(h2p_boundary_clear) h2p_boundary boundary = boundary_of_wkt(shapes[i], NULL);
        assert_relative(boundary.region.area_m2, lonlat_box_area_m2(179.9, -17, 180.1, -16.9),
                        1e-6);
        assert_int_equal(boundary.region.outline.ring_count, 1);
        h2p_point east = {-179.95, -16.95};
        assert_true(h2p_boundary_may_meet(&boundary, (h2p_box){east, east}));
        assert_false(h2p_boundary_may_meet(&boundary, (h2p_box){{0, -17}, {1, -16}}));
    }
}

TEST(a_region_may_hold_a_pole) {
    double cap_m2 = lonlat_box_area_m2(-180, 89, 180, 90);
    assert_relative(wkt_area_m2("POLYGON ((-180 89, 180 89, 180 90, -180 90, -180 89))", NULL),
                    cap_m2, 1e-6);
    assert_relative(wkt_area_m2("POLYGON ((0 -89, 120 -89, -120 -89, 0 -89))", NULL), cap_m2, 1e-6);
}

TEST(long_edges_keep_their_course_and_wide_regions_are_warned_of) {
    assert_relative(wkt_area_m2("POLYGON ((0 40, 20 40, 20 55, 0 55, 0 40))", NULL),
                    lonlat_box_area_m2(0, 40, 20, 55), 1e-7);
    assert_contains(sample_warnings, "distorts distances there by up to 0.4");
    /* EPSG:3035 is equal-area itself, and northing first. */
    assert_relative(wkt_area_m2("POLYGON ((3e6 2e6, 3.2e6 2e6, 3e6 2.2e6, 3e6 2e6))", "EPSG:3035"),
                    2e10, 1e-7);
    assert_string_equal(sample_warnings, "");
}

TEST(curves_are_followed) {
    assert_relative(wkt_area_m2("CURVEPOLYGON (CIRCULARSTRING (0 0, 2000 0, 0 0))", "local"),
                    M_PI * 1e6, 1e-5);
}

TEST(a_frame_goes_there_and_back) {
    h2p_frame *frame = NULL;
    h2p_frame *copy = NULL;
    assert_ok(h2p_frame_around((h2p_point){10, 0}, &frame, &test_error));
    assert_ok(h2p_frame_copy(frame, &copy, &test_error));
    h2p_point point = {10.01, 0};
    assert_ok(h2p_frame_project(frame, &point, 1, &test_error));
    assert_relative(point.x, 6378137 * 0.01 * M_PI / 180, 1e-7);
    assert_ok(h2p_frame_unproject(copy, &point, 1, &test_error));
    assert_near(point.x, 10.01, 1e-9);
    h2p_frame_free(frame);
    h2p_frame_free(copy);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_crs_gives_the_same_place_and_area),
        cmocka_unit_test(the_tokyo_datum_is_really_shifted),
        cmocka_unit_test(a_datum_that_cannot_be_shifted_is_warned_of),
        cmocka_unit_test(without_a_crs_only_numbers_that_fit_are_lonlat),
        cmocka_unit_test(a_crs_that_does_not_fit_the_numbers_is_refused),
        cmocka_unit_test(an_unknown_crs_in_geojson_is_not_taken_for_wgs84),
        cmocka_unit_test(a_region_across_the_antimeridian_is_one_piece),
        cmocka_unit_test(a_region_may_hold_a_pole),
        cmocka_unit_test(long_edges_keep_their_course_and_wide_regions_are_warned_of),
        cmocka_unit_test(curves_are_followed),
        cmocka_unit_test(a_frame_goes_there_and_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
