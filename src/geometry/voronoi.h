/* The Voronoi diagram of sites: the dual of their triangulation, laid out for walking. */
#ifndef H2P_GEOMETRY_VORONOI_H
#define H2P_GEOMETRY_VORONOI_H

#include "geometry/delaunay.h"

/* A neighbouring site, and the half-edge that leads to it. Guards are nobody's neighbours. */
typedef struct {
    h2p_point at;
    uint32_t site;
    uint32_t edge;
} h2p_link;

/* Starts as all zeros. */
typedef struct {
    h2p_delaunay mesh;
    h2p_point *corners; /* by triangle: its circumcentre, where three cells meet */
    h2p_link *links;    /* site i's run from first_link[i] up to first_link[i + 1] */
    uint32_t *first_link;

    /* Filled by h2p_walk_cells. */
    double *density_step; /* by half-edge: the density at its left corner less that at its right */
    double *corner_density; /* by triangle */
    uint32_t *corner_queue; /* the half-edges by which corners are reached */
    bool *is_corner_queued;
} h2p_voronoi;

/* As h2p_delaunay_build and h2p_delaunay_move. The first is for a result. */
h2p_status h2p_voronoi_build(h2p_voronoi *diagram, const h2p_point *sites, size_t count,
                             h2p_box bounds);
h2p_status h2p_voronoi_build_for(h2p_mesh_use use, h2p_voronoi *diagram, const h2p_point *sites,
                                 size_t count, h2p_box bounds);
h2p_status h2p_voronoi_move(h2p_voronoi *diagram, const h2p_point *sites);
void h2p_voronoi_clear(h2p_voronoi *diagram);

/* The site nearest to a point within the bounds, by walking from the cell of `site`. The first
   site always has a cell. */
static inline uint32_t h2p_voronoi_nearest(const h2p_voronoi *diagram, uint32_t site,
                                           h2p_point point) {
    double nearest = h2p_distance_squared(diagram->mesh.points[site], point);
    for (uint32_t from = H2P_NONE; from != site;) {
        from = site;
        for (uint32_t i = diagram->first_link[from]; i < diagram->first_link[from + 1]; i++) {
            double squared = h2p_distance_squared(diagram->links[i].at, point);
            if (squared < nearest) {
                nearest = squared;
                site = diagram->links[i].site;
            }
        }
    }
    return site;
}

#endif
