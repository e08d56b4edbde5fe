#include <cpl_string.h>
#include <gdal.h>
#include <stdio.h>
#include <string.h>

#include "support/samples.h"

#define TWO_CITIES                                                                                 \
    SAMPLE_TABLE "髙島①,14130,\"POLYGON ((140 36, 140.01 36, 140.01 36.01, 140 36))\"\n"
#define POINT_TABLE "name,WKT\nhall,POINT (139.605 35.405)\n"

static void assert_is_sample(h2p_source source) {
    assert_relative(boundary_area_m2(source), sample_box_area_m2(), 1e-7);
}

static h2p_source yokohama_in(const char *path) {
    return (h2p_source){.path = path, .where = "name = '横浜市'"};
}

TEST(every_format_gives_the_same_region) {
    static const char *const files[][2] = {{"a.shp", "-lco ENCODING=UTF-8"},
                                           {"a.geojson", ""},
                                           {"a.gpkg", ""},
                                           {"a.fgb", ""},
                                           {"a.kml", ""},
                                           {"a.gdb", "-f OpenFileGDB -nlt POLYGON"},
                                           {"a.gml", ""},
                                           {"a.geojsonl", ""},
                                           {"zm.gpkg", "-dim XYZM"},
                                           {"zm.shp", "-dim XYZM -lco ENCODING=UTF-8"}};
    for (size_t i = 0; i < H2P_COUNT_OF(files); i++) {
        assert_is_sample(yokohama_in(convert_table(files[i][0], TWO_CITIES, files[i][1]).text));
        assert_string_equal(sample_warnings, "");
    }
}

TEST(a_kmz_is_read_unless_it_is_cut_off) {
    convert_table("doc.kml", SAMPLE_TABLE, "");
    test_path path = write_zip("a.kmz", (const char *[]){"doc.kml", "doc.kml", NULL});
    assert_is_sample(yokohama_in(path.text));
    cut_file("a.kmz", 20);
    assert_refused(try_boundary(yokohama_in(path.text)), "cut-off");
}

TEST(a_file_geodatabase_is_read_from_a_zip_but_not_in_part) {
    test_path folder = convert_table("g.gdb", TWO_CITIES, "-f OpenFileGDB -nlt POLYGON");
    char **names = VSIReadDir(folder.text);
    test_path paths[32];
    const char *members[2 * H2P_COUNT_OF(paths) + 1] = {0};
    for (size_t i = 0, count = 0; names[i] && count < H2P_COUNT_OF(paths); i++) {
        if (names[i][0] != '.') {
            h2p_format(paths[count].text, sizeof paths->text, "g.gdb/%s", names[i]);
            members[2 * count] = members[2 * count + 1] = paths[count].text;
            count++;
        }
    }
    CSLDestroy(names);
    assert_is_sample(yokohama_in(write_zip("g.gdb.zip", members).text));
    assert_refused(try_boundary(yokohama_in(scratch_file("g.gdb/a00000009.gdbtable").text)),
                   "name its folder");
    cut_file("g.gdb/a00000009.gdbtable", 20);
    assert_refused(try_boundary(yokohama_in(folder.text)), "cut off");
}

TEST(geoparquet_is_read_or_its_missing_driver_is_named) {
    GDALAllRegister();
    if (GDALGetDriverByName("Parquet")) {
        assert_is_sample(yokohama_in(convert_table("a.parquet", TWO_CITIES, "").text));
    } else {
        assert_refused(try_boundary(yokohama_in(write_scratch_file("a.parquet", "PAR1\x15").text)),
                       "Parquet driver");
    }
}

TEST(a_dbf_alone_and_a_web_services_records_are_tables) {
    convert_table("alone.dbf", "name,geometry\n横浜市,\"" SAMPLE_BOX "\"\n", "-lco ENCODING=CP932");
    assert_is_sample(yokohama_in(scratch_file("alone.dbf").text));
    test_path path = write_scratch_file(
        "api.json",
        "{\"count\": 1, \"result\": {\"list\": [{\"name\": \"横浜市\", \"wkt\": \"" SAMPLE_BOX
        "\"}]}}");
    assert_is_sample(yokohama_in(path.text));
}

TEST(topojson_is_read) {
    test_path path = write_scratch_file(
        "a.json", "{\"type\":\"Topology\",\"objects\":{\"city\":{\"type\":\"GeometryCollection\","
                  "\"geometries\":[{\"type\":\"Polygon\",\"arcs\":[[0]]}]}},"
                  "\"transform\":{\"scale\":[0.01,0.01],\"translate\":[139.6,35.4]},"
                  "\"arcs\":[[[0,0],[1,0],[0,1],[-1,0],[0,-1]]]}");
    assert_is_sample((h2p_source){.path = path.text});
}

TEST(json_and_xml_are_read_in_any_encoding) {
    H2P_AUTO(h2p_text_clear)
    h2p_text json = read_bytes(convert_table("e.geojson", TWO_CITIES, "").text);
    static const char *const encodings[] = {"UTF-16", "UTF-16BE", "CP932"};
    for (size_t i = 0; i < H2P_COUNT_OF(encodings); i++) {
        assert_is_sample(yokohama_in(write_encoded("e.txt", json.bytes, encodings[i]).text));
    }
    test_path kml = write_encoded(
        "e.kml",
        "<?xml version=\"1.0\" encoding=\"Shift_JIS\"?><kml "
        "xmlns=\"http://www.opengis.net/kml/2.2\">"
        "<Document><Placemark><name>横浜市</"
        "name><Polygon><outerBoundaryIs><LinearRing><coordinates>"
        "139.6,35.4 139.61,35.4 139.61,35.41 139.6,35.41 139.6,35.4</coordinates></LinearRing>"
        "</outerBoundaryIs></Polygon></Placemark></Document></kml>",
        "CP932");
    assert_is_sample(yokohama_in(kml.text));
}

TEST(japanese_in_a_dbf_is_found_whatever_it_is_marked_as) {
    test_path path = convert_table("j.shp", TWO_CITIES, "-lco ENCODING=CP932");
    static const char *const marks[] = {"CP932", "SJIS",     "Shift_JIS", "1252",
                                        "UTF-8", "nonsense", ""};
    for (size_t i = 0; i < H2P_COUNT_OF(marks); i++) {
        write_scratch_file("j.cpg", marks[i]);
        assert_is_sample(yokohama_in(path.text));
        assert_ok(try_boundary((h2p_source){.path = path.text, .where = "name = '髙島①'"}));
    }
    h2p_source forced = yokohama_in(path.text);
    forced.encoding = "latin1";
    assert_refused(try_boundary(forced), "matches none");
    forced.encoding = "klingon";
    assert_refused(try_boundary(forced), "--encoding");
}

TEST(a_filter_takes_a_code_as_text_or_as_a_number) {
    test_path path = convert_table("f.gpkg", TWO_CITIES, "");
    static const char *const filters[] = {"code = '01101'", "code = 1101", "CODE LIKE '011%'",
                                          "code IN (1101, 5)", "FID = 1"};
    for (size_t i = 0; i < H2P_COUNT_OF(filters); i++) {
        assert_is_sample((h2p_source){.path = path.text, .where = filters[i]});
    }
}

TEST(a_filter_that_fails_shows_the_fields_and_values) {
    test_path path = convert_table("g.geojson", TWO_CITIES, "");
    assert_refused(try_boundary((h2p_source){.path = path.text, .where = "name = 'Atlantis'"}),
                   "Atlantis");
    assert_contains(test_error.message, "name: '横浜市', '髙島①'");
    assert_refused(try_boundary((h2p_source){.path = path.text, .where = "nome = 'x'"}), "nome");
    assert_contains(test_error.message, "code: '01101'");
}

TEST(several_layers_are_listed_unless_only_one_has_polygons) {
    convert_table("l.gpkg", POINT_TABLE, "-nln halls");
    test_path path = convert_table("l.gpkg", SAMPLE_TABLE, "-update -nln city");
    assert_is_sample((h2p_source){.path = path.text});
    convert_table("l.gpkg", TWO_CITIES, "-update -nln prefecture");
    assert_refused(try_boundary((h2p_source){.path = path.text}),
                   "--layer: \"city\", \"prefecture\"");
    assert_is_sample((h2p_source){.path = path.text, .layer = "City"});
    assert_refused(try_boundary((h2p_source){.path = path.text, .layer = "town"}), "\"halls\"");
    assert_refused(try_boundary((h2p_source){.path = path.text, .layer = "halls"}),
                   "no polygons, only points");
}

TEST(a_zip_may_hold_folders_other_files_and_the_same_data_twice) {
    convert_table("z.shp", SAMPLE_TABLE, "-s_srs EPSG:4326 -t_srs EPSG:6677");
    convert_table("z.geojson", SAMPLE_TABLE, "");
    write_scratch_file("readme", "Terms of use, version 2\n");
    test_path path = write_zip(
        "z.zip", (const char *[]){"in/CITY.SHP", "z.shp", "in/CITY.dbf", "z.dbf", "in/CITY.PRJ",
                                  "z.prj", "__MACOSX/in/._CITY.SHP", "readme", "readme.txt",
                                  "readme", "in/CITY.geojson", "z.geojson", NULL});
    assert_is_sample((h2p_source){.path = path.text});
    path = write_zip("two.zip", (const char *[]){"a/東.geojson", "z.geojson", "a/西.geojson",
                                                 "z.geojson", NULL});
    assert_refused(try_boundary((h2p_source){.path = path.text}), "\"a/東\", \"a/西\"");
    assert_is_sample((h2p_source){.path = path.text, .layer = "西"});
}

TEST(a_missing_index_is_restored_without_writing_one) {
    test_path path = convert_table("x.shp", SAMPLE_TABLE, "");
    assert_int_equal(remove(scratch_file("x.shx").text), 0);
    assert_is_sample((h2p_source){.path = path.text});
    assert_int_not_equal(remove(scratch_file("x.shx").text), 0);
}

TEST(a_cut_off_file_is_refused) {
    static const char *const files[][2] = {
        {"c.shp", "c.shp"},         {"d.shp", "d.dbf"},          {"c.gpkg", "c.gpkg"},
        {"c.fgb", "c.fgb"},         {"c.gml", "c.gml"},          {"c.kml", "c.kml"},
        {"c.geojson", "c.geojson"}, {"c.geojsonl", "c.geojsonl"}};
    for (size_t i = 0; i < H2P_COUNT_OF(files); i++) {
        test_path path = convert_table(files[i][0], TWO_CITIES, "");
        for (int round = 0; round < 4; round++) {
            cut_file(files[i][1], 20);
            require(try_boundary((h2p_source){.path = path.text}) == H2P_BAD_INPUT,
                    "%s was read after %d cuts", files[i][1], round + 1);
            assert_contains(test_error.message, files[i][0]);
        }
    }
}

TEST(an_island_with_a_broken_position_is_not_dropped) {
    static const char *const positions[] = {"[null,2]", "[3]"};
    for (size_t i = 0; i < H2P_COUNT_OF(positions); i++) {
        char json[256];
        h2p_format(json, sizeof json,
                   "{\"type\":\"MultiPolygon\",\"coordinates\":[[[[0,0],[1,0],[0,1],[0,0]]],\n"
                   "[[[2,2],%s,[2,3],[2,2]]]]}",
                   positions[i]);
        test_path path = write_scratch_file("n.geojson", json);
        assert_refused(try_boundary((h2p_source){.path = path.text}), "line 2: a position");
    }
}

TEST(what_is_not_data_is_named) {
    static const char *const files[][3] = {
        {"empty.geojson", "", "is empty"},
        {"page.zip", "<!DOCTYPE html><html></html>", "web page"},
        {"a.dbf", "\x03", "name the .shp"},
        {"old.xls", "\xD0\xCF\x11\xE0", ".xlsx"},
        {"list.csv", "a,b\n1,2\n", "its columns are: a, b"},
        {"none.geojson", "{\"type\":\"FeatureCollection\",\"features\":[]}", "no polygons"}};
    for (size_t i = 0; i < H2P_COUNT_OF(files); i++) {
        test_path path = write_scratch_file(files[i][0], files[i][1]);
        assert_refused(try_boundary((h2p_source){.path = path.text}), files[i][2]);
    }
    assert_refused(try_boundary((h2p_source){.path = scratch_file("").text}), "is a folder");
    assert_refused(try_boundary((h2p_source){.path = "no\xFFsuch"}), "no?such");
}

TEST(a_lake_in_a_shapefile_survives_rings_that_turn_the_wrong_way) {
    enum { FIRST_POINT_AT = 160, RING_POINTS = 5 };
    const char *table = "id,WKT\n1,\"POLYGON ((0 0, 0 100, 100 100, 100 0, 0 0), "
                        "(10 10, 30 10, 30 30, 10 30, 10 10))\"\n";
    test_path path = convert_table("w.shp", table, "");
    H2P_AUTO(h2p_text_clear) h2p_text bytes = read_bytes(path.text);
    for (size_t ring = 2; ring-- > 0;) {
        char *second = bytes.bytes + FIRST_POINT_AT + (ring * RING_POINTS + 1) * sizeof(h2p_point);
        h2p_point held;
        memcpy(&held, second, sizeof held);
        memcpy(second, second + 2 * sizeof held, sizeof held);
        memcpy(second + 2 * sizeof held, &held, sizeof held);
        write_bytes("w.shp", bytes.bytes, bytes.length);
        assert_near(boundary_area_m2((h2p_source){.path = path.text, .crs = "local"}), 9600, 1e-9);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_gives_the_same_region),
        cmocka_unit_test(a_kmz_is_read_unless_it_is_cut_off),
        cmocka_unit_test(a_file_geodatabase_is_read_from_a_zip_but_not_in_part),
        cmocka_unit_test(geoparquet_is_read_or_its_missing_driver_is_named),
        cmocka_unit_test(a_dbf_alone_and_a_web_services_records_are_tables),
        cmocka_unit_test(topojson_is_read),
        cmocka_unit_test(json_and_xml_are_read_in_any_encoding),
        cmocka_unit_test(japanese_in_a_dbf_is_found_whatever_it_is_marked_as),
        cmocka_unit_test(a_filter_takes_a_code_as_text_or_as_a_number),
        cmocka_unit_test(a_filter_that_fails_shows_the_fields_and_values),
        cmocka_unit_test(several_layers_are_listed_unless_only_one_has_polygons),
        cmocka_unit_test(a_zip_may_hold_folders_other_files_and_the_same_data_twice),
        cmocka_unit_test(a_missing_index_is_restored_without_writing_one),
        cmocka_unit_test(a_cut_off_file_is_refused),
        cmocka_unit_test(an_island_with_a_broken_position_is_not_dropped),
        cmocka_unit_test(what_is_not_data_is_named),
        cmocka_unit_test(a_lake_in_a_shapefile_survives_rings_that_turn_the_wrong_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
