#include "network/segments.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/random.h"

/* Vertices are one if they round to the same tenth of a millimetre. */
static h2p_point rounded(h2p_point point) {
    return (h2p_point){rint(point.x * 1e4), rint(point.y * 1e4)};
}

static size_t hash_of(h2p_point key) {
    return h2p_derive_seed((uint64_t)llrint(key.x), (uint64_t)llrint(key.y));
}

static h2p_status number_vertices(h2p_segments *segments, const h2p_road_lines *roads,
                                  uint32_t *vertex_of) {
    size_t slots = 2 * roads->point_count + 1;
    H2P_AUTO_FREE uint32_t *table = H2P_NEW(uint32_t, slots); /* a vertex plus 1 */
    H2P_NEED(table);
    for (size_t i = 0; i < roads->point_count; i++) {
        h2p_point key = rounded(roads->points[i]);
        size_t slot = hash_of(key) % slots;
        while (table[slot] && !h2p_same_point(rounded(segments->vertices[table[slot] - 1]), key)) {
            slot = (slot + 1) % slots;
        }
        if (!table[slot]) {
            segments->vertices[segments->vertex_count++] = roads->points[i];
            table[slot] = (uint32_t)segments->vertex_count;
        }
        vertex_of[i] = table[slot] - 1;
    }
    return H2P_OK;
}

typedef struct {
    uint32_t ground_ways; /* that leave the vertex */
    bool ends_a_bridge;
} vertex_use;

/* Where a bridge and a road on the ground both pass through a spot, the bridge gets its own vertex
   there. One that only ends at the other is a ramp, and joins it. */
static h2p_status lift_bridges(h2p_segments *segments, const h2p_road_lines *roads,
                               uint32_t *vertex_of) {
    H2P_AUTO_FREE vertex_use *uses = H2P_NEW(vertex_use, segments->vertex_count);
    H2P_NEED(uses);
    for (size_t l = 0; l < roads->line_count; l++) {
        h2p_road_line line = roads->lines[l];
        for (size_t i = 0; i < line.count; i++) {
            bool is_end = i == 0 || i + 1 == line.count;
            vertex_use *use = &uses[vertex_of[line.first + i]];
            use->ends_a_bridge |= line.is_off_ground && is_end;
            use->ground_ways += line.is_off_ground ? 0 : 2U - is_end;
        }
    }
    for (size_t l = 0; l < roads->line_count; l++) {
        h2p_road_line line = roads->lines[l];
        for (size_t i = line.first; line.is_off_ground && i < line.first + line.count; i++) {
            vertex_use use = uses[vertex_of[i]];
            if (use.ground_ways >= 2 && !use.ends_a_bridge) {
                vertex_of[i] = (uint32_t)segments->vertex_count;
                segments->vertices[segments->vertex_count++] = roads->points[i];
            }
        }
    }
    return H2P_OK;
}

static uint64_t pair_of(const h2p_segment *segment) {
    bool rises = segment->ends[0] < segment->ends[1];
    return (uint64_t)segment->ends[!rises] << 32U | segment->ends[rises];
}

static int compare_pairs(const void *a, const void *b) {
    return (pair_of(a) > pair_of(b)) - (pair_of(a) < pair_of(b));
}

static void merge_repeats(h2p_segments *segments) {
    qsort(segments->items, segments->count, sizeof *segments->items, compare_pairs);
    size_t kept = 0;
    for (size_t i = 0; i < segments->count; i++) {
        h2p_segment next = segments->items[i];
        if (kept == 0 || pair_of(&segments->items[kept - 1]) != pair_of(&next)) {
            segments->items[kept++] = next;
            continue;
        }
        h2p_segment *first = &segments->items[kept - 1];
        first->one_way &= next.one_way && next.ends[0] == first->ends[0];
    }
    segments->count = kept;
}

static uint32_t vertex_of_end(const void *context, uint32_t end) {
    return ((const h2p_segment *)context)[end / 2].ends[end % 2];
}

h2p_status h2p_segments_index(h2p_segments *segments) {
    h2p_buckets_clear(&segments->ends);
    return h2p_buckets_make(&segments->ends, segments->vertex_count, 2 * segments->count,
                            vertex_of_end, segments->items);
}

h2p_status h2p_segments_join(h2p_segments *segments, const h2p_road_lines *roads) {
    *segments = (h2p_segments){.vertices = H2P_NEW(h2p_point, roads->point_count),
                               .items = H2P_NEW(h2p_segment, roads->point_count)};
    H2P_AUTO_FREE uint32_t *vertex_of = H2P_NEW(uint32_t, roads->point_count);
    H2P_NEED(segments->vertices && segments->items && vertex_of);
    H2P_TRY(number_vertices(segments, roads, vertex_of));
    H2P_TRY(lift_bridges(segments, roads, vertex_of));
    for (size_t l = 0; l < roads->line_count; l++) {
        h2p_road_line line = roads->lines[l];
        for (size_t i = line.first + 1; i < line.first + line.count; i++) {
            h2p_segment segment = {{vertex_of[i - 1], vertex_of[i]}, line.one_way};
            if (h2p_segment_length_m(segments, segment) > 0) {
                segments->items[segments->count++] = segment;
            }
        }
    }
    merge_repeats(segments);
    return h2p_segments_index(segments);
}

void h2p_segments_clear(h2p_segments *segments) {
    free(segments->vertices);
    free(segments->items);
    h2p_buckets_clear(&segments->ends);
    *segments = (h2p_segments){0};
}
