#include "distance/straight_cells.h"

#include <string.h>

#include "geometry/cell_walk.h"
#include "geometry/integral.h"

typedef struct {
    const h2p_point *sites;
    h2p_cell_sums *sums;
    h2p_cell_reach *reach;
} cell_totals;

static inline void add_integrals(h2p_cell_sums *sums, const h2p_integrals *part, double density,
                                 double side) {
    sums->demand += density * part->area;
    sums->distance += density * part->distance;
    sums->inverse_distance += density * part->inverse_distance;
    sums->gradient = h2p_plus(sums->gradient, h2p_scaled(part->gradient, side * density));
}

static inline void stretch_reach(const cell_totals *totals, uint32_t site, h2p_point point) {
    double squared = h2p_distance_squared(point, totals->sites[site]);
    if (squared > totals->reach[site].distance_squared) {
        totals->reach[site] = (h2p_cell_reach){squared, point};
    }
}

static void add_pieces(void *context, const h2p_piece *pieces, size_t count) {
    const cell_totals *totals = context;
    for (const h2p_piece *piece = pieces; piece < pieces + count; piece++) {
        h2p_point site = totals->sites[piece->left];
        h2p_integrals part =
            h2p_integrate_edge(h2p_minus(piece->from, site), h2p_minus(piece->to, site));
        add_integrals(&totals->sums[piece->left], &part, piece->density, 1);
        if (piece->right != H2P_NONE) {
            /* The two sites mirror each other in this edge, so one integral serves both. */
            add_integrals(&totals->sums[piece->right], &part, piece->density, -1);
        } else if (totals->reach) {
            stretch_reach(totals, piece->left, piece->from);
            stretch_reach(totals, piece->left, piece->to);
        }
    }
}

static void reach_corners(const h2p_voronoi *diagram, const cell_totals *totals) {
    const h2p_delaunay *mesh = &diagram->mesh;
    for (uint32_t edge = 0; edge < mesh->edge_count; edge++) {
        if (diagram->corner_density[edge / 3] > 0) {
            stretch_reach(totals, mesh->origin[edge], diagram->corners[edge / 3]);
        }
    }
}

static void add_points(const h2p_voronoi *diagram, const h2p_demand *demand, double smoothing_m,
                       const cell_totals *totals) {
    uint32_t site = 0;
    for (size_t i = 0; i < demand->point_count; i++) {
        site = h2p_voronoi_nearest(diagram, site, demand->points[i]);
        h2p_point away = h2p_minus(totals->sites[site], demand->points[i]);
        double r = sqrt(h2p_dot(away, away) + smoothing_m * smoothing_m);
        double inverse = r > 0 ? 1 / r : 0;
        h2p_integrals part = {1, r, inverse, h2p_scaled(away, inverse)};
        add_integrals(&totals->sums[site], &part, demand->weights[i], 1);
        if (totals->reach) {
            stretch_reach(totals, site, demand->points[i]);
        }
    }
}

h2p_status h2p_sum_cells(h2p_voronoi *diagram, const h2p_demand *demand, double smoothing_m,
                         h2p_cell_sums *sums, h2p_cell_reach *reach) {
    cell_totals totals = {diagram->mesh.points, sums, reach};
    memset(sums, 0, diagram->mesh.site_count * sizeof *sums);
    for (size_t i = 0; reach && i < diagram->mesh.site_count; i++) {
        reach[i] = (h2p_cell_reach){0, totals.sites[i]};
    }
    if (demand->zone_count > 0) {
        H2P_TRY(
            h2p_walk_cells(diagram, &demand->zones, demand->density_per_m2, add_pieces, &totals));
        if (reach) {
            reach_corners(diagram, &totals);
        }
    }
    add_points(diagram, demand, smoothing_m, &totals);
    return H2P_OK;
}
