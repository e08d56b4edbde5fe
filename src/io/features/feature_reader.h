/* The inside of h2p_features, for readers that choose their layer or look at rows themselves. */
#ifndef H2P_IO_FEATURES_FEATURE_READER_H
#define H2P_IO_FEATURES_FEATURE_READER_H

#include "geometry/point.h"
#include "io/crs/crs.h"
#include "io/features/features.h"
#include "io/features/filter.h"

struct h2p_features {
    h2p_catalogue *catalogue;
    bool owns_catalogue;
    const h2p_layer *layer;
    h2p_shown label;
    unsigned kinds;
    h2p_records *records;
    h2p_filter *filter; /* NULL without --where */
    h2p_crs *crs;
    /* An incomplete polygon is then given as an empty shape, and not refused or left out. */
    bool gives_incomplete;
    bool leaves_out_incomplete; /* with a warning, even where the polygons make a region */
    h2p_shape shape;
    h2p_point first_raw_point; /* of the present shape, in the file's own coordinates */

    h2p_box raw_bounds;
    unsigned kinds_seen;
    size_t rows;
    size_t rows_passed;
    size_t rows_given;
    size_t rows_incomplete;
    h2p_shown first_incomplete;
    size_t vertices;
};

/* Beside the h2p_shape_kinds, for h2p_choose_layer. */
enum { H2P_RASTERS = H2P_ANY_SHAPE + 1 };

h2p_status h2p_choose_layer(h2p_catalogue *catalogue, unsigned kinds, const h2p_layer **layer,
                            h2p_error *error);

/* The catalogue must outlast `features`, which the caller closes, on failure too. */
h2p_status h2p_features_of_layer(h2p_catalogue *catalogue, const h2p_layer *layer, unsigned kinds,
                                 h2p_features **features, h2p_error *error);

/* Refuses the present feature, which `records->is_incomplete` marks. */
h2p_status h2p_features_refuse_incomplete(h2p_features *features, h2p_error *error);

#endif
