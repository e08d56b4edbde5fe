#include "geometry/scan.h"

#include <stdlib.h>

#include "base/memory.h"

typedef struct {
    h2p_scan *scan;
    double per_spacing;
    double phase;
    size_t owner;
} rows;

static double height_in_rows(const rows *lines, h2p_point point) {
    return point.y * lines->per_spacing - lines->phase;
}

static h2p_status cross_edge(const rows *lines, h2p_point from, h2p_point to) {
    h2p_scan *scan = lines->scan;
    double start = height_in_rows(lines, from);
    double end = height_in_rows(lines, to);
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

static h2p_status cross_ring(const rows *lines, const h2p_point *points, size_t count) {
    double row_below = floor(height_in_rows(lines, points[count - 1]));
    for (size_t i = 0; i < count; i++) {
        double height = height_in_rows(lines, points[i]);
        if (height < row_below || height >= row_below + 1) {
            H2P_TRY(cross_edge(lines, points[i > 0 ? i - 1 : count - 1], points[i]));
            row_below = floor(height);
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
        H2P_TRY(
            cross_ring(&lines, outline->points + outline->rings[i].first, outline->rings[i].count));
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
    *scan = (h2p_scan){0};
}
