#include "distance/straight_cells.h"

#include <string.h>

#include "distance/pixel_cells.h"
#include "geometry/cell_walk.h"
#include "geometry/integral.h"

typedef struct {
    h2p_voronoi *diagram;
    const h2p_point *sites;
    h2p_cell_sums *sums;
    h2p_cell_reach *reach;
    h2p_instruction_set set;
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
    _Static_assert((int)H2P_MOST_PIECES <= (int)H2P_EDGE_BATCH, "the pieces fit in one batch");
    h2p_edge_batch batch;
    for (size_t i = 0; i < count; i++) {
        h2p_point site = totals->sites[pieces[i].left];
        h2p_set_edge(&batch, i, h2p_minus(pieces[i].from, site), h2p_minus(pieces[i].to, site));
    }
    h2p_integrate_edges(totals->set, &batch, count);
    for (const h2p_piece *piece = pieces; piece < pieces + count; piece++) {
        h2p_integrals part = h2p_edge_integrals(&batch, (size_t)(piece - pieces));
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

static void add_path(void *context, h2p_path path) {
    const cell_totals *totals = context;
    h2p_point site = totals->sites[path.site];
    h2p_path_integrals found = h2p_integrate_path(totals->set, path.points, path.edges, site);
    add_integrals(&totals->sums[path.site], &found.sum, path.density, 1);
    if (totals->reach && found.farthest_squared > totals->reach[path.site].distance_squared) {
        size_t i = 0;
        while (i < path.edges &&
               h2p_distance_squared(path.points[i], site) < found.farthest_squared) {
            i++;
        }
        stretch_reach(totals, path.site, path.points[i]);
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

static h2p_status add_rings(void *context, const h2p_polygons *rings, const double *densities) {
    cell_totals *totals = context;
    H2P_TRY(
        h2p_walk_cells_by_paths(totals->diagram, rings, densities, add_pieces, add_path, totals));
    if (totals->reach) {
        reach_corners(totals->diagram, totals);
    }
    return H2P_OK;
}

static void reach_pixels(const cell_totals *totals, const h2p_pixel_block *block) {
    const double *densities = H2P_DENSITIES_OF(block->densities);
    for (size_t i = block->first_row * H2P_MESH_STRIDE; i < block->end_row * H2P_MESH_STRIDE; i++) {
        h2p_point ring[4];
        h2p_mesh_pixel(block->corners, i, ring);
        for (size_t k = 0; densities[i] > 0 && k < 4; k++) {
            stretch_reach(totals, block->site, ring[k]);
        }
    }
}

static void add_block(void *context, const h2p_pixel_block *block) {
    const cell_totals *totals = context;
    h2p_point site = totals->sites[block->site];
    h2p_integrals part = h2p_integrate_mesh(totals->set, block->corners, block->densities,
                                            block->first_row, block->end_row, site);
    add_integrals(&totals->sums[block->site], &part, block->tile->turn, 1);
    if (totals->reach &&
        h2p_tile_reach_squared(block->tile, site) > totals->reach[block->site].distance_squared) {
        reach_pixels(totals, block);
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
    cell_totals totals = {diagram, diagram->mesh.points, sums, reach, h2p_widest_instruction_set()};
    memset(sums, 0, diagram->mesh.site_count * sizeof *sums);
    for (size_t i = 0; reach && i < diagram->mesh.site_count; i++) {
        reach[i] = (h2p_cell_reach){0, totals.sites[i]};
    }
    if (demand->outlined_count > 0) {
        H2P_TRY(add_rings(&totals, &demand->zones, demand->density_per_m2));
    }
    H2P_TRY(
        h2p_sort_pixels(diagram, demand, (h2p_pixel_sink){NULL, add_block, add_rings, &totals}));
    add_points(diagram, demand, smoothing_m, &totals);
    return H2P_OK;
}
