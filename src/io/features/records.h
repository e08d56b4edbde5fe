/* The rows of one layer as its format gives them: decoded, but neither filtered nor converted. */
#ifndef H2P_IO_FEATURES_RECORDS_H
#define H2P_IO_FEATURES_RECORDS_H

#include <stdint.h>

#include "io/features/shape.h"
#include "io/source/catalogue.h"

typedef struct h2p_records h2p_records;

struct h2p_records {
    h2p_status (*next)(h2p_records *records, bool *found, h2p_error *error);
    void (*rewind)(h2p_records *records);
    void (*close)(h2p_records *records);
    bool (*is_numeric)(h2p_records *records, size_t field);

    /* Of the present row. They are as in io/features/features.h and h2p_shape_add_geometry. */
    const char *(*text)(h2p_records *records, size_t field);
    h2p_status (*number)(h2p_records *records, size_t field, double *number, h2p_error *error);
    h2p_status (*shape)(h2p_records *records, unsigned wanted, h2p_shape *shape, unsigned *seen,
                        h2p_error *error);
    const char *(*place)(h2p_records *records);
    long long id; /* its FID, or its line */

    size_t field_count;
    const char *const *names;
    const char *const *labels; /* from a second header row; may be NULL */
    size_t location[2];        /* the columns that give the geometry, or H2P_NO_COLUMN */
    const char *format;
    const char *encoding;
    void *declared_crs; /* an OGRSpatialReferenceH, or NULL */
    bool is_lonlat;     /* by the nature of its columns */
    bool is_grid;       /* its rows are grid squares, and location[0] has their codes */
    unsigned kinds;     /* that it may hold, as far as it says */
    /* Whether a numeric field's 1 and 0 stand for true and false. NULL if the format has none. */
    bool (*is_boolean)(h2p_records *records, size_t field);
    /* As in io/features/features.h. NULL unless the format is OpenStreetMap's. */
    const char *(*tag)(h2p_records *records, const char *key);
    const int64_t *node_ids;
    /* Makes a tag a field too, and gives its number or H2P_NO_COLUMN. `names` does not move. */
    size_t (*add_tag_field)(h2p_records *records, const char *key, bool may_be_unused);
    bool is_incomplete; /* the last shape is empty, because the file has only a part of its rings */
};

/* The caller closes `records`, on failure too, and before it visits another layer. */
h2p_status h2p_vector_records(h2p_catalogue *catalogue, const h2p_layer *layer,
                              h2p_records **records, h2p_error *error);
h2p_status h2p_table_records(h2p_catalogue *catalogue, const h2p_layer *layer,
                             h2p_records **records, h2p_error *error);
h2p_status h2p_osm_records(h2p_catalogue *catalogue, const h2p_layer *layer, h2p_records **records,
                           h2p_error *error);
/* Leaves only an extract's fuel stations, unless the filter asks for another kind of place. */
struct h2p_filter;
void h2p_osm_narrow_to_stations(h2p_records *records, struct h2p_filter *filter);

/* Serves as `number` where a format keeps one in a text field, with a decimal point. */
h2p_status h2p_number_in_text(h2p_records *records, size_t field, double *number, h2p_error *error);

static inline void h2p_records_close(h2p_records **records) {
    if (*records) {
        (*records)->close(*records);
    }
    *records = NULL;
}

#endif
