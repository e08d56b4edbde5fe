/* Where a raster's pixels lie. */
#ifndef H2P_IO_DEMAND_RASTER_GRID_H
#define H2P_IO_DEMAND_RASTER_GRID_H

#include <gdal.h>

#include "geometry/quad_mesh.h"
#include "io/crs/crs.h"
#include "io/features/shape.h"

/* Starts as all zeros, and is for one thread. */
typedef struct {
    h2p_crs *crs;
    int columns;
    int rows;
    double from_pixels[6];
    double to_pixels[6];
    h2p_box bounds; /* of its corners, in lon/lat as far as they are on the globe */
} h2p_raster_grid;

/* Refuses a raster that does not say where it lies. */
h2p_status h2p_raster_grid_open(h2p_raster_grid *grid, GDALDatasetH dataset,
                                const h2p_source *source, h2p_warnings *warnings, h2p_error *error);
void h2p_raster_grid_close(h2p_raster_grid *grid);

typedef struct {
    int column;
    int row;
    int columns;
    int rows;
} h2p_window;

/* The pixels that a lon/lat box may touch; there may be none. */
h2p_window h2p_raster_grid_window(const h2p_raster_grid *grid, h2p_box lonlat);

/* Makes `shape` a pixel's outline in lon/lat, or empty if it is off the globe. */
h2p_status h2p_raster_grid_pixel(const h2p_raster_grid *grid, int column, int row,
                                 h2p_shape *shape);

/* The tile whose first pixel is at `column` and `row`, in the frame's metres. False where a mesh
   would not be true to it: off the globe, at a break in a projection, or with very large pixels. */
bool h2p_raster_grid_mesh(const h2p_raster_grid *grid, int column, int row, const h2p_frame *frame,
                          h2p_quad_mesh *mesh, h2p_mesh_corners *corners);

#endif
