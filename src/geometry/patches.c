#include "geometry/patches.h"

#include <stdlib.h>

#include "base/memory.h"

static h2p_box box_of_patch(const void *context, size_t item) {
    const h2p_patches *patches = context;
    h2p_ring shell = patches->polygons->rings[patches->items[item].first_ring];
    return h2p_box_around(patches->polygons->points + shell.first, shell.count);
}

h2p_status h2p_patches_make(h2p_patches *patches, const h2p_polygons *polygons) {
    *patches =
        (h2p_patches){.polygons = polygons, .items = H2P_NEW(h2p_patch, polygons->ring_count)};
    H2P_NEED(patches->items);
    for (size_t ring = 0; ring < polygons->ring_count; ring++) {
        if (!polygons->rings[ring].is_hole || patches->count == 0) {
            patches->items[patches->count++].first_ring = ring;
        }
        patches->items[patches->count - 1].end_ring = ring + 1;
    }
    return h2p_box_tree_build(&patches->tree, patches->count, box_of_patch, patches);
}

void h2p_patches_clear(h2p_patches *patches) {
    free(patches->items);
    h2p_box_tree_clear(&patches->tree);
    *patches = (h2p_patches){0};
}

h2p_status h2p_patch_region(const h2p_patches *patches, size_t patch, h2p_region *region) {
    H2P_AUTO(h2p_polygons_clear) h2p_polygons outline = {0};
    for (size_t r = patches->items[patch].first_ring; r < patches->items[patch].end_ring; r++) {
        h2p_ring ring = patches->polygons->rings[r];
        H2P_TRY(h2p_polygons_add_ring(&outline, patches->polygons->points + ring.first, ring.count,
                                      0, ring.is_hole));
    }
    return h2p_region_make(region, &outline);
}
