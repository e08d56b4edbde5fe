/* Roads as straight segments between shared vertices: the step between lines and the graph. */
#ifndef H2P_NETWORK_SEGMENTS_H
#define H2P_NETWORK_SEGMENTS_H

#include "geometry/point.h"
#include "network/buckets.h"
#include "network/road_lines.h"

typedef struct {
    uint32_t ends[2];
    uint32_t component; /* see h2p_segments_label */
    bool one_way;       /* from ends[0] */
    h2p_road_kind kind;
} h2p_segment;

typedef struct {
    h2p_point *vertices;
    size_t vertex_count;
    size_t vertex_capacity;
    h2p_segment *items;
    size_t count;
    size_t capacity;
    h2p_buckets ends; /* by vertex: 2 × segment + which end */
    size_t joined_ends;
} h2p_segments;

/* `points` stand in for those of `roads`, in metres. A segment that is drawn twice becomes one,
   which may be driven in each way that either may. */
h2p_status h2p_segments_join(h2p_segments *segments, const h2p_road_lines *roads,
                             const h2p_point *points);
void h2p_segments_clear(h2p_segments *segments);

h2p_status h2p_segments_add(h2p_segments *segments, h2p_segment segment);
h2p_status h2p_segments_add_vertex(h2p_segments *segments, h2p_point at, uint32_t *vertex);
/* Brings `ends` up to date. */
h2p_status h2p_segments_index(h2p_segments *segments);

static inline uint32_t h2p_segments_degree(const h2p_segments *segments, uint32_t vertex) {
    return segments->ends.first[vertex + 1] - segments->ends.first[vertex];
}

/* How near a dead end must come to another line in order to join it. */
#define H2P_JOINING_GAP_M 1.0

/* Joins the ends of lines to other lines that they lie on or nearly reach. It leaves repeated
   segments, and `ends` out of date. `is_line_end` goes by vertex. */
h2p_status h2p_segments_join_loose_ends(h2p_segments *segments, const bool *is_line_end);

/* Numbers from 1 the components, within each of which every round trip can be driven. A one-way
   segment with no way back gets 0, and is cut loose from the rest. `*count` is one more than the
   last number. */
h2p_status h2p_segments_label(h2p_segments *segments, uint32_t *count);

#endif
