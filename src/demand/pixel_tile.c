#include "demand/pixel_tile.h"

#include <stdlib.h>

#include "base/memory.h"

void h2p_pixel_tile_shape(h2p_pixel_tile *tile, const h2p_quad_mesh *mesh,
                          const h2p_mesh_corners *corners) {
    *tile = (h2p_pixel_tile){.mesh = *mesh, .box = h2p_empty_box()};
    double longest_squared = 0;
    for (size_t i = 0; i < H2P_MESH_CORNERS; i++) {
        h2p_point corner = h2p_mesh_corner(corners, i);
        size_t beside = i % H2P_MESH_STRIDE > 0 ? i - 1 : i;
        size_t above = i >= H2P_MESH_STRIDE ? i - H2P_MESH_STRIDE : i;
        tile->box = h2p_box_with(tile->box, corner);
        longest_squared =
            h2p_max(longest_squared,
                    h2p_max(h2p_distance_squared(corner, h2p_mesh_corner(corners, beside)),
                            h2p_distance_squared(corner, h2p_mesh_corner(corners, above))));
    }
    tile->longest_side_m = sqrt(longest_squared);
    h2p_point ring[4];
    h2p_mesh_pixel(corners, 0, ring);
    tile->turn = h2p_quad_area(ring) > 0 ? 1 : -1;
}

h2p_status h2p_pixel_tile_set(h2p_pixel_tile *tile, const h2p_mesh_corners *corners, size_t pixel,
                              double count) {
    h2p_point ring[4];
    h2p_mesh_pixel(corners, pixel, ring);
    double area_m2 = tile->turn * h2p_quad_area(ring);
    tile->has_count[pixel / H2P_MESH_STRIDE] |= 1U << pixel % H2P_MESH_STRIDE;
    tile->covered_m2 += area_m2;
    if (count == 0) {
        return H2P_OK;
    }
    if (!tile->densities) {
        tile->densities = H2P_NEW(h2p_mesh_densities, 1);
        H2P_NEED(tile->densities);
    }
    H2P_DENSITIES_OF(tile->densities)[pixel] = count / area_m2;
    tile->filled_pixels++;
    tile->total += count;
    tile->power += cbrt(count * count * area_m2);
    return H2P_OK;
}

void h2p_pixel_tile_clear(h2p_pixel_tile *tile) {
    free(tile->densities);
    *tile = (h2p_pixel_tile){0};
}
