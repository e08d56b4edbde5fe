/* Features from any vector file or table with coordinates: opened safely, decoded, filtered by
   the source's `where`, and in WGS 84 lon/lat (or as they are, if its `crs` is "local"). */
#ifndef H2P_IO_FEATURES_FEATURES_H
#define H2P_IO_FEATURES_FEATURES_H

#include <stdint.h>

#include "io/features/shape.h"
#include "io/table/table.h"

/* It is opened, read and closed on one thread. */
typedef struct h2p_features h2p_features;

typedef struct {
    unsigned kinds; /* the h2p_shape_kinds wanted; they also choose the layer */
    /* OpenStreetMap's nodes and areas are then one layer, and with no filter only its fuel
       stations are given. */
    bool are_stations;
} h2p_feature_request;

/* Of OpenStreetMap's layers it takes "points", "lines" or "multipolygons", by the kind wanted.
   `source` and `warnings` must outlast it. */
h2p_status h2p_features_open(const h2p_source *source, const h2p_feature_request *request,
                             h2p_warnings *warnings, h2p_features **features, h2p_error *error);
void h2p_features_close(h2p_features **features); /* fits H2P_AUTO */

bool h2p_features_are_local(const h2p_features *features);
bool h2p_features_are_osm(const h2p_features *features);

size_t h2p_features_field_count(const h2p_features *features);
/* For h2p_find_column, which finds a field by any of its usual names. */
const char *const *h2p_features_field_names(const h2p_features *features);
/* Finds the field that the user named with `option`, or refuses and lists the fields. */
h2p_status h2p_features_find_field(const h2p_features *features, const char *name,
                                   const char *option, size_t *field, h2p_error *error);

/* Moves to the next feature that passes the filter and has parts of a wanted kind; at the end
   `*shape` is NULL. It refuses a damaged file and one past the limits, and at the end a filter or
   a file that gave nothing. The shape lasts until the next call. */
h2p_status h2p_features_next(h2p_features *features, const h2p_shape **shape, h2p_error *error);

/* Valid UTF-8, "" where there is no value. It lasts until the next call for that field. */
const char *h2p_features_text(h2p_features *features, size_t field);
/* As h2p_table_number. */
h2p_status h2p_features_number(h2p_features *features, size_t field, double *number,
                               h2p_error *error);
/* The value of any OpenStreetMap tag, whether or not it is a field: valid UTF-8, and "" if it is
   absent or the format is another. It lasts until the next feature. */
const char *h2p_features_tag(h2p_features *features, const char *key);
/* OpenStreetMap's id for each point of the present shape, when lines alone were asked for. A way
   that is cut at missing nodes has several parts. Where a file gives a way's coordinates with no
   ids, equal coordinates get equal ids. NULL for other formats. */
const int64_t *h2p_features_node_ids(const h2p_features *features);
/* For messages, as in "wards.shp, feature 3". It lasts until the next call. */
const char *h2p_features_place(h2p_features *features);

#endif
