/* The layers, sheets and rasters that an input offers, and the choice of one. */
#ifndef H2P_IO_SOURCE_CATALOGUE_H
#define H2P_IO_SOURCE_CATALOGUE_H

#include "io/osm/extract.h"
#include "io/source/gdal_scope.h"
#include "io/source/gdal_view.h"
#include "io/text/utf8.h"

typedef struct {
    char *name; /* what --layer takes */
    size_t member;
    int index; /* in the member's data set */
    h2p_file_format format;
} h2p_layer;

/* It lives on the heap, and keeps its thread in an h2p_gdal_scope until it is closed. */
typedef struct {
    h2p_gdal_scope gdal;
    const h2p_source *source;
    bool holds_stations; /* as in h2p_feature_request */
    h2p_warnings *warnings;
    h2p_input *input;
    h2p_gdal_view *gdal_view; /* by member */
    size_t view_count;
    h2p_layer *layers;
    size_t layer_count;
    size_t layer_capacity;
    GDALDatasetH dataset;    /* of one member at a time */
    h2p_osm_extract extract; /* in its place, if that member is OpenStreetMap's */
    bool has_extract;
    size_t open_member;
    bool crs_is_unreadable; /* of that member */
} h2p_catalogue;

/* The caller closes `catalogue`, on failure too. */
h2p_status h2p_catalogue_open(const h2p_source *source, bool holds_stations, h2p_warnings *warnings,
                              h2p_catalogue **catalogue, h2p_error *error);
void h2p_catalogue_close(h2p_catalogue **catalogue);

/* Makes `dataset` or `extract` the one that holds a layer which is not delimited text. */
h2p_status h2p_catalogue_visit(h2p_catalogue *catalogue, const h2p_layer *layer, h2p_error *error);

typedef bool (*h2p_layer_test)(h2p_catalogue *catalogue, const h2p_layer *layer, const void *wish);

/* Takes the layer that the source names, or the only one, or the only one that passes `suits`.
   Else it lists them; `wanted` says what was looked for, as in "polygons". */
h2p_status h2p_catalogue_choose(h2p_catalogue *catalogue, h2p_layer_test suits, const void *wish,
                                const char *wanted, const h2p_layer **layer, h2p_error *error);

/* The file's name for messages, with the layer's if there are several. */
h2p_shown h2p_catalogue_label(const h2p_catalogue *catalogue, const h2p_layer *layer);

#endif
