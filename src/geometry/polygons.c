#include "geometry/polygons.h"

#include <stdlib.h>

#include "base/memory.h"

double h2p_ring_area(const h2p_point *points, size_t count) {
    double twice_area = 0;
    for (size_t i = 2; i < count; i++) {
        twice_area +=
            h2p_cross(h2p_minus(points[i - 1], points[0]), h2p_minus(points[i], points[0]));
    }
    return twice_area / 2;
}

static size_t copy_without_repeats(h2p_point *copy, const h2p_point *points, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (kept == 0 || !h2p_same_point(points[i], copy[kept - 1])) {
            copy[kept++] = points[i];
        }
    }
    return kept > 1 && h2p_same_point(copy[0], copy[kept - 1]) ? kept - 1 : kept;
}

static void reverse(h2p_point *points, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        h2p_point held = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = held;
    }
}

h2p_status h2p_polygons_add_ring(h2p_polygons *polygons, const h2p_point *points, size_t count,
                                 size_t owner, bool is_hole) {
    if (count < 3) {
        return H2P_OK;
    }
    size_t first = polygons->point_count;
    H2P_NEED(H2P_RESERVE(polygons->points, polygons->point_capacity, first + count));
    H2P_NEED(H2P_RESERVE(polygons->rings, polygons->ring_capacity, polygons->ring_count + 1));
    h2p_point *ring = polygons->points + first;
    size_t kept = copy_without_repeats(ring, points, count);
    if (kept < 3) {
        return H2P_OK;
    }
    if ((h2p_ring_area(ring, kept) < 0) != is_hole) {
        reverse(ring, kept);
    }
    polygons->rings[polygons->ring_count++] = (h2p_ring){first, kept, owner, is_hole};
    polygons->point_count += kept;
    return H2P_OK;
}

h2p_status h2p_polygons_append(h2p_polygons *polygons, const h2p_polygons *more,
                               size_t owner_offset) {
    for (size_t i = 0; i < more->ring_count; i++) {
        h2p_ring ring = more->rings[i];
        H2P_TRY(h2p_polygons_add_ring(polygons, more->points + ring.first, ring.count,
                                      ring.owner + owner_offset, ring.is_hole));
    }
    return H2P_OK;
}

void h2p_polygons_clear(h2p_polygons *polygons) {
    free(polygons->points);
    free(polygons->rings);
    *polygons = (h2p_polygons){0};
}

size_t h2p_polygons_owner_end(const h2p_polygons *polygons, size_t first_ring) {
    size_t end = first_ring;
    while (end < polygons->ring_count &&
           polygons->rings[end].owner == polygons->rings[first_ring].owner) {
        end++;
    }
    return end;
}

double h2p_polygons_area(const h2p_polygons *polygons, size_t first_ring, size_t end_ring) {
    double area = 0;
    for (size_t i = first_ring; i < end_ring; i++) {
        area +=
            h2p_ring_area(polygons->points + polygons->rings[i].first, polygons->rings[i].count);
    }
    return area;
}

double h2p_polygons_perimeter(const h2p_polygons *polygons) {
    double perimeter = 0;
    for (size_t r = 0; r < polygons->ring_count; r++) {
        const h2p_point *points = polygons->points + polygons->rings[r].first;
        size_t count = polygons->rings[r].count;
        for (size_t i = 0, before = count - 1; i < count; before = i++) {
            perimeter += h2p_distance(points[before], points[i]);
        }
    }
    return perimeter;
}
