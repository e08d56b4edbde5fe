/* Where the vehicles are, within the region, in metres. */
#ifndef H2P_DEMAND_DEMAND_H
#define H2P_DEMAND_DEMAND_H

#include "demand/pixel_tile.h"
#include "geometry/region.h"

/* What summing zone by zone counts more than once, as shares. */
typedef struct {
    double area;
    double demand;       /* all that lies where zones with demand overlap */
    double power;        /* of ∫ρ^(2/3) dA */
    size_t nested_zones; /* that others cover wholly */
} h2p_overlap;

/* Zones of even density plus weighted points. Starts as all zeros. A zone has an outline or is a
   pixel of a tile. Zones may overlap, and then their densities add. Every density and weight is
   positive. */
typedef struct {
    size_t zone_count; /* of both kinds */

    h2p_polygons zones;
    double *density_per_m2; /* by outlined zone, which is a ring's owner */
    size_t outlined_count;
    size_t outlined_capacity;

    h2p_pixel_tile *tiles;
    size_t tile_count;
    size_t tile_capacity;

    h2p_polygons empty_zones; /* where the count is known to be 0 */

    h2p_point *points;
    double *weights;
    size_t point_count;
    size_t point_capacity;
    size_t weight_capacity;

    bool is_disjoint; /* known not to overlap, as one raster is */
    h2p_overlap overlap;
    double uncovered_share; /* of the region, where no count is given; NaN with points */
    bool is_uniform;        /* one zone, the region, of density 1 */
    double total;           /* in the region */
    double outside;         /* given, but dropped */
    size_t missing_counts;  /* features in the region that give no count */
} h2p_demand;

h2p_status h2p_demand_uniform(h2p_demand *demand, const h2p_region *region);

/* `shape` is valid and lies in the region; its owners are ignored. */
h2p_status h2p_demand_add_zone(h2p_demand *demand, const h2p_polygons *shape,
                               double density_per_m2);
/* Takes over the tile, on failure too. */
h2p_status h2p_demand_add_tile(h2p_demand *demand, h2p_pixel_tile *tile);
h2p_status h2p_demand_add_point(h2p_demand *demand, h2p_point point, double weight);
/* Call it after the last addition. It allows for zones that overlap, and puts the points along a
   Hilbert curve, so that each is near the one before. */
h2p_status h2p_demand_finish(h2p_demand *demand);
void h2p_demand_clear(h2p_demand *demand);

/* How many vertices the zones would have if all were outlined. */
static inline size_t h2p_demand_vertex_count(const h2p_demand *demand) {
    return demand->zones.point_count + 4 * (demand->zone_count - demand->outlined_count);
}

/* The area for which a count is given, even of 0. */
double h2p_demand_covered_m2(const h2p_demand *demand);

/* (∫ρ^(2/3) dA)³ for a density ρ that integrates to 1: the area that the model should be given in
   place of the region's. NaN if there are points, which have no density. */
double h2p_demand_effective_area_m2(const h2p_demand *demand);

#endif
