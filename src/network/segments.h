/* Roads as straight segments between shared vertices: the step between lines and the graph. */
#ifndef H2P_NETWORK_SEGMENTS_H
#define H2P_NETWORK_SEGMENTS_H

#include "geometry/region.h"
#include "network/buckets.h"
#include "network/road_lines.h"

typedef struct {
    uint32_t ends[2];
    bool one_way; /* from ends[0] */
} h2p_segment;

typedef struct {
    h2p_point *vertices;
    size_t vertex_count;
    h2p_segment *items;
    size_t count;
    h2p_buckets ends; /* by vertex: 2 × segment + which end */
} h2p_segments;

/* A segment that is drawn twice becomes one, which may be driven in each way that either may. */
h2p_status h2p_segments_join(h2p_segments *segments, const h2p_road_lines *roads);
h2p_status h2p_segments_index(h2p_segments *segments);
void h2p_segments_clear(h2p_segments *segments);

static inline double h2p_segment_length_m(const h2p_segments *segments, h2p_segment segment) {
    return h2p_distance(segments->vertices[segment.ends[0]], segments->vertices[segment.ends[1]]);
}

typedef struct {
    size_t networks; /* sets of roads within which every round trip can be driven */
    double length_m;
    double length_in_region_m;
    double stray_in_region_m; /* left out */
} h2p_road_summary;

/* Leaves out stray fragments, and one-way roads with no way back. docs/roads.md has the rule. */
h2p_status h2p_segments_drop_strays(h2p_segments *segments, const h2p_region *region,
                                    h2p_road_summary *summary);

#endif
