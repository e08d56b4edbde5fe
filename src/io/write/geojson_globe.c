#include "io/write/geojson_globe.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

#define TURN (360 * H2P_STEPS_PER_DEGREE)
#define HALF_TURN (TURN / 2)
#define POLE (TURN / 4)
#define MAX_BOW_M 0.1

typedef struct {
    h2p_point *points;
    size_t count;
    size_t capacity;
} point_list;

typedef struct {
    const h2p_geos *geos;
    const h2p_frame *frame;
    h2p_error *error;
    point_list ring; /* the one in hand, in steps */
} converter;

static void point_list_clear(point_list *list) {
    free(list->points);
}

static void converter_clear(converter *work) {
    point_list_clear(&work->ring);
}

/* A geometry that is destroyed when its variable leaves its scope. */
typedef struct {
    const h2p_geos *geos;
    GEOSGeometry *geometry;
} held;

static void held_clear(held *holder) {
    if (holder->geometry) {
        GEOSGeom_destroy_r(holder->geos->handle, holder->geometry);
    }
    holder->geometry = NULL;
}

static h2p_status hold(const converter *work, held *holder, GEOSGeometry *made) {
    held_clear(holder);
    *holder = (held){work->geos, made};
    return made ? H2P_OK : H2P_GEOS_FAIL(work->geos, "writing a polygon in lon/lat", work->error);
}

static h2p_status push(point_list *list, h2p_point point) {
    H2P_NEED(H2P_RESERVE(list->points, list->capacity, list->count + 1));
    list->points[list->count++] = point;
    return H2P_OK;
}

typedef struct {
    h2p_point plane;
    h2p_point lonlat;
} vertex;

/* A bound on how far the line that is straight in lon/lat strays from the one in the plane. */
static double bow_m(vertex from, vertex to) {
    double east = fabs(to.lonlat.x - from.lonlat.x);
    double degrees = h2p_min(east, 360 - east) + fabs(to.lonlat.y - from.lonlat.y);
    return h2p_distance(from.plane, to.plane) * degrees * (M_PI / 180) / 4;
}

/* Adds all of an edge but its end. Halving gives the same points whichever way the edge runs, so
   neighbouring cells still meet exactly. */
static h2p_status add_edge(converter *work, vertex from, vertex to) {
    if (!(bow_m(from, to) > MAX_BOW_M)) {
        return push(&work->ring, h2p_to_steps(from.lonlat));
    }
    h2p_point halfway = h2p_scaled(h2p_plus(from.plane, to.plane), 0.5);
    vertex middle = {halfway, halfway};
    H2P_TRY(h2p_frame_unproject(work->frame, &middle.lonlat, 1, work->error));
    H2P_TRY(add_edge(work, from, middle));
    return add_edge(work, middle, to);
}

static h2p_status take_ring(converter *work, const h2p_polygons *plane, size_t index) {
    const h2p_point *points = plane->points + plane->rings[index].first;
    size_t count = plane->rings[index].count;
    H2P_AUTO_FREE h2p_point *lonlat = H2P_NEW(h2p_point, count);
    H2P_NEED(lonlat);
    memcpy(lonlat, points, count * sizeof *lonlat);
    H2P_TRY(h2p_frame_unproject(work->frame, lonlat, count, work->error));
    work->ring.count = 0;
    for (size_t i = 0; i < count; i++) {
        size_t next = i + 1 < count ? i + 1 : 0;
        H2P_TRY(
            add_edge(work, (vertex){points[i], lonlat[i]}, (vertex){points[next], lonlat[next]}));
    }
    return H2P_OK;
}

static bool crosses_antimeridian(const point_list *ring) {
    for (size_t i = 0, before = ring->count - 1; i < ring->count; before = i++) {
        if (fabs(ring->points[i].x - ring->points[before].x) >= HALF_TURN) {
            return true;
        }
    }
    return false;
}

/* Lets longitudes run on past ±180°. A ring round a pole then ends a whole turn from its start,
   and is closed along the pole. It starts nearest the pole so that the way there is clear. */
static h2p_status unroll(const point_list *ring, point_list *unrolled) {
    size_t start = 0;
    for (size_t i = 1; i < ring->count; i++) {
        start = fabs(ring->points[i].y) > fabs(ring->points[start].y) ? i : start;
    }
    h2p_point first = ring->points[start];
    double longitude = first.x;
    for (size_t i = 0; i <= ring->count; i++) {
        h2p_point point = ring->points[(start + i) % ring->count];
        longitude += remainder(point.x - longitude, TURN);
        H2P_TRY(push(unrolled, (h2p_point){longitude, point.y}));
    }
    if (longitude != first.x) {
        H2P_TRY(push(unrolled, (h2p_point){longitude, copysign(POLE, first.y)}));
        H2P_TRY(push(unrolled, (h2p_point){first.x, copysign(POLE, first.y)}));
    }
    return H2P_OK;
}

/* The structure method unites parts that overlap or share an edge, where the default drops them. */
static h2p_status hold_valid(const converter *work, const h2p_polygons *polygons, held *holder) {
    GEOSContextHandle_t handle = work->geos->handle;
    H2P_TRY(
        hold(work, holder, h2p_geos_from_polygons(work->geos, polygons, 0, polygons->ring_count)));
    GEOSMakeValidParams *how = GEOSMakeValidParams_create_r(handle);
    H2P_NEED(how);
    GEOSMakeValidParams_setMethod_r(handle, how, GEOS_MAKE_VALID_STRUCTURE);
    GEOSMakeValidParams_setKeepCollapsed_r(handle, how, 0);
    GEOSGeometry *valid = GEOSMakeValidWithParams_r(handle, holder->geometry, how);
    GEOSMakeValidParams_destroy_r(handle, how);
    return hold(work, holder, valid);
}

/* Adds the part of `whole` that lies `shift` east of the world's usual range, moved back into it.
 */
static h2p_status add_strip(const converter *work, const held *whole, double shift,
                            h2p_polygons *pieces) {
    GEOSContextHandle_t handle = work->geos->handle;
    H2P_AUTO(held_clear) held strip = {0};
    H2P_TRY(hold(
        work, &strip,
        GEOSGeom_createRectangle_r(handle, shift - HALF_TURN, -TURN, shift + HALF_TURN, TURN)));
    H2P_TRY(hold(work, &strip, GEOSIntersectionPrec_r(handle, whole->geometry, strip.geometry, 1)));
    size_t first_point = pieces->point_count;
    H2P_TRY(h2p_geos_to_polygons(work->geos, strip.geometry, 0, pieces));
    for (size_t i = first_point; i < pieces->point_count; i++) {
        pieces->points[i].x -= shift;
    }
    return H2P_OK;
}

/* Adds what the ring in hand encloses, cut at the antimeridian. */
static h2p_status add_cut_ring(const converter *work, h2p_polygons *pieces) {
    H2P_AUTO(point_list_clear) point_list unrolled = {0};
    H2P_AUTO(h2p_polygons_clear) h2p_polygons flat = {0};
    H2P_AUTO(held_clear) held whole = {0};
    if (!crosses_antimeridian(&work->ring)) {
        return h2p_polygons_add_ring(pieces, work->ring.points, work->ring.count, 0, false);
    }
    H2P_TRY(unroll(&work->ring, &unrolled));
    H2P_TRY(h2p_polygons_add_ring(&flat, unrolled.points, unrolled.count, 0, false));
    H2P_TRY(hold_valid(work, &flat, &whole));
    h2p_box box = h2p_box_around(unrolled.points, unrolled.count);
    for (long turns = lround(box.low.x / TURN); turns <= lround(box.high.x / TURN); turns++) {
        H2P_TRY(add_strip(work, &whole, (double)turns * TURN, pieces));
    }
    return H2P_OK;
}

/* The shell is in hand. Cutting can turn a hole into a bay, so holes are cut apart and taken off.
 */
static h2p_status add_cut_polygon(converter *work, const h2p_polygons *plane, size_t shell,
                                  size_t end_ring, h2p_polygons *shape) {
    H2P_AUTO(h2p_polygons_clear) h2p_polygons land = {0};
    H2P_AUTO(h2p_polygons_clear) h2p_polygons holes = {0};
    H2P_TRY(add_cut_ring(work, &land));
    for (size_t hole = shell + 1; hole < end_ring; hole++) {
        H2P_TRY(take_ring(work, plane, hole));
        H2P_TRY(add_cut_ring(work, &holes));
    }
    H2P_AUTO(held_clear) held kept = {0};
    H2P_AUTO(held_clear) held removed = {0};
    H2P_TRY(hold_valid(work, &land, &kept));
    H2P_TRY(hold_valid(work, &holes, &removed));
    H2P_TRY(hold(work, &kept,
                 GEOSDifferencePrec_r(work->geos->handle, kept.geometry, removed.geometry, 1)));
    return h2p_geos_to_polygons(work->geos, kept.geometry, 0, shape);
}

static h2p_status add_polygon(converter *work, const h2p_polygons *plane, size_t shell,
                              size_t end_ring, h2p_polygons *shape) {
    H2P_TRY(take_ring(work, plane, shell));
    if (crosses_antimeridian(&work->ring)) {
        return add_cut_polygon(work, plane, shell, end_ring, shape);
    }
    size_t rings_before = shape->ring_count;
    H2P_TRY(h2p_polygons_add_ring(shape, work->ring.points, work->ring.count, 0, false));
    bool has_shell = shape->ring_count > rings_before;
    for (size_t hole = shell + 1; has_shell && hole < end_ring; hole++) {
        H2P_TRY(take_ring(work, plane, hole));
        H2P_TRY(h2p_polygons_add_ring(shape, work->ring.points, work->ring.count, 0, true));
    }
    return H2P_OK;
}

static void make_empty(h2p_polygons *shape) {
    shape->point_count = 0;
    shape->ring_count = 0;
}

/* Rounding can fold a thin spike or push two edges across each other. */
static h2p_status mend_if_invalid(const converter *work, h2p_polygons *shape) {
    H2P_AUTO(held_clear) held whole = {0};
    H2P_TRY(hold(work, &whole, h2p_geos_from_polygons(work->geos, shape, 0, shape->ring_count)));
    if (GEOSisValid_r(work->geos->handle, whole.geometry) == 1) {
        return H2P_OK;
    }
    H2P_TRY(hold_valid(work, shape, &whole));
    H2P_TRY(hold(work, &whole, GEOSGeom_setPrecision_r(work->geos->handle, whole.geometry, 1, 0)));
    make_empty(shape);
    return h2p_geos_to_polygons(work->geos, whole.geometry, 0, shape);
}

h2p_status h2p_polygons_on_globe(const h2p_geos *geos, const h2p_frame *frame,
                                 const h2p_polygons *plane, size_t first_ring, size_t end_ring,
                                 h2p_polygons *shape, h2p_error *error) {
    H2P_AUTO(converter_clear) converter work = {.geos = geos, .frame = frame, .error = error};
    make_empty(shape);
    for (size_t shell = first_ring; shell < end_ring;) {
        size_t next_shell = shell + 1;
        while (next_shell < end_ring && plane->rings[next_shell].is_hole) {
            next_shell++;
        }
        H2P_TRY(add_polygon(&work, plane, shell, next_shell, shape));
        shell = next_shell;
    }
    return mend_if_invalid(&work, shape);
}
