#include "network/trips.h"

#include <stdlib.h>

#include "base/memory.h"

enum { POINTS_PER_TASK = 4096 };

typedef struct {
    h2p_targets *targets;
    const char *points;
    size_t stride;
} attachment;

static h2p_status attach_some(void *context, size_t task, h2p_error *error) {
    (void)error;
    const attachment *work = context;
    h2p_targets *targets = work->targets;
    for (size_t i = task * POINTS_PER_TASK; i < targets->count && i / POINTS_PER_TASK == task;
         i++) {
        const h2p_point *point = (const void *)(work->points + i * work->stride);
        targets->places[i] = h2p_graph_attach(targets->graph, *point, NULL);
    }
    return H2P_OK;
}

static uint32_t node_of_end(const void *context, uint32_t end) {
    const h2p_attachment *place = (const h2p_attachment *)context + end / 2;
    return end % 2 && place->ends[0] == place->ends[1] ? H2P_NOWHERE : place->ends[end % 2];
}

h2p_status h2p_targets_index(h2p_targets *targets) {
    h2p_buckets_clear(&targets->ends);
    H2P_TRY(h2p_buckets_make(&targets->ends, targets->graph->node_count, 2 * targets->count,
                             node_of_end, targets->places));
    targets->node_count = 0;
    for (size_t node = 0; node < targets->graph->node_count; node++) {
        targets->node_count += targets->ends.first[node] < targets->ends.first[node + 1];
    }
    return H2P_OK;
}

h2p_status h2p_targets_make(h2p_targets *targets, const h2p_graph *graph, const h2p_point *points,
                            size_t stride, size_t count, const h2p_workers *workers) {
    *targets =
        (h2p_targets){.graph = graph, .places = H2P_NEW(h2p_attachment, count), .count = count};
    H2P_NEED(targets->places);
    attachment work = {targets, (const char *)points, stride};
    H2P_TRY(h2p_parallel_for(workers, NULL, count / POINTS_PER_TASK + 1, attach_some, &work, NULL));
    return h2p_targets_index(targets);
}

void h2p_targets_clear(h2p_targets *targets) {
    free(targets->places);
    h2p_buckets_clear(&targets->ends);
    *targets = (h2p_targets){0};
}

h2p_status h2p_round_trips_make(h2p_round_trips *trips, const h2p_graph *graph) {
    H2P_TRY(h2p_paths_make(&trips->of[H2P_OUTWARD], graph));
    return graph->one_way_count ? h2p_paths_make(&trips->of[H2P_HOMEWARD], graph) : H2P_OK;
}

void h2p_round_trips_clear(h2p_round_trips *trips) {
    h2p_paths_clear(&trips->of[H2P_OUTWARD]);
    h2p_paths_clear(&trips->of[H2P_HOMEWARD]);
}

static double trip_cost(const h2p_paths *out, const h2p_paths *home, const h2p_attachment *from,
                        const h2p_attachment *to) {
    double way_out = h2p_paths_at(out, to).cost;
    double way_home = h2p_paths_at(home, to).cost;
    if (from->edge == to->edge) {
        way_out = h2p_min(way_out, from->leg + h2p_drive_within_edge(from, to));
        way_home = h2p_min(way_home, from->leg + h2p_drive_within_edge(to, from));
    }
    return (way_out + way_home) / 2 + to->leg;
}

void h2p_visit_trips(h2p_round_trips *trips, const h2p_targets *targets, const h2p_attachment *from,
                     const h2p_path_limit *limits, h2p_trip_visitor visit, void *context) {
    h2p_way last_way = targets->graph->one_way_count ? H2P_HOMEWARD : H2P_OUTWARD;
    for (h2p_way way = H2P_OUTWARD; way <= last_way; way++) {
        h2p_paths_begin(&trips->of[way], way, limits[way]);
        h2p_paths_start_at(&trips->of[way], from, from->leg, 0);
        h2p_paths_run_to(&trips->of[way], targets);
    }
    const h2p_paths *out = &trips->of[H2P_OUTWARD];
    const h2p_paths *home = &trips->of[last_way];
    const h2p_buckets *ends = &targets->ends;
    for (size_t r = 0; r < out->reached_count; r++) {
        for (uint32_t i = ends->first[out->reached[r]]; i < ends->first[out->reached[r] + 1]; i++) {
            uint32_t end = ends->items[i];
            const h2p_attachment *to = &targets->places[end / 2];
            bool is_seen_elsewhere =
                end % 2 && (out->labels[to->ends[0]].cost < HUGE_VAL || to->edge == from->edge);
            if (!is_seen_elsewhere) {
                visit(context, end / 2, trip_cost(out, home, from, to));
            }
        }
    }
    /* Targets on the same edge may be near although neither of its ends is. */
    uint32_t tail = from->ends[0];
    if (from->edge != H2P_NOWHERE && out->labels[tail].cost == HUGE_VAL) {
        for (uint32_t i = ends->first[tail]; i < ends->first[tail + 1]; i++) {
            const h2p_attachment *to = &targets->places[ends->items[i] / 2];
            if (to->edge == from->edge) {
                visit(context, ends->items[i] / 2, trip_cost(out, home, from, to));
            }
        }
    }
}

typedef struct {
    double radius;
    h2p_trip_visitor visit;
    void *context;
    bool has_left_out;
} radius_filter;

static void visit_if_within(void *context, uint32_t target, double cost) {
    radius_filter *filter = context;
    if (cost <= filter->radius && cost < HUGE_VAL) {
        filter->visit(filter->context, target, cost);
    } else {
        filter->has_left_out = true;
    }
}

bool h2p_visit_trips_within(h2p_round_trips *trips, const h2p_targets *targets, h2p_point point,
                            double radius, h2p_trip_visitor visit, void *context) {
    h2p_attachment from = h2p_graph_attach(targets->graph, point, NULL);
    /* Every node of a short enough round trip can be reached, and left for home, within it. */
    double most = radius * (1 + 1e-12);
    h2p_path_limit limits[H2P_WAYS] = {{2 * most, .home = &point},
                                       {2 * most, .rest = &trips->of[H2P_OUTWARD]}};
    if (targets->graph->one_way_count == 0) {
        limits[H2P_OUTWARD] = (h2p_path_limit){.most = most};
    }
    radius_filter filter = {radius, visit, context, false};
    h2p_visit_trips(trips, targets, &from, limits, visit_if_within, &filter);
    return !filter.has_left_out && !trips->of[H2P_OUTWARD].was_limited;
}
