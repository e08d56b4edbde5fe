/* The demand of a raster's tiles within given distances of the nearest station. */
#ifndef H2P_DISTANCE_PIXEL_DISTRIBUTION_H
#define H2P_DISTANCE_PIXEL_DISTRIBUTION_H

#include "demand/demand.h"
#include "distance/circles.h"
#include "geometry/voronoi.h"

h2p_status h2p_add_pixels_to_circles(h2p_voronoi *diagram, const h2p_demand *demand,
                                     const h2p_circles *circles);

#endif
