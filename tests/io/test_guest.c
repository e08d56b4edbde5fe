/* The library inside a program that has its own GDAL settings, drivers, threads and locale. */
#include <cpl_conv.h>
#include <gdal.h>
#include <locale.h>
#include <pthread.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "io/source/gdal_settings.h"
#include "support/samples.h"

static test_path write_kml(void) {
    return write_scratch_file(
        "city.kml",
        "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document><Placemark><name>IZMIR</name>"
        "<ExtendedData><Data name=\"DISTRICT\"><value>1.5</value></Data></ExtendedData><Polygon>"
        "<outerBoundaryIs><LinearRing><coordinates>139.6,35.4 139.61,35.4 139.61,35.41 139.6,35.41 "
        "139.6,35.4</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></Document>"
        "</kml>");
}

/* NaN if it is refused. */
static double area_m2(const char *path, const char *where) {
    h2p_city *city = NULL;
    h2p_status status = h2p_city_read(path, NULL, where, NULL, &city, NULL);
    double area = status == H2P_OK ? h2p_city_area_km2(city) * 1e6 : (double)NAN;
    h2p_city_free(city);
    return area;
}

/* This comes first, while no driver is registered. */
TEST(the_host_gets_every_driver_but_those_it_skips_and_we_do_not_need) {
    assert_int_equal(GDALGetDriverCount(), 0);
    CPLSetConfigOption("GDAL_SKIP", "GeoJSON PNG");
    test_path path = write_scratch_file(
        "a.geojson", "{\"type\":\"Polygon\",\"coordinates\":[[[139.6,35.4],[139.61,35.4],"
                     "[139.61,35.41],[139.6,35.41],[139.6,35.4]]]}");
    assert_relative(area_m2(path.text, NULL), sample_box_area_m2(), 1e-7);
    assert_null(GDALGetDriverByName("PNG"));
    int count = GDALGetDriverCount();
    CPLSetConfigOption("GDAL_SKIP", NULL);
    GDALAllRegister();
    assert_int_equal(GDALGetDriverCount(), count + 1);
}

TEST(the_hosts_settings_change_nothing) {
    static const char *const settings[][2] = {{"GML_SWAP_COORDINATES", "NO"},
                                              {"GML_INVERT_AXIS_ORDER_IF_LAT_LONG", "NO"},

                                              {"GDAL_DISABLE_READDIR_ON_OPEN", "EMPTY_DIR"},
                                              {"OGR_ORGANIZE_POLYGONS", "SKIP"},
                                              {"OGR_SQL_LIKE_AS_ILIKE", "YES"},
                                              {"OGR_GEOJSON_MAX_FEATURES_FIRST_PASS", "1"},
                                              {"LIBKML_NAME_FIELD", "other"},
                                              {"OGR_SQLITE_PRAGMA", "nonsense"},
                                              {"SHAPE_ENCODING", "LATIN1"}};
    static const char *const names[] = {"b.gml", "b.shp", "b.geojson", "b.gpkg", "b.kml"};
    static const char table[] =
        "name,WKT\nKITA,\"POLYGON ((140 36, 140.01 36, 140.01 36.01, 140 36))\"\n"
        "Kita,\"POLYGON ((139 35, 140 35, 140 36, 139 36, 139 35), (139.6 35.4, 139.61 35.4, "
        "139.61 35.41, 139.6 35.41, 139.6 35.4))\"\n";
    for (size_t i = 0; i < H2P_COUNT_OF(names); i++) {
        test_path path = convert_table(names[i], table, "");
        for (size_t k = 0; k < H2P_COUNT_OF(settings); k++) {
            CPLSetConfigOption(settings[k][0], settings[k][1]);
        }
        double area = area_m2(path.text, "name LIKE 'Kit%'");
        for (size_t k = 0; k < H2P_COUNT_OF(settings); k++) {
            CPLSetConfigOption(settings[k][0], NULL);
        }
        assert_relative(area, lonlat_box_area_m2(139, 35, 140, 36) - sample_box_area_m2(), 1e-7);
    }
}

TEST(the_program_forgets_all_settings_but_where_gdal_is) {
    setenv("OGR_NEW_SETTING", "YES", 1);
    setenv("GDAL_NEW_SETTING", "YES", 1);
    setenv("GDAL_DRIVER_PATH", "/plugins", 0);
    h2p_forget_gdal_settings();
    assert_true(!getenv("OGR_NEW_SETTING") && !getenv("GDAL_NEW_SETTING"));
    assert_non_null(getenv("GDAL_DRIVER_PATH"));
}

/* Turkish has both a decimal comma and a dotless i. It is compiled here, as few systems have it. */
static void use_turkish(void) {
    static bool is_compiled;
    test_path folder = scratch_file("tr_TR");
    char *arguments[] = {"localedef", "-i", "tr_TR", "-f", "ISO-8859-9", folder.text, NULL};
    pid_t child = 0;
    if (!is_compiled &&
        posix_spawnp(&child, arguments[0], NULL, NULL, arguments, (char *[]){NULL}) == 0) {
        is_compiled = waitpid(child, NULL, 0) == child;
    }
    setenv("LOCPATH", scratch_file("").text, 1);
    if (!setlocale(LC_ALL, "tr_TR")) {
        skip();
    }
    assert_string_equal(localeconv()->decimal_point, ",");
}

TEST(a_turkish_locale_breaks_no_filter) {
    test_path path = write_kml();
    use_turkish();
    double area = area_m2(path.text, "district in (1.5) and NAME like 'IZ%' and name is not null");
    assert_string_equal(localeconv()->decimal_point, ",");
    setlocale(LC_ALL, "C");
    assert_relative(area, sample_box_area_m2(), 1e-7);
}

typedef struct {
    const char *path;
    int wrong;
} reading;

static void *read_often(void *address) {
    reading *job = address;
    for (int i = 0; i < 100; i++) {
        char half[8];
        job->wrong += !(fabs(area_m2(job->path, NULL) / sample_box_area_m2() - 1) < 1e-7);
        job->wrong += snprintf(half, sizeof half, "%.1f", 0.5) < 0 || strcmp(half, "0,5") != 0;
    }
    return NULL;
}

TEST(threads_read_kml_under_a_decimal_comma_and_leave_it_in_place) {
    test_path path = write_kml();
    use_turkish();
    reading jobs[] = {{path.text, 0}, {path.text, 0}};
    pthread_t other;
    assert_int_equal(pthread_create(&other, NULL, read_often, &jobs[1]), 0);
    read_often(&jobs[0]);
    pthread_join(other, NULL);
    setlocale(LC_ALL, "C");
    assert_int_equal(jobs[0].wrong + jobs[1].wrong, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_host_gets_every_driver_but_those_it_skips_and_we_do_not_need),
        cmocka_unit_test(the_hosts_settings_change_nothing),
        cmocka_unit_test(the_program_forgets_all_settings_but_where_gdal_is),
        cmocka_unit_test(a_turkish_locale_breaks_no_filter),
        cmocka_unit_test(threads_read_kml_under_a_decimal_comma_and_leave_it_in_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
