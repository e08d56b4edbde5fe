#include "geometry/repair_gaps.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/box_tree.h"

static const double widths_in_a_gap = 50;
static const double least_opposition = 0.9; /* the cosine between edges that face each other */

typedef struct {
    h2p_point from;
    h2p_point to;
} edge;

typedef struct {
    edge *edges;
    size_t count;
    double width_m;
    h2p_polygons *patches;
    h2p_status status;

    edge present;
    h2p_point along; /* its direction; land is on the left */
    double length_m;
    double faced_m;
} gap_search;

static h2p_box box_of_edge(const void *context, size_t item) {
    edge chosen = ((const gap_search *)context)->edges[item];
    return h2p_box_with((h2p_box){chosen.from, chosen.from}, chosen.to);
}

/* Skips vertices closer than half a gap's width, so that few edges are near any one. */
static void add_edges(gap_search *search, const h2p_point *ring, size_t count) {
    h2p_point from = ring[0];
    for (size_t i = 1; i <= count; i++) {
        h2p_point to = ring[i % count];
        double apart_m = h2p_distance(from, to);
        if (apart_m > (i < count ? search->width_m / 2 : 0)) {
            search->edges[search->count++] = (edge){from, to};
            from = to;
        }
    }
}

/* Narrows [*low, *high] to where start + t × change lies between `least` and `most`. */
static void clip(double start, double change, double least, double most, double *low,
                 double *high) {
    if (change == 0) {
        *high = start < least || start > most ? -1 : *high;
        return;
    }
    double first = (least - start) / change;
    double second = (most - start) / change;
    *low = h2p_max(*low, h2p_min(first, second));
    *high = h2p_min(*high, h2p_max(first, second));
}

/* In the present edge's own axes: x along it, and y outwards. */
static h2p_point to_edge_axes(const gap_search *search, h2p_point point) {
    h2p_point offset = h2p_minus(point, search->present.from);
    return (h2p_point){h2p_dot(offset, search->along), h2p_cross(offset, search->along)};
}

static h2p_point from_edge_axes(const gap_search *search, double x, double y) {
    h2p_point outwards = {search->along.y, -search->along.x};
    return h2p_plus(search->present.from,
                    h2p_plus(h2p_scaled(search->along, x), h2p_scaled(outwards, y)));
}

static void face_edge(void *context, size_t item) {
    gap_search *search = context;
    h2p_point from = to_edge_axes(search, search->edges[item].from);
    h2p_point to = to_edge_axes(search, search->edges[item].to);
    if (from.x - to.x <= least_opposition * h2p_distance(from, to)) {
        return;
    }
    /* A patch reaches a little into the land on both sides, so that rounding leaves no crack. */
    double reach_m = search->width_m * 1e-5;
    double low = 0;
    double high = 1;
    clip(from.x, to.x - from.x, 0, search->length_m, &low, &high);
    clip(from.y, to.y - from.y, -reach_m / 2, search->width_m, &low, &high);
    h2p_point far = h2p_between(from, to, low);
    h2p_point near = h2p_between(from, to, high);
    if (far.x - near.x <= reach_m) {
        return;
    }
    search->faced_m += far.x - near.x;
    h2p_point corners[] = {from_edge_axes(search, near.x, -reach_m),
                           from_edge_axes(search, far.x, -reach_m),
                           from_edge_axes(search, far.x, far.y + reach_m),
                           from_edge_axes(search, near.x, near.y + reach_m)};
    if (search->status == H2P_OK) {
        search->status = h2p_polygons_add_ring(search->patches, corners, 4, 0, false);
    }
}

static void search_from(gap_search *search, const h2p_box_tree *tree, size_t index) {
    edge present = search->present = search->edges[index];
    search->length_m = h2p_distance(present.from, present.to);
    search->along = h2p_scaled(h2p_minus(present.to, present.from), 1 / search->length_m);
    h2p_box_tree_search(tree, h2p_box_widened(box_of_edge(search, index), search->width_m),
                        face_edge, search);
}

h2p_status h2p_patch_gaps(const h2p_polygons *outline, double width_m, h2p_polygons *patches) {
    H2P_AUTO_FREE edge *edges = H2P_NEW(edge, outline->point_count);
    H2P_NEED(edges);
    gap_search search = {.edges = edges, .width_m = width_m, .patches = patches};
    for (size_t i = 0; i < outline->ring_count; i++) {
        add_edges(&search, outline->points + outline->rings[i].first, outline->rings[i].count);
    }
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_TRY(h2p_box_tree_build(&tree, search.count, box_of_edge, &search));

    /* Patches are made along a stretch of faced edges, and taken back if it proves short. */
    h2p_polygons before_stretch = *patches;
    for (size_t i = 0; i < search.count; i++) {
        double faced_before_m = search.faced_m;
        search_from(&search, &tree, i);
        bool goes_on = search.faced_m > faced_before_m && i + 1 < search.count &&
                       h2p_same_point(edges[i].to, edges[i + 1].from);
        if (goes_on) {
            continue;
        }
        if (search.faced_m < widths_in_a_gap * width_m) {
            patches->ring_count = before_stretch.ring_count;
            patches->point_count = before_stretch.point_count;
        }
        before_stretch = *patches;
        search.faced_m = 0;
    }
    return search.status;
}
