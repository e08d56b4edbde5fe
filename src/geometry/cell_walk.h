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

enum { H2P_MOST_PIECES = 128 }; /* in one call of a sink */

typedef void (*h2p_piece_sink)(void *context, const h2p_piece *pieces, size_t count);

/* Many edges of a zone in a row, from `points[0]` to `points[edges]`, that all lie in one cell. */
typedef struct {
    const h2p_point *points;
    size_t edges;
    double density;
    uint32_t site;
} h2p_path;

typedef void (*h2p_path_sink)(void *context, h2p_path path);

/* `densities` goes by ring owner; NULL means 1. Takes O(vertices + sites + crossings). */
h2p_status h2p_walk_cells(h2p_voronoi *diagram, const h2p_polygons *zones, const double *densities,
                          h2p_piece_sink sink, void *context);

/* The same, but paths go whole to `path_sink`, and only the rest to `sink`. */
h2p_status h2p_walk_cells_by_paths(h2p_voronoi *diagram, const h2p_polygons *zones,
                                   const double *densities, h2p_piece_sink sink,
                                   h2p_path_sink path_sink, void *context);

#endif
