/* Clipping many small shapes to one large region. */
#ifndef H2P_GEOMETRY_OVERLAY_H
#define H2P_GEOMETRY_OVERLAY_H

#include "geometry/geos.h"
#include "geometry/region.h"

/* Starts as all zeros, is for one thread, and must not move while it is open. */
typedef struct {
    const h2p_region *region;
    h2p_geos geos;
    struct h2p_tile *root;
} h2p_overlay;

h2p_status h2p_overlay_open(h2p_overlay *overlay, const h2p_region *region);
void h2p_overlay_close(h2p_overlay *overlay);

/* Adds the part of a valid `shape` that lies in the region to `inside`. */
h2p_status h2p_overlay_clip(h2p_overlay *overlay, const h2p_polygons *shape, h2p_polygons *inside,
                            h2p_error *error);

#endif
