#include "geometry/catchments.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/cell_walk.h"
#include "geometry/geos.h"

typedef struct {
    double area_m2; /* within the region, by the exact integral */
    bool is_cut;    /* the region's edge passes through it */
    GEOSGeometry *clipped;
} cell_state;

typedef struct {
    const h2p_region *region;
    double extent_m;
    h2p_voronoi diagram;
    h2p_geos geos;
    GEOSGeometry *whole_region;
    cell_state *cells;
    h2p_point *ring; /* of the cell last traced */
    size_t ring_count;
    size_t ring_capacity;
    h2p_error *error;
} clipper;

static void clipper_clear(clipper *job) {
    for (size_t i = 0; job->cells && i < job->diagram.mesh.site_count; i++) {
        if (job->cells[i].clipped) {
            GEOSGeom_destroy_r(job->geos.handle, job->cells[i].clipped);
        }
    }
    if (job->whole_region) {
        GEOSGeom_destroy_r(job->geos.handle, job->whole_region);
    }
    h2p_geos_close(&job->geos);
    h2p_voronoi_clear(&job->diagram);
    free(job->cells);
    free(job->ring);
}

static void note_pieces(void *context, const h2p_piece *pieces, size_t count) {
    clipper *job = context;
    for (const h2p_piece *piece = pieces; piece < pieces + count; piece++) {
        h2p_point site = job->diagram.mesh.points[piece->left];
        double area_m2 = piece->density *
                         h2p_cross(h2p_minus(piece->from, site), h2p_minus(piece->to, site)) / 2;
        job->cells[piece->left].area_m2 += area_m2;
        if (piece->right == H2P_NONE) {
            job->cells[piece->left].is_cut = true;
        } else {
            job->cells[piece->right].area_m2 += area_m2;
        }
    }
}

/* Cocircular sites give corners that differ only by rounding, and would twist the ring. */
static h2p_status trace_cell(clipper *job, uint32_t site) {
    const h2p_delaunay *mesh = &job->diagram.mesh;
    double same_squared = 1e-20 * job->extent_m * job->extent_m;
    job->ring_count = 0;
    uint32_t edge = mesh->leaving[site];
    do {
        h2p_point corner = job->diagram.corners[edge / 3];
        edge = h2p_turn_left(mesh, edge);
        if (h2p_distance_squared(corner, job->diagram.corners[edge / 3]) > same_squared) {
            H2P_NEED(H2P_RESERVE(job->ring, job->ring_capacity, job->ring_count + 1));
            job->ring[job->ring_count++] = corner;
        }
    } while (edge != mesh->leaving[site]);
    return H2P_OK;
}

/* Takes over `clipped`, which may be NULL. */
static bool keep_if_right(clipper *job, uint32_t site, GEOSGeometry *clipped) {
    double area_m2 = 0;
    if (clipped && GEOSArea_r(job->geos.handle, clipped, &area_m2) &&
        fabs(area_m2 - job->cells[site].area_m2) <=
            1e-7 * area_m2 + 1e-10 * job->extent_m * job->diagram.mesh.radius * 2) {
        job->cells[site].clipped = clipped;
    } else if (clipped) {
        GEOSGeom_destroy_r(job->geos.handle, clipped);
    }
    return job->cells[site].clipped != NULL;
}

/* `nearby` is quick to clip against, but GEOS's rectangle clipping, which made it, can go wrong,
   and so can its overlay where a cell's corner grazes the boundary. The exact area shows when they
   have. The whole region is then used, with GEOS's slower arithmetic on a fine grid. */
static h2p_status clip_cell(clipper *job, uint32_t site, const GEOSGeometry *nearby) {
    GEOSContextHandle_t handle = job->geos.handle;
    H2P_AUTO(h2p_polygons_clear) h2p_polygons outline = {0};
    H2P_TRY(trace_cell(job, site));
    H2P_TRY(h2p_polygons_add_ring(&outline, job->ring, job->ring_count, site, false));
    GEOSGeometry *cell = h2p_geos_from_polygons(&job->geos, &outline, 0, outline.ring_count);
    H2P_NEED(cell);
    bool is_done = keep_if_right(job, site, GEOSIntersection_r(handle, cell, nearby)) ||
                   keep_if_right(job, site,
                                 GEOSIntersectionPrec_r(handle, cell, job->whole_region,
                                                        1e-11 * job->extent_m));
    GEOSGeom_destroy_r(handle, cell);
    return is_done
               ? H2P_OK
               : H2P_GEOS_FAIL(&job->geos, "clipping a catchment to its exact area", job->error);
}

/* Halves the cut cells, which are in Hilbert order, and the region with them, so that each overlay
   sees little more than its own stretch of the boundary. */
static h2p_status clip_cells(clipper *job, const uint32_t *sites, size_t count,
                             const GEOSGeometry *nearby) {
    h2p_box box = h2p_empty_box();
    for (size_t i = 0; i < count; i++) {
        H2P_TRY(trace_cell(job, sites[i]));
        box = h2p_box_union(box, h2p_box_around(job->ring, job->ring_count));
    }
    double pad = h2p_distance(box.low, box.high) * M_PI * 1e-3 / (double)count;
    GEOSGeometry *nearer = GEOSClipByRect_r(job->geos.handle, nearby, box.low.x - pad,
                                            box.low.y - pad, box.high.x + pad, box.high.y + pad);
    const GEOSGeometry *ground = nearer ? nearer : nearby;
    h2p_status status =
        count == 1 ? clip_cell(job, sites[0], ground) : clip_cells(job, sites, count / 2, ground);
    if (status == H2P_OK && count > 1) {
        status = clip_cells(job, sites + count / 2, count - count / 2, ground);
    }
    if (nearer) {
        GEOSGeom_destroy_r(job->geos.handle, nearer);
    }
    return status;
}

static h2p_status clip_cut_cells(clipper *job) {
    const h2p_delaunay *mesh = &job->diagram.mesh;
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_TRY(h2p_box_tree_of_points(&tree, mesh->points, mesh->site_count));
    H2P_AUTO_FREE uint32_t *cut = H2P_NEW(uint32_t, mesh->site_count);
    H2P_NEED(cut);
    size_t count = 0;
    for (size_t i = 0; i < mesh->site_count; i++) {
        if (job->cells[tree.items[i]].is_cut) {
            cut[count++] = (uint32_t)tree.items[i];
        }
    }
    const h2p_polygons *outline = &job->region->outline;
    job->whole_region = h2p_geos_from_polygons(&job->geos, outline, 0, outline->ring_count);
    H2P_NEED(job->whole_region);
    return clip_cells(job, cut, count, job->whole_region);
}

/* It is wholly inside or wholly outside, though it may touch the boundary. */
static h2p_status add_uncut_cell(clipper *job, uint32_t site, h2p_polygons *catchments) {
    H2P_TRY(trace_cell(job, site));
    bool is_inside = job->cells[site].area_m2 > h2p_ring_area(job->ring, job->ring_count) / 2;
    return is_inside ? h2p_polygons_add_ring(catchments, job->ring, job->ring_count, site, false)
                     : H2P_OK;
}

h2p_status h2p_voronoi_catchments(const h2p_region *region, const h2p_point *sites, size_t count,
                                  h2p_polygons *catchments, h2p_error *error) {
    H2P_AUTO(clipper_clear)
    clipper job = {.region = region,
                   .extent_m = h2p_distance(region->bounds.low, region->bounds.high),
                   .error = error};
    H2P_TRY(h2p_geos_open(&job.geos));
    H2P_TRY(h2p_voronoi_build(&job.diagram, sites, count, region->bounds));
    job.cells = H2P_NEW(cell_state, count);
    H2P_NEED(job.cells);
    H2P_TRY(h2p_walk_cells(&job.diagram, &region->outline, NULL, note_pieces, &job));
    H2P_TRY(clip_cut_cells(&job));
    for (uint32_t site = 0; site < count; site++) {
        if (job.cells[site].is_cut) {
            H2P_TRY(h2p_geos_to_polygons(&job.geos, job.cells[site].clipped, site, catchments));
        } else if (job.cells[site].area_m2 > 0) {
            H2P_TRY(add_uncut_cell(&job, site, catchments));
        }
    }
    return H2P_OK;
}
