/* Telling a file's format from its first bytes, since names often mislead. */
#ifndef H2P_IO_SOURCE_FILE_FORMAT_H
#define H2P_IO_SOURCE_FILE_FORMAT_H

#include <stdbool.h>
#include <stddef.h>

/* Where a zip holds one data set in several vector formats, the earliest here is read. */
typedef enum {
    H2P_GEOPACKAGE,
    H2P_SHAPEFILE,
    H2P_GEODATABASE,
    H2P_FLATGEOBUF,
    H2P_PARQUET,
    H2P_JSON,
    H2P_GML,
    H2P_KML,
    H2P_OSM_PBF,
    H2P_OSM_XML,
    H2P_OSM_JSON,
    H2P_GEOTIFF,
    H2P_ASCII_GRID,
    H2P_XLSX,
    H2P_ODS,
    H2P_XLS,
    H2P_DBASE,
    H2P_PLAIN_LAYER, /* a layer without geometry, in a file of a vector format */
    H2P_DELIMITED,
    /* The rest are not data in themselves. */
    H2P_ZIP,
    H2P_OTHER_MARKUP,
} h2p_file_format;

typedef enum { H2P_VECTOR_DATA, H2P_RASTER_DATA, H2P_TABLE_DATA, H2P_NO_DATA } h2p_data_class;

enum { H2P_SNIFFED_BYTES = 8192 };

/* Anything unknown is H2P_DELIMITED. Spreadsheets are H2P_ZIP until their members are seen. */
h2p_file_format h2p_sniff_format(const char *bytes, size_t length);

h2p_data_class h2p_class_of(h2p_file_format format);
bool h2p_is_osm(h2p_file_format format);
const char *h2p_format_extension(h2p_file_format format);

/* What follows the last dot of a path's last part, or its end if there is none. */
const char *h2p_path_extension(const char *path);
const char *h2p_path_base(const char *path);
/* In any case. `list` has a space round each extension, as in " csv tsv ". */
bool h2p_has_extension(const char *path, const char *list);

#endif
