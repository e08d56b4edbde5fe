#include "distance/straight_distribution.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/cell_walk.h"

/* A piece as its site sees it: on a line `height` away, from `t` to `t` along it, and from `angle`
   to `angle`, both measured from the foot of the perpendicular. */
typedef struct {
    double density; /* negative when the site is on its right */
    double height;
    double t[2];
    double angle[2];
} wedge;

typedef struct {
    const h2p_point *sites;
    const h2p_demand *demand;
    wedge *wedges;
    size_t wedge_count;
    size_t wedge_capacity;
    bool out_of_memory;
    double *point_distance_m;
} served_demand;

static void served_demand_clear(served_demand *served) {
    free(served->wedges);
    free(served->point_distance_m);
}

static void add_wedges(void *context, const h2p_piece *pieces, size_t count) {
    served_demand *served = context;
    if (!H2P_RESERVE(served->wedges, served->wedge_capacity, served->wedge_count + count)) {
        served->out_of_memory = true;
        return;
    }
    for (const h2p_piece *piece = pieces; piece < pieces + count; piece++) {
        double length = h2p_distance(piece->from, piece->to);
        if (length == 0) {
            continue;
        }
        h2p_point along = h2p_scaled(h2p_minus(piece->to, piece->from), 1 / length);
        h2p_point from = h2p_minus(piece->from, served->sites[piece->left]);
        double h = h2p_cross(from, along);
        double t = h2p_dot(from, along);
        double cells = piece->right == H2P_NONE ? 1 : 2;
        served->wedges[served->wedge_count++] =
            (wedge){copysign(cells, h) * piece->density,
                    fabs(h),
                    {t, t + length},
                    {atan2(t, fabs(h)), atan2(t + length, fabs(h))}};
    }
}

static double clamp(double value, double limit) {
    return h2p_min(limit, h2p_max(-limit, value));
}

/* A triangle where the line runs inside the circle, and sectors where it runs outside. */
static double area_within(const wedge *part, double radius) {
    double sector_angle = part->angle[1] - part->angle[0];
    if (radius <= part->height) {
        return radius * radius * sector_angle / 2;
    }
    double half_chord = sqrt(radius * radius - part->height * part->height);
    double inside = clamp(part->t[1], half_chord) - clamp(part->t[0], half_chord);
    if (inside == part->t[1] - part->t[0]) {
        sector_angle = 0;
    } else if (inside > 0) {
        double half_angle = atan2(half_chord, part->height);
        sector_angle -= clamp(part->angle[1], half_angle) - clamp(part->angle[0], half_angle);
    }
    return (part->height * inside + radius * radius * sector_angle) / 2;
}

static double share_within(const served_demand *served, double radius_m) {
    double within = 0;
    for (size_t i = 0; i < served->wedge_count; i++) {
        within += served->wedges[i].density * area_within(&served->wedges[i], radius_m);
    }
    for (size_t i = 0; i < served->demand->point_count; i++) {
        within += served->point_distance_m[i] <= radius_m ? served->demand->weights[i] : 0;
    }
    double share = within / served->demand->total;
    return share > 1 - 1e-10 ? 1 : h2p_max(0, share);
}

/* The least distance within which `share` of the demand lies. Points make steps, so it bisects. */
static double quantile_costs(const served_demand *served, double share, double farthest_m) {
    const double reached = share - 1e-12;
    if (share_within(served, 0) >= reached) {
        return 0;
    }
    double low = 0;
    double high = farthest_m;
    while (high - low > 1e-9 * high) {
        double middle = (low + high) / 2;
        *(share_within(served, middle) >= reached ? &high : &low) = middle;
    }
    return high;
}

h2p_status h2p_distribute_over_cells(h2p_voronoi *diagram, const h2p_demand *demand,
                                     const h2p_distribution *distribution) {
    H2P_AUTO(served_demand_clear)
    served_demand served = {.sites = diagram->mesh.points, .demand = demand};
    H2P_TRY(h2p_walk_cells(diagram, &demand->zones, demand->density_per_m2, add_wedges, &served));
    served.point_distance_m = H2P_NEW(double, demand->point_count);
    H2P_NEED(served.point_distance_m && !served.out_of_memory);
    uint32_t site = 0;
    for (size_t i = 0; i < demand->point_count; i++) {
        site = h2p_voronoi_nearest(diagram, site, demand->points[i]);
        served.point_distance_m[i] = h2p_distance(served.sites[site], demand->points[i]);
    }
    for (size_t i = 0; i < distribution->radius_count; i++) {
        distribution->share_within[i] = share_within(&served, distribution->radii[i]);
    }
    for (size_t i = 0; i < distribution->quantile_count; i++) {
        distribution->quantile_costs[i] =
            quantile_costs(&served, distribution->quantiles[i], 2 * diagram->mesh.radius);
    }
    return H2P_OK;
}
