/* A round trip stays within one strongly connected component of the roads. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "network/segments.h"

typedef struct {
    uint32_t vertex;
    uint32_t next_end;
} visit;

typedef struct {
    const h2p_segments *segments;
    uint32_t *label; /* by vertex; 0 until it is seen */
    visit *stack;
    uint32_t *finished;
    size_t finished_count;
} depth_first;

/* Labels all that can be reached from `root`, or with `backward` all that can reach it. */
static void explore(depth_first *search, uint32_t root, uint32_t label, bool backward) {
    const h2p_buckets *ends = &search->segments->ends;
    size_t depth = 0;
    search->label[root] = label;
    search->stack[depth++] = (visit){root, ends->first[root]};
    while (depth > 0) {
        visit *top = &search->stack[depth - 1];
        if (top->next_end == ends->first[top->vertex + 1]) {
            if (!backward) {
                search->finished[search->finished_count++] = top->vertex;
            }
            depth--;
            continue;
        }
        uint32_t end = ends->items[top->next_end++];
        h2p_segment segment = search->segments->items[end / 2];
        uint32_t other = segment.ends[1 - end % 2];
        if (!search->label[other] && (!segment.one_way || end % 2 == backward)) {
            search->label[other] = label;
            search->stack[depth++] = (visit){other, ends->first[other]};
        }
    }
}

/* Kosaraju's method. Components are numbered from 1, and `*count` is one more than the last. */
static h2p_status label_components(const h2p_segments *segments, uint32_t *label, uint32_t *count) {
    H2P_AUTO_FREE visit *stack = H2P_NEW(visit, segments->vertex_count);
    H2P_AUTO_FREE uint32_t *finished = H2P_NEW(uint32_t, segments->vertex_count);
    H2P_NEED(stack && finished);
    depth_first search = {segments, label, stack, finished, 0};
    for (uint32_t vertex = 0; vertex < segments->vertex_count; vertex++) {
        if (!label[vertex]) {
            explore(&search, vertex, 1, false);
        }
    }
    memset(label, 0, segments->vertex_count * sizeof *label);
    *count = 1;
    for (size_t i = segments->vertex_count; i-- > 0;) {
        if (!label[finished[i]]) {
            explore(&search, finished[i], (*count)++, true);
        }
    }
    return H2P_OK;
}

h2p_status h2p_segments_label(h2p_segments *segments, uint32_t *count) {
    H2P_AUTO_FREE uint32_t *label = H2P_NEW(uint32_t, segments->vertex_count);
    H2P_NEED(label);
    H2P_TRY(label_components(segments, label, count));
    for (size_t i = 0; i < segments->count; i++) {
        uint32_t *ends = segments->items[i].ends;
        bool is_within_one = label[ends[0]] == label[ends[1]];
        segments->items[i].component = is_within_one ? label[ends[0]] : 0;
        for (int end = 0; !is_within_one && end < 2; end++) {
            H2P_TRY(h2p_segments_add_vertex(segments, segments->vertices[ends[end]], &ends[end]));
        }
    }
    return h2p_segments_index(segments);
}
