/* Where the vehicles are, within the region, in metres. */
#ifndef H2P_DEMAND_DEMAND_H
#define H2P_DEMAND_DEMAND_H

#include "geometry/region.h"

/* Zones of even density plus weighted points. Starts as all zeros. Zones may overlap, and then
   their densities add. Every density and weight is positive. */
typedef struct {
    h2p_polygons zones;
    double *density_per_m2; /* by zone, which is a ring's owner */
    size_t zone_count;
    size_t zone_capacity;

    h2p_point *points;
    double *weights;
    size_t point_count;
    size_t point_capacity;
    size_t weight_capacity;

    double overlap_relief; /* the share of ∫ρ^(2/3) that summing zone by zone counts twice */
    bool is_uniform;       /* one zone, the region, of density 1 */
    double total;          /* in the region */
    double outside;        /* given, but dropped */
    size_t missing_counts; /* features in the region that give no count */
} h2p_demand;

h2p_status h2p_demand_uniform(h2p_demand *demand, const h2p_region *region);

/* `shape` is valid and lies in the region; its owners are ignored. */
h2p_status h2p_demand_add_zone(h2p_demand *demand, const h2p_polygons *shape,
                               double density_per_m2);
h2p_status h2p_demand_add_point(h2p_demand *demand, h2p_point point, double weight);
/* Call it after the last addition. It allows for zones that overlap, and puts the points along a
   Hilbert curve, so that each is near the one before. */
h2p_status h2p_demand_finish(h2p_demand *demand);
void h2p_demand_clear(h2p_demand *demand);

/* (∫ρ^(2/3) dA)³ for a density ρ that integrates to 1: the area that the model should be given in
   place of the region's. NaN if there are points, which have no density. */
double h2p_demand_effective_area_m2(const h2p_demand *demand);

#endif
