#include "demand/demand.h"

#include <stdlib.h>

#include "base/memory.h"
#include "demand/overlap.h"

h2p_status h2p_demand_uniform(h2p_demand *demand, const h2p_region *region) {
    *demand = (h2p_demand){.is_uniform = true};
    return h2p_demand_add_zone(demand, &region->outline, 1);
}

h2p_status h2p_demand_add_zone(h2p_demand *demand, const h2p_polygons *shape,
                               double density_per_m2) {
    if (shape->ring_count == 0) {
        return H2P_OK;
    }
    bool is_empty = density_per_m2 <= 0;
    size_t owner = is_empty ? 0 : demand->outlined_count;
    for (size_t i = 0; i < shape->ring_count; i++) {
        h2p_ring ring = shape->rings[i];
        H2P_TRY(h2p_polygons_add_ring(is_empty ? &demand->empty_zones : &demand->zones,
                                      shape->points + ring.first, ring.count, owner, ring.is_hole));
    }
    if (!is_empty) {
        H2P_NEED(H2P_RESERVE(demand->density_per_m2, demand->outlined_capacity, owner + 1));
        demand->density_per_m2[demand->outlined_count++] = density_per_m2;
        demand->zone_count++;
        demand->total += density_per_m2 * h2p_polygons_area(shape, 0, shape->ring_count);
    }
    return H2P_OK;
}

h2p_status h2p_demand_add_tile(h2p_demand *demand, h2p_pixel_tile *tile) {
    H2P_AUTO(h2p_pixel_tile_clear) h2p_pixel_tile taken = *tile;
    *tile = (h2p_pixel_tile){0};
    if (taken.covered_m2 > 0) {
        H2P_NEED(H2P_RESERVE(demand->tiles, demand->tile_capacity, demand->tile_count + 1));
        demand->tiles[demand->tile_count++] = taken;
        demand->zone_count += taken.filled_pixels;
        demand->total += taken.total;
        taken.densities = NULL;
    }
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

h2p_status h2p_demand_finish(h2p_demand *demand) {
    H2P_TRY(order_points(demand));
    bool may_overlap =
        demand->zone_count + demand->empty_zones.ring_count > 1 && !demand->is_disjoint;
    return may_overlap ? h2p_measure_overlap(demand, &demand->overlap) : H2P_OK;
}

void h2p_demand_clear(h2p_demand *demand) {
    h2p_polygons_clear(&demand->zones);
    free(demand->density_per_m2);
    for (size_t i = 0; i < demand->tile_count; i++) {
        h2p_pixel_tile_clear(&demand->tiles[i]);
    }
    free(demand->tiles);
    h2p_polygons_clear(&demand->empty_zones);
    free(demand->points);
    free(demand->weights);
    *demand = (h2p_demand){0};
}

double h2p_demand_covered_m2(const h2p_demand *demand) {
    double covered_m2 = h2p_polygons_area(&demand->zones, 0, demand->zones.ring_count) +
                        h2p_polygons_area(&demand->empty_zones, 0, demand->empty_zones.ring_count);
    for (size_t i = 0; i < demand->tile_count; i++) {
        covered_m2 += demand->tiles[i].covered_m2;
    }
    return covered_m2 * (1 - demand->overlap.area);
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
    double total_power = cbrt(demand->total * demand->total);
    for (size_t i = 0; i < demand->tile_count; i++) {
        integral += demand->tiles[i].power / total_power;
    }
    return pow(integral * (1 - demand->overlap.power), 3);
}
