#include "support/samples.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <gdal_utils.h>
#include <iconv.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

char sample_warnings[4096];

/* The area from the equator to a latitude, for each radian of longitude. */
static double zone_area_m2(double latitude) {
    const double flattening = 1 / 298.257223563;
    const double polar_radius_m = 6378137 * (1 - flattening);
    double eccentricity = sqrt(flattening * (2 - flattening));
    double sine = eccentricity * sin(latitude * M_PI / 180);
    return polar_radius_m * polar_radius_m * (sine / (1 - sine * sine) + atanh(sine)) /
           (2 * eccentricity);
}

double lonlat_box_area_m2(double west, double south, double east, double north) {
    return (east - west) * M_PI / 180 * (zone_area_m2(north) - zone_area_m2(south));
}

double sample_box_area_m2(void) {
    return lonlat_box_area_m2(139.6, 35.4, 139.61, 35.41);
}

test_path write_bytes(const char *name, const void *bytes, size_t length) {
    test_path path = scratch_file(name);
    FILE *stream = fopen(path.text, "wb");
    require(stream, "cannot write %s", path.text);
    size_t written = fwrite(bytes, 1, length, stream);
    require(fclose(stream) == 0 && written == length, "cannot write %s", path.text);
    return path;
}

test_path write_encoded(const char *name, const char *text, const char *encoding) {
    char bytes[8192];
    char *in = (char *)text;
    char *out = bytes;
    size_t in_left = strlen(text);
    size_t out_left = sizeof bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
    require(in_left == 0, "%s cannot hold the text", encoding);
    return write_bytes(name, bytes, sizeof bytes - out_left);
}

h2p_text read_bytes(const char *path) {
    h2p_text bytes = {0};
    FILE *stream = fopen(path, "rb");
    require(stream, "cannot read %s", path);
    char chunk[4096];
    for (size_t got = 0; (got = fread(chunk, 1, sizeof chunk, stream)) > 0;) {
        h2p_text_add_bytes(&bytes, chunk, got);
    }
    fclose(stream);
    return bytes;
}

void cut_file(const char *name, size_t count) {
    test_path path = scratch_file(name);
    struct stat info;
    require(stat(path.text, &info) == 0 && truncate(path.text, info.st_size - (off_t)count) == 0,
            "cannot cut %s", path.text);
}

test_path convert_table(const char *name, const char *table, const char *options) {
    GDALAllRegister();
    CPLPushErrorHandler(CPLQuietErrorHandler);
    test_path path = scratch_file(name);
    GDALDatasetH source = GDALOpenEx(write_scratch_file("layer.csv", table).text, GDAL_OF_VECTOR,
                                     NULL, (const char *[]){"KEEP_GEOM_COLUMNS=NO", NULL}, NULL);
    char words[512];
    h2p_format(words, sizeof words, "%s %s", strstr(options, "_srs") ? "" : "-a_srs EPSG:4326",
               options);
    char **arguments = CSLTokenizeString(words);
    GDALVectorTranslateOptions *how = GDALVectorTranslateOptionsNew(arguments, NULL);
    GDALDatasetH made = GDALVectorTranslate(path.text, NULL, 1, &source, how, NULL);
    CPLPopErrorHandler();
    require(made, "cannot write %s: %s", name, CPLGetLastErrorMsg());
    GDALClose(made);
    GDALClose(source);
    GDALVectorTranslateOptionsFree(how);
    CSLDestroy(arguments);
    return path;
}

test_path write_zip(const char *name, const char *const *members) {
    test_path path = scratch_file(name);
    void *zip = CPLCreateZip(path.text, NULL);
    require(zip, "cannot write %s", name);
    for (; *members; members += 2) {
        H2P_AUTO(h2p_text_clear) h2p_text bytes = read_bytes(scratch_file(members[1]).text);
        CPLPushErrorHandler(CPLQuietErrorHandler); /* it warns of names outside CP437 */
        CPLCreateFileInZip(zip, members[0], NULL);
        CPLPopErrorHandler();
        CPLWriteFileInZip(zip, bytes.bytes, (int)bytes.length);
        CPLCloseFileInZip(zip);
    }
    CPLCloseZip(zip);
    return path;
}

void keep_warnings(h2p_warnings *warnings) {
    sample_warnings[0] = '\0';
    for (size_t i = 0; i < warnings->count; i++) {
        size_t used = strlen(sample_warnings);
        h2p_format(sample_warnings + used, sizeof sample_warnings - used, "%s\n",
                   warnings->items[i]);
    }
    h2p_warnings_clear(warnings);
}

h2p_status read_boundary(h2p_source source, h2p_boundary *boundary) {
    H2P_AUTO(keep_warnings) h2p_warnings warnings = {0};
    source.role = source.role ? source.role : "";
    *boundary = (h2p_boundary){0};
    h2p_boundary_file *file = NULL;
    H2P_TRY(h2p_boundary_file_read(&source, NULL, NULL, &warnings, &file, &test_error));
    h2p_status status = h2p_boundary_make(file, 0, &warnings, boundary, &test_error);
    h2p_boundary_file_free(file);
    return status;
}

h2p_status try_boundary(h2p_source source) {
    H2P_AUTO(h2p_boundary_clear) h2p_boundary boundary;
    return read_boundary(source, &boundary);
}

double boundary_area_m2(h2p_source source) {
    H2P_AUTO(h2p_boundary_clear) h2p_boundary boundary;
    require(read_boundary(source, &boundary) == H2P_OK, "%s: %s", source.path, test_error.message);
    return boundary.region.area_m2;
}

h2p_boundary boundary_of_wkt(const char *wkt, const char *crs) {
    H2P_AUTO(h2p_text_clear) h2p_text table = {0};
    h2p_text_add(&table, "WKT\n\"%s\"\n", wkt);
    test_path path = write_scratch_file("boundary.csv", h2p_text_string(&table));
    h2p_boundary boundary;
    assert_ok(read_boundary((h2p_source){.path = path.text, .crs = crs}, &boundary));
    return boundary;
}
