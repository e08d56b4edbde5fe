/* Cuts zones into the outlines of their parts in each Voronoi cell, without assembling polygons.
   An integral over a cell is then a signed sum over the triangles that its pieces make with its
   site. docs/method.md explains why this holds for any shape. */
#ifndef H2P_GEOMETRY_CELL_WALK_H
#define H2P_GEOMETRY_CELL_WALK_H

#include "geometry/polygons.h"
#include "geometry/voronoi.h"

/* A piece of a zone's edge lies within the cell `left`, and has no `right`. A piece of a cell's
   edge counts for the cells on both sides, and may cancel against others beyond the zones. */
typedef struct {
    h2p_point from;
    h2p_point to;
    double density; /* on its left */
    uint32_t left;
    uint32_t right;
} h2p_piece;

typedef void (*h2p_piece_sink)(void *context, const h2p_piece *pieces, size_t count);

/* `densities` goes by ring owner; NULL means 1. Takes O(vertices + sites + crossings). */
h2p_status h2p_walk_cells(h2p_voronoi *diagram, const h2p_polygons *zones, const double *densities,
                          h2p_piece_sink sink, void *context);

#endif
