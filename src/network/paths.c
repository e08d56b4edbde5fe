#include "network/paths.h"

#include <stdlib.h>

#include "base/memory.h"

enum { HEAP_FANOUT = 4 };

static const h2p_path_label unreached = {HUGE_VAL, H2P_NOWHERE, H2P_NOWHERE};

h2p_status h2p_paths_make(h2p_paths *paths, const h2p_graph *graph) {
    *paths = (h2p_paths){.graph = graph,
                         .labels = H2P_NEW(h2p_path_label, graph->node_count),
                         .reached = H2P_NEW(uint32_t, graph->node_count),
                         .heap = H2P_NEW(h2p_arc, graph->node_count)};
    H2P_NEED(paths->labels && paths->reached && paths->heap);
    for (size_t node = 0; node < graph->node_count; node++) {
        paths->labels[node] = unreached;
    }
    return H2P_OK;
}

void h2p_paths_clear(h2p_paths *paths) {
    free(paths->labels);
    free(paths->reached);
    free(paths->heap);
    *paths = (h2p_paths){0};
}

void h2p_paths_begin(h2p_paths *paths, h2p_way way, h2p_path_limit limit) {
    for (size_t i = 0; i < paths->reached_count; i++) {
        paths->labels[paths->reached[i]] = unreached;
    }
    paths->reached_count = 0;
    paths->heap_count = 0;
    paths->way = way;
    paths->limit = limit;
    paths->was_limited = false;
    paths->horizon = HUGE_VAL;
}

static void put_in_heap(h2p_paths *paths, size_t slot, h2p_arc entry) {
    paths->heap[slot] = entry;
    paths->labels[entry.to].heap_slot = (uint32_t)slot;
}

static double least_rest(const h2p_paths *paths, uint32_t node) {
    if (paths->limit.rest) {
        return h2p_min(paths->limit.rest->labels[node].cost, paths->limit.rest->horizon);
    }
    if (!paths->limit.home) {
        return 0;
    }
    const h2p_graph *graph = paths->graph;
    return graph->least_cost_per_m * h2p_distance(graph->nodes[node], *paths->limit.home);
}

static inline void reach(h2p_paths *paths, uint32_t node, double cost, uint32_t start) {
    h2p_path_label *label = &paths->labels[node];
    if (cost >= label->cost) {
        return;
    }
    if (cost + least_rest(paths, node) > paths->limit.most) {
        paths->was_limited = true;
        return;
    }
    size_t slot = label->heap_slot;
    if (slot == H2P_NOWHERE) {
        paths->reached[paths->reached_count++] = node;
        slot = paths->heap_count++;
        __builtin_prefetch(paths->graph->arcs[paths->way].first + node);
    }
    label->cost = cost;
    label->start = start;
    while (slot > 0 && paths->heap[(slot - 1) / HEAP_FANOUT].cost > cost) {
        put_in_heap(paths, slot, paths->heap[(slot - 1) / HEAP_FANOUT]);
        slot = (slot - 1) / HEAP_FANOUT;
    }
    put_in_heap(paths, slot, (h2p_arc){cost, node});
}

static h2p_arc take_nearest(h2p_paths *paths) {
    const h2p_arc *heap = paths->heap;
    h2p_arc nearest = heap[0];
    size_t count = --paths->heap_count;
    h2p_arc last = heap[count];
    size_t slot = 0;
    for (size_t child = 1; child < count; child = slot * HEAP_FANOUT + 1) {
        size_t end = child + HEAP_FANOUT < count ? child + HEAP_FANOUT : count;
        double least = heap[child].cost;
        for (size_t i = child + 1; i < end; i++) {
            child = heap[i].cost < least ? i : child;
            least = h2p_min(least, heap[i].cost);
        }
        if (least >= last.cost) {
            break;
        }
        put_in_heap(paths, slot, heap[child]);
        slot = child;
    }
    put_in_heap(paths, slot, last);
    return nearest;
}

void h2p_paths_start_at(h2p_paths *paths, const h2p_attachment *place, double initial,
                        uint32_t start) {
    for (unsigned end = 0; end < 2; end++) {
        if (!place->one_way || end != paths->way) {
            reach(paths, place->ends[end], initial + place->to_end[end], start);
        }
    }
}

void h2p_paths_run(h2p_paths *paths, const h2p_buckets *goals, size_t goal_count) {
    const h2p_arcs arcs = paths->graph->arcs[paths->way];
    while (paths->heap_count > 0) {
        h2p_arc from = take_nearest(paths);
        if (goals && goals->first[from.to] < goals->first[from.to + 1] && --goal_count == 0) {
            paths->horizon = from.cost;
            return;
        }
        __builtin_prefetch(arcs.items + arcs.first[paths->heap[0].to]); /* likely the next */
        uint32_t start = paths->labels[from.to].start;
        for (uint32_t i = arcs.first[from.to]; i < arcs.first[from.to + 1]; i++) {
            reach(paths, arcs.items[i].to, from.cost + arcs.items[i].cost, start);
        }
    }
}
