/* The region's own edges are those that it can attach to. Going by way of a hub among them bounds
   the cost of every trip that matters. A node is then in reach only if one can drive to it from
   those edges, and back to them, within that bound. */
#include "network/reach.h"

#include <stdlib.h>

#include "base/memory.h"

enum { CELLS_ACROSS = 24 };
/* Covers rounding, and the difference between the network's plane and the region's. */
#define SAFETY_FACTOR 1.05

h2p_status h2p_edge_set_make(h2p_edge_set *set, const h2p_network *network) {
    *set = (h2p_edge_set){.has = H2P_NEW(bool, network->graph.edge_count)};
    return set->has ? H2P_OK : H2P_NO_MEMORY;
}

void h2p_edge_set_add(h2p_edge_set *set, uint32_t edge) {
    if (set->has[edge]) {
        return;
    }
    if (H2P_RESERVE(set->items, set->capacity, set->count + 1)) {
        set->items[set->count++] = edge;
        set->has[edge] = true;
    } else {
        set->failed = true;
    }
}

void h2p_edge_set_clear(h2p_edge_set *set) {
    free(set->items);
    free(set->has);
    *set = (h2p_edge_set){0};
}

typedef struct {
    const h2p_network *network;
    const bool *is_used;
    const h2p_region *region;
    const h2p_far_station *stations;
    size_t station_count;
    h2p_edge_set *edges;
    size_t own_count; /* the region's own edges come first */
    h2p_paths *paths; /* by way */
    uint32_t component;
} reach_search;

static void add_if_used(void *context, size_t stretch) {
    const reach_search *work = context;
    const h2p_graph *graph = &work->network->graph;
    uint32_t edge = h2p_stretch_start(graph, stretch)->edge;
    if (work->is_used[graph->edges[edge].component]) {
        h2p_edge_set_add(work->edges, edge);
    }
}

/* A point of a cell has its nearest road within the centre's leg, plus a diagonal, of the centre.
 */
static void add_own_edges(reach_search *work) {
    const h2p_graph *graph = &work->network->graph;
    h2p_box bounds = work->region->bounds;
    h2p_point size = h2p_scaled(h2p_minus(bounds.high, bounds.low), 1.0 / CELLS_ACROSS);
    double diagonal_m = sqrt(h2p_dot(size, size));
    for (int row = 0; row < CELLS_ACROSS; row++) {
        for (int column = 0; column < CELLS_ACROSS; column++) {
            h2p_point centre =
                h2p_plus(bounds.low, (h2p_point){(column + 0.5) * size.x, (row + 0.5) * size.y});
            if (h2p_region_distance_m(work->region, centre) > diagonal_m) {
                continue;
            }
            const h2p_bend *nearest = h2p_graph_nearest_stretch(graph, work->is_used, centre);
            double reach_m = h2p_graph_attach_to(graph, nearest, centre, NULL).leg_m + diagonal_m;
            h2p_box_tree_search(&graph->stretches,
                                h2p_box_reaching(centre, SAFETY_FACTOR * reach_m), add_if_used,
                                work);
        }
    }
    work->own_count = work->edges->count;
}

/* The node at an end of an own edge, if that is in the component in hand. */
static uint32_t own_node(const reach_search *work, size_t end) {
    const h2p_edge *edge = &work->network->graph.edges[work->edges->items[end / 2]];
    return edge->component == work->component ? edge->ends[end % 2] : H2P_NOWHERE;
}

static uint32_t find_hub(const reach_search *work) {
    const h2p_point *nodes = work->network->graph.nodes;
    h2p_point centre = h2p_box_centre(work->region->bounds);
    uint32_t hub = H2P_NOWHERE;
    for (size_t end = 0; end < 2 * work->own_count; end++) {
        uint32_t node = own_node(work, end);
        if (node != H2P_NOWHERE &&
            (hub == H2P_NOWHERE || h2p_distance_squared(nodes[node], centre) <
                                       h2p_distance_squared(nodes[hub], centre))) {
            hub = node;
        }
    }
    return hub;
}

static void start_at_node(h2p_paths *paths, uint32_t node) {
    h2p_paths_start_at(paths, &(h2p_attachment){.ends = {node, node}, .edge = H2P_NOWHERE}, 0, 0);
}

/* By the searches from the hub, as far as they went. */
static double cost_across(const reach_search *work) {
    double farthest[H2P_WAYS] = {0};
    for (size_t end = 0; end < 2 * work->own_count; end++) {
        uint32_t node = own_node(work, end);
        for (h2p_way way = 0; node != H2P_NOWHERE && way < H2P_WAYS; way++) {
            farthest[way] = h2p_max(farthest[way], work->paths[way].labels[node].cost);
        }
    }
    return farthest[H2P_OUTWARD] + farthest[H2P_HOMEWARD];
}

/* Likewise the round trip to the nearest station of the group that is farthest. */
static double cost_to_stations(const reach_search *work) {
    double nearest[H2P_STATION_GROUPS] = {0};
    bool is_there[H2P_STATION_GROUPS] = {0};
    for (size_t i = 0; i < work->station_count; i++) {
        const h2p_far_station *station = &work->stations[i];
        if (work->network->graph.edges[station->edge].component != work->component) {
            continue;
        }
        double cost = 2 * station->place.leg +
                      h2p_paths_at(&work->paths[H2P_OUTWARD], &station->place).cost +
                      h2p_paths_at(&work->paths[H2P_HOMEWARD], &station->place).cost;
        nearest[station->group] =
            is_there[station->group] ? h2p_min(nearest[station->group], cost) : cost;
        is_there[station->group] = true;
    }
    double farthest = 0;
    for (int group = 0; group < H2P_STATION_GROUPS; group++) {
        farthest = h2p_max(farthest, nearest[group]);
    }
    return farthest;
}

static double bound_by_hub(const reach_search *work, uint32_t hub) {
    h2p_box bounds = work->region->bounds;
    double most = h2p_distance(bounds.low, bounds.high) * work->network->graph.least_cost_per_m;
    for (;;) {
        bool is_whole = true;
        for (h2p_way way = 0; way < H2P_WAYS; way++) {
            h2p_paths_begin(&work->paths[way], way, (h2p_path_limit){.most = most});
            start_at_node(&work->paths[way], hub);
            h2p_paths_run(&work->paths[way], NULL, 0);
            is_whole &= !work->paths[way].was_limited;
        }
        double across = cost_across(work);
        double to_stations = cost_to_stations(work);
        if (is_whole || (across < HUGE_VAL && to_stations <= 2 * most)) {
            return across + to_stations;
        }
        most *= 2;
    }
}

static void add_edges_within(const reach_search *work, double most) {
    h2p_paths *out = &work->paths[H2P_OUTWARD];
    h2p_paths *home = &work->paths[H2P_HOMEWARD];
    for (h2p_way way = 0; way < H2P_WAYS; way++) {
        h2p_paths_begin(&work->paths[way], way,
                        (h2p_path_limit){most, .rest = way == H2P_HOMEWARD ? out : NULL});
        for (size_t end = 0; end < 2 * work->own_count; end++) {
            if (own_node(work, end) != H2P_NOWHERE) {
                start_at_node(&work->paths[way], own_node(work, end));
            }
        }
        h2p_paths_run(&work->paths[way], NULL, 0);
    }
    const h2p_buckets *ends = &work->network->edge_ends;
    for (size_t r = 0; r < home->reached_count; r++) {
        for (uint32_t i = ends->first[home->reached[r]]; i < ends->first[home->reached[r] + 1];
             i++) {
            uint32_t end = ends->items[i];
            const h2p_edge *edge = &work->network->graph.edges[end / 2];
            if (!edge->one_way || home->labels[edge->ends[1 - end % 2]].cost < HUGE_VAL) {
                h2p_edge_set_add(work->edges, end / 2);
            }
        }
    }
}

h2p_status h2p_edges_in_reach(const h2p_network *network, const bool *is_used,
                              const h2p_region *region, const h2p_far_station *stations,
                              size_t station_count, h2p_edge_set *edges) {
    h2p_network_search *search = h2p_network_borrow_search(network);
    H2P_NEED(search);
    reach_search work = {network, is_used, region,     stations, station_count,
                         edges,   0,       search->of, 0};
    add_own_edges(&work);
    for (; work.component < network->component_count; work.component++) {
        uint32_t hub = is_used[work.component] ? find_hub(&work) : H2P_NOWHERE;
        if (hub != H2P_NOWHERE) {
            add_edges_within(&work, SAFETY_FACTOR * bound_by_hub(&work, hub));
        }
    }
    h2p_network_return_search(network, search);
    return edges->failed ? H2P_NO_MEMORY : H2P_OK;
}
