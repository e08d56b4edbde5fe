/* An edge of length L has its ends r₀ and r₁ from the station. With S = r₀ + r₁, D = r₁ − r₀ and
   x = L / S, the mean of 1/r along it is 2 P / S, and the mean of r is S/2 − (L² − D²) Q / 4S,
   where P = atanh(x) / x and Q = (1 − (1 − x²) P) / x². The rest follows from those two means. */
#include "geometry/integral.h"

#include <stdint.h>
#include <string.h>

#include "geometry/edge_series.h"

H2P_IN_LANES uint64_t bits_of(double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

H2P_IN_LANES double from_bits(uint64_t bits) {
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* The C library's logarithm takes one value at a time, and its last bit depends on the processor.
   Here the nearest power of two is taken out of (1 + x) / (1 − x), and the series does the rest. */
H2P_IN_LANES double twice_atanh(double x) {
    const unsigned mantissa_bits = 52;
    /* On the edge itself the logarithm diverges, but it is then multiplied by 0. */
    double above = 1 + x;
    double below = h2p_max(1 - x, H2P_NEXT_TO_NOTHING);
    uint64_t exponent = bits_of(M_SQRT2 * above / below) >> mantissa_bits;
    double power = from_bits(exponent << mantissa_bits);
    double doublings = from_bits(bits_of(0x1p52) | exponent) - (0x1p52 + 1023);
    double rest = (above - below * power) / (above + below * power);
    rest = power == 1 ? x : rest;
    return doublings * M_LN2 + 2 * rest * h2p_series_p(rest * rest);
}

H2P_IN_LANES void integrate_lanes(h2p_edge_batch *batch, size_t first) {
    for (size_t lane = 0; lane < H2P_LANES; lane++) {
        size_t i = first + lane;
        h2p_point from = {batch->from_x[i], batch->from_y[i]};
        h2p_point to = {batch->to_x[i], batch->to_y[i]};
        h2p_point step = h2p_minus(to, from);
        double length = sqrt(h2p_dot(step, step));
        h2p_point along = h2p_scaled(step, 1 / h2p_max(length, H2P_NEXT_TO_NOTHING));
        double height = h2p_cross(from, along);
        double r0 = sqrt(h2p_dot(from, from));
        double r1 = sqrt(h2p_dot(to, to));
        double inverse = twice_atanh(length / h2p_max(r0 + r1, H2P_NEXT_TO_NOTHING));
        double line =
            (h2p_dot(to, along) * r1 - h2p_dot(from, along) * r0 + height * height * inverse) / 2;
        batch->area[i] = height * length / 2;
        batch->distance[i] = height * line * (1. / 3);
        batch->inverse_distance[i] = height * inverse;
        batch->gradient_x[i] = -line * along.y;
        batch->gradient_y[i] = line * along.x;
    }
}

H2P_IN_LANES void integrate_edges(h2p_edge_batch *batch, size_t count) {
    for (size_t first = 0; first < count; first += H2P_LANES) {
        integrate_lanes(batch, first);
    }
}
H2P_FOR_EACH_SET(integrate_edges, (h2p_edge_batch * batch, size_t count), (batch, count));

void h2p_integrate_edges(h2p_instruction_set set, h2p_edge_batch *batch, size_t count) {
    for (size_t i = count; i % H2P_LANES != 0; i++) {
        h2p_set_edge(batch, i, (h2p_point){1, 0}, (h2p_point){1, 0});
    }
    integrate_edges_for[set](batch, count);
}

/* A part of a path as its station sees it, and running sums for each lane. */
typedef struct {
    double x[H2P_EDGE_BATCH + H2P_LANES + 1];
    double y[H2P_EDGE_BATCH + H2P_LANES + 1];
    double r[H2P_EDGE_BATCH + H2P_LANES + 1];
    double shortness[H2P_EDGE_BATCH]; /* x² */

    double area[H2P_LANES]; /* these three lack their constant factors */
    double distance[H2P_LANES];
    double inverse_distance[H2P_LANES];
    double gradient_x[H2P_LANES];
    double gradient_y[H2P_LANES];
    double farthest_squared[H2P_LANES];
    double least_short[H2P_LANES];
} path_part;

/* The last point fills the last lanes, which makes edges of no length. */
H2P_IN_LANES void view_points(path_part *restrict part, const h2p_point *restrict points,
                              size_t edges, h2p_point station) {
    size_t whole = edges - edges % H2P_LANES;
    for (size_t first = 0; first < whole; first += H2P_LANES) {
#pragma GCC unroll 1
        for (size_t lane = 0; lane < H2P_LANES; lane++) {
            part->x[first + lane] = points[first + lane].x - station.x;
            part->y[first + lane] = points[first + lane].y - station.y;
        }
    }
    for (size_t i = whole; i < whole + H2P_LANES; i++) {
        part->x[i] = points[i < edges ? i : edges].x - station.x;
        part->y[i] = points[i < edges ? i : edges].y - station.y;
    }
    for (size_t first = 0; first <= whole; first += H2P_LANES) {
#pragma GCC unroll 1
        for (size_t lane = 0; lane < H2P_LANES; lane++) {
            size_t i = first + lane;
            double squared = part->x[i] * part->x[i] + part->y[i] * part->y[i];
            part->farthest_squared[lane] = h2p_max(part->farthest_squared[lane], squared);
            part->r[i] = sqrt(squared);
        }
    }
    size_t last = whole + H2P_LANES;
    part->x[last] = part->x[last - 1];
    part->y[last] = part->y[last - 1];
    part->r[last] = part->r[last - 1];
}

H2P_IN_LANES void add_short_edges(path_part *restrict part, const h2p_point *restrict points,
                                  size_t edges, h2p_point station) {
    view_points(part, points, edges, station);
    for (size_t first = 0; first < edges; first += H2P_LANES) {
#pragma GCC unroll 1
        for (size_t lane = 0; lane < H2P_LANES; lane++) {
            size_t i = first + lane;
            h2p_point step = {part->x[i + 1] - part->x[i], part->y[i + 1] - part->y[i]};
            double length_squared = h2p_dot(step, step);
            double sum = part->r[i] + part->r[i + 1];
            double rise = part->r[i + 1] - part->r[i];
            double per_sum = 1 / h2p_max(sum, H2P_NEXT_TO_NOTHING);
            double xx = length_squared * per_sum * per_sum;
            part->shortness[i] = xx;
            part->least_short[lane] = h2p_max(part->least_short[lane], xx);
            step.x = xx > H2P_SHORT_EDGE ? 0 : step.x;
            step.y = xx > H2P_SHORT_EDGE ? 0 : step.y;
            double twice_area = part->x[i] * step.y - part->y[i] * step.x;
            double mean_r =
                sum / 2 - (length_squared - rise * rise) * per_sum * h2p_series_q(xx) / 4;
            part->area[lane] += twice_area;
            part->distance[lane] += twice_area * mean_r;
            part->inverse_distance[lane] += twice_area * per_sum * h2p_series_p(xx);
            part->gradient_x[lane] -= mean_r * step.y;
            part->gradient_y[lane] += mean_r * step.x;
        }
    }
}
H2P_FOR_EACH_SET(add_short_edges,
                 (path_part * part, const h2p_point *points, size_t edges, h2p_point station),
                 (part, points, edges, station));

static double greatest_of(const double *lanes) {
    return h2p_max(h2p_max(h2p_max(lanes[0], lanes[4]), h2p_max(lanes[2], lanes[6])),
                   h2p_max(h2p_max(lanes[1], lanes[5]), h2p_max(lanes[3], lanes[7])));
}

static void add_long_edges(h2p_instruction_set set, const path_part *part, size_t edges,
                           h2p_integrals *sum) {
    h2p_edge_batch batch;
    size_t count = 0;
    for (size_t i = 0; i < edges; i++) {
        h2p_set_edge(&batch, count, (h2p_point){part->x[i], part->y[i]},
                     (h2p_point){part->x[i + 1], part->y[i + 1]});
        count += part->shortness[i] > H2P_SHORT_EDGE;
    }
    h2p_integrate_edges(set, &batch, count);
    for (size_t i = 0; i < count; i++) {
        sum->area += batch.area[i];
        sum->distance += batch.distance[i];
        sum->inverse_distance += batch.inverse_distance[i];
        sum->gradient.x += batch.gradient_x[i];
        sum->gradient.y += batch.gradient_y[i];
    }
}

h2p_path_integrals h2p_integrate_path(h2p_instruction_set set, const h2p_point *points,
                                      size_t edges, h2p_point station) {
    h2p_integrals sum = {0};
    path_part part;
    memset(part.area, 0, sizeof part - offsetof(path_part, area));
    for (size_t first = 0; first < edges; first += H2P_EDGE_BATCH) {
        size_t count = edges - first < H2P_EDGE_BATCH ? edges - first : H2P_EDGE_BATCH;
        add_short_edges_for[set](&part, points + first, count, station);
        if (greatest_of(part.least_short) > H2P_SHORT_EDGE) {
            add_long_edges(set, &part, count, &sum);
            memset(part.least_short, 0, sizeof part.least_short);
        }
    }
    sum.area += h2p_sum_of_lanes(part.area) / 2;
    sum.distance += h2p_sum_of_lanes(part.distance) / 3;
    sum.inverse_distance += 2 * h2p_sum_of_lanes(part.inverse_distance);
    sum.gradient = h2p_plus(sum.gradient, (h2p_point){h2p_sum_of_lanes(part.gradient_x),
                                                      h2p_sum_of_lanes(part.gradient_y)});
    return (h2p_path_integrals){sum, greatest_of(part.farthest_squared)};
}
