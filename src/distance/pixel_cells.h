/* Sorts a raster's pixels into Voronoi cells. Most lie wholly in one, and go on in blocks. The few
   on a cell's edge or beside its site go on as rings, to be cut like any other zone. */
#ifndef H2P_DISTANCE_PIXEL_CELLS_H
#define H2P_DISTANCE_PIXEL_CELLS_H

#include "demand/demand.h"
#include "geometry/voronoi.h"

/* Pixels of one tile that lie in the cell of `site`, as h2p_integrate_mesh wants them. */
typedef struct {
    const h2p_pixel_tile *tile;
    const h2p_mesh_corners *corners;
    const h2p_mesh_densities *densities; /* 0 for the tile's other pixels */
    size_t first_row;
    size_t end_row;
    uint32_t site;
} h2p_pixel_block;

typedef struct {
    /* May be NULL. It is offered the demand of a tile or a pixel, with bounds on its distance from
       the nearest site, and says whether that is all that it needs to know of it. */
    bool (*take_whole)(void *context, double nearest_m, double farthest_m, double demand);
    void (*take_block)(void *context, const h2p_pixel_block *block);
    h2p_status (*take_rings)(void *context, const h2p_polygons *rings, const double *densities);
    void *context;
} h2p_pixel_sink;

h2p_status h2p_sort_pixels(const h2p_voronoi *diagram, const h2p_demand *demand,
                           h2p_pixel_sink sink);

/* No point of the tile is farther from `point`. */
static inline double h2p_tile_reach_squared(const h2p_pixel_tile *tile, h2p_point point) {
    h2p_point far = {h2p_max(point.x - tile->box.low.x, tile->box.high.x - point.x),
                     h2p_max(point.y - tile->box.low.y, tile->box.high.y - point.y)};
    return h2p_dot(far, far);
}

#endif
