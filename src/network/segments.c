#include "network/segments.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/random.h"

typedef struct {
    h2p_segments *segments;
    const h2p_road_lines *roads;
    const h2p_point *points;
    uint32_t *vertex_of; /* by point */
} joining;

typedef struct {
    int64_t of[2];
} vertex_key;

/* Without node ids, points are one vertex if they round to the same tenth of a millimetre. */
static vertex_key key_of(const joining *work, size_t point) {
    if (work->roads->node_ids) {
        return (vertex_key){{work->roads->node_ids[point], 0}};
    }
    return (vertex_key){{llrint(work->points[point].x * 1e4), llrint(work->points[point].y * 1e4)}};
}

static bool same_key(vertex_key a, vertex_key b) {
    return a.of[0] == b.of[0] && a.of[1] == b.of[1];
}

static h2p_status number_vertices(const joining *work) {
    size_t slots = 2 * work->roads->point_count + 1;
    H2P_AUTO_FREE uint32_t *table = H2P_NEW(uint32_t, slots); /* a point plus 1 */
    H2P_NEED(table);
    for (uint32_t i = 0; i < work->roads->point_count; i++) {
        vertex_key key = key_of(work, i);
        size_t slot = h2p_derive_seed((uint64_t)key.of[0], (uint64_t)key.of[1]) % slots;
        while (table[slot] && !same_key(key_of(work, table[slot] - 1), key)) {
            slot = (slot + 1) % slots;
        }
        if (table[slot]) {
            work->vertex_of[i] = work->vertex_of[table[slot] - 1];
        } else {
            table[slot] = i + 1;
            H2P_TRY(h2p_segments_add_vertex(work->segments, work->points[i], &work->vertex_of[i]));
        }
    }
    return H2P_OK;
}

typedef struct {
    uint32_t ground_ways; /* that leave the vertex */
    bool ends_a_bridge;
} vertex_use;

/* Where a bridge and a road on the ground both pass through a spot, the bridge gets its own vertex
   there. One that only ends at the other is a ramp, and joins it. */
static h2p_status lift_bridges(const joining *work) {
    const h2p_road_lines *roads = work->roads;
    H2P_AUTO_FREE vertex_use *uses = H2P_NEW(vertex_use, work->segments->vertex_count);
    H2P_NEED(uses);
    for (size_t l = 0; l < roads->line_count; l++) {
        h2p_road_line line = roads->lines[l];
        for (size_t i = 0; i < line.count; i++) {
            bool is_end = i == 0 || i + 1 == line.count;
            vertex_use *use = &uses[work->vertex_of[line.first + i]];
            use->ends_a_bridge |= line.kind.is_off_ground && is_end;
            use->ground_ways += line.kind.is_off_ground ? 0 : 2U - is_end;
        }
    }
    for (size_t l = 0; l < roads->line_count; l++) {
        h2p_road_line line = roads->lines[l];
        for (size_t i = line.first; line.kind.is_off_ground && i < line.first + line.count; i++) {
            vertex_use use = uses[work->vertex_of[i]];
            if (use.ground_ways >= 2 && !use.ends_a_bridge) {
                H2P_TRY(
                    h2p_segments_add_vertex(work->segments, work->points[i], &work->vertex_of[i]));
            }
        }
    }
    return H2P_OK;
}

static uint64_t pair_of(const h2p_segment *segment) {
    bool rises = segment->ends[0] < segment->ends[1];
    return (uint64_t)segment->ends[!rises] << 32U | segment->ends[rises];
}

static int compare_segments(const void *a, const void *b) {
    const h2p_segment *left = a;
    const h2p_segment *right = b;
    if (pair_of(left) != pair_of(right)) {
        return pair_of(left) < pair_of(right) ? -1 : 1;
    }
    if (left->kind.cost_per_m != right->kind.cost_per_m) {
        return left->kind.cost_per_m < right->kind.cost_per_m ? -1 : 1;
    }
    return left->kind.speed_source - right->kind.speed_source;
}

/* Repeats come cheapest first. A trip is half a round trip, so the two ways' costs are averaged. */
static void merge_into(h2p_segment *first, const h2p_segment *repeat) {
    if (first->one_way && (!repeat->one_way || repeat->ends[0] != first->ends[0])) {
        first->one_way = false;
        first->kind.cost_per_m = (first->kind.cost_per_m + repeat->kind.cost_per_m) / 2;
    }
    first->kind.is_off_ground &= repeat->kind.is_off_ground;
    first->kind.is_through_only &= repeat->kind.is_through_only;
}

static h2p_status merge_repeats(h2p_segments *segments) {
    if (segments->count > 0) {
        qsort(segments->items, segments->count, sizeof *segments->items, compare_segments);
    }
    size_t kept = 0;
    for (size_t i = 0; i < segments->count; i++) {
        if (kept > 0 && pair_of(&segments->items[kept - 1]) == pair_of(&segments->items[i])) {
            merge_into(&segments->items[kept - 1], &segments->items[i]);
        } else {
            segments->items[kept++] = segments->items[i];
        }
    }
    segments->count = kept;
    return h2p_segments_index(segments);
}

static h2p_status cut_lines(const joining *work) {
    for (size_t l = 0; l < work->roads->line_count; l++) {
        h2p_road_line line = work->roads->lines[l];
        for (size_t i = line.first + 1; i < line.first + line.count; i++) {
            h2p_segment segment = {.ends = {work->vertex_of[i - 1], work->vertex_of[i]},
                                   .one_way = line.one_way,
                                   .kind = line.kind};
            H2P_TRY(h2p_segments_add(work->segments, segment));
        }
    }
    return merge_repeats(work->segments);
}

static h2p_status join_loose_ends(const joining *work) {
    H2P_AUTO_FREE bool *is_line_end = H2P_NEW(bool, work->segments->vertex_count);
    H2P_NEED(is_line_end);
    for (size_t l = 0; l < work->roads->line_count; l++) {
        h2p_road_line line = work->roads->lines[l];
        is_line_end[work->vertex_of[line.first]] = true;
        is_line_end[work->vertex_of[line.first + line.count - 1]] = true;
    }
    H2P_TRY(h2p_segments_join_loose_ends(work->segments, is_line_end));
    return work->segments->joined_ends > 0 ? merge_repeats(work->segments) : H2P_OK;
}

h2p_status h2p_segments_join(h2p_segments *segments, const h2p_road_lines *roads,
                             const h2p_point *points) {
    *segments = (h2p_segments){0};
    H2P_AUTO_FREE uint32_t *vertex_of = H2P_NEW(uint32_t, roads->point_count);
    H2P_NEED(vertex_of);
    const joining work = {segments, roads, points, vertex_of};
    H2P_TRY(number_vertices(&work));
    if (roads->node_ids) {
        return cut_lines(&work);
    }
    H2P_TRY(lift_bridges(&work));
    H2P_TRY(cut_lines(&work));
    return join_loose_ends(&work);
}

h2p_status h2p_segments_add(h2p_segments *segments, h2p_segment segment) {
    if (segment.ends[0] != segment.ends[1]) {
        H2P_NEED(H2P_RESERVE(segments->items, segments->capacity, segments->count + 1));
        segments->items[segments->count++] = segment;
    }
    return H2P_OK;
}

h2p_status h2p_segments_add_vertex(h2p_segments *segments, h2p_point at, uint32_t *vertex) {
    H2P_NEED(
        H2P_RESERVE(segments->vertices, segments->vertex_capacity, segments->vertex_count + 1));
    *vertex = (uint32_t)segments->vertex_count;
    segments->vertices[segments->vertex_count++] = at;
    return H2P_OK;
}

static uint32_t vertex_of_end(const void *context, uint32_t end) {
    return ((const h2p_segment *)context)[end / 2].ends[end % 2];
}

h2p_status h2p_segments_index(h2p_segments *segments) {
    h2p_buckets_clear(&segments->ends);
    return h2p_buckets_make(&segments->ends, segments->vertex_count, 2 * segments->count,
                            vertex_of_end, segments->items);
}

void h2p_segments_clear(h2p_segments *segments) {
    free(segments->vertices);
    free(segments->items);
    h2p_buckets_clear(&segments->ends);
    *segments = (h2p_segments){0};
}
