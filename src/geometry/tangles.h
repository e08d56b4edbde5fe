/* Which polygons touch, cross or lie within another. The rest, such as islands, are their own
   union, and GEOS would spend most of its time on finding that out. */
#ifndef H2P_GEOMETRY_TANGLES_H
#define H2P_GEOMETRY_TANGLES_H

#include "geometry/polygons.h"

/* Deals valid polygons out to `tangled` and `apart`. One in doubt counts as tangled. */
h2p_status h2p_sort_out_tangles(const h2p_polygons *polygons, h2p_polygons *tangled,
                                h2p_polygons *apart);

#endif
