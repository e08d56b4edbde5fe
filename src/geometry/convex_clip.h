/* Clipping a pixel or a grid square to a region in the usual case, without a general overlay. */
#ifndef H2P_GEOMETRY_CONVEX_CLIP_H
#define H2P_GEOMETRY_CONVEX_CLIP_H

#include "geometry/region.h"

/* Adds the part of `shape` that lies in the region to `inside`, and sets `*is_done`, if the shape
   is a convex quadrilateral that the region's edge passes through at most once, clear of its
   corners. Otherwise it does nothing. */
h2p_status h2p_clip_convex(const h2p_region *region, const h2p_polygons *shape,
                           h2p_polygons *inside, bool *is_done);

#endif
