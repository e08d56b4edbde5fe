/* The Delaunay triangulation of sites and of four far guard points. The guards make one site, two,
   or a row of them an ordinary case, and bound every cell. qhull builds it; it is then mended where
   qhull's precision ran out, and as sites move. */
#ifndef H2P_GEOMETRY_DELAUNAY_H
#define H2P_GEOMETRY_DELAUNAY_H

#include <stdint.h>

#include "base/status.h"
#include "geometry/point.h"

#define H2P_NONE UINT32_MAX
enum { H2P_GUARDS = 4 };

/* Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, anticlockwise. Starts as all zeros. */
typedef struct {
    h2p_point *points; /* the sites, then the guards */
    uint32_t site_count;
    uint32_t edge_count;
    uint32_t *origin;  /* by half-edge: the point that it leaves */
    uint32_t *twin;    /* by half-edge; H2P_NONE between two guards */
    uint32_t *leaving; /* by point: one of its half-edges; H2P_NONE if it repeats an earlier site */
    uint32_t *inner_edges; /* of each pair of twins, the one with the higher number */
    uint32_t inner_edge_count;
    uint32_t *unchecked; /* half-edges that may need a flip */
    size_t *order;       /* the sites along a Hilbert curve; NULL until that is needed */
    h2p_box bounds;
    h2p_point centre;
    double radius; /* of a disc around the bounds and the sites, of which guards own nothing */
} h2p_delaunay;

/* A layout that is reported gets its triangles from qhull. One that a search tries gets them by
   inserting its sites one at a time, which is several times faster. */
typedef enum { H2P_FOR_RESULT, H2P_FOR_SEARCH } h2p_mesh_use;

/* `bounds` holds all the ground that will be asked about. The caller clears `mesh`, on failure too.
   Sites nearer to each other than a billionth of the bounds are at one spot. */
h2p_status h2p_delaunay_build(h2p_delaunay *mesh, const h2p_point *sites, size_t count,
                              h2p_box bounds, h2p_mesh_use use);

/* Gives every site a new position. Small moves cost a check of each edge and a few flips. */
h2p_status h2p_delaunay_move(h2p_delaunay *mesh, const h2p_point *sites);

void h2p_delaunay_clear(h2p_delaunay *mesh);

static inline uint32_t h2p_next_edge(uint32_t edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
}

static inline uint32_t h2p_previous_edge(uint32_t edge) {
    return edge % 3 == 0 ? edge + 2 : edge - 1;
}

/* The next half-edge anticlockwise that leaves the same site. */
static inline uint32_t h2p_turn_left(const h2p_delaunay *mesh, uint32_t edge) {
    return mesh->twin[h2p_previous_edge(edge)];
}

static inline h2p_point h2p_edge_start(const h2p_delaunay *mesh, uint32_t edge) {
    return mesh->points[mesh->origin[edge]];
}

#endif
