/* Welzl's method, as three loops: a point outside the circle so far lies on the next one. */
#include "geometry/enclosing.h"

#include "base/random.h"

typedef struct {
    h2p_point centre;
    double radius_squared;
} circle;

static bool holds(circle ring, h2p_point point) {
    return h2p_distance_squared(ring.centre, point) <= ring.radius_squared * (1 + 1e-10);
}

static circle across(h2p_point a, h2p_point b) {
    return (circle){h2p_between(a, b, 0.5), h2p_distance_squared(a, b) / 4};
}

static circle through(h2p_point a, h2p_point b, h2p_point c) {
    h2p_point u = h2p_minus(b, a);
    h2p_point v = h2p_minus(c, a);
    double twice_area = h2p_cross(u, v);
    if (twice_area == 0) {
        return across(h2p_dot(v, v) > h2p_distance_squared(b, c) ? a : b, c);
    }
    h2p_point away = {(v.y * h2p_dot(u, u) - u.y * h2p_dot(v, v)) / (2 * twice_area),
                      (u.x * h2p_dot(v, v) - v.x * h2p_dot(u, u)) / (2 * twice_area)};
    return (circle){h2p_plus(a, away), h2p_dot(away, away)};
}

static circle with_on_edge(const h2p_point *points, size_t count, h2p_point edge) {
    circle ring = {edge, 0};
    for (size_t j = 0; j < count; j++) {
        if (holds(ring, points[j])) {
            continue;
        }
        ring = across(edge, points[j]);
        for (size_t k = 0; k < j; k++) {
            ring = holds(ring, points[k]) ? ring : through(edge, points[j], points[k]);
        }
    }
    return ring;
}

h2p_point h2p_enclosing_centre(h2p_point *points, size_t count) {
    h2p_random random = {count};
    for (size_t i = count; i > 1; i--) {
        size_t other = h2p_random_below(&random, i);
        h2p_point held = points[other];
        points[other] = points[i - 1];
        points[i - 1] = held;
    }
    circle ring = {points[0], 0};
    for (size_t i = 1; i < count; i++) {
        ring = holds(ring, points[i]) ? ring : with_on_edge(points, i, points[i]);
    }
    return ring.centre;
}
