/* A packed tree of boxes for searches in hot loops. Unlike GEOS's STRtree it needs no geometry
   object for each item, finds several nearest items, and may be searched by many threads. */
#ifndef H2P_GEOMETRY_BOX_TREE_H
#define H2P_GEOMETRY_BOX_TREE_H

#include "base/status.h"
#include "geometry/point.h"

enum { H2P_BOX_TREE_LEVELS = 16 };

typedef struct {
    h2p_box *boxes; /* the items' boxes along a Hilbert curve, then each level above them */
    size_t *items;
    size_t level_start[H2P_BOX_TREE_LEVELS + 1];
    size_t level_count;
} h2p_box_tree;

typedef h2p_box (*h2p_box_of_item)(const void *context, size_t item);

h2p_status h2p_box_tree_build(h2p_box_tree *tree, size_t count, h2p_box_of_item box_of,
                              const void *context);
h2p_status h2p_box_tree_of_points(h2p_box_tree *tree, const h2p_point *points, size_t count);
void h2p_box_tree_clear(h2p_box_tree *tree);

/* Calls `visit` for each item whose box meets `box`. */
void h2p_box_tree_search(const h2p_box_tree *tree, h2p_box box,
                         void (*visit)(void *context, size_t item), void *context);

/* An item's squared distance from `point`, no less than its box's; HUGE_VAL to pass it over. */
typedef double (*h2p_item_distance)(const void *context, size_t item, h2p_point point);

typedef struct {
    size_t item;
    double distance_squared;
} h2p_neighbour;

/* Finds up to `wanted` nearest items, nearest first, and returns how many. Of two as near, the
   lower index wins. With a NULL `distance` an item is as near as its box. */
size_t h2p_box_tree_nearest(const h2p_box_tree *tree, h2p_point point, h2p_item_distance distance,
                            const void *context, size_t wanted, h2p_neighbour *found);

#endif
