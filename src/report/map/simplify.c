#include "report/map/simplify.h"

#include "base/memory.h"
#include "report/text/results.h"

h2p_status h2p_simplifier_open(h2p_simplifier *simplifier, h2p_box bounds, double step_m) {
    simplifier->corner = (h2p_point){bounds.low.x, bounds.high.y};
    simplifier->step_m = step_m;
    return h2p_geos_open(&simplifier->geos);
}

void h2p_simplifier_close(h2p_simplifier *simplifier) {
    h2p_geos_close(&simplifier->geos);
}

h2p_point h2p_simplify_point(const h2p_simplifier *simplifier, h2p_point point) {
    /* Adding zero turns -0 into 0. */
    return (h2p_point){rint((point.x - simplifier->corner.x) / simplifier->step_m) + 0.0,
                       rint((simplifier->corner.y - point.y) / simplifier->step_m) + 0.0};
}

/* Douglas and Peucker's method on a line, which GEOS does without the costly repair of a polygon.
 */
static h2p_status simplify(const h2p_geos *geos, double tolerance, h2p_point *points,
                           size_t *count) {
    GEOSCoordSequence *sequence =
        GEOSCoordSeq_copyFromBuffer_r(geos->handle, (const double *)points, (unsigned)*count, 0, 0);
    GEOSGeometry *line = sequence ? GEOSGeom_createLineString_r(geos->handle, sequence) : NULL;
    H2P_NEED(line);
    GEOSGeometry *simple = GEOSSimplify_r(geos->handle, line, tolerance);
    GEOSGeom_destroy_r(geos->handle, line);
    H2P_NEED(simple);
    const GEOSCoordSequence *kept = GEOSGeom_getCoordSeq_r(geos->handle, simple);
    unsigned size = 0;
    bool copied = kept && GEOSCoordSeq_getSize_r(geos->handle, kept, &size) &&
                  GEOSCoordSeq_copyToBuffer_r(geos->handle, kept, (double *)points, 0, 0);
    GEOSGeom_destroy_r(geos->handle, simple);
    *count = size;
    return copied ? H2P_OK : H2P_NO_MEMORY;
}

/* A minus parts two numbers as well as a space does. */
void h2p_add_path_pair(h2p_text *path, const char *before, h2p_point pair) {
    h2p_text_add(path, "%s%ld%s%ld", before[0] == ' ' && pair.x < 0 ? "" : before, (long)pair.x,
                 pair.y < 0 ? "" : " ", (long)pair.y);
}

static h2p_status add_ring(const h2p_simplifier *simplifier, const h2p_point *ring,
                           size_t ring_count, double tolerance, h2p_text *path) {
    enum { FEW_POINTS = 8 };
    H2P_AUTO_FREE h2p_point *points = H2P_NEW(h2p_point, ring_count + 1);
    H2P_NEED(points);
    size_t count = 0;
    for (size_t i = 0; i <= ring_count; i++) {
        points[count] = h2p_simplify_point(simplifier, ring[i < ring_count ? i : 0]);
        count += count == 0 || !h2p_same_point(points[count], points[count - 1]);
    }
    h2p_box box = h2p_box_around(points, count);
    if (h2p_distance(box.low, box.high) <= tolerance) {
        return H2P_OK;
    }
    H2P_TRY(count > FEW_POINTS ? simplify(&simplifier->geos, tolerance, points, &count) : H2P_OK);
    if (count > 3) {
        h2p_add_path_pair(path, "M", points[0]);
        for (size_t i = 1; i + 1 < count; i++) {
            h2p_add_path_pair(path, i == 1 ? "l" : " ", h2p_minus(points[i], points[i - 1]));
        }
        h2p_text_add_bytes(path, "z", 1);
    }
    return h2p_text_status(path);
}

h2p_status h2p_simplify_rings(const h2p_simplifier *simplifier, const h2p_polygons *polygons,
                              size_t first_ring, size_t end_ring, double tolerance,
                              h2p_text *path) {
    for (size_t r = first_ring; r < end_ring; r++) {
        H2P_TRY(add_ring(simplifier, polygons->points + polygons->rings[r].first,
                         polygons->rings[r].count, tolerance, path));
    }
    return H2P_OK;
}

h2p_status h2p_simplify_all(const h2p_simplifier *simplifier, const h2p_polygons *polygons,
                            size_t most_bytes, double *tolerance, h2p_text *path) {
    *tolerance = 0;
    do {
        *tolerance = 2 * *tolerance + 1;
        h2p_text_clear(path);
        H2P_TRY(
            h2p_simplify_rings(simplifier, polygons, 0, polygons->ring_count, *tolerance, path));
    } while (path->length > most_bytes);
    return H2P_OK;
}

/* One hue from light to dark reads the same to every eye, and in grey print. */
static const char *const ramp[] = {"#f5f9ec", "#e2f0d7", "#cbe6c6", "#b1dab9",
                                   "#95cbae", "#79baa6", "#5fa79e"};

h2p_shades h2p_shades_for(double *values, size_t count) {
    size_t known = 0;
    for (size_t i = 0; i < count; i++) {
        values[known] = values[i];
        known += isfinite(values[i]) != 0;
    }
    if (known == 0) {
        return (h2p_shades){0};
    }
    /* A few outliers must not leave all the rest in one class. */
    h2p_sort_numbers(values, known);
    double low = values[known / 50];
    double high = values[known - 1 - known / 50];
    double spread = fmax(high - low, high > 0 ? high / 50 : 1);
    size_t whole_classes = H2P_COUNT_OF(ramp) - 1;
    double width = h2p_round_step(spread / (double)whole_classes);
    double first = floor(low / width);
    return (h2p_shades){(first + 1) * width, width, (size_t)fmax(2, ceil(high / width) - first)};
}

size_t h2p_shade_of(h2p_shades shades, double value) {
    if (!isfinite(value) || shades.count == 0) {
        return shades.count;
    }
    return (size_t)fmax(
        0, fmin((double)shades.count - 1, floor((value - shades.first_edge) / shades.width) + 1));
}

const char *h2p_shade_colour(h2p_shades shades, size_t shade) {
    return shade < shades.count ? ramp[shade * (H2P_COUNT_OF(ramp) - 1) / (shades.count - 1)]
                                : "#e4e4e4";
}

h2p_word h2p_shade_edge(h2p_shades shades, size_t shade) {
    return h2p_fixed(shades.first_edge + shades.width * (double)shade,
                     h2p_step_decimals(shades.width));
}
