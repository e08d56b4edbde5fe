/* The demand within each of several distances of the nearest station, added up in one reading of
   it. Whatever lies wholly inside a circle is noted once, and not again for each larger one. */
#ifndef H2P_DISTANCE_CIRCLES_H
#define H2P_DISTANCE_CIRCLES_H

#include <math.h>

#include "base/status.h"
#include "geometry/edge_series.h"

typedef struct {
    double squared; /* its radius */
    size_t asked_at;
    double own;     /* demand within this circle alone */
    double onwards; /* within this and all larger ones */
    double sectors; /* within each smaller one, for each unit of its radius squared */
} h2p_circle;

/* From the smallest, and then one without end. Starts as all zeros. */
typedef struct {
    h2p_circle *items;
    size_t count;
} h2p_circles;

/* The radii are in any order. */
h2p_status h2p_circles_make(h2p_circles *circles, const double *radii_m, size_t count);
void h2p_circles_clear(h2p_circles *circles);

/* The demand within each, in the order of the radii. */
void h2p_circles_total(const h2p_circles *circles, double *within);

/* The first whose radius squared is at least `squared`, found by stepping from `near`. */
static inline h2p_circle *h2p_circle_reaching(const h2p_circles *circles, h2p_circle *near,
                                              double squared) {
    while (near > circles->items && near[-1].squared >= squared) {
        near--;
    }
    while (near->squared < squared) {
        near++;
    }
    return near;
}

/* atan2, which is several times faster for the small angles that short edges span. */
static inline double h2p_angle_of(double y, double x) {
    if (x > 0 && y * y < H2P_SHORT_EDGE * x * x) {
        double slope = y / x;
        return slope * h2p_series_p(-slope * slope);
    }
    return atan2(y, x);
}

#endif
