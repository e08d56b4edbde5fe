#include "io/source/file_format.h"

#include <stdbool.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

static h2p_file_format sniff_markup(const char *head) {
    if (strstr(head, "<kml") || strstr(head, ":kml ")) {
        return H2P_KML;
    }
    if (strstr(head, "<osm")) {
        return H2P_OSM_XML;
    }
    return strstr(head, "opengis.net/gml") ? H2P_GML : H2P_OTHER_MARKUP;
}

static h2p_file_format sniff_json(const char *head) {
    const char *elements = strstr(head, "\"elements\"");
    const char *list = strchr(head, '[');
    /* Overpass and the API have no list before their elements, and other JSON has its own. */
    bool is_first_list =
        elements && list > elements && list == elements + 10 + strspn(elements + 10, ": \t\r\n");
    bool has_osm_words = strstr(head, "\"osm3s\"") || strstr(head, "\"node\"") ||
                         strstr(head, "\"way\"") || strstr(head, "\"relation\"");
    return is_first_list && has_osm_words && !strstr(head, "\"Feature") ? H2P_OSM_JSON : H2P_JSON;
}

static h2p_file_format sniff_text(const char *bytes, size_t length) {
    /* The ASCII alone reads the same in every encoding. */
    char ascii[H2P_SNIFFED_BYTES + 1];
    size_t kept = 0;
    for (size_t i = 0; i < length && i < H2P_SNIFFED_BYTES; i++) {
        if (bytes[i] != '\0' && (unsigned char)bytes[i] < 0x80U) {
            ascii[kept++] = bytes[i];
        }
    }
    ascii[kept] = '\0';
    const char *head = ascii + strspn(ascii, " \t\r\n\x1E");
    if (head[0] == '{' && strchr("\"}", head[1 + strspn(head + 1, " \t\r\n")])) {
        return sniff_json(head);
    }
    if (head[0] == '<' && (strchr("?!", head[1]) || strstr(head, "xmlns") || strstr(head, "</"))) {
        return sniff_markup(head);
    }
    bool is_grid = strncasecmp(head, "ncols", strlen("ncols")) == 0 && strcasestr(head, "\nnrows");
    return is_grid ? H2P_ASCII_GRID : H2P_DELIMITED;
}

/* It has no magic number, but a version, a date, and a first field with a name and a type. */
static bool is_dbase(const char *bytes, size_t length) {
    enum { MONTH_AT = 2, DAY_AT = 3, FIELD_AT = 32, TYPE_AT = 43, LEAST_BYTES = 65 };
    return length >= LEAST_BYTES && bytes[0] && strchr("\x03\x04\x30\x83\x8B\xF5", bytes[0]) &&
           (unsigned char)bytes[MONTH_AT] <= 12 && (unsigned char)bytes[DAY_AT] <= 31 &&
           bytes[FIELD_AT - 1] == '\0' && bytes[FIELD_AT] && bytes[TYPE_AT] &&
           strchr("CDFLMN", bytes[TYPE_AT]);
}

h2p_file_format h2p_sniff_format(const char *bytes, size_t length) {
    static const struct {
        size_t offset;
        const char *magic;
        size_t length;
        h2p_file_format format;
    } signs[] = {
        {0, "\0\0\x27\x0A", 4, H2P_SHAPEFILE}, {0, "SQLite format 3", 15, H2P_GEOPACKAGE},
        {0, "fgb\x03", 4, H2P_FLATGEOBUF},     {6, "OSMHeader", 9, H2P_OSM_PBF},
        {0, "II*\0", 4, H2P_GEOTIFF},          {0, "MM\0*", 4, H2P_GEOTIFF},
        {0, "II+\0", 4, H2P_GEOTIFF},          {0, "MM\0+", 4, H2P_GEOTIFF},
        {0, "PK\x03\x04", 4, H2P_ZIP},         {0, "\xD0\xCF\x11\xE0", 4, H2P_XLS},
        {0, "PAR1\x15", 5, H2P_PARQUET},
    };
    for (size_t i = 0; i < H2P_COUNT_OF(signs); i++) {
        if (length >= signs[i].offset + signs[i].length &&
            memcmp(bytes + signs[i].offset, signs[i].magic, signs[i].length) == 0) {
            return signs[i].format;
        }
    }
    return is_dbase(bytes, length) ? H2P_DBASE : sniff_text(bytes, length);
}

h2p_data_class h2p_class_of(h2p_file_format format) {
    if (format <= H2P_OSM_JSON) {
        return H2P_VECTOR_DATA;
    }
    if (format <= H2P_ASCII_GRID) {
        return H2P_RASTER_DATA;
    }
    return format <= H2P_DELIMITED ? H2P_TABLE_DATA : H2P_NO_DATA;
}

bool h2p_is_osm(h2p_file_format format) {
    return format == H2P_OSM_PBF || format == H2P_OSM_XML || format == H2P_OSM_JSON;
}

const char *h2p_format_extension(h2p_file_format format) {
    static const char *const extensions[] = {
        [H2P_GEOPACKAGE] = "gpkg", [H2P_SHAPEFILE] = "shp",   [H2P_GEODATABASE] = "gdb",
        [H2P_FLATGEOBUF] = "fgb",  [H2P_PARQUET] = "parquet", [H2P_JSON] = "json",
        [H2P_GML] = "gml",         [H2P_KML] = "kml",         [H2P_OSM_PBF] = "pbf",
        [H2P_OSM_XML] = "osm",     [H2P_OSM_JSON] = "json",   [H2P_GEOTIFF] = "tif",
        [H2P_ASCII_GRID] = "asc",  [H2P_XLSX] = "xlsx",       [H2P_ODS] = "ods",
        [H2P_XLS] = "xls",         [H2P_DBASE] = "dbf",       [H2P_PLAIN_LAYER] = "table",
        [H2P_DELIMITED] = "csv",   [H2P_ZIP] = "zip",         [H2P_OTHER_MARKUP] = "xml"};
    return extensions[format];
}

const char *h2p_path_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *h2p_path_extension(const char *path) {
    const char *dot = strrchr(h2p_path_base(path), '.');
    return dot ? dot + 1 : path + strlen(path);
}

bool h2p_has_extension(const char *path, const char *list) {
    char wanted[16];
    h2p_format(wanted, sizeof wanted, " %s ", h2p_path_extension(path));
    return strcasestr(list, wanted) != NULL;
}
