/* Every address here is a loopback listener that the test starts, and every file is its own. */
#include <arpa/inet.h>
#include <cpl_conv.h>
#include <dirent.h>
#include <gdal.h>
#include <poll.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/source/json_guard.h"
#include "support/samples.h"

#define RING "139.6,35.4 139.61,35.4 139.61,35.41 139.6,35.41 139.6,35.4"
#define JSON_WITH_CRS(crs)                                                                         \
    "{\"type\":\"FeatureCollection\",\"crs\":" crs ",\"features\":[{\"type\":\"Feature\","         \
    "\"properties\":{},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1,0],[0,1]]]}}" \
    "]}"
#define GML(prologue, attributes, member)                                                          \
    "<?xml version=\"1.0\"?>" prologue                                                             \
    "<FeatureCollection xmlns:gml=\"http://www.opengis.net/gml\" "                                 \
    "xmlns:xlink=\"http://www.w3.org/1999/xlink\" "                                                \
    "xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" " attributes                          \
    "><gml:featureMember><a>"                                                                      \
    "<g>" member "</g></a></gml:featureMember></FeatureCollection>"
#define GML_POLYGON(attributes)                                                                    \
    "<gml:Polygon " attributes "><gml:outerBoundaryIs><gml:LinearRing><gml:coordinates>" RING      \
    "</gml:coordinates></gml:LinearRing></gml:outerBoundaryIs></gml:Polygon>"

/* Files that refer to @, which stands for a URL or a path. */
static const char *const referring_files[][2] = {
    {"a.geojson", JSON_WITH_CRS("{\"type\":\"link\",\"properties\":{\"href\":\"@\"}}")},
    {"a.geojson", JSON_WITH_CRS("{\"type\":\"name\",\"properties\":{\"name\":\"@\"}}")},
    {"a.geojson", JSON_WITH_CRS("{\"type\":\"name\",\"properties\":{\"name\":\"+init=@:1\"}}")},
    {"a.geojson", JSON_WITH_CRS("{\"type\":\"name\",\"properties\":{\"name\":"
                                "\"+proj=longlat +ellps=bessel +nadgrids=@\"}}")},
    {"a.geojson", "<OGRVRTDataSource><OGRVRTLayer name=\"a\"><SrcDataSource>@</SrcDataSource>"
                  "</OGRVRTLayer></OGRVRTDataSource>"},
    {"a.gml", GML("",
                  "xsi:schemaLocation=\"a @?SERVICE=WFS&amp;REQUEST=DescribeFeatureType&amp;"
                  "TYPENAME=a\"",
                  GML_POLYGON(""))},
    {"a.gml",
     GML("", "", "<gml:MultiPolygon><gml:polygonMember xlink:href=\"@#p\"/></gml:MultiPolygon>")},
    {"a.gml", GML("", "", GML_POLYGON("srsName=\"@\""))},
    {"a.gml", GML("", "", GML_POLYGON("srsName=\"+init=@:1\""))},
    {"a.gml", GML("", "", GML_POLYGON("srsName=\"+&#105;nit&#x3D;@:1\""))},
    {"a.geojson",
     JSON_WITH_CRS("{\"type\":\"name\",\"properties\":{\"name\":\"+\\u0069nit=@:1\"}}")},
    {"a.gml", GML("<!DOCTYPE a [<!ENTITY e SYSTEM \"@\">]>", "", "&e;" GML_POLYGON(""))},
    {"a.kml", "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document><NetworkLink><Link><href>@"
              "</href></Link></NetworkLink><Placemark><styleUrl>@#s</styleUrl><Point><coordinates>"
              "1,2</coordinates></Point></Placemark></Document></kml>"},
    {"b.prj", "GEOGCS[\"a\",DATUM[\"b\",SPHEROID[\"c\",6377397,299],EXTENSION[\"PROJ4_GRIDS\","
              "\"@\"]],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]]"},
    {"c.xsd", "<xs:schema xmlns:xs=\"http://www.w3.org/2001/XMLSchema\"><xs:include "
              "schemaLocation=\"@\"/></xs:schema>"},
};

static h2p_text filled(const char *pattern, const char *target) {
    h2p_text text = {0};
    for (; *pattern; pattern++) {
        h2p_text_add_bytes(&text, *pattern == '@' ? target : pattern,
                           *pattern == '@' ? strlen(target) : 1);
    }
    return text;
}

static void run_sql(const char *package, const char *const *statements, size_t count,
                    const char *target) {
    GDALDatasetH dataset = GDALOpenEx(package, GDAL_OF_VECTOR | GDAL_OF_UPDATE, NULL, NULL, NULL);
    for (size_t i = 0; i < count; i++) {
        H2P_AUTO(h2p_text_clear) h2p_text sql = filled(statements[i], target);
        GDALDatasetReleaseResultSet(dataset, GDALDatasetExecuteSQL(dataset, sql.bytes, NULL, NULL));
    }
    GDALClose(dataset);
}

/* Whether it is read or refused, `watcher` must hear nothing. */
static void assert_unheard(int watcher, h2p_source source, const char *what) {
    h2p_status status = try_boundary(source);
    assert_true(status == H2P_OK || status == H2P_BAD_INPUT);
    require(poll(&(struct pollfd){watcher, POLLIN, 0}, 1, 0) == 0, "followed: %s", what);
}

static void assert_never_followed(int watcher, const char *target) {
    test_path shapefile = convert_table("b.shp", SAMPLE_TABLE, "-overwrite");
    test_path gml = write_scratch_file("c.gml", GML("", "", GML_POLYGON("")));
    for (size_t i = 0; i < H2P_COUNT_OF(referring_files); i++) {
        const char *name = referring_files[i][0];
        H2P_AUTO(h2p_text_clear) h2p_text text = filled(referring_files[i][1], target);
        test_path path = write_scratch_file(name, text.bytes);
        const char *opened = name[0] == 'b'   ? shapefile.text
                             : name[0] == 'c' ? gml.text
                                              : path.text;
        assert_unheard(watcher, (h2p_source){.path = opened}, text.bytes);
    }
    test_path package = convert_table("d.gpkg", SAMPLE_TABLE, "-overwrite");
    static const char *const systems[] = {"@", "+init=@:1", "+proj=longlat +nadgrids=@"};
    for (size_t i = 0; i < H2P_COUNT_OF(systems); i++) {
        H2P_AUTO(h2p_text_clear) h2p_text crs = filled(systems[i], target);
        assert_unheard(watcher, (h2p_source){.path = package.text, .crs = crs.bytes}, crs.bytes);
    }
    H2P_AUTO(h2p_text_clear) h2p_text where = filled("name IN (SELECT name FROM '@'.a)", target);
    assert_unheard(watcher, (h2p_source){.path = package.text, .where = where.bytes}, where.bytes);
}

TEST(no_input_reaches_the_network) {
    int listener = socket(AF_INET, SOCK_STREAM, 0);
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    require(bind(listener, (struct sockaddr *)&address, size) == 0 && listen(listener, 8) == 0 &&
                getsockname(listener, (struct sockaddr *)&address, &size) == 0,
            "cannot listen on the loopback address");
    /* So that a request which does get out fails the test instead of hanging it. */
    CPLSetConfigOption("GDAL_HTTP_TIMEOUT", "2");
    char url[64];
    h2p_format(url, sizeof url, "/vsicurl/http://127.0.0.1:%d/a.json", ntohs(address.sin_port));
    const char *const targets[] = {url, url + strlen("/vsicurl/")};
    for (size_t i = 0; i < H2P_COUNT_OF(targets); i++) {
        assert_never_followed(listener, targets[i]);
        assert_unheard(listener, (h2p_source){.path = targets[i]}, targets[i]);
        assert_contains(test_error.message, "download it first");
    }
    close(listener);
}

TEST(no_input_opens_an_unrelated_file) {
    test_path other = write_scratch_file("other.csv", SAMPLE_TABLE);
    int watcher = inotify_init();
    require(inotify_add_watch(watcher, other.text, IN_OPEN) >= 0, "cannot watch a file");
    assert_never_followed(watcher, other.text);

    /* A layer that is a view of a table which SpatiaLite would fill from the other file. */
    test_path package = convert_table("v.gpkg", SAMPLE_TABLE, "-nln city");
    static const char *const statements[] = {
        "CREATE VIEW v AS SELECT city.fid, geom, t.* FROM city, t",
        ("INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES ('v', 'features', "
         "4326)"),
        "INSERT INTO gpkg_geometry_columns VALUES ('v', 'geom', 'POLYGON', 4326, 0, 0)",
        "PRAGMA writable_schema = ON",
        ("INSERT INTO sqlite_master VALUES ('table', 't', 't', 0, "
         "'CREATE VIRTUAL TABLE t USING VirtualText(''@'', ''UTF-8'')')")};
    run_sql(package.text, statements, H2P_COUNT_OF(statements), other.text);
    assert_unheard(watcher, (h2p_source){.path = package.text, .layer = "v"}, "a virtual table");
    close(watcher);
}

static size_t count_scratch_files(void) {
    DIR *folder = opendir(scratch_file("").text);
    require(folder, "cannot list the scratch folder");
    size_t count = 0;
    while (readdir(folder)) {
        count++;
    }
    closedir(folder);
    return count;
}

TEST(a_path_in_a_crs_is_found_at_the_end_of_a_large_file) {
    test_path package = convert_table("late.gpkg", SAMPLE_TABLE, "");
    /* The padding pushes the definition's end onto the file's last page. */
    static const char *const statements[] = {
        "CREATE TABLE filler AS SELECT zeroblob(20000000)",
        ("UPDATE gpkg_spatial_ref_sys SET organization = 'NONE', definition = "
         "printf('%6000s', '+init=@:1') WHERE srs_id = 4326")};
    run_sql(package.text, statements, H2P_COUNT_OF(statements), "./other");
    assert_refused(try_boundary((h2p_source){.path = package.text}), "refers to another file");
}

TEST(nothing_is_written_beside_an_input) {
    test_path gml = write_scratch_file("e.gml", GML("", "", GML_POLYGON("")));
    test_path package = convert_table("e.gpkg", SAMPLE_TABLE, "");
    /* Mark it as QGIS does while it has it open. */
    H2P_AUTO(h2p_text_clear) h2p_text before = read_bytes(package.text);
    memset(before.bytes + 18, 2, 2);
    write_bytes("e.gpkg", before.bytes, before.length);
    size_t files = count_scratch_files();
    assert_ok(try_boundary((h2p_source){.path = gml.text}));
    assert_ok(try_boundary((h2p_source){.path = package.text}));
    assert_int_equal(count_scratch_files(), files);
    H2P_AUTO(h2p_text_clear) h2p_text after = read_bytes(package.text);
    assert_memory_equal(after.bytes, before.bytes, before.length);
    write_scratch_file("e.gpkg-wal", "changes");
    assert_refused(try_boundary((h2p_source){.path = package.text}), "close it in QGIS");
}

TEST(a_zip_that_unpacks_past_the_limit_is_refused_unread) {
    write_scratch_file("small", SAMPLE_TABLE);
    test_path path =
        write_zip("big.zip", (const char *[]){"a.csv", "small", "b.csv", "small", NULL});
    H2P_AUTO(h2p_text_clear) h2p_text zip = read_bytes(path.text);
    /* Raise the top byte of each size in the zip's directory, to make 3 GiB. */
    for (size_t i = 0; i + 28 < zip.length; i++) {
        if (memcmp(zip.bytes + i, "PK\x01\x02", 4) == 0) {
            zip.bytes[i + 27] = (char)0xC0;
        }
    }
    write_bytes("big.zip", zip.bytes, zip.length);
    assert_refused(try_boundary((h2p_source){.path = path.text}), "limit of 4 GiB");
}

static void count_error(CPLErr severity, CPLErrorNum number, const char *message) {
    (void)severity, (void)number, (void)message;
    *(int *)CPLGetErrorHandlerUserData() += 1;
}

TEST(json_with_too_many_vertices_is_refused_unparsed) {
    size_t length = 2 * (H2P_MAX_VERTICES + 1);
    H2P_AUTO_FREE char *position_ends = H2P_NEW(char, length + 1);
    require(position_ends, "out of memory");
    for (size_t i = 0; i < length; i += 2) {
        position_ends[i] = '1';
        position_ends[i + 1] = ']';
    }
    h2p_source source = {.path = "big.geojson", .role = ""};
    assert_ok(h2p_check_json_positions(&source, position_ends, length - 2, &test_error));
    assert_refused(h2p_check_json_positions(&source, position_ends, length, &test_error),
                   "limit of 50000000 vertices");
}

TEST(a_program_keeps_its_own_gdal_settings) {
    int errors = 0;
    CPLSetThreadLocalConfigOption("GML_PARSER", "mine");
    CPLPushErrorHandlerEx(count_error, &errors);
    test_path path =
        write_scratch_file("f.geojson", "{\"type\":\"FeatureCollection\",\"features\":[{");
    assert_refused(try_boundary((h2p_source){.path = path.text}), "f.geojson");
    assert_int_equal(errors, 0);
    CPLError(CE_Failure, CPLE_AppDefined, "the program's own");
    CPLPopErrorHandler();
    assert_int_equal(errors, 1);
    assert_string_equal(CPLGetConfigOption("GML_PARSER", ""), "mine");
    assert_null(CPLGetConfigOption("SPATIALITE_LOAD", NULL));
    CPLSetThreadLocalConfigOption("GML_PARSER", NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_input_reaches_the_network),
        cmocka_unit_test(no_input_opens_an_unrelated_file),
        cmocka_unit_test(a_path_in_a_crs_is_found_at_the_end_of_a_large_file),
        cmocka_unit_test(nothing_is_written_beside_an_input),
        cmocka_unit_test(a_zip_that_unpacks_past_the_limit_is_refused_unread),
        cmocka_unit_test(json_with_too_many_vertices_is_refused_unparsed),
        cmocka_unit_test(a_program_keeps_its_own_gdal_settings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
