#include "geometry/repair.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/repair_gaps.h"
#include "geometry/tangles.h"

static size_t polygon_end(const h2p_polygons *polygons, size_t shell) {
    size_t end = shell + 1;
    while (end < polygons->ring_count && polygons->rings[end].is_hole) {
        end++;
    }
    return end;
}

static h2p_status copy_rings(const h2p_polygons *from, size_t first, size_t end, h2p_polygons *to) {
    for (size_t i = first; i < end; i++) {
        h2p_ring ring = from->rings[i];
        H2P_TRY(h2p_polygons_add_ring(to, from->points + ring.first, ring.count, 0, ring.is_hole));
    }
    return H2P_OK;
}

/* Takes over `geometry`, which is NULL if GEOS failed to make it. */
static h2p_status take_result(const h2p_geos *geos, GEOSGeometry *geometry, const char *doing,
                              h2p_polygons *polygons, h2p_error *error) {
    if (!geometry) {
        return H2P_GEOS_FAIL(geos, doing, error);
    }
    h2p_status status = h2p_geos_to_polygons(geos, geometry, 0, polygons);
    GEOSGeom_destroy_r(geos->handle, geometry);
    return status;
}

/* Grid squares and pixels come by the million, and need not be shown to GEOS. */
static bool is_convex_quadrilateral(const h2p_point *points, size_t count) {
    bool is_convex = count == 4;
    for (size_t i = 0; is_convex && i < count; i++) {
        h2p_point corner = points[(i + 1) % count];
        is_convex =
            h2p_cross(h2p_minus(corner, points[i]), h2p_minus(points[(i + 2) % count], corner)) > 0;
    }
    return is_convex;
}

/* The default method would delete what a ring covers twice. */
static GEOSGeometry *make_valid(const h2p_geos *geos, const GEOSGeometry *polygon) {
    GEOSMakeValidParams *how = GEOSMakeValidParams_create_r(geos->handle);
    if (!how) {
        return NULL;
    }
    GEOSMakeValidParams_setMethod_r(geos->handle, how, GEOS_MAKE_VALID_STRUCTURE);
    GEOSMakeValidParams_setKeepCollapsed_r(geos->handle, how, 0);
    GEOSGeometry *valid = GEOSMakeValidWithParams_r(geos->handle, polygon, how);
    GEOSMakeValidParams_destroy_r(geos->handle, how);
    return valid;
}

static h2p_status add_valid(const h2p_geos *geos, const h2p_polygons *drawn, size_t shell,
                            size_t end, h2p_polygons *valid, h2p_repairs *repairs,
                            h2p_error *error) {
    h2p_ring ring = drawn->rings[shell];
    if (end == shell + 1 && is_convex_quadrilateral(drawn->points + ring.first, ring.count)) {
        return copy_rings(drawn, shell, end, valid);
    }
    GEOSGeometry *polygon = h2p_geos_from_polygons(geos, drawn, shell, end);
    H2P_NEED(polygon);
    bool is_valid = GEOSisValid_r(geos->handle, polygon) == 1;
    GEOSGeometry *mended = is_valid ? NULL : make_valid(geos, polygon);
    GEOSGeom_destroy_r(geos->handle, polygon);
    if (is_valid) {
        return copy_rings(drawn, shell, end, valid);
    }
    size_t first = valid->ring_count;
    H2P_TRY(take_result(geos, mended, "repairing a polygon", valid, error));
    repairs->invalid_polygons++;
    repairs->invalid_change_m2 +=
        h2p_polygons_area(valid, first, valid->ring_count) - h2p_polygons_area(drawn, shell, end);
    return H2P_OK;
}

static double total_area(const h2p_polygons *polygons) {
    return h2p_polygons_area(polygons, 0, polygons->ring_count);
}

/* Replaces valid polygons by their union. */
static h2p_status dissolve(const h2p_geos *geos, h2p_polygons *polygons, h2p_error *error) {
    H2P_AUTO(h2p_polygons_clear) h2p_polygons all = *polygons;
    H2P_AUTO(h2p_polygons_clear) h2p_polygons tangled = {0};
    *polygons = (h2p_polygons){0};
    H2P_TRY(h2p_sort_out_tangles(&all, &tangled, polygons));
    if (tangled.ring_count == 0) {
        return H2P_OK;
    }
    GEOSGeometry *parts = h2p_geos_from_polygons(geos, &tangled, 0, tangled.ring_count);
    H2P_NEED(parts);
    GEOSGeometry *whole = GEOSUnaryUnion_r(geos->handle, parts);
    GEOSGeom_destroy_r(geos->handle, parts);
    return take_result(geos, whole, "merging polygons", polygons, error);
}

h2p_status h2p_merge_polygons(const h2p_geos *geos, const h2p_polygons *drawn, h2p_polygons *merged,
                              h2p_repairs *repairs, h2p_error *error) {
    size_t count = 0;
    for (size_t shell = 0; shell < drawn->ring_count; shell = polygon_end(drawn, shell), count++) {
        H2P_TRY(add_valid(geos, drawn, shell, polygon_end(drawn, shell), merged, repairs, error));
    }
    if (count > 1 && merged->ring_count > 0) {
        double sum_m2 = total_area(merged);
        H2P_TRY(dissolve(geos, merged, error));
        repairs->overlap_m2 += sum_m2 - total_area(merged);
    }
    return H2P_OK;
}

typedef struct {
    double area_m2;
    double length_m; /* half its perimeter */
} ring_size;

static ring_size size_of(const h2p_polygons *polygons, size_t index) {
    h2p_polygons ring = {
        .points = polygons->points, .rings = polygons->rings + index, .ring_count = 1};
    return (ring_size){fabs(total_area(&ring)), h2p_polygons_perimeter(&ring) / 2};
}

/* Fills the holes whose mean width is under `width_m`. */
static h2p_status fill_thin_holes(const h2p_geos *geos, h2p_polygons *outline, double width_m,
                                  h2p_error *error) {
    H2P_AUTO(h2p_polygons_clear) h2p_polygons all = *outline;
    *outline = (h2p_polygons){0};
    double largest_filled_m2 = 0;
    double smallest_piece_m2 = HUGE_VAL;
    for (size_t i = 0; i < all.ring_count; i++) {
        ring_size size = size_of(&all, i);
        if (all.rings[i].is_hole && size.area_m2 < width_m * size.length_m) {
            largest_filled_m2 = h2p_max(largest_filled_m2, size.area_m2);
            continue;
        }
        if (!all.rings[i].is_hole) {
            smallest_piece_m2 = h2p_min(smallest_piece_m2, size.area_m2);
        }
        H2P_TRY(copy_rings(&all, i, i + 1, outline));
    }
    /* A speck may have lain within a hole that is now filled. */
    return smallest_piece_m2 < largest_filled_m2 ? dissolve(geos, outline, error) : H2P_OK;
}

static void count_slivers(const h2p_polygons *outline, h2p_repairs *repairs) {
    const double widths_across = 15;
    const double least_elongation = 20;
    for (size_t i = 0; i < outline->ring_count; i++) {
        ring_size size = outline->rings[i].is_hole ? size_of(outline, i) : (ring_size){0, 1};
        double width_m = size.area_m2 / size.length_m;
        if (width_m > 0 && width_m < widths_across * repairs->gap_width_m &&
            size.length_m > least_elongation * width_m) {
            repairs->slivers_kept++;
            repairs->sliver_m2 += size.area_m2;
        }
    }
}

h2p_status h2p_repair_outline(const h2p_polygons *drawn, h2p_polygons *outline,
                              h2p_repairs *repairs, h2p_error *error) {
    H2P_AUTO(h2p_geos_close) h2p_geos geos = {0};
    H2P_TRY(h2p_geos_open(&geos));
    H2P_TRY(h2p_merge_polygons(&geos, drawn, outline, repairs, error));
    double merged_m2 = total_area(outline);
    if (!(merged_m2 > 0)) {
        return H2P_OK;
    }
    /* Rounding to five decimals of a degree opens gaps up to a metre, and no river is so narrow.
       A small region, or a plane in other units, gets a width to scale. */
    double width_m = repairs->gap_width_m = h2p_min(1, 2e-4 * sqrt(merged_m2));

    /* Only the very thinnest go at once: a pond with a long crack is also thin on average. */
    H2P_TRY(fill_thin_holes(&geos, outline, width_m / 50, error));
    H2P_AUTO(h2p_polygons_clear) h2p_polygons patches = {0};
    H2P_TRY(h2p_patch_gaps(outline, width_m, &patches));
    if (patches.ring_count > 0) {
        H2P_TRY(dissolve(&geos, &patches, error));
        H2P_TRY(h2p_polygons_append(outline, &patches, 0));
        H2P_TRY(dissolve(&geos, outline, error));
    }
    H2P_TRY(fill_thin_holes(&geos, outline, width_m, error));
    repairs->gap_m2 = total_area(outline) - merged_m2;
    count_slivers(outline, repairs);
    return H2P_OK;
}
