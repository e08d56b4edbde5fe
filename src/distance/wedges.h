/* The demand of zones within a radius of their stations, from the pieces of their outlines. */
#ifndef H2P_DISTANCE_WEDGES_H
#define H2P_DISTANCE_WEDGES_H

#include "distance/circles.h"
#include "geometry/cell_walk.h"

/* Starts as all zeros. */
typedef struct {
    struct h2p_wedge *items;
    size_t count;
    size_t capacity;
} h2p_wedges;

/* Replaces the wedges with those of `zones`. */
h2p_status h2p_wedges_cut(h2p_wedges *wedges, h2p_voronoi *diagram, const h2p_polygons *zones,
                          const double *densities);
void h2p_wedges_clear(h2p_wedges *wedges);

void h2p_add_wedges_to_circles(const h2p_wedges *wedges, const h2p_circles *circles);

#endif
