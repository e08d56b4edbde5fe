#include "io/source/gdal_scope.h"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <cpl_string.h>
#include <pthread.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/source/gdal_settings.h"
#include "io/text/utf8.h"

static const struct {
    h2p_file_format format;
    const char *name;
} drivers[] = {
    {H2P_GEOPACKAGE, "GPKG"},
    {H2P_SHAPEFILE, "ESRI Shapefile"},
    {H2P_GEODATABASE, "OpenFileGDB"},
    {H2P_FLATGEOBUF, "FlatGeobuf"},
    {H2P_PARQUET, "Parquet"},
    {H2P_JSON, "GeoJSON"},
    {H2P_JSON, "GeoJSONSeq"},
    {H2P_JSON, "ESRIJSON"},
    {H2P_JSON, "TopoJSON"},
    {H2P_GML, "GML"},
    {H2P_KML, "LIBKML"},
    {H2P_GEOTIFF, "GTiff"},
    {H2P_ASCII_GRID, "AAIGrid"},
    {H2P_XLSX, "XLSX"},
    {H2P_ODS, "ODS"},
    {H2P_XLS, "XLS"},
    {H2P_DBASE, "ESRI Shapefile"},
    /* For layers in memory, GDAL 3.11 put the second in place of the first. */
    {H2P_PLAIN_LAYER, GDAL_VERSION_NUM < 3110000 ? "Memory" : "MEM"},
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
    scope->locale = h2p_enter_c_locale();
    h2p_fix_gdal_settings();
}

void h2p_gdal_leave(h2p_gdal_scope *scope) {
    if (scope->is_entered) {
        CPLSetThreadLocalConfigOptions((const char *const *)scope->earlier_settings);
        CSLDestroy(scope->earlier_settings);
        CPLHTTPPopFetchCallback();
        CPLPopErrorHandler();
        h2p_leave_c_locale(&scope->locale);
    }
    scope->is_entered = false;
}

/* The user's list of drivers to leave out holds for all but ours. */
static void spare_own_drivers(const char *setting) {
    const char *list = CPLGetConfigOption(setting, "");
    bool has_commas = strchr(list, ',') || strcmp(setting, "OGR_SKIP") == 0;
    char **skipped = CSLTokenizeString2(list, has_commas ? "," : " ", 0);
    H2P_AUTO(h2p_text_clear) h2p_text rest = {0};
    for (char **name = skipped; *name; name++) {
        bool is_ours = false;
        for (size_t i = 0; i < H2P_COUNT_OF(drivers); i++) {
            is_ours |= strcasecmp(*name, drivers[i].name) == 0;
        }
        h2p_text_add(&rest, "%s%s", is_ours ? "" : *name, is_ours ? "" : ",");
    }
    CSLDestroy(skipped);
    CPLSetThreadLocalConfigOption(setting, h2p_text_string(&rest));
}

/* The list of drivers belongs to the process. All are registered or none, because a host such as
   Python's osgeo registers its own only if it finds none. One that is absent is looked for once,
   since registering is not safe while another thread opens a file. */
static bool has_driver(size_t index) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static bool is_absent[H2P_COUNT_OF(drivers)];
    pthread_mutex_lock(&lock);
    if (!GDALGetDriverByName(drivers[index].name) && !is_absent[index]) {
        spare_own_drivers("GDAL_SKIP");
        spare_own_drivers("OGR_SKIP");
        CPLPushErrorHandler(CPLQuietErrorHandler);
        GDALAllRegister();
        CPLPopErrorHandler();
        for (size_t i = 0; i < H2P_COUNT_OF(drivers); i++) {
            is_absent[i] = !GDALGetDriverByName(drivers[i].name);
        }
    }
    bool is_there = GDALGetDriverByName(drivers[index].name) != NULL;
    pthread_mutex_unlock(&lock);
    return is_there;
}

/* A format's first driver is the one that it cannot do without. */
static size_t first_driver(h2p_file_format format) {
    size_t index = 0;
    while (index + 1 < H2P_COUNT_OF(drivers) && drivers[index].format != format) {
        index++;
    }
    return index;
}

bool h2p_gdal_reads(h2p_file_format format) {
    return has_driver(first_driver(format));
}

h2p_status h2p_gdal_check_driver(h2p_file_format format, const char *file, h2p_error *error) {
    static const char *const better_formats[] = {[H2P_VECTOR_DATA] = "a GeoPackage or GeoJSON",
                                                 [H2P_RASTER_DATA] = "another kind of raster",
                                                 [H2P_TABLE_DATA] = "CSV"};
    if (h2p_gdal_reads(format)) {
        return H2P_OK;
    }
    return H2P_REFUSE(error,
                      "%s needs GDAL's %s driver, which this system's GDAL %s lacks; save it as "
                      "%s, or install a GDAL that has the driver",
                      file, drivers[first_driver(format)].name, GDALVersionInfo("RELEASE_NAME"),
                      better_formats[h2p_class_of(format)]);
}

GDALDatasetH h2p_gdal_open(const char *path, h2p_file_format format, const char *const *options) {
    /* libkml sets up its tables on first use, with no lock of its own. */
    static pthread_mutex_t kml_lock = PTHREAD_MUTEX_INITIALIZER;
    const char *allowed[H2P_COUNT_OF(drivers) + 1] = {0};
    size_t count = 0;
    for (size_t i = 0; i < H2P_COUNT_OF(drivers); i++) {
        if (drivers[i].format == format && has_driver(i)) {
            allowed[count++] = drivers[i].name;
        }
    }
    unsigned kind = h2p_class_of(format) == H2P_RASTER_DATA ? GDAL_OF_RASTER : GDAL_OF_VECTOR;
    if (format == H2P_KML) {
        pthread_mutex_lock(&kml_lock);
    }
    GDALDatasetH dataset =
        count > 0 ? GDALOpenEx(path, kind | GDAL_OF_INTERNAL, allowed, options, NULL) : NULL;
    if (format == H2P_KML) {
        pthread_mutex_unlock(&kml_lock);
    }
    return dataset;
}

GDALDatasetH h2p_gdal_create_scratch(void) {
    size_t index = first_driver(H2P_PLAIN_LAYER);
    return has_driver(index) ? GDALCreate(GDALGetDriverByName(drivers[index].name), "", 0, 0, 0,
                                          GDT_Unknown, NULL)
                             : NULL;
}

void h2p_gdal_close(GDALDatasetH *dataset) {
    if (*dataset) {
        GDALClose(*dataset);
    }
    *dataset = NULL;
}

void h2p_gdal_explain(const h2p_gdal_scope *scope, const char *what, h2p_error *error) {
    const char *reason = scope->problem[0] ? scope->problem : "GDAL finds no data in it";
    h2p_error_set(error,
                  "%s cannot be read (%s). If it was cut off, get it again; if another program "
                  "opens it, save it from there in another format",
                  what, reason);
}
