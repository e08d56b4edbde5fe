/* Closed-form integrals over the triangle that an edge makes with a station at the origin. */
#ifndef H2P_GEOMETRY_INTEGRAL_H
#define H2P_GEOMETRY_INTEGRAL_H

#include "geometry/point.h"

/* All are signed: positive when the station is on the edge's left. */
typedef struct {
    double area;             /* ∬ dA */
    double distance;         /* ∬ r dA */
    double inverse_distance; /* ∬ dA / r */
    h2p_point gradient;      /* of the distance integral, in the station's position */
} h2p_integrals;

/* asinh(t / |h|) between an edge's ends is 2 atanh(length / (r0 + r1)): one logarithm, not two,
   and for the short edges of a coastline just a few terms of its series. */
static inline double h2p_inverse_distance_along(double length, double sum_of_radii) {
    double x = length / sum_of_radii;
    if (x > 0.06) {
        /* On the edge itself the logarithm diverges, but it is then multiplied by h = 0. */
        return log((1 + x) / h2p_max(1 - x, 1e-300));
    }
    double xx = x * x;
    return 2 * x *
           (1 + xx * (1. / 3 + xx * (1. / 5 + xx * (1. / 7 + xx * (1. / 9 + xx * (1. / 11))))));
}

static inline h2p_integrals h2p_integrate_edge(h2p_point from, h2p_point to) {
    h2p_point step = h2p_minus(to, from);
    double length = sqrt(h2p_dot(step, step));
    if (length == 0) {
        return (h2p_integrals){0};
    }
    h2p_point along = h2p_scaled(step, 1 / length);
    double h = h2p_cross(from, along);
    double r0 = sqrt(h2p_dot(from, from));
    double r1 = sqrt(h2p_dot(to, to));
    double inverse = h2p_inverse_distance_along(length, r0 + r1);
    double line = (h2p_dot(to, along) * r1 - h2p_dot(from, along) * r0 + h * h * inverse) / 2;
    return (h2p_integrals){
        h * length / 2, h * line * (1. / 3), h * inverse, {-line * along.y, line * along.x}};
}

#endif
