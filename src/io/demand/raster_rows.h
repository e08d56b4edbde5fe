/* A raster's counts, in strips as high as a tile. */
#ifndef H2P_IO_DEMAND_RASTER_ROWS_H
#define H2P_IO_DEMAND_RASTER_ROWS_H

#include "io/demand/raster.h"
#include "io/demand/raster_grid.h"

/* Starts as all zeros. */
typedef struct {
    const h2p_raster *raster;
    h2p_gdal_scope *gdal;
    GDALRasterBandH band;
    h2p_window window;
    h2p_window strip; /* the rows of the window that were read last */
    double *counts;   /* of the strip, row by row; NaN where there is no data */
    unsigned char *mask;
} h2p_raster_rows;

h2p_status h2p_raster_rows_open(h2p_raster_rows *rows, const h2p_raster *raster,
                                h2p_gdal_scope *gdal, GDALDatasetH dataset, h2p_window window);
void h2p_raster_rows_close(h2p_raster_rows *rows);

/* Applies the mask, scale and offset, and refuses a value that cannot be a count. */
h2p_status h2p_raster_rows_read(h2p_raster_rows *rows, int first_row, h2p_error *error);

#endif
