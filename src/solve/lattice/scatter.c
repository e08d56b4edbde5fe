#include "solve/lattice/scatter.h"

#include <stdlib.h>

#include "base/memory.h"

/* Draws from the boxes of the shells, by their areas, and keeps what is inside the region. A point
   in several boxes could have come from any, so it is kept only from the first. */
typedef struct {
    h2p_box *boxes;
    double *area_up_to;
    size_t count;
    h2p_box_tree tree;
} shell_boxes;

static void shell_boxes_clear(shell_boxes *shells) {
    free(shells->boxes);
    free(shells->area_up_to);
    h2p_box_tree_clear(&shells->tree);
}

static h2p_box box_of_shell(const void *context, size_t item) {
    return ((const h2p_box *)context)[item];
}

static h2p_status box_shells(shell_boxes *shells, const h2p_polygons *outline) {
    shells->boxes = H2P_NEW(h2p_box, outline->ring_count);
    shells->area_up_to = H2P_NEW(double, outline->ring_count);
    H2P_NEED(shells->boxes && shells->area_up_to);
    double area = 0;
    for (size_t i = 0; i < outline->ring_count; i++) {
        if (!outline->rings[i].is_hole) {
            h2p_box box =
                h2p_box_around(outline->points + outline->rings[i].first, outline->rings[i].count);
            area += (box.high.x - box.low.x) * (box.high.y - box.low.y);
            shells->boxes[shells->count] = box;
            shells->area_up_to[shells->count++] = area;
        }
    }
    return h2p_box_tree_build(&shells->tree, shells->count, box_of_shell, shells->boxes);
}

h2p_status h2p_scatter(const h2p_region *region, size_t count, h2p_random *random,
                       h2p_point *sites) {
    H2P_AUTO(shell_boxes_clear) shell_boxes shells = {0};
    H2P_TRY(box_shells(&shells, &region->outline));
    for (size_t drawn = 0; drawn < count;) {
        size_t shell = h2p_random_weighted(random, shells.area_up_to, shells.count);
        h2p_box box = shells.boxes[shell];
        sites[drawn].x = box.low.x + h2p_random_unit(random) * (box.high.x - box.low.x);
        sites[drawn].y = box.low.y + h2p_random_unit(random) * (box.high.y - box.low.y);
        h2p_neighbour first = {0};
        h2p_box_tree_nearest(&shells.tree, sites[drawn], NULL, NULL, 1, &first);
        drawn += first.item == shell && h2p_region_contains(region, sites[drawn]);
    }
    return H2P_OK;
}
