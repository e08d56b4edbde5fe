/* The area to be served, in metres, indexed for questions about points. Read-only once made. */
#ifndef H2P_GEOMETRY_REGION_H
#define H2P_GEOMETRY_REGION_H

#include "geometry/box_tree.h"
#include "geometry/polygons.h"

typedef struct {
    h2p_polygons outline;
    h2p_box bounds;
    double area_m2;
    double perimeter_m;
    struct h2p_edge_run *runs;
    h2p_box_tree run_tree;
} h2p_region;

/* Copies `outline`, which is valid and has some area. */
h2p_status h2p_region_make(h2p_region *region, const h2p_polygons *outline);
void h2p_region_clear(h2p_region *region);

/* A point exactly on the edge may fall either way. */
bool h2p_region_contains(const h2p_region *region, h2p_point point);

/* Calls `visit` for each edge of the outline that meets `box`. */
void h2p_region_edges_in(const h2p_region *region, h2p_box box,
                         void (*visit)(void *context, h2p_point from, h2p_point to), void *context);
bool h2p_region_edge_meets(const h2p_region *region, h2p_box box);

/* It errs towards yes, by a micrometre. */
static inline bool h2p_segment_meets_box(h2p_point from, h2p_point to, h2p_box box) {
    box = h2p_box_widened(box, 1e-6);
    h2p_point step = h2p_minus(to, from);
    h2p_point size = h2p_minus(box.high, box.low);
    return h2p_boxes_meet(h2p_box_with((h2p_box){from, from}, to), box) &&
           2 * fabs(h2p_cross(step, h2p_minus(h2p_box_centre(box), from))) <=
               fabs(step.x) * size.y + fabs(step.y) * size.x;
}

h2p_point h2p_region_nearest_edge_point(const h2p_region *region, h2p_point point);

/* How far rounding for a file can move a point. */
double h2p_region_margin_m(const h2p_region *region);

/* Inside, or within that margin of the edge. */
bool h2p_region_covers(const h2p_region *region, h2p_point point);

/* 0 inside. */
double h2p_region_distance_m(const h2p_region *region, h2p_point point);

/* The point itself if it is well inside; else a point near it that stays inside even after its
   coordinates are rounded for writing. */
h2p_point h2p_region_pull_inside(const h2p_region *region, h2p_point point);

#endif
