#include <string.h>
#include <zlib.h>

#include "io/features/features.h"
#include "support/samples.h"

#define OSM(body) "<?xml version='1.0'?>\n<osm version='0.6'>" body "</osm>"
#define TAG(key, value) "<tag k='" key "' v='" value "'/>"
#define ND(id) "<nd ref='" #id "'/>"
#define NODE(id, lon, lat) "<node id='" #id "' lon='" #lon "' lat='" #lat "'/>"
#define WAY(id, body) "<way id='" #id "'>" body "</way>"
#define MEMBER(id, role) "<member type='way' ref='" #id "' role='" role "'/>"
#define SHIRE(members)                                                                             \
    "<relation id='1'>" members TAG("type", "boundary") TAG("name", "Shire")                       \
        TAG("admin_level", "8") TAG("ISO3166-2", "XX-1") "</relation>"
#define CORNERS NODE(1, 10, 50) NODE(2, 10.1, 50) NODE(3, 10.1, 50.1) NODE(4, 10, 50.1)
#define ROAD TAG("highway", "residential")

static const h2p_feature_request lines = {.kinds = H2P_LINES};
static const h2p_feature_request stations = {H2P_POINTS | H2P_POLYGONS, .are_stations = true};

static void add_shape(h2p_text *text, h2p_features *features, const h2p_shape *shape) {
    const int64_t *ids = h2p_features_node_ids(features);
    h2p_text_add(text, "%s[", h2p_features_tag(features, "name"));
    for (const h2p_part *part = shape->parts; part < shape->parts + shape->part_count; part++) {
        h2p_text_add(text, "%s", part > shape->parts ? "|" : "");
        for (size_t i = part->first; ids && i < part->first + part->count; i++) {
            h2p_text_add(text, "%s%lld", i > part->first ? " " : "", (long long)ids[i]);
        }
        if (!ids) {
            h2p_box box = h2p_box_around(shape->points + part->first, part->count);
            h2p_text_add(text, "%g %g", (box.low.x + box.high.x) / 2, (box.low.y + box.high.y) / 2);
        }
    }
    h2p_text_add(text, "]");
}

/* Each feature's name, with its lines' node ids or the middles of its other parts. */
static char listing[512];

static h2p_status list_file(test_path path, h2p_feature_request request, const char *where) {
    const h2p_source source = {.path = path.text, .role = "sites-", .where = where};
    h2p_warnings warnings = {0};
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    H2P_AUTO(h2p_features_close) h2p_features *features = NULL;
    h2p_status status = h2p_features_open(&source, &request, &warnings, &features, &test_error);
    const h2p_shape *shape = NULL;
    while (status == H2P_OK &&
           (status = h2p_features_next(features, &shape, &test_error)) == H2P_OK && shape) {
        add_shape(&text, features, shape);
    }
    h2p_format(listing, sizeof listing, "%s", h2p_text_string(&text));
    keep_warnings(&warnings);
    return status;
}

static h2p_status list(const char *content, h2p_feature_request request, const char *where) {
    return list_file(write_scratch_file("map.osm", content), request, where);
}

#define assert_lists(content, request, where, expected)                                            \
    (assert_ok(list(content, request, where)), assert_string_equal(listing, expected))

static h2p_source boundary_in(const char *content, const char *where) {
    static test_path path;
    path = write_scratch_file("region.osm", content);
    return (h2p_source){.path = path.text, .where = where};
}

TEST(elements_come_in_any_order_with_any_ids) {
    assert_lists(
        OSM(WAY(-7, ND(9) ND(-2) ND(3) ROAD) NODE(9, 10, 50) NODE(3, 10, 51) NODE(-2, 11, 50)),
        lines, NULL, "[9 -2 3]");
}

TEST(a_way_is_cut_at_nodes_that_the_extract_lacks) {
    assert_lists(OSM(CORNERS WAY(1, ND(1) ND(2) ND(77) ND(1) ND(78) ND(3) ND(4) ND(79) ROAD)),
                 lines, NULL, "[1 2|3 4]");
}

TEST(deleted_elements_are_gone) {
    assert_lists(OSM(CORNERS WAY(1, ND(1) ND(2) ROAD) "<way id='2' action='delete'>" ND(2) ND(3)
                         ROAD "</way><way id='3' visible='false'>" ND(3) ND(4) ROAD "</way>"),
                 lines, NULL, "[1 2]");
}

TEST(an_element_that_overpass_repeats_counts_once) {
    assert_lists(OSM(WAY(1, ND(1) ND(2) ROAD TAG("name", "A")) CORNERS WAY(1, ND(1) ND(2))
                         CORNERS WAY(1, ND(1) ND(2) ROAD TAG("name", "A"))),
                 lines, NULL, "A[1 2]");
}

TEST(a_closed_road_is_a_line_whatever_else_it_is_but_a_building_is_not) {
    assert_lists(OSM(CORNERS WAY(1, ND(1) ND(2) ND(3) ND(1) ROAD TAG("landuse", "grass"))
                         WAY(2, ND(1) ND(3) ND(4) ND(1) TAG("building", "yes"))),
                 lines, NULL, "[1 2 3 1]");
}

TEST(ways_may_carry_their_positions) {
    assert_lists(OSM(WAY(1, "<nd ref='5' lon='10' lat='50'/><nd ref='6' lon='11' lat='50'/>" ROAD)),
                 lines, NULL, "[5 6]");
    assert_lists("{\"version\": 0.6, \"elements\": [{\"type\": \"way\", \"id\": 1, \"nodes\": [5, "
                 "6, 7], \"geometry\": [{\"lon\": 10, \"lat\": 50}, {\"lon\": 11, \"lat\": 50}, "
                 "null], \"tags\": {\"highway\": \"road\", \"name\": \"道\"}}]}",
                 lines, NULL, "道[5 6]");
}

TEST(xml_is_read_in_the_encoding_that_it_declares) {
    assert_ok(list_file(write_encoded("sjis.osm",
                                      "<?xml version='1.0' encoding='Shift_JIS'?><osm>" CORNERS WAY(
                                          1, ND(1) ND(2) ROAD TAG("name", "東海道")) "</osm>",
                                      "CP932"),
                        lines, NULL));
    assert_string_equal(listing, "東海道[1 2]");
}

TEST(a_download_that_overpass_gave_up_on_is_refused) {
    assert_refused(list(OSM(CORNERS WAY(1, ND(1) ND(2) ROAD) "<remark> runtime error: Query timed "
                                                             "out </remark>"),
                        lines, NULL),
                   "stopped early");
    assert_refused(list("{\"osm3s\": {}, \"elements\": [], \"remark\": \"runtime error: out of "
                        "memory\"}",
                        lines, NULL),
                   "stopped early");
    assert_refused(list("<?xml version='1.0'?><osm>" CORNERS, lines, NULL), "cut off");
    assert_refused(list("<?xml version='1.0'?><osmChange/>", lines, NULL), "osmChange");
}

#define FUEL TAG("amenity", "fuel")
#define BENCH "<node id='8' lon='10' lat='52'>" TAG("amenity", "bench") "</node>"
static const char places[] =
    OSM(CORNERS BENCH "<node id='9' lon='10' lat='51'>" FUEL TAG("fuel:H2", "yes") "</node>" WAY(
        1, ND(1) ND(2) ND(3) ND(4) ND(1) FUEL) WAY(2, "<center lon='12' lat='53'/>" FUEL)
            WAY(3, ND(1) ND(2) ND(77) ND(1) FUEL));

TEST(stations_are_the_fuel_stations_however_they_are_mapped) {
    assert_lists(places, stations, NULL, "[10 51][10.05 50.05][12 53][10.05 50]");
    assert_contains(sample_warnings, "only the 4 fuel stations");
    assert_refused(list(OSM(BENCH), stations, NULL), "--sites-where");
}

TEST(a_filter_that_names_no_kind_of_place_chooses_among_fuel_stations) {
    assert_lists(places, stations, "fuel:H2 IS NULL", "[10.05 50.05][12 53][10.05 50]");
    assert_contains(sample_warnings, "only the 3 fuel stations");
    assert_lists(OSM(BENCH), stations, "name IS NULL", "[10 52]");
    assert_contains(sample_warnings, "none of the 1 places");
}

TEST(any_tag_is_a_field_and_so_are_those_of_gdal) {
    assert_lists(places, stations, "fuel:H2 = 'yes'", "[10 51]");
    assert_lists(places, stations, "amenity = 'bench' AND access IS NULL", "[10 52]");
    assert_contains(sample_warnings, "has the tag \"access\"");
    assert_lists(places, stations, "other_tags LIKE '%\"fuel:H2\"=>\"yes\"%'", "[10 51]");
    assert_lists(places, stations, "osm_id = '8' OR osm_way_id = 2", "[10 52][12 53]");
    assert_refused(list(places, stations, "amenity = fuel"), "single quotes");
}

TEST(a_boundary_is_put_together_from_ways_in_any_order_and_direction) {
    /* The lake is marked "outer", touches the shore at node 1, and has an island. */
    static const char shire[] = OSM(
        SHIRE(MEMBER(5, "inner") MEMBER(2, "") MEMBER(3, "outer") MEMBER(1, "outer") MEMBER(2, "")
                  MEMBER(4, "outer")) CORNERS NODE(5, 10.05, 50) NODE(6, 10.05, 50.05)
            NODE(7, 10, 50.05) NODE(11, 10.01, 50.01) NODE(12, 10.02, 50.01) NODE(13, 10.02, 50.02)
                NODE(14, 10.01, 50.02) WAY(1, ND(1) ND(2) ND(3)) WAY(2, ND(1) ND(4) ND(3))
                    WAY(3, ND(1) ND(5) ND(6)) WAY(4, ND(1) ND(7) ND(6))
                        WAY(5, ND(11) ND(12) ND(13) ND(14) ND(11)));
    double area_m2 = lonlat_box_area_m2(10, 50, 10.1, 50.1) -
                     lonlat_box_area_m2(10, 50, 10.05, 50.05) +
                     lonlat_box_area_m2(10.01, 50.01, 10.02, 50.02);
    assert_relative(boundary_area_m2(boundary_in(shire, "admin_level = 8 AND ISO3166-2 = 'XX-1'")),
                    area_m2, 1e-4);
}

TEST(a_boundary_may_carry_its_positions) {
    assert_relative(
        boundary_area_m2(boundary_in(
            OSM(SHIRE("<member type='way' ref='1' role='outer'><nd lon='10' lat='50'/><nd "
                      "lon='10.1' lat='50'/><nd lon='10.1' lat='50.1'/></member><member type='way' "
                      "ref='2' role='outer'><nd lon='10' lat='50'/><nd lon='10' lat='50.1'/><nd "
                      "lon='10.1' lat='50.1'/></member>")),
            NULL)),
        lonlat_box_area_m2(10, 50, 10.1, 50.1), 1e-6);
}

TEST(a_boundary_that_the_extract_cuts_is_refused) {
#define ISLET CORNERS WAY(1, ND(1) ND(2) ND(3) ND(1)) SHIRE(MEMBER(1, "outer") MEMBER(2, "outer"))
    const char *const cut[] = {OSM(ISLET), OSM(ISLET WAY(2, ND(1) ND(4) ND(3))),
                               OSM(ISLET WAY(2, ND(1) ND(4) ND(77) ND(3) ND(1)))};
    for (size_t i = 0; i < H2P_COUNT_OF(cut); i++) {
        assert_refused(try_boundary(boundary_in(cut[i], "name = 'Shire'")),
                       "(Shire): the file holds only a part");
    }
}

TEST(regions_that_the_extract_cuts_are_left_out_by_name) {
    h2p_source source =
        boundary_in(OSM(ISLET WAY(3, ND(1) ND(3) ND(4) ND(1) TAG("place", "town")
                                         TAG("name:en", "Town") TAG("name", "Town"))),
                    NULL);
    source.role = "";
    h2p_warnings warnings = {0};
    h2p_boundary_file *file = NULL;
    assert_ok(h2p_boundary_file_read(&source, "name:en", NULL, &warnings, &file, &test_error));
    assert_int_equal(h2p_boundary_file_count(file), 1);
    assert_string_equal(h2p_boundary_file_name(file, 0), "Town");
    h2p_boundary_file_free(file);
    keep_warnings(&warnings);
    assert_contains(sample_warnings, "only a part of these regions");
}

TEST(the_tagged_way_round_an_enclave_does_not_fill_it) {
    static const char shire[] =
        OSM(SHIRE(MEMBER(1, "outer") MEMBER(2, "inner") TAG("boundary", "administrative"))
                CORNERS NODE(5, 10.01, 50.01) NODE(6, 10.05, 50.01) NODE(7, 10.05, 50.05)
                    NODE(8, 10.01, 50.05) WAY(1, ND(1) ND(2) ND(3) ND(4) ND(1))
                        WAY(2, ND(5) ND(6) ND(7) ND(8) ND(5) TAG("boundary", "administrative")));
    assert_relative(boundary_area_m2(boundary_in(shire, "boundary = 'administrative'")),
                    lonlat_box_area_m2(10, 50, 10.1, 50.1) -
                        lonlat_box_area_m2(10.01, 50.01, 10.05, 50.05),
                    1e-6);
}

static void put_varint(h2p_text *to, uint64_t value) {
    do {
        char byte = (char)((value & 0x7FU) | (value > 0x7FU ? 0x80U : 0));
        h2p_text_add_bytes(to, &byte, 1);
    } while (value >>= 7U);
}

static void put_number(h2p_text *to, uint64_t field, uint64_t value) {
    put_varint(to, field << 3U);
    put_varint(to, value);
}

static void put_bytes(h2p_text *to, uint64_t field, const char *bytes, size_t length) {
    put_varint(to, field << 3U | 2U);
    put_varint(to, length);
    h2p_text_add_bytes(to, bytes, length);
}

#define PUT(to, field, literal) put_bytes(to, field, literal, sizeof(literal) - 1)

static void put_message(h2p_text *to, uint64_t field, h2p_text *message) {
    put_bytes(to, field, message->bytes, message->length);
    h2p_text_clear(message);
}

static void put_block(h2p_text *file, const char *type, h2p_text *block) {
    Bytef packed[512];
    uLongf length = sizeof packed;
    assert_int_equal(compress(packed, &length, (Bytef *)block->bytes, block->length), Z_OK);
    H2P_AUTO(h2p_text_clear) h2p_text blob = {0};
    H2P_AUTO(h2p_text_clear) h2p_text header = {0};
    put_number(&blob, 2, block->length);
    put_bytes(&blob, 3, (char *)packed, length);
    put_bytes(&header, 1, type, strlen(type));
    put_number(&header, 3, blob.length);
    h2p_text_add_bytes(file, (char[]){0, 0, 0, (char)header.length}, 4);
    h2p_text_add_bytes(file, header.bytes, header.length);
    h2p_text_add_bytes(file, blob.bytes, blob.length);
    h2p_text_clear(block);
}

/* Nodes 1 and 2 in dense form and node 3 alone, on a grid of whole degrees from 10°E, and a way.
   Signed numbers are written doubled. */
static test_path write_pbf(const char *feature) {
    H2P_AUTO(h2p_text_clear) h2p_text file = {0};
    h2p_text block = {0};
    h2p_text group = {0};
    put_bytes(&block, 4, feature, strlen(feature));
    put_block(&file, "OSMHeader", &block);
    PUT(&block, 1, "\n\0\n\7amenity\n\4fuel\n\7highway\n\4road");
    PUT(&group, 2, "\n\2\2\2\x42\2\x64\2\x4A\2\0\2\x52\4\0\1\2\0");
    PUT(&group, 1, "\x08\6\x12\1\1\x1A\1\2\x40\x68\x48\4");
    PUT(&group, 3, "\x08\1\x12\1\3\x1A\1\4\x42\3\6\1\1");
    put_message(&block, 2, &group);
    put_number(&block, 17, 1000000000);
    put_number(&block, 20, 10000000000);
    put_block(&file, "OSMData", &block);
    return write_bytes("map.osm.pbf", file.bytes, file.length);
}

TEST(pbf_gives_dense_and_plain_nodes_on_any_grid) {
    test_path path = write_pbf("DenseNodes");
    assert_ok(list_file(path, lines, NULL));
    assert_string_equal(listing, "[3 2 1]");
    assert_ok(list_file(path, stations, NULL));
    assert_string_equal(listing, "[11 51][12 52]");
    cut_file("map.osm.pbf", 3);
    assert_refused(list_file(path, lines, NULL), "cut off");
    assert_refused(list_file(write_pbf("HistoricalInformation"), lines, NULL), "time-filter");
}

TEST(a_real_extract_has_the_border_that_gdal_took_from_it) {
    test_path extract = shared_file("datasets/roads/liechtenstein-2013-08-03.osm.pbf");
    test_path border = shared_file("datasets/roads/liechtenstein_boundary.geojson");
    assert_relative(
        boundary_area_m2((h2p_source){.path = extract.text,
                                      .where = "admin_level = 2 AND name = 'Liechtenstein'"}),
        boundary_area_m2((h2p_source){.path = border.text}), 1e-5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elements_come_in_any_order_with_any_ids),
        cmocka_unit_test(a_way_is_cut_at_nodes_that_the_extract_lacks),
        cmocka_unit_test(deleted_elements_are_gone),
        cmocka_unit_test(an_element_that_overpass_repeats_counts_once),
        cmocka_unit_test(a_closed_road_is_a_line_whatever_else_it_is_but_a_building_is_not),
        cmocka_unit_test(ways_may_carry_their_positions),
        cmocka_unit_test(xml_is_read_in_the_encoding_that_it_declares),
        cmocka_unit_test(a_download_that_overpass_gave_up_on_is_refused),
        cmocka_unit_test(stations_are_the_fuel_stations_however_they_are_mapped),
        cmocka_unit_test(a_filter_that_names_no_kind_of_place_chooses_among_fuel_stations),
        cmocka_unit_test(any_tag_is_a_field_and_so_are_those_of_gdal),
        cmocka_unit_test(a_boundary_is_put_together_from_ways_in_any_order_and_direction),
        cmocka_unit_test(a_boundary_may_carry_its_positions),
        cmocka_unit_test(a_boundary_that_the_extract_cuts_is_refused),
        cmocka_unit_test(regions_that_the_extract_cuts_are_left_out_by_name),
        cmocka_unit_test(the_tagged_way_round_an_enclave_does_not_fill_it),
        cmocka_unit_test(pbf_gives_dense_and_plain_nodes_on_any_grid),
        cmocka_unit_test(a_real_extract_has_the_border_that_gdal_took_from_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
