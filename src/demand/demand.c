#include "demand/demand.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/scan.h"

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

static h2p_status order_points(h2p_demand *demand) {
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_TRY(h2p_box_tree_of_points(&tree, demand->points, demand->point_count));
    double *weights = H2P_NEW(double, demand->point_count);
    H2P_NEED(weights);
    for (size_t i = 0; i < demand->point_count; i++) {
        demand->points[i] = tree.boxes[i].low;
        weights[i] = demand->weights[tree.items[i]];
    }
    free(demand->weights);
    demand->weights = weights;
    demand->weight_capacity = demand->point_count;
    return H2P_OK;
}

/* Integrates along rows, with the densities added up and zone by zone. The two agree wherever zones
   do not overlap, so the rows' error touches only the correction. */
static h2p_status measure_overlap(h2p_demand *demand) {
    enum { ROWS = 500 };
    h2p_box box = h2p_box_around(demand->zones.points, demand->zones.point_count);
    H2P_AUTO(h2p_scan_clear) h2p_scan scan = {0};
    H2P_TRY(h2p_scan_rows(&scan, &demand->zones, (box.high.y - box.low.y) / ROWS, 1 / M_PI));
    h2p_scan_sort(&scan);
    double density = 0;
    double powers = 0;
    double together = 0;
    double apart = 0;
    int depth = 0;
    for (size_t i = 0; i + 1 < scan.count; i++) {
        h2p_crossing crossing = scan.crossings[i];
        double own = demand->density_per_m2[crossing.owner];
        int sign = crossing.enters ? 1 : -1;
        depth += sign;
        density = depth == 0 ? 0 : density + sign * own;
        powers = depth == 0 ? 0 : powers + sign * cbrt(own * own);
        double length = scan.crossings[i + 1].x - crossing.x;
        together += length * (depth > 1 ? cbrt(density * density) : powers);
        apart += length * powers;
    }
    demand->overlap_relief = apart > 0 ? 1 - together / apart : 0;
    return H2P_OK;
}

h2p_status h2p_demand_finish(h2p_demand *demand) {
    H2P_TRY(order_points(demand));
    return demand->zone_count > 1 ? measure_overlap(demand) : H2P_OK;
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
    return pow(integral * (1 - demand->overlap_relief), 3);
}
