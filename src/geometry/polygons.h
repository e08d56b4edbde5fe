/* Polygons as flat arrays: the form in which outlines, demand zones and catchments travel. */
#ifndef H2P_GEOMETRY_POLYGONS_H
#define H2P_GEOMETRY_POLYGONS_H

#include "base/status.h"
#include "geometry/point.h"

/* A ring does not repeat its first point. Shells run anticlockwise and holes clockwise. */
typedef struct {
    size_t first;
    size_t count;
    size_t owner; /* the zone or station that it belongs to */
    bool is_hole;
} h2p_ring;

/* Starts as all zeros. Holes follow their shell, and one owner's rings stand together. */
typedef struct {
    h2p_point *points;
    size_t point_count;
    size_t point_capacity;
    h2p_ring *rings;
    size_t ring_count;
    size_t ring_capacity;
} h2p_polygons;

/* Takes a ring wound either way, closed or not. Repeated points are dropped, and so is a ring
   left with fewer than three. */
h2p_status h2p_polygons_add_ring(h2p_polygons *polygons, const h2p_point *points, size_t count,
                                 size_t owner, bool is_hole);
/* Adds all of `more`, raising its owners by `owner_offset`. */
h2p_status h2p_polygons_append(h2p_polygons *polygons, const h2p_polygons *more,
                               size_t owner_offset);
void h2p_polygons_clear(h2p_polygons *polygons);

/* The ring after the last one that has the same owner as `first_ring`. */
size_t h2p_polygons_owner_end(const h2p_polygons *polygons, size_t first_ring);

/* Positive when anticlockwise. */
double h2p_ring_area(const h2p_point *points, size_t count);
/* The area of the rings from `first_ring` up to `end_ring`, less their holes. */
double h2p_polygons_area(const h2p_polygons *polygons, size_t first_ring, size_t end_ring);
double h2p_polygons_perimeter(const h2p_polygons *polygons);

#endif
