#include "geometry/scan.h"

#include <stdlib.h>

#include "base/memory.h"

enum { POINTS_PER_RANGE = 16 };

/* Most stretches of a detailed outline lie between two rows, and are passed over whole. */
typedef struct h2p_height_range {
    double low;
    double high;
} height_range;

h2p_status h2p_scan_survey(h2p_scan *scan, const h2p_polygons *outline) {
    size_t count = outline->point_count / POINTS_PER_RANGE;
    free(scan->ranges);
    scan->ranges = H2P_NEW(height_range, count);
    H2P_NEED(scan->ranges);
    for (size_t i = 0; i < count; i++) {
        h2p_box box = h2p_box_around(outline->points + i * POINTS_PER_RANGE, POINTS_PER_RANGE);
        scan->ranges[i] = (height_range){box.low.y, box.high.y};
    }
    return H2P_OK;
}

typedef struct {
    h2p_scan *scan;
    double per_spacing;
    double phase;
    size_t owner;
} rows;

static double height_in_rows(const rows *lines, double y) {
    return y * lines->per_spacing - lines->phase;
}

static h2p_status cross_edge(const rows *lines, h2p_point from, h2p_point to) {
    h2p_scan *scan = lines->scan;
    double start = height_in_rows(lines, from.y);
    double end = height_in_rows(lines, to.y);
    double first_row = floor(h2p_min(start, end)) + 1;
    size_t count = (size_t)(floor(h2p_max(start, end)) + 1 - first_row);
    H2P_NEED(H2P_RESERVE(scan->crossings, scan->capacity, scan->count + count));
    for (size_t i = 0; i < count; i++) {
        double row = first_row + (double)i;
        double x = from.x + (to.x - from.x) * (row - start) / (end - start);
        scan->crossings[scan->count++] = (h2p_crossing){row, x, lines->owner, end < start};
    }
    return H2P_OK;
}

static h2p_status cross_ring(const rows *lines, const h2p_point *points, h2p_ring ring) {
    const height_range *ranges = lines->scan->ranges;
    size_t ranged = ranges ? (ring.first + ring.count) / POINTS_PER_RANGE : 0;
    size_t last = ring.first + ring.count - 1;
    double row_below = floor(height_in_rows(lines, points[last].y));
    for (size_t i = ring.first; i <= last;) {
        size_t range = i / POINTS_PER_RANGE;
        size_t end = range < ranged ? (range + 1) * POINTS_PER_RANGE : last + 1;
        if (range < ranged && height_in_rows(lines, ranges[range].low) >= row_below &&
            height_in_rows(lines, ranges[range].high) < row_below + 1) {
            i = end;
        }
        for (; i < end; i++) {
            double height = height_in_rows(lines, points[i].y);
            if (height < row_below || height >= row_below + 1) {
                H2P_TRY(cross_edge(lines, points[i > ring.first ? i - 1 : last], points[i]));
                row_below = floor(height);
            }
        }
    }
    return H2P_OK;
}

h2p_status h2p_scan_rows(h2p_scan *scan, const h2p_polygons *outline, double spacing,
                         double phase) {
    rows lines = {scan, 1 / spacing, phase, 0};
    scan->count = 0;
    for (size_t i = 0; i < outline->ring_count; i++) {
        lines.owner = outline->rings[i].owner;
        H2P_TRY(cross_ring(&lines, outline->points, outline->rings[i]));
    }
    return H2P_OK;
}

static int compare_crossings(const void *left, const void *right) {
    const h2p_crossing *a = left;
    const h2p_crossing *b = right;
    return a->row != b->row ? (a->row > b->row) - (a->row < b->row) : (a->x > b->x) - (a->x < b->x);
}

void h2p_scan_sort(h2p_scan *scan) {
    if (scan->count > 0) {
        qsort(scan->crossings, scan->count, sizeof *scan->crossings, compare_crossings);
    }
}

void h2p_scan_clear(h2p_scan *scan) {
    free(scan->crossings);
    free(scan->ranges);
    *scan = (h2p_scan){0};
}
