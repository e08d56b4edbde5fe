/* Polygons taken apart into patches, each a shell with its holes. */
#ifndef H2P_GEOMETRY_PATCHES_H
#define H2P_GEOMETRY_PATCHES_H

#include "geometry/region.h"

typedef struct {
    size_t first_ring;
    size_t end_ring;
} h2p_patch;

/* Borrows `polygons`. The tree's items are the patches, so they also come in a spatial order. */
typedef struct {
    const h2p_polygons *polygons;
    h2p_patch *items;
    size_t count;
    h2p_box_tree tree;
} h2p_patches;

h2p_status h2p_patches_make(h2p_patches *patches, const h2p_polygons *polygons);
void h2p_patches_clear(h2p_patches *patches);

/* One patch as a region of its own. */
h2p_status h2p_patch_region(const h2p_patches *patches, size_t patch, h2p_region *region);

#endif
