#include "geometry/region.h"

#include <stdlib.h>

#include "base/memory.h"

enum { EDGES_PER_RUN = 8 };

/* Neighbouring edges of one ring share a box, which keeps the tree small. */
typedef struct h2p_edge_run {
    size_t first;
    size_t edges;
    size_t last; /* where the last edge ends: the ring's first point, if the run closes it */
} edge_run;

static h2p_point run_point(const h2p_region *region, edge_run run, size_t i) {
    return region->outline.points[i < run.edges ? run.first + i : run.last];
}

static h2p_box box_of_run(const void *context, size_t item) {
    const h2p_region *region = context;
    edge_run run = region->runs[item];
    return h2p_box_with(h2p_box_around(region->outline.points + run.first, run.edges),
                        region->outline.points[run.last]);
}

static h2p_status index_edges(h2p_region *region) {
    const h2p_polygons *outline = &region->outline;
    region->runs = H2P_NEW(edge_run, outline->point_count / EDGES_PER_RUN + outline->ring_count);
    H2P_NEED(region->runs);
    size_t count = 0;
    for (size_t r = 0; r < outline->ring_count; r++) {
        size_t start = outline->rings[r].first;
        size_t end = start + outline->rings[r].count;
        for (size_t first = start; first < end; first += EDGES_PER_RUN) {
            region->runs[count++] = first + EDGES_PER_RUN < end
                                        ? (edge_run){first, EDGES_PER_RUN, first + EDGES_PER_RUN}
                                        : (edge_run){first, end - first, start};
        }
    }
    return h2p_box_tree_build(&region->run_tree, count, box_of_run, region);
}

h2p_status h2p_region_make(h2p_region *region, const h2p_polygons *outline) {
    *region = (h2p_region){
        .bounds = h2p_box_around(outline->points, outline->point_count),
        .area_m2 = h2p_polygons_area(outline, 0, outline->ring_count),
        .perimeter_m = h2p_polygons_perimeter(outline),
    };
    H2P_TRY(h2p_polygons_append(&region->outline, outline, 0));
    return index_edges(region);
}

void h2p_region_clear(h2p_region *region) {
    h2p_polygons_clear(&region->outline);
    free(region->runs);
    h2p_box_tree_clear(&region->run_tree);
    *region = (h2p_region){0};
}

typedef struct {
    const h2p_region *region;
    h2p_point origin;
    bool inside;
} eastward_ray;

static void cross_run(void *context, size_t item) {
    eastward_ray *ray = context;
    edge_run run = ray->region->runs[item];
    h2p_point from = h2p_minus(run_point(ray->region, run, 0), ray->origin);
    for (size_t i = 1; i <= run.edges; i++) {
        h2p_point to = h2p_minus(run_point(ray->region, run, i), ray->origin);
        if (h2p_crosses_eastward_ray(from, to)) {
            ray->inside = !ray->inside;
        }
        from = to;
    }
}

bool h2p_region_contains(const h2p_region *region, h2p_point point) {
    eastward_ray ray = {region, point, false};
    h2p_box_tree_search(&region->run_tree, (h2p_box){point, {HUGE_VAL, point.y}}, cross_run, &ray);
    return ray.inside;
}

typedef struct {
    const h2p_region *region;
    h2p_box box;
    void (*visit)(void *context, h2p_point from, h2p_point to);
    void *context;
} edge_search;

static void search_run(void *context, size_t item) {
    const edge_search *search = context;
    edge_run run = search->region->runs[item];
    for (size_t i = 0; i < run.edges; i++) {
        h2p_point from = run_point(search->region, run, i);
        h2p_point to = run_point(search->region, run, i + 1);
        if (h2p_segment_meets_box(from, to, search->box)) {
            search->visit(search->context, from, to);
        }
    }
}

void h2p_region_edges_in(const h2p_region *region, h2p_box box,
                         void (*visit)(void *context, h2p_point from, h2p_point to),
                         void *context) {
    edge_search search = {region, box, visit, context};
    h2p_box_tree_search(&region->run_tree, box, search_run, &search);
}

static void note_edge(void *found, h2p_point from, h2p_point to) {
    (void)from, (void)to;
    *(bool *)found = true;
}

bool h2p_region_edge_meets(const h2p_region *region, h2p_box box) {
    bool found = false;
    h2p_region_edges_in(region, box, note_edge, &found);
    return found;
}

static h2p_point nearest_on_run(const h2p_region *region, edge_run run, h2p_point point) {
    h2p_point nearest = run_point(region, run, 0);
    for (size_t i = 0; i < run.edges; i++) {
        h2p_point from = run_point(region, run, i);
        h2p_point to = run_point(region, run, i + 1);
        h2p_point foot = h2p_between(from, to, h2p_nearest_fraction(from, to, point));
        if (h2p_distance_squared(foot, point) < h2p_distance_squared(nearest, point)) {
            nearest = foot;
        }
    }
    return nearest;
}

static double run_distance_squared(const void *context, size_t item, h2p_point point) {
    const h2p_region *region = context;
    return h2p_distance_squared(nearest_on_run(region, region->runs[item], point), point);
}

h2p_point h2p_region_nearest_edge_point(const h2p_region *region, h2p_point point) {
    h2p_neighbour run = {0};
    h2p_box_tree_nearest(&region->run_tree, point, run_distance_squared, region, 1, &run);
    return nearest_on_run(region, region->runs[run.item], point);
}

static double edge_distance_m(const h2p_region *region, h2p_point point) {
    return h2p_distance(point, h2p_region_nearest_edge_point(region, point));
}

double h2p_region_distance_m(const h2p_region *region, h2p_point point) {
    return h2p_region_contains(region, point) ? 0 : edge_distance_m(region, point);
}

double h2p_region_margin_m(const h2p_region *region) {
    /* Seven decimals of a degree are a centimetre. Tiny local planes get a margin to scale. */
    return h2p_min(0.02, 1e-5 * sqrt(region->area_m2));
}

bool h2p_region_covers(const h2p_region *region, h2p_point point) {
    return h2p_region_distance_m(region, point) <= h2p_region_margin_m(region);
}

static bool is_well_inside(const h2p_region *region, h2p_point point, double margin_m) {
    return h2p_region_contains(region, point) && edge_distance_m(region, point) >= margin_m;
}

h2p_point h2p_region_pull_inside(const h2p_region *region, h2p_point point) {
    const double margin_m = h2p_region_margin_m(region);
    if (is_well_inside(region, point, margin_m)) {
        return point;
    }
    /* A widening spiral finds its way out of spikes and slivers, where a normal would not. */
    enum { SPIRAL_STEPS = 20000 };
    const double golden_angle = M_PI * (3 - sqrt(5));
    h2p_point edge = h2p_region_nearest_edge_point(region, point);
    double radius_m = 1.5 * margin_m;
    for (int step = 0; step < SPIRAL_STEPS; step++) {
        h2p_point way = {cos(step * golden_angle), sin(step * golden_angle)};
        h2p_point tried = h2p_plus(edge, h2p_scaled(way, radius_m));
        if (is_well_inside(region, tried, margin_m)) {
            return tried;
        }
        radius_m *= 1.001;
    }
    return h2p_region_contains(region, point) ? point : edge;
}
