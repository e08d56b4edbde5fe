/* Closed-form integrals over the triangles that edges make with a station. */
#ifndef H2P_GEOMETRY_INTEGRAL_H
#define H2P_GEOMETRY_INTEGRAL_H

#include "geometry/lanes.h"
#include "geometry/point.h"

/* All are signed: positive when the station is on the edge's left. */
typedef struct {
    double area;             /* ∬ dA */
    double distance;         /* ∬ r dA */
    double inverse_distance; /* ∬ dA / r */
    h2p_point gradient;      /* of the distance integral, in the station's position */
} h2p_integrals;

enum { H2P_EDGE_BATCH = 128 };

/* Edges of any length, each measured from its own station, and then their integrals. */
typedef struct {
    double from_x[H2P_EDGE_BATCH];
    double from_y[H2P_EDGE_BATCH];
    double to_x[H2P_EDGE_BATCH];
    double to_y[H2P_EDGE_BATCH];

    double area[H2P_EDGE_BATCH];
    double distance[H2P_EDGE_BATCH];
    double inverse_distance[H2P_EDGE_BATCH];
    double gradient_x[H2P_EDGE_BATCH];
    double gradient_y[H2P_EDGE_BATCH];
} h2p_edge_batch;

static inline void h2p_set_edge(h2p_edge_batch *batch, size_t i, h2p_point from, h2p_point to) {
    batch->from_x[i] = from.x;
    batch->from_y[i] = from.y;
    batch->to_x[i] = to.x;
    batch->to_y[i] = to.y;
}

void h2p_integrate_edges(h2p_instruction_set set, h2p_edge_batch *batch, size_t count);

static inline h2p_integrals h2p_edge_integrals(const h2p_edge_batch *batch, size_t i) {
    return (h2p_integrals){batch->area[i],
                           batch->distance[i],
                           batch->inverse_distance[i],
                           {batch->gradient_x[i], batch->gradient_y[i]}};
}

typedef struct {
    h2p_integrals sum;
    double farthest_squared; /* of the points, from the station */
} h2p_path_integrals;

/* Along a path of `edges` + 1 points. It is several times faster for each edge that is short beside
   its distance from the station, as those of a coast are. */
h2p_path_integrals h2p_integrate_path(h2p_instruction_set set, const h2p_point *points,
                                      size_t edges, h2p_point station);

#endif
