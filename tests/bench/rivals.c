#include "rivals.h"

#include <libqhull_r/qhull_ra.h>

#include "base/memory.h"
#include "geometry/box_tree.h"
#include "geometry/integral.h"

h2p_status geos_pipeline_open(geos_pipeline *pipeline, const h2p_polygons *outline) {
    H2P_TRY(h2p_geos_open(&pipeline->geos));
    pipeline->region = h2p_geos_from_polygons(&pipeline->geos, outline, 0, outline->ring_count);
    H2P_NEED(pipeline->region);
    pipeline->prepared = GEOSPrepare_r(pipeline->geos.handle, pipeline->region);
    H2P_NEED(pipeline->prepared);
    return H2P_OK;
}

void geos_pipeline_close(geos_pipeline *pipeline) {
    if (pipeline->prepared) {
        GEOSPreparedGeom_destroy_r(pipeline->geos.handle, pipeline->prepared);
        GEOSGeom_destroy_r(pipeline->geos.handle, pipeline->region);
    }
    h2p_geos_close(&pipeline->geos);
}

static void add_path(const h2p_point *points, size_t edges, h2p_point site, h2p_integrals *total) {
    h2p_integrals part = h2p_integrate_path(h2p_widest_instruction_set(), points, edges, site).sum;
    total->area += part.area;
    total->distance += part.distance;
}

static h2p_status add_cell(const geos_pipeline *pipeline, const GEOSGeometry *cell,
                           const h2p_box_tree *tree, const h2p_point *sites, h2p_integrals *total) {
    const h2p_geos *geos = &pipeline->geos;
    H2P_AUTO(h2p_polygons_clear) h2p_polygons whole = {0};
    H2P_AUTO(h2p_polygons_clear) h2p_polygons clipped = {0};
    H2P_TRY(h2p_geos_to_polygons(geos, cell, 0, &whole));
    H2P_NEED(whole.point_count >= 3);
    /* GEOS returns the cells in no order, so a point inside each one finds its site. */
    h2p_point inside = {0, 0};
    for (size_t i = 0; i < whole.point_count; i++) {
        inside = h2p_between(inside, whole.points[i], 1 / (double)(i + 1));
    }
    h2p_neighbour site = {0};
    h2p_box_tree_nearest(tree, inside, NULL, NULL, 1, &site);
    const h2p_polygons *shape = &whole;
    if (GEOSPreparedContainsProperly_r(geos->handle, pipeline->prepared, cell) != 1) {
        GEOSGeometry *part = GEOSIntersection_r(geos->handle, cell, pipeline->region);
        H2P_NEED(part);
        h2p_status status = h2p_geos_to_polygons(geos, part, 0, &clipped);
        GEOSGeom_destroy_r(geos->handle, part);
        H2P_TRY(status);
        shape = &clipped;
    }
    for (size_t r = 0; r < shape->ring_count; r++) {
        const h2p_point *ring = shape->points + shape->rings[r].first;
        size_t edges = shape->rings[r].count - 1;
        const h2p_point closing[] = {ring[edges], ring[0]};
        add_path(ring, edges, sites[site.item], total);
        add_path(closing, 1, sites[site.item], total);
    }
    return H2P_OK;
}

h2p_status geos_mean_distance_m(const geos_pipeline *pipeline, const h2p_point *sites, size_t count,
                                double *mean_m) {
    GEOSContextHandle_t handle = pipeline->geos.handle;
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_TRY(h2p_box_tree_of_points(&tree, sites, count));
    /* A line through the sites is the cheapest way to hand GEOS their coordinates. */
    GEOSGeometry *points = GEOSGeom_createLineString_r(
        handle,
        GEOSCoordSeq_copyFromBuffer_r(handle, (const double *)sites, (unsigned)count, 0, 0));
    GEOSGeometry *cells = GEOSVoronoiDiagram_r(handle, points, pipeline->region, 0, 0);
    GEOSGeom_destroy_r(handle, points);
    H2P_NEED(cells);
    h2p_integrals total = {0};
    h2p_status status = H2P_OK;
    for (int i = 0; status == H2P_OK && i < GEOSGetNumGeometries_r(handle, cells); i++) {
        status = add_cell(pipeline, GEOSGetGeometryN_r(handle, cells, i), &tree, sites, &total);
    }
    GEOSGeom_destroy_r(handle, cells);
    *mean_m = total.distance / total.area;
    return status;
}

h2p_status qhull_alone(const h2p_point *sites, size_t count) {
    qhT qh;
    char options[] = "qhull d Qt Qbb Qc Qz";
    qh_zero(&qh, stderr);
    int code = qh_new_qhull(&qh, 2, (int)count, (coordT *)sites, False, options, NULL, stderr);
    int unfreed_blocks = 0;
    int unfreed_bytes = 0;
    qh_freeqhull(&qh, !qh_ALL);
    qh_memfreeshort(&qh, &unfreed_blocks, &unfreed_bytes);
    return code == qh_ERRnone ? H2P_OK : H2P_INTERNAL;
}
