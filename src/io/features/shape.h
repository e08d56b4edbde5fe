/* One feature's geometry, flattened: curves become lines, and heights and measures are dropped. */
#ifndef H2P_IO_FEATURES_SHAPE_H
#define H2P_IO_FEATURES_SHAPE_H

#include "geometry/polygons.h"
#include "io/crs/frame.h"

/* Bits, so that they also make sets. */
typedef enum { H2P_POINTS = 1, H2P_LINES = 2, H2P_POLYGONS = 4, H2P_ANY_SHAPE = 7 } h2p_shape_kind;

/* A point, a line, or a ring that does not repeat its first point. Holes follow their shell. */
typedef struct {
    size_t first;
    size_t count;
    h2p_shape_kind kind;
    bool is_hole;
} h2p_part;

/* Starts as all zeros. */
typedef struct {
    h2p_point *points;
    size_t point_count;
    size_t point_capacity;
    h2p_part *parts;
    size_t part_count;
    size_t part_capacity;
    size_t unclosed_rings;
} h2p_shape;

/* Adds a part of `count` points, which the caller fills in. NULL when memory ran out. */
h2p_point *h2p_shape_add_part(h2p_shape *shape, size_t count, h2p_shape_kind kind, bool is_hole);

/* Adds the parts of an OGRGeometryH that are of the `wanted` kinds, and to `seen` every kind that
   it has. */
h2p_status h2p_shape_add_geometry(h2p_shape *shape, void *geometry, unsigned wanted,
                                  unsigned *seen);

/* Cuts the edges of rings into pieces no longer than `step`, so that they keep their course when
   projected. With `in_degrees`, an edge takes the short way round the globe. H2P_BAD_INPUT,
   with no message, if that would pass the limit on vertices. */
h2p_status h2p_shape_densify(h2p_shape *shape, double step, bool in_degrees);

/* Adds the parts of `more` that are of the `wanted` kinds. */
h2p_status h2p_shape_append(h2p_shape *shape, const h2p_shape *more, unsigned wanted);

/* Adds the rings among the parts from `first` up to `end` to `polygons`, in the frame's metres. */
h2p_status h2p_shape_project_rings(const h2p_shape *shape, size_t first, size_t end,
                                   const h2p_frame *frame, h2p_polygons *polygons,
                                   h2p_error *error);

/* Empties it but keeps its memory. */
void h2p_shape_reset(h2p_shape *shape);
void h2p_shape_clear(h2p_shape *shape);

/* As in "points or polygons". */
const char *h2p_shape_kinds_name(unsigned kinds);

#endif
