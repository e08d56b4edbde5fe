/* Arithmetic on points and boxes of the plane. */
#ifndef H2P_GEOMETRY_POINT_H
#define H2P_GEOMETRY_POINT_H

#include <math.h>

#include "h2plan.h"

#define H2P_M_PER_KM 1e3
#define H2P_M2_PER_KM2 1e6

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double h2p_min(double a, double b) {
    return a < b ? a : b;
}

static inline double h2p_max(double a, double b) {
    return a > b ? a : b;
}

static inline h2p_point h2p_plus(h2p_point a, h2p_point b) {
    return (h2p_point){a.x + b.x, a.y + b.y};
}

static inline h2p_point h2p_minus(h2p_point a, h2p_point b) {
    return (h2p_point){a.x - b.x, a.y - b.y};
}

static inline h2p_point h2p_scaled(h2p_point a, double factor) {
    return (h2p_point){a.x * factor, a.y * factor};
}

static inline h2p_point h2p_between(h2p_point from, h2p_point to, double fraction) {
    return h2p_plus(from, h2p_scaled(h2p_minus(to, from), fraction));
}

static inline double h2p_dot(h2p_point a, h2p_point b) {
    return a.x * b.x + a.y * b.y;
}

static inline double h2p_cross(h2p_point a, h2p_point b) {
    return a.x * b.y - a.y * b.x;
}

static inline bool h2p_same_point(h2p_point a, h2p_point b) {
    return a.x == b.x && a.y == b.y;
}

static inline double h2p_distance_squared(h2p_point a, h2p_point b) {
    h2p_point apart = h2p_minus(a, b);
    return h2p_dot(apart, apart);
}

static inline double h2p_distance(h2p_point a, h2p_point b) {
    return sqrt(h2p_distance_squared(a, b));
}

/* How far along the segment, from 0 to 1, its nearest point to `point` lies. */
static inline double h2p_nearest_fraction(h2p_point from, h2p_point to, h2p_point point) {
    h2p_point along = h2p_minus(to, from);
    double length_squared = h2p_dot(along, along);
    if (length_squared == 0) {
        return 0;
    }
    return h2p_min(1, h2p_max(0, h2p_dot(h2p_minus(point, from), along) / length_squared));
}

/* Whether the edge crosses the ray that runs east from the origin. */
static inline bool h2p_crosses_eastward_ray(h2p_point from, h2p_point to) {
    return (from.y > 0) != (to.y > 0) && (h2p_cross(from, to) > 0) == (to.y > 0);
}

typedef struct {
    h2p_point low;
    h2p_point high;
} h2p_box;

static inline h2p_box h2p_empty_box(void) {
    return (h2p_box){{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
}

static inline h2p_box h2p_box_with(h2p_box box, h2p_point point) {
    return (h2p_box){{h2p_min(box.low.x, point.x), h2p_min(box.low.y, point.y)},
                     {h2p_max(box.high.x, point.x), h2p_max(box.high.y, point.y)}};
}

static inline h2p_box h2p_box_around(const h2p_point *points, size_t count) {
    h2p_box box = h2p_empty_box();
    for (size_t i = 0; i < count; i++) {
        box = h2p_box_with(box, points[i]);
    }
    return box;
}

static inline h2p_box h2p_box_union(h2p_box a, h2p_box b) {
    return (h2p_box){{h2p_min(a.low.x, b.low.x), h2p_min(a.low.y, b.low.y)},
                     {h2p_max(a.high.x, b.high.x), h2p_max(a.high.y, b.high.y)}};
}

static inline h2p_box h2p_box_reaching(h2p_point centre, double reach) {
    return (h2p_box){{centre.x - reach, centre.y - reach}, {centre.x + reach, centre.y + reach}};
}

static inline h2p_box h2p_box_widened(h2p_box box, double margin) {
    return (h2p_box){{box.low.x - margin, box.low.y - margin},
                     {box.high.x + margin, box.high.y + margin}};
}

static inline bool h2p_boxes_meet(h2p_box a, h2p_box b) {
    /* One branch, not four: in a tree search each is a coin toss. */
    return h2p_max(h2p_max(a.low.x - b.high.x, b.low.x - a.high.x),
                   h2p_max(a.low.y - b.high.y, b.low.y - a.high.y)) <= 0;
}

static inline h2p_point h2p_box_centre(h2p_box box) {
    return h2p_between(box.low, box.high, 0.5);
}

static inline double h2p_box_distance_squared(h2p_box box, h2p_point point) {
    double dx = h2p_max(0, h2p_max(box.low.x - point.x, point.x - box.high.x));
    double dy = h2p_max(0, h2p_max(box.low.y - point.y, point.y - box.high.y));
    return dx * dx + dy * dy;
}

#endif
