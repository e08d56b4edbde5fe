/* Finds the points in a box. Where points are spread evenly and boxes are small, it is several
   times quicker than a tree. Read-only once made. */
#ifndef H2P_GEOMETRY_POINT_GRID_H
#define H2P_GEOMETRY_POINT_GRID_H

#include <stdint.h>

#include "base/status.h"
#include "geometry/point.h"

/* The grid wraps round, so that the sea between far islands needs no cells. */
typedef struct {
    h2p_point *points; /* by slot: cell by cell, and row by row */
    uint32_t *items;   /* by slot: the point's number as it was given */
    uint32_t *first;   /* by cell, and one more: its first slot */
    h2p_box bounds;
    double cells_per_m;
    size_t columns;
    size_t rows;
} h2p_point_grid;

/* There is at least one point. The caller clears `grid`, on failure too. */
h2p_status h2p_point_grid_make(h2p_point_grid *grid, const h2p_point *points, size_t count,
                               double cell_side_m);
void h2p_point_grid_clear(h2p_point_grid *grid);

/* Lists the slots of the points in `box` or on its edge, and returns how many there are. `slots`
   has room for all the points. */
size_t h2p_point_grid_within(const h2p_point_grid *grid, h2p_box box, uint32_t *slots);

#endif
