/* The exact integrals of demand over each cell of a Voronoi diagram. */
#ifndef H2P_DISTANCE_STRAIGHT_CELLS_H
#define H2P_DISTANCE_STRAIGHT_CELLS_H

#include "demand/demand.h"
#include "geometry/voronoi.h"

typedef struct {
    double demand;
    double distance;         /* Σ demand × r */
    double inverse_distance; /* Σ demand / r: about twice the curvature of `distance` */
    h2p_point gradient;      /* of `distance`, in the site's position */
} h2p_cell_sums;

/* The farthest demand from a site. */
typedef struct {
    double distance_squared;
    h2p_point at;
} h2p_cell_reach;

/* Overwrites `sums`, and `reach` unless it is NULL, for each site. A demand point at distance r
   counts as √(r² + smoothing²), which rounds off the kink that would stall an optimiser. */
h2p_status h2p_sum_cells(h2p_voronoi *diagram, const h2p_demand *demand, double smoothing_m,
                         h2p_cell_sums *sums, h2p_cell_reach *reach);

#endif
