#include "distance/straight_corners.h"

#include "base/memory.h"
#include "geometry/cell_walk.h"

typedef struct {
    h2p_corner_visitor *visit;
    void *context;
} corner_tour;

static void visit_pieces(void *context, const h2p_piece *pieces, size_t count) {
    const corner_tour *tour = context;
    for (const h2p_piece *piece = pieces; piece < pieces + count; piece++) {
        if (piece->right == H2P_NONE) {
            h2p_point along = h2p_minus(piece->to, piece->from);
            tour->visit(tour->context, piece->left, piece->from, along);
            tour->visit(tour->context, piece->left, piece->to, along);
        }
    }
}

static void visit_path(void *context, h2p_path path) {
    const corner_tour *tour = context;
    for (size_t i = 0; i <= path.edges; i++) {
        tour->visit(tour->context, path.site, path.points[i], (h2p_point){0});
    }
}

h2p_status h2p_visit_corners(const h2p_metric *straight, const h2p_point *sites, size_t count,
                             h2p_corner_visitor *visit, void *context) {
    const h2p_demand *demand = straight->demand;
    H2P_AUTO(h2p_voronoi_clear) h2p_voronoi diagram = {0};
    H2P_TRY(h2p_voronoi_build(&diagram, sites, count, straight->region->bounds));
    if (demand->zone_count > 0) {
        H2P_TRY(h2p_walk_cells_by_paths(&diagram, &demand->zones, demand->density_per_m2,
                                        visit_pieces, visit_path, &(corner_tour){visit, context}));
        for (uint32_t edge = 0; edge < diagram.mesh.edge_count; edge++) {
            if (diagram.corner_density[edge / 3] > 0 && diagram.mesh.origin[edge] < count) {
                visit(context, diagram.mesh.origin[edge], diagram.corners[edge / 3],
                      (h2p_point){0});
            }
        }
    }
    uint32_t site = 0;
    for (size_t i = 0; i < demand->point_count; i++) {
        site = h2p_voronoi_nearest(&diagram, site, demand->points[i]);
        visit(context, site, demand->points[i], (h2p_point){0});
    }
    return H2P_OK;
}
