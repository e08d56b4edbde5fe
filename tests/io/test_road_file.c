#include "support/testing.h"

#include "io/read/road_file.h"
#include "io/read/site_list.h"
#include "support/streets.h"

static void read_lines(const char *path, const char *crs, h2p_road_lines *lines) {
    h2p_boundary boundary = {0};
    assert_ok(crs ? h2p_frame_local(&boundary.frame)
                  : h2p_frame_around((h2p_point){10, 0}, &boundary.frame, &test_error));
    h2p_road_file *file = NULL;
    assert_ok(h2p_road_file_read(&(h2p_source){.path = path, .role = "roads-", .crs = crs}, NULL,
                                 &file, &test_error));
    assert_ok(h2p_road_file_project(file, &boundary, lines, &test_error));
    h2p_road_file_free(file);
    h2p_frame_free(boundary.frame);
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
    assert_true(lines.lines[0].one_way && lines.lines[0].is_off_ground);
    assert_near(lines.points[0].x, 6378137 * 0.01 * M_PI / 180, 0.01);
    assert_true(lines.lines[1].one_way && lines.lines[1].count == 4);
}

TEST(a_file_with_no_road_for_cars_is_refused) {
    test_path path = write_scratch_file("park.osm", OSM_START "</osm>");
    h2p_road_file *file = NULL;
    assert_refused(h2p_road_file_read(&(h2p_source){.path = path.text, .role = "roads-"}, NULL,
                                      &file, &test_error),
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

TEST(liechtenstein_agrees_with_scipy) {
    h2p_source source = {.role = ""};
    const test_path paths[] = {shared_file("datasets/roads/liechtenstein_boundary.geojson"),
                               shared_file("datasets/roads/liechtenstein_drive.geojson"),
                               shared_file("datasets/roads/liechtenstein_fuel.geojson")};
    h2p_boundary_file *border = NULL;
    h2p_road_file *roads = NULL;
    h2p_site_list *stations = NULL;
    source.path = paths[0].text;
    assert_ok(h2p_boundary_file_read(&source, NULL, NULL, NULL, &border, &test_error));
    H2P_AUTO(h2p_boundary_clear) h2p_boundary boundary = {0};
    assert_ok(h2p_boundary_make(border, 0, NULL, &boundary, &test_error));
    source.path = paths[1].text;
    assert_ok(h2p_road_file_read(&source, NULL, &roads, &test_error));
    source.path = paths[2].text;
    assert_ok(h2p_site_list_read(&source, H2P_UNTYPED, NULL, &stations, &test_error));

    H2P_AUTO(town_clear) test_town town = {0};
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
    assert_ok(h2p_region_make(&town.region, &boundary.region.outline));
    assert_ok(h2p_road_file_project(roads, &boundary, &town.lines, &test_error));
    assert_ok(h2p_site_list_place(stations, &boundary, H2P_GIVEN, NULL, &layout, &test_error));
    h2p_site_list_free(stations);
    h2p_road_file_free(roads);
    h2p_boundary_file_free(border);
    assert_ok(town_open(&town));
    h2p_point sites[16];
    require(layout.count == H2P_COUNT_OF(sites), "%zu stations", layout.count);
    h2p_score score =
        score_of(town.road, sites, h2p_layout_sites(&layout, H2P_HYDROGEN_FUEL, sites, NULL));
    /* From tests/network/reference_distance.py. */
    assert_near(score.mean_cost, 7242.68, 3 * score.sampling_error);
    assert_true(score.sampling_error < 5);
    assert_relative(score.max_cost, 18763, 0.005);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(openstreetmap_gives_the_ways_for_cars),
        cmocka_unit_test(a_file_with_no_road_for_cars_is_refused),
        cmocka_unit_test(a_line_layer_has_the_same_rules_where_it_has_the_fields),
        cmocka_unit_test(t_and_f_are_true_and_false_unless_b_shows_that_they_are_directions),
        cmocka_unit_test(liechtenstein_agrees_with_scipy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
