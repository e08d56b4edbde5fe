/* Voronoi cells as polygons, for writing and drawing. Measuring does not need them. */
#ifndef H2P_GEOMETRY_CATCHMENTS_H
#define H2P_GEOMETRY_CATCHMENTS_H

#include "geometry/region.h"

/* Adds each site's cell, clipped to the region and valid, with the site's index as its owner and
   in that order. Of sites at one spot the first owns the cell; a site may own nothing. */
h2p_status h2p_voronoi_catchments(const h2p_region *region, const h2p_point *sites, size_t count,
                                  h2p_polygons *catchments, h2p_error *error);

#endif
