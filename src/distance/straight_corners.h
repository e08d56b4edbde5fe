/* The corners of the demand in each Voronoi cell. The farthest demand from any spot is at one. */
#ifndef H2P_DISTANCE_STRAIGHT_CORNERS_H
#define H2P_DISTANCE_STRAIGHT_CORNERS_H

#include "distance/metric.h"

/* `along` is the direction of the zone's edge that the corner lies on, where a cell's edge may cut
   that; and else zero. */
typedef void h2p_corner_visitor(void *context, uint32_t site, h2p_point corner, h2p_point along);

/* Visits each demand point too, and some corners more than once. `count` is at least 1. */
h2p_status h2p_visit_corners(const h2p_metric *straight, const h2p_point *sites, size_t count,
                             h2p_corner_visitor *visit, void *context);

#endif
