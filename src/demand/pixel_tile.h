/* A block of a raster's pixels, as demand keeps those that lie wholly in the region. */
#ifndef H2P_DEMAND_PIXEL_TILE_H
#define H2P_DEMAND_PIXEL_TILE_H

#include <stdint.h>

#include "base/status.h"
#include "geometry/quad_mesh.h"

typedef struct {
    h2p_quad_mesh mesh;
    h2p_box box;
    double longest_side_m;             /* of any pixel */
    double turn;                       /* the sign of h2p_quad_area */
    h2p_mesh_densities *densities;     /* for each m²; NULL if all are 0 */
    uint32_t has_count[H2P_MESH_SIDE]; /* by row, a bit for each pixel with a count, even 0 */
    size_t filled_pixels;              /* with a count above 0 */
    double total;
    double covered_m2;
    double power; /* ∫ρ^(2/3) dA */
} h2p_pixel_tile;

/* Starts a tile without counts. */
void h2p_pixel_tile_shape(h2p_pixel_tile *tile, const h2p_quad_mesh *mesh,
                          const h2p_mesh_corners *corners);
/* Call it at most once for a pixel. */
h2p_status h2p_pixel_tile_set(h2p_pixel_tile *tile, const h2p_mesh_corners *corners, size_t pixel,
                              double count);
void h2p_pixel_tile_clear(h2p_pixel_tile *tile);

static inline bool h2p_pixel_has_count(const h2p_pixel_tile *tile, size_t pixel) {
    return tile->has_count[pixel / H2P_MESH_STRIDE] & (uint64_t)1 << pixel % H2P_MESH_STRIDE;
}

static inline double h2p_pixel_density(const h2p_pixel_tile *tile, size_t pixel) {
    return tile->densities ? H2P_DENSITIES_OF(tile->densities)[pixel] : 0;
}

#endif
