/* The series P and Q of geometry/integral.c, for edges that are short beside their distance. */
#ifndef H2P_GEOMETRY_EDGE_SERIES_H
#define H2P_GEOMETRY_EDGE_SERIES_H

#include "geometry/lanes.h"

/* Up to this x², the series are as exact as a double. */
#define H2P_SHORT_EDGE 0.03

/* Keeps an edge of no length, or an end on the station, from dividing 0 by 0. */
#define H2P_NEXT_TO_NOTHING 1e-140

/* P = Σ x^2k / (2k + 1) */
H2P_IN_LANES double h2p_series_p(double xx) {
    double x4 = xx * xx;
    double even = 1 + x4 * (1. / 5 + x4 * (1. / 9 + x4 * (1. / 13 + x4 * (1. / 17))));
    double odd = 1. / 3 + x4 * (1. / 7 + x4 * (1. / 11 + x4 * (1. / 15 + x4 * (1. / 19))));
    return even + xx * odd;
}

/* Q = Σ 2 x^2k / ((2k + 1)(2k + 3)) */
H2P_IN_LANES double h2p_series_q(double xx) {
    double x4 = xx * xx;
    double even = 2. / 3 + x4 * (2. / 35 + x4 * (2. / 99 + x4 * (2. / 195)));
    double odd = 2. / 15 + x4 * (2. / 63 + x4 * (2. / 143 + x4 * (2. / 255)));
    return even + xx * odd;
}

#endif
