#include "demand/demand.h"

#include <stdlib.h>

#include "base/memory.h"

h2p_status h2p_demand_uniform(h2p_demand *demand, const h2p_region *region) {
    *demand = (h2p_demand){.is_uniform = true};
    return h2p_demand_add_zone(demand, &region->outline, 1);
}

h2p_status h2p_demand_add_zone(h2p_demand *demand, const h2p_polygons *shape,
                               double density_per_m2) {
    if (density_per_m2 <= 0 || shape->ring_count == 0) {
        return H2P_OK;
    }
    H2P_NEED(H2P_RESERVE(demand->density_per_m2, demand->zone_capacity, demand->zone_count + 1));
    for (size_t i = 0; i < shape->ring_count; i++) {
        h2p_ring ring = shape->rings[i];
        H2P_TRY(h2p_polygons_add_ring(&demand->zones, shape->points + ring.first, ring.count,
                                      demand->zone_count, ring.is_hole));
    }
    demand->density_per_m2[demand->zone_count++] = density_per_m2;
    demand->total += density_per_m2 * h2p_polygons_area(shape, 0, shape->ring_count);
    return H2P_OK;
}

h2p_status h2p_demand_add_point(h2p_demand *demand, h2p_point point, double weight) {
    if (weight <= 0) {
        return H2P_OK;
    }
    H2P_NEED(H2P_RESERVE(demand->points, demand->point_capacity, demand->point_count + 1));
    H2P_NEED(H2P_RESERVE(demand->weights, demand->weight_capacity, demand->point_count + 1));
    demand->points[demand->point_count] = point;
    demand->weights[demand->point_count++] = weight;
    demand->total += weight;
    return H2P_OK;
}

void h2p_demand_clear(h2p_demand *demand) {
    h2p_polygons_clear(&demand->zones);
    free(demand->density_per_m2);
    free(demand->points);
    free(demand->weights);
    *demand = (h2p_demand){0};
}

double h2p_demand_effective_area_m2(const h2p_demand *demand) {
    if (demand->point_count > 0) {
        return NAN;
    }
    const h2p_polygons *zones = &demand->zones;
    double integral = 0;
    for (size_t i = 0; i < zones->ring_count; i++) {
        double density = demand->density_per_m2[zones->rings[i].owner] / demand->total;
        integral += cbrt(density * density) * h2p_polygons_area(zones, i, i + 1);
    }
    return integral * integral * integral;
}
