#include "geometry/qhull_mesh.h"

#include <libqhull_r/qhull_ra.h>

#include "base/memory.h"

enum { LIFTED_DIMENSIONS = 3 };

/* A facet's `visitid` is free once qhull is done; it holds the triangle's number plus one. */
static uint32_t number_lower_facets(qhT *qh) {
    uint32_t count = 0;
    facetT *facet = NULL;
    FORALLfacets {
        facet->visitid = facet->upperdelaunay ? 0 : ++count;
    }
    return count;
}

/* Leaves the neighbouring triangle, not yet its half-edge, in `twin`. */
static bool copy_triangle(qhT *qh, const facetT *facet, h2p_delaunay *mesh) {
    uint32_t corners[3];
    for (int i = 0; i < 3; i++) {
        const vertexT *vertex = SETelem_(facet->vertices, i);
        corners[i] = (uint32_t)((vertex->point - qh->first_point) / LIFTED_DIMENSIONS);
        if (corners[i] >= mesh->site_count + H2P_GUARDS) {
            return false;
        }
    }
    h2p_point first = mesh->points[corners[0]];
    bool clockwise = h2p_cross(h2p_minus(mesh->points[corners[1]], first),
                               h2p_minus(mesh->points[corners[2]], first)) < 0;
    const uint32_t slot[3] = {0, clockwise ? 2 : 1, clockwise ? 1 : 2};
    for (uint32_t i = 0; i < 3; i++) {
        /* A facet's neighbour k lies opposite its vertex k. */
        const facetT *neighbour = SETelem_(facet->neighbors, slot[(i + 2) % 3]);
        uint32_t edge = 3 * (facet->visitid - 1) + i;
        mesh->origin[edge] = corners[slot[i]];
        mesh->twin[edge] = neighbour->visitid > 0 ? neighbour->visitid - 1 : H2P_NONE;
    }
    return true;
}

static uint32_t find_edge(const h2p_delaunay *mesh, uint32_t triangle, uint32_t from, uint32_t to) {
    const uint32_t *corners = mesh->origin + 3 * (size_t)triangle;
    uint32_t edge = 3 * triangle + (corners[2] == from ? 2U : corners[1] == from);
    return mesh->origin[edge] == from && mesh->origin[h2p_next_edge(edge)] == to ? edge : H2P_NONE;
}

static bool pair_edges(h2p_delaunay *mesh) {
    uint32_t unpaired = 0;
    for (uint32_t edge = 0; edge < mesh->edge_count; edge++) {
        uint32_t from = mesh->origin[edge];
        uint32_t to = mesh->origin[h2p_next_edge(edge)];
        if (mesh->twin[edge] != H2P_NONE) {
            mesh->twin[edge] = find_edge(mesh, mesh->twin[edge], to, from);
        }
        if (mesh->twin[edge] == H2P_NONE) {
            unpaired++;
            if (from < mesh->site_count || to < mesh->site_count) {
                return false;
            }
        }
    }
    return unpaired == H2P_GUARDS;
}

static bool copy_triangles(qhT *qh, h2p_delaunay *mesh) {
    uint32_t triangles = number_lower_facets(qh);
    if (triangles > 2 * mesh->site_count + 2) {
        return false;
    }
    mesh->edge_count = 3 * triangles;
    facetT *facet = NULL;
    FORALLfacets {
        if (facet->visitid > 0 && !(facet->simplicial && copy_triangle(qh, facet, mesh))) {
            return false;
        }
    }
    return pair_edges(mesh);
}

/* qh_new_qhull without its closing survey of the facets, since every edge is checked afterwards. */
static int run_unsurveyed(qhT *qh, h2p_point *points, size_t count, FILE *complaints) {
    /* Q5 skips another such check. Q7 works depth first, which is kinder to the cache. */
    char options[] = "qhull d Q0 Q5 Q7 Q8 Pp";
    qh_meminit(qh, complaints);
    qh_initqhull_start(qh, NULL, NULL, complaints);
    switch (setjmp(qh->errexit)) {
    case qh_ERRnone:
        break;
    case qh_ERRmem:
        return qh_ERRmem;
    default:
        return qh_ERRqhull;
    }
    qh->NOerrexit = False;
    qh_initflags(qh, options);
    qh->PROJECTdelaunay = True;
    qh_init_B(qh, (coordT *)points, (int)count, 2, False);
    qh_qhull(qh);
    qh->NOerrexit = True;
    return qh_ERRnone;
}

static int run_merging(qhT *qh, h2p_point *points, size_t count, FILE *complaints) {
    char options[] = "qhull d Qt Qbb Qc Qz Q5";
    return qh_new_qhull(qh, 2, (int)count, (coordT *)points, False, options, NULL, complaints);
}

h2p_status h2p_qhull_triangulate(h2p_delaunay *mesh, bool merges) {
    size_t count = mesh->site_count + H2P_GUARDS;
    H2P_AUTO_FREE h2p_point *centred = H2P_NEW(h2p_point, count);
    H2P_AUTO_FREE qhT *qh = H2P_NEW(qhT, 1);
    H2P_NEED(centred && qh);
    /* Far from the origin qhull drops points without a word. */
    for (size_t i = 0; i < count; i++) {
        centred[i] = h2p_scaled(h2p_minus(mesh->points[i], mesh->centre), 1 / mesh->radius);
    }
    /* Without a stream of its own, qhull complains on standard error. */
    char complaints[256];
    FILE *complaint_stream = fmemopen(complaints, sizeof complaints, "w");
    H2P_NEED(complaint_stream);
    qh_zero(qh, complaint_stream);
    int code = (merges ? run_merging : run_unsurveyed)(qh, centred, count, complaint_stream);
    bool sound = code == qh_ERRnone && copy_triangles(qh, mesh);
    int unfreed_blocks = 0;
    int unfreed_bytes = 0;
    qh_freeqhull(qh, !qh_ALL);
    qh_memfreeshort(qh, &unfreed_blocks, &unfreed_bytes);
    fclose(complaint_stream);
    H2P_NEED(code != qh_ERRmem);
    return sound ? H2P_OK : H2P_INTERNAL;
}
