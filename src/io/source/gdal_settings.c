#include "io/source/gdal_settings.h"

#include <cpl_conv.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

extern char **environ; /* NOLINT(readability-redundant-declaration): only GNU declares it */

static const char *const own_settings[][2] = {
    /* These would follow a file's references to other files. */
    {"SPATIALITE_LOAD", "NO"},
    {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
    {"GML_PARSER", "EXPAT"},
    {"GML_SKIP_RESOLVE_ELEMS", "ALL"},
    {"GML_DOWNLOAD_WFS_SCHEMA", "NO"},
    {"LIBKML_EXTERNAL_STYLE", "NO"},
    {"LIBKML_RESOLVE_STYLE", "NO"},
    /* A ground overlay is a picture, not a polygon. */
    {"LIBKML_READ_GROUND_OVERLAY", "NO"},
    /* LIBKML would switch the locale of the whole process, under the feet of other threads. */
    {"GDAL_DISABLE_CPLLOCALEC", "YES"},
    /* Errors on GDAL's own threads would not reach our handler. */
    {"GDAL_NUM_THREADS", "1"},
    /* h2plan has its own limits, and finds a sheet's header and numbers itself. */
    {"OGR_GEOJSON_MAX_OBJ_SIZE", "0"},
    {"OGR_XLSX_HEADERS", "DISABLE"},
    {"OGR_XLSX_FIELD_TYPES", "STRING"},
    {"OGR_XLS_HEADERS", "DISABLE"},
    {"OGR_XLS_FIELD_TYPES", "STRING"},
    {"OGR_ODS_HEADERS", "DISABLE"},
    {"OGR_ODS_FIELD_TYPES", "STRING"},
    /* Values stay as they were written. */
    {"OGR_GEOJSON_DATE_AS_STRING", "YES"},
    {"OGR_GEOJSON_ARRAY_AS_STRING", "YES"},
    {"AAIGRID_DATATYPE", "Float64"},
    {"OGR_GEOMETRY_ACCEPT_UNCLOSED_RING", "YES"},
    {"CPL_ZIP_ENCODING", "CP437"},
};

/* A thread can override a setting but not hide it, so these are given GDAL's defaults. */
static const char *const defaults[][2] = {
    {"GDAL_DISABLE_READDIR_ON_OPEN", "NO"},
    {"GDAL_READDIR_LIMIT_ON_OPEN", "1000"},
    {"GDAL_PAM_ENABLED", "YES"},
    {"GDAL_GEOREF_SOURCES", "PAM,INTERNAL,TABFILE,WORLDFILE"},
    {"GTIFF_FORCE_RGBA", "NO"},
    {"GTIFF_HONOUR_NEGATIVE_SCALEY", "NO"},
    {"GTIFF_IGNORE_READ_ERRORS", "NO"},
    {"GTIFF_LINEAR_UNITS", "DEFAULT"},
    {"GTIFF_POINT_GEO_IGNORE", "NO"},
    {"GTIFF_SRS_SOURCE", ""},
    {"GML_ATTRIBUTES_TO_OGR_FIELDS", "NO"},
    {"GML_FACE_HOLE_NEGATIVE", "NO"},
    {"GML_FETCH_ALL_GEOMETRIES", "NO"},
    {"GML_FIELDTYPES", ""},
    {"GML_GET_SECONDARY_GEOM", "NO"},
    {"GML_INVERT_AXIS_ORDER_IF_LAT_LONG", "YES"},
    {"GML_READ_MODE", "AUTO"},
    {"GML_SKIP_CORRUPTED_FEATURES", "NO"},
    {"GML_SWAP_COORDINATES", "AUTO"},
    {"LIBKML_DESCRIPTION_FIELD", "description"},
    {"LIBKML_LAUNDER_FIELD_NAMES", "YES"},
    {"LIBKML_NAME_FIELD", "Name"},
    {"LIBKML_WRAPDATELINE", "NO"},
    {"ODS_RESOLVE_FORMULAS", "YES"},
    {"OGR_ARC_MAX_GAP", "0"},
    {"OGR_ARC_STEPSIZE", "4"},
    {"OGR_GEOJSON_MAX_BYTES_FIRST_PASS", "0"},
    {"OGR_GEOJSON_MAX_FEATURES_FIRST_PASS", "0"},
    {"OGR_ORGANIZE_POLYGONS", ""},
    {"OGR_SQL_LIKE_AS_ILIKE", "NO"},
    {"OGR_SQLITE_LOAD_EXTENSIONS", ""},
    {"OGR_SQLITE_PRAGMA", ""},
    {"OGR_TABLE_LIMIT", "10000"},
    {"OPENFILEGDB_IGNORE_GDBTABLX", "NO"},
    {"OPENFILEGDB_REPORT_DELETED_FEATURES", "NO"},
    {"OSR_ADD_TOWGS84_ON_IMPORT_FROM_EPSG", "NO"},
    {"OSR_STRIP_TOWGS84", "YES"},
    {"OSR_USE_NON_DEPRECATED", "YES"},
    {"USE_OSR_FIND_MATCHES", "YES"},
};

void h2p_fix_gdal_settings(void) {
    for (size_t i = 0; i < H2P_COUNT_OF(own_settings); i++) {
        CPLSetThreadLocalConfigOption(own_settings[i][0], own_settings[i][1]);
    }
    for (size_t i = 0; i < H2P_COUNT_OF(defaults); i++) {
        if (CPLGetConfigOption(defaults[i][0], NULL)) {
            CPLSetThreadLocalConfigOption(defaults[i][0], defaults[i][1]);
        }
    }
}

static bool starts_with_any(const char *text, const char *const *starts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (strncmp(text, starts[i], strlen(starts[i])) == 0) {
            return true;
        }
    }
    return false;
}

void h2p_forget_gdal_settings(void) {
    static const char *const families[] = {
        "AAIGRID_", "CPL_", "GDAL_", "GEOJSON_",     "GML_",  "GPKG_",  "GTIFF_",   "LIBKML_",
        "ODS_",     "OGR_", "OSR_",  "OPENFILEGDB_", "PROJ_", "SHAPE_", "USE_OSR_", "VSI_"};
    static const char *const places[] = {
        "GDAL_DATA=", "GDAL_DRIVER_PATH=", "PROJ_DATA=", "PROJ_LIB="};
    for (size_t i = 0; environ[i];) {
        const char *entry = environ[i];
        if (starts_with_any(entry, families, H2P_COUNT_OF(families)) &&
            !starts_with_any(entry, places, H2P_COUNT_OF(places))) {
            char name[128];
            h2p_format(name, sizeof name, "%.*s", (int)strcspn(entry, "="), entry);
            unsetenv(name);
        }
        i += environ[i] == entry;
    }
    setenv("GDAL_CONFIG_FILE", "/dev/null", 1);
}
