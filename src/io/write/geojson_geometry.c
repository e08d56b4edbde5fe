#include "io/write/geojson_geometry.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/write/geojson_globe.h"

typedef void (*position_writer)(h2p_text *text, h2p_point position);

static void add_literal(h2p_text *text, const char *literal) {
    h2p_text_add_bytes(text, literal, strlen(literal));
}

/* Writes backwards from `end` and returns the start. With printf this was most of the time. */
static char *put_degrees(char *end, double steps) {
    enum { DECIMALS = 7 };
    long long left = llabs((long long)steps);
    for (int digit = 0; digit <= DECIMALS || left > 0; digit++) {
        if (digit == DECIMALS) {
            *--end = '.';
        }
        *--end = (char)('0' + left % 10);
        left /= 10;
    }
    if (steps < 0) {
        *--end = '-';
    }
    return end;
}

static void add_degrees(h2p_text *text, h2p_point steps) {
    char buffer[64];
    char *start = buffer + sizeof buffer;
    *--start = ']';
    start = put_degrees(start, steps.y);
    *--start = ',';
    start = put_degrees(start, steps.x);
    *--start = '[';
    h2p_text_add_bytes(text, start, (size_t)(buffer + sizeof buffer - start));
}

static void add_metres(h2p_text *text, h2p_point metres) {
    h2p_text_add(text, "[%.17g,%.17g]", metres.x, metres.y);
}

h2p_status h2p_add_point_geometry(h2p_text *text, const h2p_frame *frame, h2p_point point,
                                  h2p_error *error) {
    add_literal(text, "{\"type\":\"Point\",\"coordinates\":");
    if (h2p_frame_is_local(frame)) {
        add_metres(text, point);
    } else {
        H2P_TRY(h2p_frame_unproject(frame, &point, 1, error));
        add_degrees(text, h2p_to_steps(point));
    }
    add_literal(text, "}");
    return h2p_text_status(text);
}

static void add_multipolygon(h2p_text *text, const h2p_polygons *polygons, size_t first_ring,
                             size_t end_ring, position_writer add_position) {
    add_literal(text, "{\"type\":\"MultiPolygon\",\"coordinates\":[");
    for (size_t r = first_ring; r < end_ring; r++) {
        h2p_ring ring = polygons->rings[r];
        add_literal(text, r == first_ring ? "[[" : ring.is_hole ? ",[" : "],[[");
        for (size_t i = 0; i < ring.count; i++) {
            add_position(text, polygons->points[ring.first + i]);
            add_literal(text, ",");
        }
        add_position(text, polygons->points[ring.first]);
        add_literal(text, "]");
    }
    add_literal(text, end_ring > first_ring ? "]]}" : "]}");
}

h2p_status h2p_add_polygon_geometry(h2p_text *text, const h2p_geos *geos, const h2p_frame *frame,
                                    const h2p_polygons *plane, size_t first_ring, size_t end_ring,
                                    bool *is_empty, h2p_error *error) {
    if (h2p_frame_is_local(frame)) {
        add_multipolygon(text, plane, first_ring, end_ring, add_metres);
        *is_empty = first_ring == end_ring;
        return h2p_text_status(text);
    }
    H2P_AUTO(h2p_polygons_clear) h2p_polygons shape = {0};
    H2P_TRY(h2p_polygons_on_globe(geos, frame, plane, first_ring, end_ring, &shape, error));
    add_multipolygon(text, &shape, 0, shape.ring_count, add_degrees);
    *is_empty = shape.ring_count == 0;
    return h2p_text_status(text);
}

h2p_status h2p_shape_to_write(const h2p_frame *frame, const h2p_polygons *plane,
                              h2p_written_shape *shape, h2p_error *error) {
    shape->is_local = h2p_frame_is_local(frame);
    if (shape->is_local) {
        return h2p_polygons_append(&shape->polygons, plane, 0);
    }
    H2P_AUTO(h2p_geos_close) h2p_geos geos = {0};
    H2P_TRY(h2p_geos_open(&geos));
    return h2p_polygons_on_globe(&geos, frame, plane, 0, plane->ring_count, &shape->polygons,
                                 error);
}

static h2p_status read_ring(const json_t *ring, bool is_hole, h2p_written_shape *shape) {
    H2P_AUTO_FREE h2p_point *points = H2P_NEW(h2p_point, json_array_size(ring));
    H2P_NEED(points);
    for (size_t i = 0; i < json_array_size(ring); i++) {
        const json_t *position = json_array_get(ring, i);
        h2p_point at = {json_number_value(json_array_get(position, 0)),
                        json_number_value(json_array_get(position, 1))};
        if (!shape->is_local && (fabs(at.x) > 360 || fabs(at.y) > 90)) {
            return H2P_BAD_INPUT;
        }
        points[i] = shape->is_local ? at : h2p_to_steps(at);
    }
    return h2p_polygons_add_ring(&shape->polygons, points, json_array_size(ring), 0, is_hole);
}

h2p_status h2p_shape_as_written(const json_t *geometry, bool is_local, h2p_written_shape *shape) {
    shape->is_local = is_local;
    const json_t *parts = json_object_get(geometry, "coordinates");
    for (size_t part = 0; part < json_array_size(parts); part++) {
        const json_t *rings = json_array_get(parts, part);
        for (size_t r = 0; r < json_array_size(rings); r++) {
            H2P_TRY(read_ring(json_array_get(rings, r), r > 0, shape));
        }
    }
    return H2P_OK;
}

void h2p_add_written_shape(h2p_text *text, const h2p_written_shape *shape) {
    add_multipolygon(text, &shape->polygons, 0, shape->polygons.ring_count,
                     shape->is_local ? add_metres : add_degrees);
}

void h2p_written_shape_clear(h2p_written_shape *shape) {
    h2p_polygons_clear(&shape->polygons);
}
