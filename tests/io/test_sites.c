#include "io/read/site_list.h"
#include "support/samples.h"

#define PLAIN "name,lon,lat\nA,139.6025,35.4075\nB,139.605,35.405\n"

static h2p_boundary box;

static int make_box(void **state) {
    (void)state;
    box = boundary_of_wkt(SAMPLE_BOX, NULL);
    return 0;
}

static int clear_box(void **state) {
    (void)state;
    h2p_boundary_clear(&box);
    return 0;
}

static void free_sites(h2p_site_list **file) {
    h2p_site_list_free(*file);
}

static h2p_status place(h2p_source source, bool nearby, h2p_layout *layout) {
    H2P_AUTO(keep_warnings) h2p_warnings warnings = {0};
    H2P_AUTO(free_sites) h2p_site_list *file = NULL;
    source.role = "sites-";
    H2P_TRY(h2p_site_list_read(&source, H2P_UNTYPED, &warnings, &file, &test_error));
    return nearby ? h2p_site_list_place_nearby(file, &box, H2P_GIVEN, false, &warnings, layout,
                                               &test_error)
                  : h2p_site_list_place(file, &box, H2P_GIVEN, &warnings, layout, &test_error);
}

static h2p_status try_table(const char *text, const char *crs) {
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
    test_path path = write_scratch_file("s.csv", text);
    return place((h2p_source){.path = path.text, .crs = crs}, false, &layout);
}

static void assert_plain_sites(h2p_source source, const char *what) {
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
    require(place(source, false, &layout) == H2P_OK, "%s\n%s", what, test_error.message);
    h2p_point expected[] = {{139.6025, 35.4075}, {139.605, 35.405}};
    assert_ok(h2p_frame_project(box.frame, expected, 2, &test_error));
    require(layout.count == 2, "%s\ngives %zu sites", what, layout.count);
    for (size_t i = 0; i < 2; i++) {
        require(h2p_distance(layout.stations[i].at, expected[i]) < 1e-3, "%s\nis misread", what);
    }
}

TEST(a_list_may_be_written_in_many_ways) {
    static const char *const tables[] = {
        PLAIN,
        "\uFEFFLatitude,Name,LONGITUDE\r\n35.4075,A,139.6025\r\n35.405,B,139.605",
        "lat\tlng\r35.4075\t139.6025\r35.405\t139.605\r",
        "Name;Lon;Lat\nA, north;139,6025;35,4075\nB;139,605;35,405\n",
        "sep=;\nlon;lat\n139.6025;35.4075\n139.605;35.405\n",
        "lon,lat\n\"139,6025\",\"35,4075\"\n\"139,605\",\"35,405\"\n",
        "Stations, 2024,,\n,,\n,lon,lat\n,139.6025,35.4075\n,,\n,139.605,35.405\n,,\n",
        "緯度（度）,経度（度）\n３５．４０７５,139.6025\n\u3000 35.405,139.605\u00A0\n",
        "所在地_緯度,所在地_経度\n35.4075,139.6025\n35.405,139.605\n",
        "lon,lat\n139°36'09\"E,35°24′27″N\n東経139度36分18秒,N 35 24.3\n",
        "lon,lat\n1.396025E+02,+35.4075\n=\"139.605\",'35.405\n",
        "n,lon,lat\n\"two\nlines, \"\"quoted\"\"\",139.6025,35.4075\n5\" pipe,139.605,35.405,,\n",
        "lon lat\n139.6025   35.4075\n 139.605\t35.405\n",
        "n | lon | lat\nA | 139.6025 | 35.4075\nn | lon | lat\nB | 139.605 | 35.405\n",
        "n,lon,lat\n,deg,deg\nA,139.6025,35.4075\n# closed\nB,139.605,35.405\nTotal,,\n",
        (PLAIN "\nAs of May\n"),
        "n,lat/lon\nA,\"35.4075, 139.6025\"\nB,35.405 139.605\n",
        "n,Georeference\nA,POINT (139.6025 35.4075)\nB,POINT (139.605 35.405)\n",
        "n;Xlongitude;Ylatitude\nA;139.6025;35.4075\nB;139.605;35.405\n",
        "n;Geo Point\nA;35.4075, 139.6025\nB;35.405, 139.605\n",
        "geometry;n\nPOINT Z (139.6025 35.4075 3);A\nPOINT(139.605 35.405);B\n",
        "WKT\n\"MULTIPOINT (139.6025 35.4075, 139.605 35.405)\"\n",
    };
    for (size_t i = 0; i < H2P_COUNT_OF(tables); i++) {
        test_path path = write_scratch_file("s.csv", tables[i]);
        assert_plain_sites((h2p_source){.path = path.text}, tables[i]);
    }
}

TEST(names_come_out_as_utf8) {
    static const char *const cases[][2] = {{"UTF-16", "横浜"},
                                           {"UTF-16LE", "横浜"},
                                           {"UTF-16BE", "Süd"},
                                           {"UTF-32", "横浜"},
                                           {"CP932", "髙島屋前①号店"},
                                           {"CP932", "港"},
                                           {"CP932", "横浜SS"},
                                           {"CP932", "A店"},
                                           {"CP932", "檜原"},
                                           {"CP932", "ｶﾞｿﾘﾝ横浜"},
                                           {"WINDOWS-1252", "Süd"},
                                           {"WINDOWS-1252", "élément"},
                                           {"WINDOWS-1252", "Café"},
                                           {"WINDOWS-1252", "John’s “Stop”"},
                                           {"WINDOWS-1252", "São João"},
                                           {"EUC-JP", "よこはまの水素ステーションはこちらです"}};
    for (size_t i = 0; i < H2P_COUNT_OF(cases); i++) {
        char text[256];
        h2p_format(text, sizeof text, "name,lon,lat\n%s,139.6,35.4\n", cases[i][1]);
        test_path path = write_encoded("e.csv", text, cases[i][0]);
        H2P_AUTO(free_sites) h2p_site_list *file = NULL;
        assert_ok(h2p_site_list_read(&(h2p_source){.path = path.text, .role = ""}, H2P_UNTYPED,
                                     NULL, &file, &test_error));
        json_auto_t *fields = h2p_site_list_fields(file, 0);
        assert_string_equal(json_string_value(json_object_get(fields, "name")), cases[i][1]);
    }
}

TEST(spreadsheets_zips_and_grids_give_the_same_sites) {
    assert_plain_sites((h2p_source){.path = convert_table("s.ods", PLAIN, "").text}, "ods");
    convert_table("s.xlsx", "note,by\nnothing here,me\n", "-nln About");
    test_path path = convert_table(
        "s.xlsx", "Stations,.,..\nname,lon,lat\nA,139.6025,35.4075\nB,139.605,35.405\n", "-update");
    assert_plain_sites((h2p_source){.path = path.text}, "xlsx");
    path = write_zip("s.zip", (const char *[]){"lists/s.xlsx", "s.xlsx", NULL});
    assert_plain_sites((h2p_source){.path = path.text}, "zip");
    path = convert_table("g.csv", "id,WKT\n1,POINT (139.6025 35.4075)\n2,POINT (139.605 35.405)\n",
                         "-s_srs EPSG:4326 -t_srs EPSG:6677 -lco GEOMETRY=AS_XY");
    assert_plain_sites((h2p_source){.path = path.text, .crs = "EPSG:6677"}, "x and y");
}

TEST(a_table_can_be_filtered) {
    test_path path = write_scratch_file(
        "w.csv", "n;pumps;lon;lat\nA;10;139,6025;35,4075\nC;9;x;y\nB;12,5;139,605;35,405\n");
    assert_plain_sites((h2p_source){.path = path.text, .where = "pumps > 9.5"}, "where");
}

TEST(a_bad_value_names_its_line) {
    static const char *const cases[][2] = {
        {PLAIN "\nC,unknown,35.4\n", "line 5: \"unknown\" in lon"},
        {PLAIN "C,139.6,1e999\n", "line 4"},
        {PLAIN "C,,\n", "line 4: lon is empty"},
        {PLAIN "C,139.6", "line 4: lat is empty"},
        {PLAIN "C,139,6,35,4\n", "line 4 has 5 cells"},
        {PLAIN "\"C,139.6,35.4\n\"D\",139.6,35.4\n", "line 4: a quotation mark"},
        {PLAIN "C,139.6N,35.4\n", "line 4"},
        {PLAIN "C,139°61',35.4\n", "line 4"},
        {"n,lon,lat\n\"a\nb\",139.6,35.4\nC,0x10,35\n", "line 4"},
        {"139.6,35.4\n139.61,35.41\n", "needs a header row"},
        {"a,b\n139.61,35.41\n", "columns X,Y"},
        {"lon,lat\n", "has no points"},
        {"x,y\n-20000,-66000\n", "--sites-crs"}};
    for (size_t i = 0; i < H2P_COUNT_OF(cases); i++) {
        assert_refused(try_table(cases[i][0], NULL), cases[i][1]);
    }
}

TEST(swapped_and_far_sites_are_caught) {
    assert_refused(try_table("lon,lat\n35.405,139.605\n", NULL), "swap");
    /* Japanese surveyors call the northing X. */
    assert_refused(try_table("X,Y\n-66000,-20700\n", "EPSG:6677"), "swap");
    assert_refused(try_table("lon,lat\n135.5,34.7\n", NULL), "far from the region");
    assert_refused(try_table("x,y\n1,2\n", "local"), "plain metres");
    assert_ok(try_table(PLAIN "C,0,0\n", NULL));
    assert_contains(sample_warnings, "the first at line 4");
    assert_ok(try_table("lon,lat\n139.7,35.4\n", NULL));
}

TEST(sites_at_one_spot_are_reported) {
    assert_ok(try_table(PLAIN "C,139.605,35.405\nD,139.6025,35.4075\n", NULL));
    assert_contains(sample_warnings, "2 of 4 sites duplicate");
    assert_contains(sample_warnings, "first line 4, of line 3");
}

TEST(one_of_many_regions_gets_only_the_sites_that_are_near_it) {
    test_path path = write_scratch_file("i.csv", "lon,lat\n135,34\n139.6,35.4\n139.6101,35.405\n");
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
    assert_ok(place((h2p_source){.path = path.text}, true, &layout));
    assert_int_equal(layout.count, 2);
    assert_int_equal(layout.stations[0].row, 1);
    assert_false(layout.stations[0].is_outside);
    assert_true(layout.stations[1].is_outside);
}

TEST(fields_keep_their_order_types_and_spelling) {
    test_path path = write_scratch_file(
        "f.csv",
        "Type;zip;kg;n;n;lon;lat\nGas;01101;1.250,5;3;;139,5;35,25\nhybrid;2;;4;x;139;35\n");
    H2P_AUTO(free_sites) h2p_site_list *file = NULL;
    assert_ok(h2p_site_list_read(&(h2p_source){.path = path.text, .role = ""}, H2P_UNTYPED, NULL,
                                 &file, &test_error));
    json_auto_t *fields = h2p_site_list_fields(file, 0);
    H2P_AUTO_FREE char *text = json_dumps(fields, JSON_COMPACT);
    assert_string_equal(text, "{\"Type\":\"Gas\",\"zip\":\"01101\",\"kg\":1250.5,\"n\":3,"
                              "\"n_5\":null,\"lon\":139.5,\"lat\":35.25}");
}

TEST(true_and_false_stay_so) {
    test_path path = write_scratch_file(
        "b.geojson", "{\"type\":\"Feature\",\"properties\":{\"open\":true,\"shop\":false,\"n\":1},"
                     "\"geometry\":{\"type\":\"Point\",\"coordinates\":[139,35]}}");
    H2P_AUTO(free_sites) h2p_site_list *file = NULL;
    assert_ok(h2p_site_list_read(&(h2p_source){.path = path.text, .role = ""}, H2P_UNTYPED, NULL,
                                 &file, &test_error));
    json_auto_t *fields = h2p_site_list_fields(file, 0);
    H2P_AUTO_FREE char *text = json_dumps(fields, JSON_COMPACT);
    assert_string_equal(text, "{\"open\":true,\"shop\":false,\"n\":1}");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_list_may_be_written_in_many_ways),
        cmocka_unit_test(names_come_out_as_utf8),
        cmocka_unit_test(spreadsheets_zips_and_grids_give_the_same_sites),
        cmocka_unit_test(a_table_can_be_filtered),
        cmocka_unit_test(a_bad_value_names_its_line),
        cmocka_unit_test(swapped_and_far_sites_are_caught),
        cmocka_unit_test(sites_at_one_spot_are_reported),
        cmocka_unit_test(one_of_many_regions_gets_only_the_sites_that_are_near_it),
        cmocka_unit_test(fields_keep_their_order_types_and_spelling),
        cmocka_unit_test(true_and_false_stay_so),
    };
    return cmocka_run_group_tests(tests, make_box, clear_box);
}
