#include <string.h>

#include "base/random.h"
#include "support/samples.h"

/* Two wards of a 10 km square, with the eastern one starting at the given x. */
#define WARDS(x)                                                                                   \
    "MULTIPOLYGON (((0 0, 5000 0, 5000 10000, 0 10000, 0 0)), ((" x " 0, 10000 0, 10000 10000, " x \
    " 10000, " x " 0)))"
#define SQUARE "(0 0, 10000 0, 10000 10000, 0 10000, 0 0)"

static void assert_outline(const char *wkt, double area_m2, size_t rings, const char *repair) {
    H2P_AUTO(h2p_boundary_clear) h2p_boundary boundary = boundary_of_wkt(wkt, "local");
    assert_relative(boundary.region.area_m2, area_m2, 1e-9);
    assert_int_equal(boundary.region.outline.ring_count, rings);
    const json_t *repairs = json_object_get(boundary.description, "repairs");
    assert_int_equal(json_array_size(repairs), repair ? 1 : 0);
    if (repair) {
        assert_contains(json_string_value(json_array_get(repairs, 0)), repair);
    }
}

TEST(clean_wards_merge_without_repairs) {
    assert_outline(WARDS("5000"), 1e8, 1, NULL);
}

TEST(overlaps_count_once) {
    assert_outline(WARDS("4000"), 1e8, 1, "10 km² (10% of the area)");
    assert_contains(sample_warnings, "overlapping");
}

TEST(a_bow_tie_keeps_both_halves) {
    assert_outline("POLYGON ((0 0, 100 100, 100 0, 0 100, 0 0))", 5000, 2, "adding 5000 m²");
}

TEST(an_unclosed_ring_is_closed) {
    assert_outline("POLYGON ((0 0, 100 0, 100 100, 0 100))", 1e4, 1, "closed 1 unclosed ring");
}

TEST(a_hairline_that_splits_the_region_is_closed) {
    assert_outline(WARDS("5000.0001"), 1e8, 1, "hairline");
    assert_outline(WARDS("5000.5"), 1e8, 1, "adding 5000 m²");
}

TEST(an_enclosed_sliver_is_closed) {
    assert_outline("MULTIPOLYGON (((0 0, 5000 0, 5000 10000, 0 10000, 0 0)), ((5000 0, 10000 0, "
                   "10000 10000, 5000 10000, 5000.8 5000, 5000 0)))",
                   1e8, 1, "adding 4000 m²");
}

TEST(canals_lakes_and_islets_that_nearly_touch_are_kept) {
    assert_outline(WARDS("5002"), 1e8 - 2e4, 2, NULL);
    assert_outline("POLYGON (" SQUARE ", (10 10, 15 10, 15 15, 10 15, 10 10))", 1e8 - 25, 2, NULL);
    assert_outline("MULTIPOLYGON ((" SQUARE
                   "), ((10000.1 50, 10100.1 0, 10100.1 100, 10000.1 50)))",
                   1e8 + 5000, 2, NULL);
    assert_outline("POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0), (.1 .1, .9 .1, .9 .11, .1 .11, .1 .1))",
                   0.992, 2, NULL);
}

TEST(a_pond_outlives_the_crack_that_runs_from_it) {
    assert_outline("POLYGON (" SQUARE ", (100 100, 130 100, 130 110, 3130 110, 3130 110.1, "
                   "130 110.1, 130 130, 100 130, 100 100))",
                   1e8 - 900, 2, "adding 300 m²");
}

/* Each ward rounds the winding border that they share in its own way. */
static void add_ward(h2p_text *wkt, double side_x, uint64_t border_seed, uint64_t noise_seed) {
    enum { BENDS = 200 };
    h2p_random border = {border_seed};
    h2p_random noise = {noise_seed};
    h2p_text_add(wkt, "((%g 0, 5000 0", side_x);
    for (int i = 1; i < BENDS; i++) {
        h2p_text_add(wkt, ", %.6f %.6f",
                     5000 + 80 * h2p_random_unit(&border) + 0.3 * h2p_random_unit(&noise),
                     i * 1e4 / BENDS + 0.3 * h2p_random_unit(&noise));
    }
    h2p_text_add(wkt, ", 5000 10000, %g 10000, %g 0))", side_x, side_x);
}

TEST(wards_with_a_noisy_border_always_make_the_whole) {
    for (uint64_t seed = 1; seed <= 20; seed++) {
        H2P_AUTO(h2p_text_clear) h2p_text wkt = {0};
        h2p_text_add(&wkt, "MULTIPOLYGON (");
        add_ward(&wkt, 0, seed, 100 + seed);
        h2p_text_add(&wkt, ", ");
        add_ward(&wkt, 10000, seed, 200 + seed);
        h2p_text_add(&wkt, ")");
        H2P_AUTO(h2p_boundary_clear) h2p_boundary boundary = boundary_of_wkt(wkt.bytes, "local");
        assert_relative(boundary.region.area_m2, 1e8, 1e-9);
        assert_int_equal(boundary.region.outline.ring_count, 1);
    }
}

TEST(polygons_without_area_are_refused) {
    test_path path = write_scratch_file("flat.csv", "WKT\n\"POLYGON ((1 1, 2 2, 3 3, 1 1))\"\n");
    assert_refused(try_boundary((h2p_source){.path = path.text, .crs = "local"}), "no area");
}

TEST(regions_come_in_byte_order_with_their_numbers) {
#define CELL ",\"POLYGON ((0 0, 1 0, 0 1, 0 0))\"\n"
    test_path path = write_scratch_file("by.csv", "city,cars,WKT\nb,10" CELL "a,7" CELL "b,5" CELL
                                                  "a,7" CELL "c,many" CELL "d," CELL);
    h2p_source source = {.path = path.text, .role = "", .crs = "local"};
    h2p_boundary_file *file = NULL;
    assert_refused(h2p_boundary_file_read(&source, "town", NULL, NULL, &file, &test_error),
                   "city, cars");
    assert_ok(h2p_boundary_file_read(&source, "city", "cars", NULL, &file, &test_error));
    assert_int_equal(h2p_boundary_file_count(file), 4);
    assert_string_equal(h2p_boundary_file_name(file, 0), "a");
    double cars = 0;
    assert_ok(h2p_boundary_file_number(file, 0, NULL, &cars, &test_error));
    assert_near(cars, 7, 0);
    assert_ok(h2p_boundary_file_number(file, 1, NULL, &cars, &test_error));
    assert_near(cars, 15, 0);
    assert_refused(h2p_boundary_file_number(file, 2, NULL, &cars, &test_error), "line 6");
    assert_refused(h2p_boundary_file_number(file, 3, NULL, &cars, &test_error),
                   "no cars for \"d\"");
    h2p_boundary_file_free(file);
}

TEST(official_boundaries_are_left_as_they_are) {
    static const struct {
        const char *file;
        const char *where;
        double area_km2;
        double pieces;
        double holes;
    } cities[] = {
        {"datasets/boundaries/N03-19_14_190101.shp", "N03_003 = '横浜市'", 437.5597, 37, 0},
        {"datasets/boundaries/kawasaki_N03-22.geojson", NULL, 142.9606, 9, 1},
        {"datasets/boundaries/taketomi_N03-22.geojson", NULL, 334.3952, 170, 0}};
    for (size_t i = 0; i < H2P_COUNT_OF(cities); i++) {
        test_path path = shared_file(cities[i].file);
        H2P_AUTO(h2p_boundary_clear) h2p_boundary boundary;
        assert_ok(
            read_boundary((h2p_source){.path = path.text, .where = cities[i].where}, &boundary));
        assert_relative(boundary.region.area_m2, cities[i].area_km2 * 1e6, 1e-6);
        assert_near(h2p_json_get(boundary.description, "pieces"), cities[i].pieces, 0);
        assert_near(h2p_json_get(boundary.description, "holes"), cities[i].holes, 0);
        assert_string_equal(sample_warnings, "");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clean_wards_merge_without_repairs),
        cmocka_unit_test(overlaps_count_once),
        cmocka_unit_test(a_bow_tie_keeps_both_halves),
        cmocka_unit_test(an_unclosed_ring_is_closed),
        cmocka_unit_test(a_hairline_that_splits_the_region_is_closed),
        cmocka_unit_test(an_enclosed_sliver_is_closed),
        cmocka_unit_test(canals_lakes_and_islets_that_nearly_touch_are_kept),
        cmocka_unit_test(a_pond_outlives_the_crack_that_runs_from_it),
        cmocka_unit_test(wards_with_a_noisy_border_always_make_the_whole),
        cmocka_unit_test(polygons_without_area_are_refused),
        cmocka_unit_test(regions_come_in_byte_order_with_their_numbers),
        cmocka_unit_test(official_boundaries_are_left_as_they_are),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
