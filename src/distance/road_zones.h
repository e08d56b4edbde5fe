/* Catchments for a nearness that is known only point by point: the points of a fine triangular
   lattice are given owners, and borders are drawn halfway between those that differ. */
#ifndef H2P_DISTANCE_ROAD_ZONES_H
#define H2P_DISTANCE_ROAD_ZONES_H

#include "geometry/region.h"
#include "network/buckets.h"

/* Odd rows are shifted half a step to the right. The probes are the points in or beside the region,
   and none is on the lattice's rim. */
typedef struct {
    h2p_point origin;
    double step_m;
    int64_t columns;
    int64_t rows;
    h2p_point *probes;
    uint32_t *probe_cells; /* row × columns + column, rising */
    size_t probe_count;
} h2p_probe_grid;

h2p_status h2p_probe_grid_make(h2p_probe_grid *grid, const h2p_region *region);
void h2p_probe_grid_clear(h2p_probe_grid *grid);

/* Adds polygons that tile the region, in the order of their owners. `owners` goes by probe. */
h2p_status h2p_probe_grid_zones(const h2p_probe_grid *grid, const h2p_region *region,
                                const uint32_t *owners, size_t owner_count, h2p_polygons *zones,
                                h2p_error *error);

#endif
