#include "solve/continuous/coarse_demand.h"

#include "base/memory.h"
#include "base/random.h"
#include "demand/sample.h"
#include "geometry/geos.h"
#include "solve/continuous/tuning.h"

h2p_status h2p_demand_as_points(const h2p_demand *demand, size_t wanted, uint64_t seed,
                                h2p_demand *points) {
    H2P_AUTO(h2p_sample_clear) h2p_sample all = {0};
    H2P_AUTO(h2p_sample_clear) h2p_sample thinned = {0};
    H2P_TRY(h2p_sample_demand(demand, wanted, seed, &all));
    const h2p_sample *sample = &all;
    if (all.count > 2 * wanted) {
        H2P_TRY(h2p_sample_thin(&all, wanted, false, &thinned));
        sample = &thinned;
    }
    for (size_t i = 0; i < sample->count; i++) {
        H2P_TRY(h2p_demand_add_point(points, sample->points[i].at, sample->points[i].weight));
    }
    return h2p_demand_finish(points);
}

static h2p_status simplify(const h2p_polygons *outline, double tolerance_m, h2p_polygons *simple) {
    H2P_AUTO(h2p_geos_close) h2p_geos geos = {0};
    H2P_TRY(h2p_geos_open(&geos));
    GEOSGeometry *whole = h2p_geos_from_polygons(&geos, outline, 0, outline->ring_count);
    H2P_NEED(whole);
    GEOSGeometry *simpler = GEOSSimplify_r(geos.handle, whole, tolerance_m);
    GEOSGeom_destroy_r(geos.handle, whole);
    if (!simpler) {
        return H2P_OK; /* the search can do without */
    }
    h2p_status status = h2p_geos_to_polygons(&geos, simpler, 0, simple);
    GEOSGeom_destroy_r(geos.handle, simpler);
    return status;
}

static h2p_status coarsen_outline(const h2p_demand *demand, size_t stations, double fineness,
                                  h2p_demand *coarse) {
    double area_m2 = demand->total;
    double tolerance_m =
        h2p_min(H2P_SIMPLIFY_BY_CELL * sqrt(area_m2 / (double)stations),
                H2P_SIMPLIFY_BY_WIDTH * area_m2 / h2p_polygons_perimeter(&demand->zones));
    H2P_AUTO(h2p_polygons_clear) h2p_polygons simple = {0};
    H2P_TRY(simplify(&demand->zones, tolerance_m / fineness, &simple));
    bool is_faithful = fabs(h2p_polygons_area(&simple, 0, simple.ring_count) / area_m2 - 1) < 0.01;
    return is_faithful ? h2p_demand_add_zone(coarse, &simple, 1) : H2P_OK;
}

h2p_status h2p_coarsen_demand(const h2p_demand *demand, size_t stations, double fineness,
                              uint64_t seed, h2p_demand *coarse) {
    if (demand->is_uniform) {
        return demand->zones.point_count > stations
                   ? coarsen_outline(demand, stations, fineness, coarse)
                   : H2P_OK;
    }
    size_t enough =
        (size_t)(fineness * (H2P_COARSE_POINTS_PER_STATION * (double)stations + H2P_COARSE_POINTS));
    if (h2p_demand_vertex_count(demand) + demand->point_count > 2 * enough) {
        return h2p_demand_as_points(demand, enough, seed, coarse);
    }
    return H2P_OK;
}

/* A point stands for an area that goes with the square of the distance to its neighbours, so its
   share of ∫ρ^(2/3) dA is (weight × distance)^(2/3). */
static h2p_status sum_station_shares(const h2p_demand *demand, double *share_up_to) {
    enum { NEIGHBOURS = 6 };
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_TRY(h2p_box_tree_of_points(&tree, demand->points, demand->point_count));
    double total = 0;
    for (size_t i = 0; i < demand->point_count; i++) {
        h2p_neighbour near[NEIGHBOURS];
        size_t found = h2p_box_tree_nearest(&tree, demand->points[i], NULL, NULL, NEIGHBOURS, near);
        total += cbrt(demand->weights[i] * demand->weights[i] * near[found - 1].distance_squared);
        share_up_to[i] = total;
    }
    return H2P_OK;
}

h2p_status h2p_follow_demand(const void *context, size_t count, uint64_t seed, h2p_point *sites) {
    const h2p_demand *demand = context;
    H2P_AUTO_FREE double *share_up_to = H2P_NEW(double, demand->point_count);
    H2P_NEED(share_up_to);
    H2P_TRY(sum_station_shares(demand, share_up_to));
    h2p_random random = {seed};
    double offset = h2p_random_unit(&random);
    double step = share_up_to[demand->point_count - 1] / (double)count;
    size_t unused = 0;
    for (size_t i = 0; i < count; i++) {
        /* No point is used twice while others are left, however heavy it is. */
        while (unused + (count - i) < demand->point_count &&
               share_up_to[unused] < ((double)i + offset) * step) {
            unused++;
        }
        sites[i] = demand->points[unused++ % demand->point_count];
    }
    return H2P_OK;
}
