#include "geometry/voronoi.h"

#include <stdlib.h>

#include "base/memory.h"

static h2p_point circumcentre(h2p_point a, h2p_point b, h2p_point c) {
    /* Measuring from an end of the shortest side keeps needle-thin triangles accurate. */
    if (h2p_distance_squared(b, c) < h2p_distance_squared(a, b)) {
        h2p_point held = a;
        a = c;
        c = held;
    }
    h2p_point u = h2p_minus(b, a);
    h2p_point v = h2p_minus(c, a);
    double scale = 0.5 / h2p_cross(u, v);
    return (h2p_point){a.x + (v.y * h2p_dot(u, u) - u.y * h2p_dot(v, v)) * scale,
                       a.y + (u.x * h2p_dot(v, v) - v.x * h2p_dot(u, u)) * scale};
}

static uint32_t link_neighbours(h2p_voronoi *diagram, uint32_t site, uint32_t link_count) {
    const h2p_delaunay *mesh = &diagram->mesh;
    uint32_t edge = mesh->leaving[site];
    do {
        uint32_t before = h2p_previous_edge(edge);
        uint32_t neighbour = mesh->origin[before];
        edge = mesh->twin[before];
        diagram->links[link_count] = (h2p_link){mesh->points[neighbour], neighbour, edge};
        link_count += neighbour < mesh->site_count;
    } while (edge != mesh->leaving[site]);
    return link_count;
}

static void take_dual(h2p_voronoi *diagram) {
    const h2p_delaunay *mesh = &diagram->mesh;
    for (uint32_t edge = 0; edge < mesh->edge_count; edge += 3) {
        diagram->corners[edge / 3] =
            circumcentre(h2p_edge_start(mesh, edge), h2p_edge_start(mesh, edge + 1),
                         h2p_edge_start(mesh, edge + 2));
    }
    uint32_t link_count = 0;
    for (uint32_t site = 0; site < mesh->site_count; site++) {
        if (mesh->leaving[site] != H2P_NONE) {
            link_count = link_neighbours(diagram, site, link_count);
        }
        diagram->first_link[site + 1] = link_count;
    }
}

h2p_status h2p_voronoi_build(h2p_voronoi *diagram, const h2p_point *sites, size_t count,
                             h2p_box bounds) {
    *diagram = (h2p_voronoi){0};
    H2P_TRY(h2p_delaunay_build(&diagram->mesh, sites, count, bounds));
    size_t triangles = 2 * count + 2;
    diagram->corners = H2P_NEW(h2p_point, triangles);
    diagram->links = H2P_NEW(h2p_link, 3 * triangles);
    diagram->first_link = H2P_NEW(uint32_t, count + 1);
    diagram->density_step = H2P_NEW(double, 3 * triangles);
    diagram->corner_density = H2P_NEW(double, triangles);
    diagram->corner_queue = H2P_NEW(uint32_t, triangles);
    H2P_NEED(diagram->corners && diagram->links && diagram->first_link && diagram->density_step &&
             diagram->corner_density && diagram->corner_queue);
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
    *diagram = (h2p_voronoi){0};
}
