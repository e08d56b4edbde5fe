#include "support/testing.h"

#include "io/read/road_file.h"

static void read_lines(const char *path, const char *crs, h2p_road_lines *lines) {
    h2p_road_file file = {0};
    assert_ok(h2p_road_file_read(&(h2p_source){.path = path, .role = "roads-", .crs = crs}, NULL,
                                 NULL, &file, &test_error));
    *lines = file.lines;
}

#define OSM_START                                                                                  \
    "<?xml version='1.0' encoding='UTF-8'?>\n<osm version='0.6'>"                                  \
    "<node id='1' lon='10' lat='0'/><node id='2' lon='10.01' lat='0'/>"                            \
    "<node id='3' lon='10' lat='0.01'/>"                                                           \
    "<way id='1'><nd ref='1'/><nd ref='3'/><tag k='highway' v='footway'/></way>"

TEST(openstreetmap_gives_the_ways_for_cars) {
    test_path path = write_scratch_file(
        "town.osm",
        OSM_START "<way id='2'><nd ref='1'/><nd ref='2'/><tag k='highway' v='primary'/>"
                  "<tag k='oneway' v='-1'/><tag k='bridge' v='yes'/></way>"
                  "<way id='3'><nd ref='2'/><nd ref='3'/><tag k='waterway' v='river'/></way>"
                  "<way id='4'><nd ref='1'/><nd ref='2'/><nd ref='3'/><nd ref='1'/>"
                  "<tag k='highway' v='tertiary'/><tag k='junction' v='roundabout'/></way></osm>");
    H2P_AUTO(h2p_road_lines_clear) h2p_road_lines lines = {0};
    read_lines(path.text, NULL, &lines);
    require(lines.line_count == 2, "%zu lines", lines.line_count);
    assert_true(lines.lines[0].one_way && lines.lines[0].kind.is_through_only);
    assert_near(lines.points[0].x, 10.01, 1e-7);
    assert_true(lines.node_ids[0] == 2 && lines.node_ids[1] == 1);
    assert_true(lines.lines[1].one_way && lines.lines[1].count == 4);
}

TEST(a_file_with_no_road_for_cars_is_refused) {
    test_path path = write_scratch_file("park.osm", OSM_START "</osm>");
    h2p_road_file file = {0};
    assert_refused(h2p_road_file_read(&(h2p_source){.path = path.text, .role = "roads-"}, NULL,
                                      NULL, &file, &test_error),
                   "no road for cars");
}

TEST(a_line_layer_has_the_same_rules_where_it_has_the_fields) {
    test_path path = write_scratch_file(
        "streets.geojson",
        "{\"type\": \"FeatureCollection\", \"features\": ["
        "{\"type\": \"Feature\", \"properties\": {\"ONEWAY\": true, \"access\": null}, "
        "\"geometry\":"
        " {\"type\": \"MultiLineString\", \"coordinates\": [[[0,0],[5,0]], [[5,0],[5,5]]]}},"
        "{\"type\": \"Feature\", \"properties\": {\"ONEWAY\": false, \"access\": \"private\"},"
        " \"geometry\": {\"type\": \"LineString\", \"coordinates\": [[0,0],[0,5]]}},"
        "{\"type\": \"Feature\", \"properties\": {\"ONEWAY\": false},"
        " \"geometry\": {\"type\": \"LineString\", \"coordinates\": [[0,0],[5,5]]}}]}");
    H2P_AUTO(h2p_road_lines_clear) h2p_road_lines lines = {0};
    read_lines(path.text, "local", &lines);
    require(lines.line_count == 3, "%zu lines", lines.line_count);
    assert_true(lines.lines[0].one_way && lines.lines[1].one_way && !lines.lines[2].one_way);
}

TEST(t_and_f_are_true_and_false_unless_b_shows_that_they_are_directions) {
    for (int has_b = 0; has_b < 2; has_b++) {
        H2P_AUTO(h2p_text_clear) h2p_text text = {0};
        h2p_text_add(&text,
                     "WKT,oneway\n\"LINESTRING (0 0, 5 0)\",T\n\"LINESTRING (0 1, 5 1)\",F\n"
                     "\"LINESTRING (0 2, 5 2)\",%s\n",
                     has_b ? "B" : "F");
        H2P_AUTO(h2p_road_lines_clear) h2p_road_lines lines = {0};
        read_lines(write_scratch_file("streets.csv", h2p_text_string(&text)).text, "local", &lines);
        require(lines.line_count == 3, "%zu lines", lines.line_count);
        assert_true(lines.lines[0].one_way && lines.points[0].x == 5 * has_b);
        assert_true(lines.lines[1].one_way == has_b && !lines.lines[2].one_way);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(openstreetmap_gives_the_ways_for_cars),
        cmocka_unit_test(a_file_with_no_road_for_cars_is_refused),
        cmocka_unit_test(a_line_layer_has_the_same_rules_where_it_has_the_fields),
        cmocka_unit_test(t_and_f_are_true_and_false_unless_b_shows_that_they_are_directions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
