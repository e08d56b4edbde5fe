#include "io/features/shape.h"

#include <ogr_api.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "geometry/point.h"

h2p_point *h2p_shape_add_part(h2p_shape *shape, size_t count, h2p_shape_kind kind, bool is_hole) {
    size_t first = shape->point_count;
    if (!H2P_RESERVE(shape->points, shape->point_capacity, first + count + 1) ||
        !H2P_RESERVE(shape->parts, shape->part_capacity, shape->part_count + 1)) {
        return NULL;
    }
    shape->parts[shape->part_count++] = (h2p_part){first, count, kind, is_hole};
    shape->point_count += count;
    return shape->points + first;
}

static h2p_status add_points(h2p_shape *shape, OGRGeometryH geometry, h2p_shape_kind kind,
                             bool is_hole) {
    size_t count = (size_t)OGR_G_GetPointCount(geometry);
    if (count == 0) {
        return H2P_OK;
    }
    h2p_point *points = h2p_shape_add_part(shape, count, kind, is_hole);
    H2P_NEED(points);
    OGR_G_GetPoints(geometry, &points->x, sizeof *points, &points->y, sizeof *points, NULL, 0);
    if (kind == H2P_POLYGONS && count > 1 && h2p_same_point(points[0], points[count - 1])) {
        shape->parts[shape->part_count - 1].count--;
        shape->point_count--;
    } else if (kind == H2P_POLYGONS) {
        shape->unclosed_rings++;
    }
    return H2P_OK;
}

static h2p_status add_linear(h2p_shape *shape, OGRGeometryH geometry, unsigned wanted,
                             unsigned *seen) {
    if (OGR_G_IsEmpty(geometry)) {
        return H2P_OK;
    }
    OGRwkbGeometryType type = OGR_GT_Flatten(OGR_G_GetGeometryType(geometry));
    if (type == wkbPoint || type == wkbLineString) {
        h2p_shape_kind kind = type == wkbPoint ? H2P_POINTS : H2P_LINES;
        *seen |= kind;
        return wanted & kind ? add_points(shape, geometry, kind, false) : H2P_OK;
    }
    bool is_polygon = type == wkbPolygon || type == wkbTriangle;
    *seen |= is_polygon ? H2P_POLYGONS : 0U;
    int count = is_polygon && !(wanted & H2P_POLYGONS) ? 0 : OGR_G_GetGeometryCount(geometry);
    for (int i = 0; i < count; i++) {
        OGRGeometryH part = OGR_G_GetGeometryRef(geometry, i);
        H2P_TRY(is_polygon ? add_points(shape, part, H2P_POLYGONS, i > 0)
                           : add_linear(shape, part, wanted, seen));
    }
    return H2P_OK;
}

h2p_status h2p_shape_add_geometry(h2p_shape *shape, void *geometry, unsigned wanted,
                                  unsigned *seen) {
    if (!OGR_G_HasCurveGeometry(geometry, FALSE)) {
        return add_linear(shape, geometry, wanted, seen);
    }
    /* A circle then keeps its area to two parts in a million. */
    const double arc_step_degrees = 0.2;
    OGRGeometryH linear = OGR_G_GetLinearGeometry(geometry, arc_step_degrees, NULL);
    H2P_NEED(linear);
    h2p_status status = add_linear(shape, linear, wanted, seen);
    OGR_G_DestroyGeometry(linear);
    return status;
}

static bool is_on_antimeridian(h2p_point point) {
    return fabs(fabs(point.x) - 180) < 1e-9;
}

/* Where the edge that leaves point `i` ends. A box that spans every longitude, such as a polar
   cap, runs from -180° to 180° between two edges along that meridian, and means the long way. */
static h2p_point edge_end(const h2p_point *ring, size_t count, size_t i, bool in_degrees) {
    h2p_point end = ring[(i + 1) % count];
    if (!in_degrees || fabs(end.x - ring[i].x) <= 180) {
        return end;
    }
    bool spans_globe = is_on_antimeridian(ring[i]) && is_on_antimeridian(end) &&
                       is_on_antimeridian(ring[(i + count - 1) % count]) &&
                       is_on_antimeridian(ring[(i + 2) % count]);
    end.x -= spans_globe ? 0 : 360 * round((end.x - ring[i].x) / 360);
    return end;
}

/* Coordinates that are not of this CRS at all are refused later; here they must only stay cheap. */
static size_t pieces_of(h2p_point from, h2p_point to, double step) {
    const double most_pieces = 30000;
    double squared = h2p_distance_squared(from, to);
    if (!(squared > step * step)) {
        return 1;
    }
    double pieces = ceil(sqrt(squared) / step);
    return pieces <= most_pieces ? (size_t)pieces : 1;
}

/* Returns how many points the ring comes to, and writes them unless `dense` is NULL. */
static size_t densify_ring(const h2p_point *ring, size_t count, double step, bool in_degrees,
                           h2p_point *dense) {
    size_t written = 0;
    for (size_t i = 0; i < count; i++) {
        h2p_point from = ring[i];
        h2p_point to = edge_end(ring, count, i, in_degrees);
        size_t pieces = pieces_of(from, to, step);
        /* Neighbours walk their shared edge opposite ways, and must get the very same points. */
        bool forward = from.x < to.x || (from.x == to.x && from.y < to.y);
        for (size_t k = 0; dense && k < pieces; k++) {
            double fraction = (double)(forward ? k : pieces - k) / (double)pieces;
            h2p_point cut =
                forward ? h2p_between(from, to, fraction) : h2p_between(to, from, fraction);
            cut.x -= in_degrees && fabs(cut.x) > 360 ? copysign(360, cut.x) : 0;
            dense[written + k] = k == 0 ? from : cut;
        }
        written += pieces;
    }
    return written;
}

static size_t densify_part(const h2p_shape *shape, h2p_part part, double step, bool in_degrees,
                           h2p_point *dense) {
    return densify_ring(shape->points + part.first, part.count,
                        part.kind == H2P_POLYGONS ? step : HUGE_VAL, in_degrees, dense);
}

h2p_status h2p_shape_densify(h2p_shape *shape, double step, bool in_degrees) {
    size_t total = 0;
    for (size_t i = 0; i < shape->part_count; i++) {
        total += densify_part(shape, shape->parts[i], step, in_degrees, NULL);
    }
    if (total == shape->point_count) {
        return H2P_OK;
    }
    if (total > H2P_MAX_VERTICES) {
        return H2P_BAD_INPUT;
    }
    h2p_point *dense = H2P_NEW(h2p_point, total);
    H2P_NEED(dense);
    size_t first = 0;
    for (size_t i = 0; i < shape->part_count; i++) {
        h2p_part *part = &shape->parts[i];
        part->count = densify_part(shape, *part, step, in_degrees, dense + first);
        part->first = first;
        first += part->count;
    }
    free(shape->points);
    shape->points = dense;
    shape->point_count = shape->point_capacity = total;
    return H2P_OK;
}

h2p_status h2p_shape_append(h2p_shape *shape, const h2p_shape *more, unsigned wanted) {
    for (size_t i = 0; i < more->part_count; i++) {
        h2p_part part = more->parts[i];
        if (part.kind & wanted) {
            h2p_point *points = h2p_shape_add_part(shape, part.count, part.kind, part.is_hole);
            H2P_NEED(points);
            memcpy(points, more->points + part.first, part.count * sizeof *points);
        }
    }
    return H2P_OK;
}

h2p_status h2p_shape_project_rings(const h2p_shape *shape, size_t first, size_t end,
                                   const h2p_frame *frame, h2p_polygons *polygons,
                                   h2p_error *error) {
    bool has_shell = false;
    for (size_t i = first; i < end; i++) {
        h2p_part part = shape->parts[i];
        if (part.kind != H2P_POLYGONS || (part.is_hole && !has_shell)) {
            continue;
        }
        H2P_AUTO_FREE h2p_point *ring = H2P_NEW(h2p_point, part.count);
        H2P_NEED(ring);
        memcpy(ring, shape->points + part.first, part.count * sizeof *ring);
        H2P_TRY(h2p_frame_project(frame, ring, part.count, error));
        size_t rings_before = polygons->ring_count;
        H2P_TRY(h2p_polygons_add_ring(polygons, ring, part.count, 0, part.is_hole));
        has_shell = part.is_hole || polygons->ring_count > rings_before;
    }
    return H2P_OK;
}

void h2p_shape_reset(h2p_shape *shape) {
    shape->point_count = shape->part_count = shape->unclosed_rings = 0;
}

void h2p_shape_clear(h2p_shape *shape) {
    free(shape->points);
    free(shape->parts);
    *shape = (h2p_shape){0};
}

const char *h2p_shape_kinds_name(unsigned kinds) {
    static const char *const names[] = {"none",
                                        "points",
                                        "lines",
                                        "points or lines",
                                        "polygons",
                                        "points or polygons",
                                        "lines or polygons",
                                        "points, lines or polygons"};
    return names[kinds & H2P_ANY_SHAPE];
}
