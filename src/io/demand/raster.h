/* Rasters of counts for each pixel. */
#ifndef H2P_IO_DEMAND_RASTER_H
#define H2P_IO_DEMAND_RASTER_H

#include "io/demand/demand_sink.h"
#include "io/source/catalogue.h"

/* Threads may share it: each reads its own window through its own data set. */
typedef struct {
    h2p_input *input; /* keeps the staged file */
    h2p_gdal_view gdal_view;
    h2p_file_format format;
    h2p_shown label;
    char *crs; /* the user's, or NULL */
    char *role;
    int band;
    double total; /* NaN where the raster is too large to add up */
} h2p_raster;

/* Takes the input from the catalogue. `band_name`, a number or a description, may be NULL. The
   caller clears `raster`, on failure too. */
h2p_status h2p_raster_open(h2p_raster *raster, h2p_catalogue *catalogue, const h2p_layer *layer,
                           const char *band_name, h2p_error *error);
void h2p_raster_clear(h2p_raster *raster);

/* Adds the pixels that may lie in the sink's region. */
h2p_status h2p_raster_pour(const h2p_raster *raster, h2p_demand_sink *sink, h2p_error *error);

#endif
