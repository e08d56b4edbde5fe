#include "geometry/overlay.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/convex_clip.h"

enum { QUARTERS = 4, FEW_VERTICES = 200, DEEPEST = 24 };

/* An intersection costs as much as the region has vertices, so the region is cut into ever smaller
   tiles as they are needed. A tile reaches well past its square, and so holds any small shape
   whose centre is in that square. */
typedef struct h2p_tile {
    h2p_point centre;
    double half_side_m;
    GEOSGeometry *land;
    int vertices;
    struct h2p_tile *quarters[QUARTERS];
} tile;

static const double reach_in_half_sides = 1.5;

h2p_status h2p_overlay_open(h2p_overlay *overlay, const h2p_region *region) {
    *overlay = (h2p_overlay){.region = region};
    H2P_TRY(h2p_geos_open(&overlay->geos));
    overlay->root = H2P_NEW(tile, 1);
    H2P_NEED(overlay->root);
    h2p_point size = h2p_minus(region->bounds.high, region->bounds.low);
    *overlay->root = (tile){.centre = h2p_box_centre(region->bounds),
                            .half_side_m = h2p_max(size.x, size.y) / 2,
                            .land = h2p_geos_from_polygons(&overlay->geos, &region->outline, 0,
                                                           region->outline.ring_count),
                            .vertices = (int)region->outline.point_count};
    return overlay->root->land ? H2P_OK : H2P_NO_MEMORY;
}

static void free_tile(const h2p_geos *geos, tile *freed) {
    if (!freed) {
        return;
    }
    for (size_t i = 0; i < QUARTERS; i++) {
        free_tile(geos, freed->quarters[i]);
    }
    if (freed->land) {
        GEOSGeom_destroy_r(geos->handle, freed->land);
    }
    free(freed);
}

void h2p_overlay_close(h2p_overlay *overlay) {
    free_tile(&overlay->geos, overlay->root);
    h2p_geos_close(&overlay->geos);
    overlay->root = NULL;
}

static h2p_status intersect(const h2p_geos *geos, const GEOSGeometry *land,
                            const h2p_polygons *shape, h2p_polygons *common, h2p_error *error) {
    GEOSGeometry *other = h2p_geos_from_polygons(geos, shape, 0, shape->ring_count);
    H2P_NEED(other);
    GEOSGeometry *result = GEOSIntersection_r(geos->handle, land, other);
    GEOSGeom_destroy_r(geos->handle, other);
    if (!result) {
        return H2P_GEOS_FAIL(geos, "clipping demand to the region", error);
    }
    h2p_status status = h2p_geos_to_polygons(geos, result, 0, common);
    GEOSGeom_destroy_r(geos->handle, result);
    return status;
}

static h2p_status cut_tile(const h2p_geos *geos, const tile *parent, tile *cut, h2p_error *error) {
    double reach_m = reach_in_half_sides * cut->half_side_m;
    h2p_point low = h2p_minus(cut->centre, (h2p_point){reach_m, reach_m});
    h2p_point high = h2p_plus(cut->centre, (h2p_point){reach_m, reach_m});
    h2p_point corners[] = {low, {high.x, low.y}, high, {low.x, high.y}};
    h2p_ring ring = {.count = H2P_COUNT_OF(corners)};
    h2p_polygons square = {.points = corners, .rings = &ring, .ring_count = 1};
    H2P_AUTO(h2p_polygons_clear) h2p_polygons land = {0};
    H2P_TRY(intersect(geos, parent->land, &square, &land, error));
    cut->land = h2p_geos_from_polygons(geos, &land, 0, land.ring_count);
    cut->vertices = (int)land.point_count;
    return cut->land ? H2P_OK : H2P_NO_MEMORY;
}

static h2p_status find_tile(h2p_overlay *overlay, h2p_box box, tile **found, h2p_error *error) {
    tile *at = overlay->root;
    h2p_point centre = h2p_box_centre(box);
    for (int depth = 0; depth < DEEPEST && at->vertices > FEW_VERTICES; depth++) {
        bool is_east = centre.x > at->centre.x;
        bool is_north = centre.y > at->centre.y;
        double half_m = at->half_side_m / 2;
        h2p_point middle = {at->centre.x + (is_east ? half_m : -half_m),
                            at->centre.y + (is_north ? half_m : -half_m)};
        h2p_point below = h2p_minus(middle, box.low);
        h2p_point above = h2p_minus(box.high, middle);
        if (h2p_max(h2p_max(below.x, below.y), h2p_max(above.x, above.y)) >=
            reach_in_half_sides * half_m) {
            break;
        }
        tile **quarter = &at->quarters[2 * is_north + is_east];
        if (!*quarter) {
            *quarter = H2P_NEW(tile, 1);
            H2P_NEED(*quarter);
            **quarter = (tile){.centre = middle, .half_side_m = half_m};
            H2P_TRY(cut_tile(&overlay->geos, at, *quarter, error));
        }
        at = *quarter;
    }
    *found = at;
    return H2P_OK;
}

h2p_status h2p_overlay_clip(h2p_overlay *overlay, const h2p_polygons *shape, h2p_polygons *inside,
                            h2p_error *error) {
    if (shape->ring_count == 0) {
        return H2P_OK;
    }
    h2p_box box = h2p_box_around(shape->points, shape->point_count);
    if (!h2p_region_edge_meets(overlay->region, box)) {
        bool is_inside = h2p_region_contains(overlay->region, shape->points[0]);
        return is_inside ? h2p_polygons_append(inside, shape, 0) : H2P_OK;
    }
    bool is_done = false;
    H2P_TRY(h2p_clip_convex(overlay->region, shape, inside, &is_done));
    if (is_done) {
        return H2P_OK;
    }
    tile *around = NULL;
    H2P_TRY(find_tile(overlay, box, &around, error));
    return intersect(&overlay->geos, around->land, shape, inside, error);
}
