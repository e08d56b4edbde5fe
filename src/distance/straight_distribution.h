#ifndef H2P_DISTANCE_STRAIGHT_DISTRIBUTION_H
#define H2P_DISTANCE_STRAIGHT_DISTRIBUTION_H

#include "distance/metric.h"
#include "geometry/voronoi.h"

/* Answers exactly, from the area that a disc around each site shares with each piece of its cell.
 */
h2p_status h2p_distribute_over_cells(h2p_voronoi *diagram, const h2p_demand *demand,
                                     const h2p_distribution *distribution);

#endif
