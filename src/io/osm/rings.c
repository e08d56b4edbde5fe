#include "io/osm/rings.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "geometry/point.h"

#define NONE SIZE_MAX

/* Line i has the ends 2i and 2i + 1. */
typedef struct {
    h2p_point at;
    size_t end;
} line_end;

/* Ends at one spot make a joint, which is known by the first of them in `sorted`. */
typedef struct {
    const h2p_shape *lines;
    line_end *sorted;
    size_t *joint_of;   /* by end */
    size_t *step_of;    /* by joint: 1 more than the step of the path that leaves it, or 0 */
    size_t *ends_tried; /* by joint */
    bool *is_used;      /* by line */
    size_t *path;       /* the ends by which its lines were entered */
} ring_walk;

static void walk_clear(ring_walk *walk) {
    free(walk->sorted);
    free(walk->joint_of);
    free(walk->step_of);
    free(walk->ends_tried);
    free(walk->is_used);
    free(walk->path);
}

static int compare_ends(const void *left, const void *right) {
    const line_end *a = left;
    const line_end *b = right;
    if (a->at.x != b->at.x) {
        return a->at.x < b->at.x ? -1 : 1;
    }
    if (a->at.y != b->at.y) {
        return a->at.y < b->at.y ? -1 : 1;
    }
    return (a->end > b->end) - (a->end < b->end);
}

static h2p_status find_joints(ring_walk *walk, const h2p_shape *lines) {
    size_t count = 2 * lines->part_count;
    *walk = (ring_walk){lines,
                        H2P_NEW(line_end, count),
                        H2P_NEW(size_t, count),
                        H2P_NEW(size_t, count),
                        H2P_NEW(size_t, count),
                        H2P_NEW(bool, count),
                        H2P_NEW(size_t, count)};
    H2P_NEED(walk->sorted && walk->joint_of && walk->step_of && walk->ends_tried && walk->is_used &&
             walk->path);
    for (size_t end = 0; end < count; end++) {
        h2p_part line = lines->parts[end / 2];
        walk->sorted[end] = (line_end){lines->points[line.first + end % 2 * (line.count - 1)], end};
    }
    qsort(walk->sorted, count, sizeof *walk->sorted, compare_ends);
    for (size_t i = 0, joint = 0; i < count; i++) {
        joint = h2p_same_point(walk->sorted[i].at, walk->sorted[joint].at) ? joint : i;
        walk->joint_of[walk->sorted[i].end] = joint;
    }
    return H2P_OK;
}

static size_t unused_end_at(ring_walk *walk, size_t joint) {
    for (size_t i = joint + walk->ends_tried[joint];
         i < 2 * walk->lines->part_count && walk->joint_of[walk->sorted[i].end] == joint; i++) {
        walk->ends_tried[joint]++;
        if (!walk->is_used[walk->sorted[i].end / 2]) {
            return walk->sorted[i].end;
        }
    }
    return NONE;
}

static h2p_status take_ring(ring_walk *walk, size_t first_step, size_t end_step, h2p_shape *rings) {
    size_t count = 0;
    for (size_t step = first_step; step < end_step; step++) {
        count += walk->lines->parts[walk->path[step] / 2].count - 1;
        walk->step_of[walk->joint_of[walk->path[step]]] = 0;
    }
    if (count < 3) {
        return H2P_OK;
    }
    h2p_point *ring = h2p_shape_add_part(rings, count, H2P_POLYGONS, false);
    H2P_NEED(ring);
    for (size_t step = first_step; step < end_step; step++) {
        h2p_part line = walk->lines->parts[walk->path[step] / 2];
        bool is_backward = walk->path[step] % 2 == 1;
        for (size_t i = 0; i + 1 < line.count; i++) {
            *ring++ = walk->lines->points[line.first + (is_backward ? line.count - 1 - i : i)];
        }
    }
    return H2P_OK;
}

/* A ring is cut off as soon as the path meets itself, so that rings which touch stay apart. */
static h2p_status walk_from(ring_walk *walk, size_t end, h2p_shape *rings, bool *are_closed) {
    size_t steps = 0;
    while (end != NONE) {
        walk->is_used[end / 2] = true;
        walk->path[steps++] = end;
        walk->step_of[walk->joint_of[end]] = steps;
        size_t joint = walk->joint_of[end ^ 1U];
        if (walk->step_of[joint] > 0) {
            size_t first_step = walk->step_of[joint] - 1;
            H2P_TRY(take_ring(walk, first_step, steps, rings));
            steps = first_step;
        }
        end = steps > 0 ? unused_end_at(walk, joint) : NONE;
    }
    *are_closed = steps == 0;
    return H2P_OK;
}

typedef struct {
    const h2p_point *points;
    size_t count;
    h2p_box box;
    double area;
    bool is_hole;
    size_t next_hole; /* a shell's first, or the one after this hole */
} nested_ring;

/* How often the ring crosses the parallel of `from` east of it, and where it first does. */
static size_t crossings_east(const nested_ring *ring, h2p_point from, double *nearest_x) {
    size_t count = 0;
    *nearest_x = HUGE_VAL;
    for (size_t i = 0, before = ring->count - 1; i < ring->count; before = i++) {
        h2p_point a = ring->points[before];
        h2p_point b = ring->points[i];
        if ((a.y > from.y) != (b.y > from.y)) {
            double x = a.x + (from.y - a.y) / (b.y - a.y) * (b.x - a.x);
            count += x > from.x;
            *nearest_x = x > from.x ? h2p_min(*nearest_x, x) : *nearest_x;
        }
    }
    return count;
}

/* A vertex would not do, since it may be on a neighbouring ring too. */
static h2p_point point_within(const nested_ring *ring) {
    const double off_any_vertex = 0.25e-7; /* a quarter of OpenStreetMap's resolution */
    h2p_point from = {-HUGE_VAL, (ring->box.low.y + ring->box.high.y) / 2 + off_any_vertex};
    double leaves_x = 0;
    double enters_x = 0;
    crossings_east(ring, from, &enters_x);
    from.x = enters_x;
    crossings_east(ring, from, &leaves_x);
    return (h2p_point){(from.x + leaves_x) / 2, from.y};
}

static bool ring_holds(const nested_ring *ring, h2p_point point) {
    double unused = 0;
    return point.x > ring->box.low.x && point.x < ring->box.high.x && point.y > ring->box.low.y &&
           point.y < ring->box.high.y && crossings_east(ring, point, &unused) % 2 == 1;
}

static nested_ring measure_ring(const h2p_point *points, size_t count) {
    double twice_area = 0;
    for (size_t i = 0, before = count - 1; i < count; before = i++) {
        twice_area +=
            (points[before].x - points[i].x) * (points[before].y + points[i].y - 2 * points[0].y);
    }
    return (nested_ring){points, count, h2p_box_around(points, count), fabs(twice_area) / 2,
                         .next_hole = NONE};
}

static int larger_first(const void *left, const void *right) {
    const nested_ring *a = left;
    const nested_ring *b = right;
    return a->area != b->area ? (a->area < b->area) - (a->area > b->area)
                              : (a->points > b->points) - (a->points < b->points);
}

/* A ring is a hole if the smallest one around it is a shell. */
static void find_shell(nested_ring *rings, size_t index) {
    h2p_point within = point_within(&rings[index]);
    for (size_t i = index; i-- > 0;) {
        if (ring_holds(&rings[i], within)) {
            if (!rings[i].is_hole) {
                rings[index].is_hole = true;
                rings[index].next_hole = rings[i].next_hole;
                rings[i].next_hole = index;
            }
            return;
        }
    }
}

static h2p_status add_nested(const h2p_shape *loose, h2p_shape *shape) {
    H2P_AUTO_FREE nested_ring *rings = H2P_NEW(nested_ring, loose->part_count);
    H2P_NEED(rings);
    for (size_t i = 0; i < loose->part_count; i++) {
        rings[i] = measure_ring(loose->points + loose->parts[i].first, loose->parts[i].count);
    }
    qsort(rings, loose->part_count, sizeof *rings, larger_first);
    for (size_t i = 1; i < loose->part_count; i++) {
        find_shell(rings, i);
    }
    for (size_t shell = 0; shell < loose->part_count; shell++) {
        for (size_t i = shell; !rings[shell].is_hole && i != NONE; i = rings[i].next_hole) {
            h2p_point *points = h2p_shape_add_part(shape, rings[i].count, H2P_POLYGONS, i != shell);
            H2P_NEED(points);
            memcpy(points, rings[i].points, rings[i].count * sizeof *points);
        }
    }
    return H2P_OK;
}

h2p_status h2p_add_rings_of_lines(const h2p_shape *lines, h2p_shape *shape, bool *are_closed) {
    H2P_AUTO(walk_clear) ring_walk walk = {0};
    H2P_AUTO(h2p_shape_clear) h2p_shape rings = {0};
    H2P_TRY(find_joints(&walk, lines));
    *are_closed = true;
    for (size_t i = 0; *are_closed && i < lines->part_count; i++) {
        H2P_TRY(walk.is_used[i] ? H2P_OK : walk_from(&walk, 2 * i, &rings, are_closed));
    }
    return *are_closed ? add_nested(&rings, shape) : H2P_OK;
}
