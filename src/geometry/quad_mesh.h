/* A square block of a raster's pixels in the plane. Projection bends it so gently that a cubic in
   each direction gives every corner, so sixteen points are all that is kept of it. */
#ifndef H2P_GEOMETRY_QUAD_MESH_H
#define H2P_GEOMETRY_QUAD_MESH_H

#include "geometry/integral.h"

/* Corners are numbered row by row, and a pixel has the number of its first corner. Arrays of them
   run on a little, so that vector loops need no ragged end. */
enum {
    H2P_MESH_SIDE = 32,
    H2P_MESH_STRIDE = H2P_MESH_SIDE + 1,
    H2P_MESH_PIXEL_SLOTS = H2P_MESH_SIDE * H2P_MESH_STRIDE,
    H2P_MESH_CORNERS = H2P_MESH_STRIDE * H2P_MESH_STRIDE,
    H2P_MESH_ROOM = H2P_MESH_CORNERS + H2P_MESH_STRIDE + 2 * H2P_LANES,
    H2P_MESH_KNOTS = 4
};

/* The rows and columns of the corners that fix a mesh: Chebyshev's nodes, which err least. */
static inline int h2p_mesh_knot(size_t index) {
    return (const int[]){0, 8, 24, H2P_MESH_SIDE}[index];
}

typedef struct {
    h2p_point knots[H2P_MESH_KNOTS][H2P_MESH_KNOTS]; /* by row and column */
} h2p_quad_mesh;

typedef struct {
    double x[H2P_MESH_ROOM];
    double y[H2P_MESH_ROOM];
} h2p_mesh_corners;

/* A density for each pixel. The slots that are no pixel's hold 0. */
typedef struct {
    double slots[H2P_MESH_STRIDE + H2P_MESH_CORNERS + H2P_LANES];
} h2p_mesh_densities;
#define H2P_DENSITIES_OF(densities) ((densities)->slots + H2P_MESH_STRIDE)

void h2p_mesh_find_corners(const h2p_quad_mesh *mesh, h2p_mesh_corners *corners);

static inline h2p_point h2p_mesh_corner(const h2p_mesh_corners *corners, size_t corner) {
    return (h2p_point){corners->x[corner], corners->y[corner]};
}

/* A pixel's corners, in order round it. */
static inline void h2p_mesh_pixel(const h2p_mesh_corners *corners, size_t pixel, h2p_point *ring) {
    ring[0] = h2p_mesh_corner(corners, pixel);
    ring[1] = h2p_mesh_corner(corners, pixel + 1);
    ring[2] = h2p_mesh_corner(corners, pixel + H2P_MESH_STRIDE + 1);
    ring[3] = h2p_mesh_corner(corners, pixel + H2P_MESH_STRIDE);
}

/* Positive when that order is anticlockwise. */
static inline double h2p_quad_area(const h2p_point *ring) {
    return h2p_cross(h2p_minus(ring[2], ring[0]), h2p_minus(ring[3], ring[1])) / 2;
}

/* h2p_integrate_mesh is exact for pixels that are this many of their sides from the station. */
#define H2P_MESH_CLEARANCE 3.0

/* The integrals over the pixels, each times its density and signed as h2p_quad_area is. Only the
   rows from `first_row` up to `end_row` may have any density. */
h2p_integrals h2p_integrate_mesh(h2p_instruction_set set, const h2p_mesh_corners *corners,
                                 const h2p_mesh_densities *densities, size_t first_row,
                                 size_t end_row, h2p_point station);

#endif
