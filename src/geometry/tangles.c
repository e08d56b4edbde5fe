#include "geometry/tangles.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/box_tree.h"

enum { EDGES_PER_RUN = 16 };

typedef struct {
    size_t shell; /* the first ring of its polygon */
    const h2p_point *ring;
    size_t ring_count;
    size_t first;
    size_t end;
} edge_run;

typedef struct {
    edge_run *runs;
    size_t run_count;
    h2p_box_tree tree;
    bool *is_tangled; /* these two go by shell */
    bool *holds_origin;
    double margin;

    const edge_run *present;
} tangle_search;

static void tangle_search_clear(tangle_search *search) {
    free(search->runs);
    h2p_box_tree_clear(&search->tree);
    free(search->is_tangled);
    free(search->holds_origin);
}

static h2p_point edge_end(const edge_run *run, size_t edge) {
    return run->ring[edge + 1 < run->ring_count ? edge + 1 : 0];
}

static h2p_box box_of_run(const void *runs, size_t item) {
    const edge_run *run = (const edge_run *)runs + item;
    return h2p_box_with(h2p_box_around(run->ring + run->first, run->end - run->first),
                        edge_end(run, run->end - 1));
}

static h2p_status index_runs(tangle_search *search, const h2p_polygons *polygons) {
    search->runs = H2P_NEW(edge_run, polygons->point_count / EDGES_PER_RUN + polygons->ring_count);
    H2P_NEED(search->runs);
    size_t shell = 0;
    for (size_t r = 0; r < polygons->ring_count; r++) {
        h2p_ring ring = polygons->rings[r];
        shell = ring.is_hole ? shell : r;
        for (size_t first = 0; first < ring.count; first += EDGES_PER_RUN) {
            size_t end = first + EDGES_PER_RUN < ring.count ? first + EDGES_PER_RUN : ring.count;
            search->runs[search->run_count++] =
                (edge_run){shell, polygons->points + ring.first, ring.count, first, end};
        }
    }
    return h2p_box_tree_build(&search->tree, search->run_count, box_of_run, search->runs);
}

/* Whether both ends of `other` are on one side of the line of `edge`, by more than the margin. */
static bool is_to_one_side(const h2p_point *edge, const h2p_point *other, double margin) {
    h2p_point along = h2p_minus(edge[1], edge[0]);
    double first = h2p_cross(along, h2p_minus(other[0], edge[0]));
    double second = h2p_cross(along, h2p_minus(other[1], edge[0]));
    double clear = margin * (fabs(along.x) + fabs(along.y));
    return h2p_min(first, second) > clear || h2p_max(first, second) < -clear;
}

static bool may_touch(const edge_run *one, const edge_run *other, double margin) {
    for (size_t i = one->first; i < one->end; i++) {
        const h2p_point a[] = {one->ring[i], edge_end(one, i)};
        h2p_box around = h2p_box_widened(h2p_box_around(a, 2), margin);
        for (size_t k = other->first; k < other->end; k++) {
            const h2p_point b[] = {other->ring[k], edge_end(other, k)};
            if (h2p_boxes_meet(around, h2p_box_around(b, 2)) && !is_to_one_side(a, b, margin) &&
                !is_to_one_side(b, a, margin)) {
                return true;
            }
        }
    }
    return false;
}

static void compare_runs(void *context, size_t item) {
    tangle_search *search = context;
    const edge_run *one = search->present;
    const edge_run *other = &search->runs[item];
    bool *is_tangled = search->is_tangled;
    if (one->shell < other->shell && !(is_tangled[one->shell] && is_tangled[other->shell]) &&
        may_touch(one, other, search->margin)) {
        is_tangled[one->shell] = is_tangled[other->shell] = true;
    }
}

static void cross_run(void *context, size_t item) {
    tangle_search *search = context;
    const edge_run *run = &search->runs[item];
    h2p_point origin = search->present->ring[0];
    for (size_t i = run->first; i < run->end; i++) {
        search->holds_origin[run->shell] ^= h2p_crosses_eastward_ray(
            h2p_minus(run->ring[i], origin), h2p_minus(edge_end(run, i), origin));
    }
}

static void note_holder(void *context, size_t item) {
    tangle_search *search = context;
    size_t shell = search->runs[item].shell;
    if (search->holds_origin[shell] && shell != search->present->shell) {
        search->is_tangled[shell] = search->is_tangled[search->present->shell] = true;
    }
    search->holds_origin[shell] = false;
}

/* Polygons whose edges keep clear of each other overlap only if one holds the other's first point.
 */
static void search_from(tangle_search *search, size_t run) {
    const edge_run *present = search->present = &search->runs[run];
    h2p_box_tree_search(&search->tree,
                        h2p_box_widened(box_of_run(search->runs, run), search->margin),
                        compare_runs, search);
    if (run == 0 || present->shell != present[-1].shell) {
        h2p_box ray = {present->ring[0], {HUGE_VAL, present->ring[0].y}};
        h2p_box_tree_search(&search->tree, ray, cross_run, search);
        h2p_box_tree_search(&search->tree, ray, note_holder, search);
    }
}

h2p_status h2p_sort_out_tangles(const h2p_polygons *polygons, h2p_polygons *tangled,
                                h2p_polygons *apart) {
    h2p_box all = h2p_box_around(polygons->points, polygons->point_count);
    H2P_AUTO(tangle_search_clear)
    tangle_search search = {.is_tangled = H2P_NEW(bool, polygons->ring_count),
                            .holds_origin = H2P_NEW(bool, polygons->ring_count),
                            .margin = 1e-9 * h2p_distance(all.low, all.high)};
    H2P_NEED(search.is_tangled && search.holds_origin);
    H2P_TRY(index_runs(&search, polygons));
    for (size_t run = 0; run < search.run_count; run++) {
        search_from(&search, run);
    }
    size_t shell = 0;
    for (size_t r = 0; r < polygons->ring_count; r++) {
        h2p_ring ring = polygons->rings[r];
        shell = ring.is_hole ? shell : r;
        H2P_TRY(h2p_polygons_add_ring(search.is_tangled[shell] ? tangled : apart,
                                      polygons->points + ring.first, ring.count, 0, ring.is_hole));
    }
    return H2P_OK;
}
