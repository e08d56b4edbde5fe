/* From a strip of a raster to demand. Pixels wholly in the region are kept in tiles, and only those
   on its edge become polygons that are clipped. */
#ifndef H2P_IO_DEMAND_RASTER_TILES_H
#define H2P_IO_DEMAND_RASTER_TILES_H

#include "io/demand/raster_rows.h"

h2p_status h2p_pour_strip(const h2p_raster_rows *rows, const h2p_raster_grid *grid,
                          h2p_demand_sink *sink, h2p_error *error);

#endif
