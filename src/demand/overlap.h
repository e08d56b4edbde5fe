/* How far the zones and pixels of a demand lie on top of each other. */
#ifndef H2P_DEMAND_OVERLAP_H
#define H2P_DEMAND_OVERLAP_H

#include "demand/demand.h"

/* Integrates along rows, with the densities added up and zone by zone. The two agree wherever zones
   do not overlap, so the rows' error touches only the correction. */
h2p_status h2p_measure_overlap(const h2p_demand *demand, h2p_overlap *overlap);

#endif
