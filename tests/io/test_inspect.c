#include "io/read/inspect.h"
#include "support/samples.h"

static json_t *layers_of(h2p_source source) {
    json_auto_t *results = json_object();
    source.role = "";
    assert_ok(h2p_inspect(&source, NULL, results, &test_error));
    return json_incref(json_object_get(results, "layers"));
}

static void assert_has(const json_t *layers, size_t index, const char *part) {
    H2P_AUTO_FREE char *text = json_dumps(json_array_get(layers, index), JSON_COMPACT);
    assert_contains(text, part);
}

TEST(a_shapefile_shows_its_fields_encoding_area_and_repairs) {
    test_path path = convert_table("a.shp", SAMPLE_TABLE ",01101,\"" SAMPLE_BOX "\"\n",
                                   "-lco ENCODING=CP932 -s_srs EPSG:4326 -t_srs EPSG:6677");
    json_auto_t *layers = layers_of((h2p_source){.path = path.text});
    assert_has(layers, 0, "\"format\":\"Shapefile\",\"geometry\":\"polygons\",\"features\":2");
    assert_has(layers, 0, "(EPSG:6677)\",\"encoding\":\"CP932\"");
    assert_has(layers, 0, "\"distinct\":1,\"missing\":1,\"samples\":[\"横浜市\"]");
    assert_has(layers, 0, "merged overlapping");
    assert_relative(h2p_json_get(json_array_get(layers, 0), "area_km2") * 1e6, sample_box_area_m2(),
                    1e-6);
}

TEST(every_layer_is_listed_with_what_stands_in_its_way) {
    write_scratch_file("grid", "x,y\n-20000,-66000\n");
    write_scratch_file("costs", "origin,destination,cost\na,b,1.5\n");
    write_scratch_file("raster", "ncols 2\nnrows 1\nxllcorner 10\nyllcorner 50\ncellsize 1\n1 2\n");
    test_path path = write_zip(
        "a.zip", (const char *[]){"a.csv", "grid", "b.csv", "costs", "c.asc", "raster", NULL});
    json_auto_t *layers = layers_of((h2p_source){.path = path.text});
    assert_int_equal(json_array_size(layers), 3);
    assert_has(layers, 0, "--crs");
    assert_has(layers, 1, "\"name\":\"cost\",\"type\":\"number\"");
    assert_has(layers, 2, "\"columns\":2,\"rows\":1,\"bands\":1");
    assert_has(layers, 2, "\"bounds\":[10.0,50.0,12.0,51.0]");
    json_auto_t *chosen = layers_of((h2p_source){.path = path.text, .layer = "b"});
    assert_int_equal(json_array_size(chosen), 1);
}

TEST(a_filter_is_applied_and_must_match) {
    test_path path = write_scratch_file("s.csv", "n,lon,lat\na,1,2\nb,3,4\n");
    json_auto_t *layers = layers_of((h2p_source){.path = path.text, .where = "n = 'b'"});
    assert_has(layers, 0, "\"bounds\":[3.0,4.0,3.0,4.0]");
    json_auto_t *results = json_object();
    assert_refused(h2p_inspect(&(h2p_source){.path = path.text, .role = "", .where = "n = 'c'"},
                               NULL, results, &test_error),
                   "n: 'a', 'b'");
}

TEST(an_extract_has_the_area_of_the_outlines_that_it_holds_whole) {
    test_path path = write_scratch_file(
        "cut.osm",
        "<osm><node id='1' lon='10' lat='50'/><node id='2' lon='10.1' lat='50'/>"
        "<node id='3' lon='10.1' lat='50.1'/><way id='1'><nd ref='1'/><nd ref='2'/><nd ref='3'/>"
        "<nd ref='1'/><tag k='landuse' v='farmland'/></way><relation id='1'>"
        "<member type='way' ref='9' role='outer'/><tag k='type' v='boundary'/>"
        "<tag k='name' v='Cut'/></relation></osm>");
    json_auto_t *layers = layers_of((h2p_source){.path = path.text, .layer = "multipolygons"});
    /* At 50 degrees north, a tenth of a degree is 7.17 km by 11.12 km. */
    assert_relative(h2p_json_get(json_array_get(layers, 0), "area_km2"), 7.17 * 11.12 / 2, 2e-3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_extract_has_the_area_of_the_outlines_that_it_holds_whole),
        cmocka_unit_test(a_shapefile_shows_its_fields_encoding_area_and_repairs),
        cmocka_unit_test(every_layer_is_listed_with_what_stands_in_its_way),
        cmocka_unit_test(a_filter_is_applied_and_must_match),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
