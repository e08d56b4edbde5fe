#include "geometry/convex_clip.h"

enum { SIDES = 4, NO_SIDE = SIDES, MOST_STRETCHES = 64 };

/* Nearer to a side than this, rounding could put a point on the wrong side of it. */
static const double unclear_m = 1e-6;

/* The part of one of the region's edges that runs inside the shape. */
typedef struct {
    h2p_point from;
    h2p_point to;
    size_t enters_by;
    size_t leaves_by;
} stretch;

typedef struct {
    const h2p_point *corners;
    h2p_point along[SIDES]; /* unit vectors */
    stretch stretches[MOST_STRETCHES];
    size_t count;
    bool is_unclear;
} passage;

static bool is_clear_of_corners(const passage *found, h2p_point from, h2p_point to) {
    for (size_t i = 0; i < SIDES; i++) {
        h2p_point foot = h2p_between(from, to, h2p_nearest_fraction(from, to, found->corners[i]));
        if (h2p_distance_squared(foot, found->corners[i]) < unclear_m * unclear_m) {
            return false;
        }
    }
    return true;
}

static void add_stretch(void *context, h2p_point from, h2p_point to) {
    passage *found = context;
    stretch made = {from, to, NO_SIDE, NO_SIDE};
    double enters = 0;
    double leaves = 1;
    found->is_unclear |= found->count == MOST_STRETCHES || !is_clear_of_corners(found, from, to);
    for (size_t side = 0; side < SIDES; side++) {
        double start_m = h2p_cross(found->along[side], h2p_minus(from, found->corners[side]));
        double end_m = h2p_cross(found->along[side], h2p_minus(to, found->corners[side]));
        found->is_unclear |= fabs(start_m) < unclear_m || fabs(end_m) < unclear_m;
        if (found->is_unclear || (start_m < 0 && end_m < 0)) {
            return;
        }
        double crosses = start_m < 0 || end_m < 0 ? start_m / (start_m - end_m) : 0;
        if (start_m < 0 && crosses > enters) {
            enters = crosses;
            made.from = h2p_between(from, to, crosses);
            made.enters_by = side;
        } else if (end_m < 0 && crosses < leaves) {
            leaves = crosses;
            made.to = h2p_between(from, to, crosses);
            made.leaves_by = side;
        }
    }
    if (enters < leaves) {
        found->stretches[found->count++] = made;
    }
}

/* The one stretch that follows `before`, or with NULL the one that comes in. Else NULL. */
static const stretch *only_stretch_after(const passage *found, const stretch *before) {
    const stretch *next = NULL;
    for (const stretch *at = found->stretches; at < found->stretches + found->count; at++) {
        if (before ? h2p_same_point(at->from, before->to) : at->enters_by != NO_SIDE) {
            if (next) {
                return NULL;
            }
            next = at;
        }
    }
    return next;
}

/* The region is on its edge's left, so the ring follows the edge through the shape and returns
   anticlockwise along the sides. Gives its length, or 0 unless the stretches make one chain. */
static size_t trace_ring(const passage *found, h2p_point *ring) {
    const stretch *first = only_stretch_after(found, NULL);
    const stretch *last = first;
    size_t count = 0;
    for (; last && last->leaves_by == NO_SIDE && count < found->count; count++) {
        ring[count] = last->from;
        last = only_stretch_after(found, last);
    }
    if (!last || count + 1 != found->count) {
        return 0;
    }
    ring[count++] = last->from;
    ring[count++] = last->to;
    size_t side = last->leaves_by;
    if (side != first->enters_by ||
        h2p_dot(h2p_minus(first->from, last->to), found->along[side]) < 0) {
        do {
            side = (side + 1) % SIDES;
            ring[count++] = found->corners[side];
        } while (side != first->enters_by);
    }
    return count;
}

h2p_status h2p_clip_convex(const h2p_region *region, const h2p_polygons *shape,
                           h2p_polygons *inside, bool *is_done) {
    *is_done = false;
    if (shape->ring_count != 1 || shape->point_count != SIDES) {
        return H2P_OK;
    }
    passage found = {.corners = shape->points};
    for (size_t side = 0; side < SIDES; side++) {
        h2p_point step = h2p_minus(shape->points[(side + 1) % SIDES], shape->points[side]);
        found.along[side] = h2p_scaled(step, 1 / sqrt(h2p_dot(step, step)));
    }
    for (size_t side = 0; side < SIDES; side++) {
        found.is_unclear |= !(h2p_cross(found.along[side], found.along[(side + 1) % SIDES]) > 0);
    }
    h2p_region_edges_in(region, h2p_box_around(shape->points, SIDES), add_stretch, &found);
    if (found.is_unclear) {
        return H2P_OK;
    }
    if (found.count == 0) {
        *is_done = true;
        return h2p_region_contains(region, shape->points[0]) ? h2p_polygons_append(inside, shape, 0)
                                                             : H2P_OK;
    }
    h2p_point ring[MOST_STRETCHES + 1 + SIDES];
    size_t count = trace_ring(&found, ring);
    *is_done = count > 0;
    return *is_done ? h2p_polygons_add_ring(inside, ring, count, 0, false) : H2P_OK;
}
