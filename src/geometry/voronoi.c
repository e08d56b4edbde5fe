#include "geometry/voronoi.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static h2p_point circumcentre(const h2p_delaunay *mesh, uint32_t first_edge) {
    h2p_point b = h2p_edge_start(mesh, first_edge + 1);
    /* Measuring from an end of the shortest side keeps needle-thin triangles accurate. */
    uint32_t from_last = h2p_distance_squared(b, h2p_edge_start(mesh, first_edge + 2)) <
                         h2p_distance_squared(h2p_edge_start(mesh, first_edge), b);
    h2p_point a = h2p_edge_start(mesh, first_edge + 2 * from_last);
    h2p_point c = h2p_edge_start(mesh, first_edge + 2 - 2 * from_last);
    h2p_point u = h2p_minus(b, a);
    h2p_point v = h2p_minus(c, a);
    double scale = 0.5 / h2p_cross(u, v);
    return (h2p_point){a.x + (v.y * h2p_dot(u, u) - u.y * h2p_dot(v, v)) * scale,
                       a.y + (u.x * h2p_dot(v, v) - v.x * h2p_dot(u, u)) * scale};
}

/* A counting sort, which is quicker than going round each site. */
static void link_neighbours(h2p_voronoi *diagram) {
    const h2p_delaunay *mesh = &diagram->mesh;
    uint32_t sites = mesh->site_count;
    uint32_t *first = diagram->first_link;
    memset(first, 0, (sites + 2) * sizeof *first);
    for (uint32_t i = 0; i < mesh->inner_edge_count; i++) {
        uint32_t from = mesh->origin[mesh->inner_edges[i]];
        uint32_t to = mesh->origin[mesh->twin[mesh->inner_edges[i]]];
        if (from < sites && to < sites) {
            first[from + 2]++;
            first[to + 2]++;
        }
    }
    for (uint32_t site = 0; site < sites; site++) {
        first[site + 2] += first[site + 1];
    }
    for (uint32_t i = 0; i < mesh->inner_edge_count; i++) {
        uint32_t edge = mesh->inner_edges[i];
        uint32_t twin = mesh->twin[edge];
        uint32_t from = mesh->origin[edge];
        uint32_t to = mesh->origin[twin];
        if (from < sites && to < sites) {
            diagram->links[first[from + 1]++] = (h2p_link){mesh->points[to], to, edge};
            diagram->links[first[to + 1]++] = (h2p_link){mesh->points[from], from, twin};
        }
    }
}

static void take_dual(h2p_voronoi *diagram) {
    const h2p_delaunay *mesh = &diagram->mesh;
    for (uint32_t edge = 0; edge < mesh->edge_count; edge += 3) {
        diagram->corners[edge / 3] = circumcentre(mesh, edge);
    }
    link_neighbours(diagram);
}

h2p_status h2p_voronoi_build(h2p_voronoi *diagram, const h2p_point *sites, size_t count,
                             h2p_box bounds) {
    return h2p_voronoi_build_for(H2P_FOR_RESULT, diagram, sites, count, bounds);
}

h2p_status h2p_voronoi_build_for(h2p_mesh_use use, h2p_voronoi *diagram, const h2p_point *sites,
                                 size_t count, h2p_box bounds) {
    *diagram = (h2p_voronoi){0};
    H2P_TRY(h2p_delaunay_build(&diagram->mesh, sites, count, bounds, use));
    size_t triangles = 2 * count + 2;
    diagram->corners = H2P_NEW(h2p_point, triangles);
    diagram->links = H2P_NEW(h2p_link, 3 * triangles);
    diagram->first_link = H2P_NEW(uint32_t, count + 2);
    diagram->density_step = H2P_NEW(double, 3 * triangles);
    diagram->corner_density = H2P_NEW(double, triangles);
    diagram->corner_queue = H2P_NEW(uint32_t, triangles);
    diagram->is_corner_queued = H2P_NEW(bool, triangles);
    H2P_NEED(diagram->corners && diagram->links && diagram->first_link && diagram->density_step &&
             diagram->corner_density && diagram->corner_queue && diagram->is_corner_queued);
    take_dual(diagram);
    return H2P_OK;
}

h2p_status h2p_voronoi_move(h2p_voronoi *diagram, const h2p_point *sites) {
    H2P_TRY(h2p_delaunay_move(&diagram->mesh, sites));
    take_dual(diagram);
    return H2P_OK;
}

void h2p_voronoi_clear(h2p_voronoi *diagram) {
    h2p_delaunay_clear(&diagram->mesh);
    free(diagram->corners);
    free(diagram->links);
    free(diagram->first_link);
    free(diagram->density_step);
    free(diagram->corner_density);
    free(diagram->corner_queue);
    free(diagram->is_corner_queued);
    *diagram = (h2p_voronoi){0};
}
