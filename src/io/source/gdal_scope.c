#include "io/source/gdal_scope.h"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <cpl_string.h>
#include <gdal_frmts.h>
#include <pthread.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/text/utf8.h"

/* GDAL exports these with C linkage, but declares them only in a C++ header. */
void RegisterOGRESRIJSON(void);
void RegisterOGRFlatGeobuf(void);
void RegisterOGRGML(void);
void RegisterOGRGeoJSON(void);
void RegisterOGRGeoJSONSeq(void);
void RegisterOGRGeoPackage(void);
void RegisterOGRLIBKML(void);
void RegisterOGRMEM(void);
void RegisterOGRODS(void);
void RegisterOGRShape(void);
void RegisterOGRTopoJSON(void);
void RegisterOGRXLSX(void);

static const struct {
    h2p_file_format format;
    const char *name;
    void (*enrol)(void);
} drivers[] = {
    {H2P_GEOPACKAGE, "GPKG", RegisterOGRGeoPackage},
    {H2P_SHAPEFILE, "ESRI Shapefile", RegisterOGRShape},
    {H2P_FLATGEOBUF, "FlatGeobuf", RegisterOGRFlatGeobuf},
    {H2P_JSON, "GeoJSON", RegisterOGRGeoJSON},
    {H2P_JSON, "GeoJSONSeq", RegisterOGRGeoJSONSeq},
    {H2P_JSON, "ESRIJSON", RegisterOGRESRIJSON},
    {H2P_JSON, "TopoJSON", RegisterOGRTopoJSON},
    {H2P_GML, "GML", RegisterOGRGML},
    {H2P_KML, "LIBKML", RegisterOGRLIBKML},
    {H2P_GEOTIFF, "GTiff", GDALRegister_GTiff},
    {H2P_ASCII_GRID, "AAIGrid", GDALRegister_AAIGrid},
    {H2P_XLSX, "XLSX", RegisterOGRXLSX},
    {H2P_ODS, "ODS", RegisterOGRODS},
};

static const char *const settings[][2] = {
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
    /* Errors on GDAL's own threads would not reach our handler. */
    {"GDAL_NUM_THREADS", "1"},
    /* h2plan has its own limits, and finds a sheet's header and numbers itself. */
    {"OGR_GEOJSON_MAX_OBJ_SIZE", "0"},
    {"OGR_XLSX_HEADERS", "DISABLE"},
    {"OGR_XLSX_FIELD_TYPES", "STRING"},
    {"OGR_ODS_HEADERS", "DISABLE"},
    {"OGR_ODS_FIELD_TYPES", "STRING"},
    /* Values stay as they were written. */
    {"OGR_GEOJSON_DATE_AS_STRING", "YES"},
    {"OGR_GEOJSON_ARRAY_AS_STRING", "YES"},
    {"AAIGRID_DATATYPE", "Float64"},
    {"OGR_GEOMETRY_ACCEPT_UNCLOSED_RING", "YES"},
    {"CPL_ZIP_ENCODING", "CP437"},
};

static void keep_problem(CPLErr severity, CPLErrorNum number, const char *message) {
    (void)number;
    h2p_gdal_scope *scope = CPLGetErrorHandlerUserData();
    if (severity >= CE_Failure && scope->problem[0] == '\0') {
        h2p_format(scope->problem, sizeof scope->problem, "%s",
                   h2p_show(message, sizeof scope->problem).text);
    }
}

/* Returning NULL would let the request go ahead. */
static CPLHTTPResult *deny_request(const char *url, CSLConstList options, GDALProgressFunc progress,
                                   void *progress_data, CPLHTTPFetchWriteFunc write,
                                   void *write_data, void *user) {
    (void)url, (void)progress, (void)progress_data, (void)write, (void)write_data;
    h2p_gdal_scope *scope = user;
    scope->asked_network |= !CSLFetchNameValue(options, "CLOSE_PERSISTENT");
    CPLHTTPResult *result = CPLCalloc(1, sizeof *result);
    result->nStatus = 1;
    result->pszErrBuf = CPLStrdup("h2plan does not use the network");
    return result;
}

void h2p_gdal_enter(h2p_gdal_scope *scope) {
    *scope =
        (h2p_gdal_scope){.is_entered = true, .earlier_settings = CPLGetThreadLocalConfigOptions()};
    CPLPushErrorHandlerEx(keep_problem, scope);
    CPLHTTPPushFetchCallback(deny_request, scope);
    for (size_t i = 0; i < H2P_COUNT_OF(settings); i++) {
        CPLSetThreadLocalConfigOption(settings[i][0], settings[i][1]);
    }
}

void h2p_gdal_leave(h2p_gdal_scope *scope) {
    if (scope->is_entered) {
        CPLSetThreadLocalConfigOptions((const char *const *)scope->earlier_settings);
        CSLDestroy(scope->earlier_settings);
        CPLHTTPPopFetchCallback();
        CPLPopErrorHandler();
    }
    scope->is_entered = false;
}

/* GDAL's list of drivers belongs to the process, and adding to it is not safe from two threads. */
static void enrol_driver(void (*enrol)(void)) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    enrol();
    pthread_mutex_unlock(&lock);
}

GDALDatasetH h2p_gdal_open(const char *path, h2p_file_format format, const char *const *options) {
    const char *allowed[H2P_COUNT_OF(drivers) + 1] = {0};
    size_t count = 0;
    for (size_t i = 0; i < H2P_COUNT_OF(drivers); i++) {
        if (drivers[i].format == format) {
            enrol_driver(drivers[i].enrol);
            allowed[count++] = drivers[i].name;
        }
    }
    unsigned kind = h2p_class_of(format) == H2P_RASTER_DATA ? GDAL_OF_RASTER : GDAL_OF_VECTOR;
    return count > 0 ? GDALOpenEx(path, kind | GDAL_OF_INTERNAL, allowed, options, NULL) : NULL;
}

GDALDatasetH h2p_gdal_create_scratch(void) {
    enrol_driver(RegisterOGRMEM);
    GDALDriverH driver = GDALGetDriverByName("Memory");
    return driver ? GDALCreate(driver, "", 0, 0, 0, GDT_Unknown, NULL) : NULL;
}

void h2p_gdal_close(GDALDatasetH *dataset) {
    if (*dataset) {
        GDALClose(*dataset);
    }
    *dataset = NULL;
}

void h2p_gdal_explain(const h2p_gdal_scope *scope, const char *what, h2p_error *error) {
    const char *reason = scope->problem[0] ? scope->problem : "GDAL finds no data in it";
    h2p_error_set(error, "%s cannot be read; if it is damaged or cut off, get it again (%s)", what,
                  reason);
}
