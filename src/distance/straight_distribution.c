#include "distance/straight_distribution.h"

#include <stdlib.h>

#include "base/memory.h"
#include "distance/pixel_distribution.h"
#include "distance/wedges.h"

typedef struct {
    h2p_voronoi *diagram;
    const h2p_demand *demand;
    h2p_wedges wedges;
    double *point_distance_m;
} served_demand;

static void served_demand_clear(served_demand *served) {
    h2p_wedges_clear(&served->wedges);
    free(served->point_distance_m);
}

static h2p_status shares_within(const served_demand *served, const double *radii_m, size_t count,
                                double *shares) {
    const h2p_demand *demand = served->demand;
    H2P_AUTO(h2p_circles_clear) h2p_circles circles = {0};
    H2P_TRY(h2p_circles_make(&circles, radii_m, count));
    h2p_add_wedges_to_circles(&served->wedges, &circles);
    H2P_TRY(count > 0 ? h2p_add_pixels_to_circles(served->diagram, demand, &circles) : H2P_OK);
    h2p_circle *circle = circles.items;
    for (size_t i = 0; i < demand->point_count; i++) {
        double distance_m = served->point_distance_m[i];
        circle = h2p_circle_reaching(&circles, circle, distance_m * distance_m);
        circle->onwards += demand->weights[i];
    }
    h2p_circles_total(&circles, shares);
    for (size_t k = 0; k < count; k++) {
        double share = shares[k] / demand->total;
        shares[k] = share > 1 - 1e-10 ? 1 : h2p_max(0, share);
    }
    return H2P_OK;
}

typedef struct {
    double radius_m;
    double share;
} reading;

/* For the least distance within which a share of the demand lies. It is above `low`, and no more
   than `high`. */
typedef struct {
    double wanted;
    reading low;
    reading high;
    double next_m;
    double step_m; /* that led there */
} quantile_search;

static const double quantile_tolerance = 1e-9;

static bool is_settled(const quantile_search *search) {
    return search->high.radius_m - search->low.radius_m <=
           quantile_tolerance * search->high.radius_m;
}

static void narrow(quantile_search *search, reading found) {
    if (found.radius_m >= search->low.radius_m && found.radius_m <= search->high.radius_m) {
        *(found.share >= search->wanted ? &search->high : &search->low) = found;
    }
}

static double crossing_of(reading first, reading second, double share) {
    return first.radius_m + (share - first.share) * (second.radius_m - first.radius_m) /
                                (second.share - first.share);
}

/* A reading goes over all the demand, so each takes two radii close together. They give the slope
   for Newton's method and, in the end, the bracket. Points make steps, and there it bisects. */
static void aim(quantile_search *search, reading first, reading second) {
    double next_m = crossing_of(first, second, search->wanted);
    if (!(fabs(next_m - search->next_m) < search->step_m / 2 && next_m >= search->low.radius_m &&
          next_m <= search->high.radius_m)) {
        next_m = (search->low.radius_m + search->high.radius_m) / 2;
    }
    search->step_m = fabs(next_m - search->next_m);
    search->next_m = next_m;
}

static quantile_search start_search(const served_demand *served,
                                    const h2p_distribution *distribution, double quantile) {
    double on_stations = 0;
    for (size_t i = 0; i < served->demand->point_count; i++) {
        on_stations += served->point_distance_m[i] == 0 ? served->demand->weights[i] : 0;
    }
    quantile_search search = {.wanted = quantile - 1e-12,
                              .high = {2 * served->diagram->mesh.radius, 1},
                              .step_m = HUGE_VAL};
    narrow(&search, (reading){0, on_stations / served->demand->total});
    for (size_t i = 0; i < distribution->radius_count; i++) {
        narrow(&search, (reading){distribution->radii[i], distribution->share_within[i]});
    }
    aim(&search, search.low, search.high);
    return search;
}

static h2p_status find_quantiles(const served_demand *served,
                                 const h2p_distribution *distribution) {
    size_t count = distribution->quantile_count;
    H2P_AUTO_FREE quantile_search *searches = H2P_NEW(quantile_search, count);
    H2P_AUTO_FREE double *radii_m = H2P_NEW(double, 2 * count);
    H2P_AUTO_FREE double *shares = H2P_NEW(double, 2 * count);
    H2P_NEED(searches && radii_m && shares);
    for (size_t i = 0; i < count; i++) {
        searches[i] = start_search(served, distribution, distribution->quantiles[i]);
    }
    for (size_t open = count; open > 0;) {
        open = 0;
        for (size_t i = 0; i < count; i++) {
            if (!is_settled(&searches[i])) {
                radii_m[open++] = searches[i].next_m * (1 - 0.45 * quantile_tolerance);
                radii_m[open++] = searches[i].next_m * (1 + 0.45 * quantile_tolerance);
            }
        }
        H2P_TRY(shares_within(served, radii_m, open, shares));
        for (size_t i = 0, k = 0; i < count; i++) {
            quantile_search *search = &searches[i];
            if (!is_settled(search)) {
                reading below = {radii_m[k], shares[k]};
                reading above = {radii_m[k + 1], shares[k + 1]};
                narrow(search, below);
                narrow(search, above);
                aim(search, below, above);
                k += 2;
            }
            distribution->cost_at_quantile[i] = search->high.radius_m;
        }
    }
    return H2P_OK;
}

h2p_status h2p_distribute_over_cells(h2p_voronoi *diagram, const h2p_demand *demand,
                                     const h2p_distribution *distribution) {
    H2P_AUTO(served_demand_clear) served_demand served = {.diagram = diagram, .demand = demand};
    H2P_TRY(h2p_wedges_cut(&served.wedges, diagram, &demand->zones, demand->density_per_m2));
    served.point_distance_m = H2P_NEW(double, demand->point_count);
    H2P_NEED(served.point_distance_m);
    uint32_t site = 0;
    for (size_t i = 0; i < demand->point_count; i++) {
        site = h2p_voronoi_nearest(diagram, site, demand->points[i]);
        served.point_distance_m[i] = h2p_distance(diagram->mesh.points[site], demand->points[i]);
    }
    H2P_TRY(shares_within(&served, distribution->radii, distribution->radius_count,
                          distribution->share_within));
    return find_quantiles(&served, distribution);
}
