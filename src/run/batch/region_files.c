#include "run/batch/region_files.h"

#include <string.h>

#include "base/memory.h"
#include "commands/command.h"
#include "commands/regions/show.h"
#include "io/write/geojson_globe.h"
#include "run/results.h"

/* Several times what the report has room for. */
#define MOST_MAP_POINTS 1e6

/* As the library would print it, two levels down. */
static h2p_status spool_region(const h2p_region_store *store, size_t place, h2p_spool *json,
                               h2p_error *error) {
    H2P_AUTO(h2p_text_clear) h2p_text stored = {0};
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    H2P_TRY(h2p_stored_results(store, place, &stored, error));
    h2p_text_add(&text, "%s", place > 0 ? "," : "");
    for (const char *line = stored.bytes; line < stored.bytes + stored.length;) {
        size_t length = strcspn(line, "\n");
        h2p_text_add_bytes(&text, "\n    ", 5);
        h2p_text_add_bytes(&text, line, length);
        line += length + 1;
    }
    h2p_text_add(&text, "%s", place + 1 == store->count ? "\n  " : "");
    H2P_TRY(h2p_text_status(&text));
    return h2p_spool_add(json, text.bytes, text.length, NULL, error);
}

h2p_status h2p_spool_regions_json(const h2p_region_store *store, h2p_spool *json,
                                  h2p_error *error) {
    static const char opening[] = "\n  \"regions\": [";
    json_auto_t *frame = json_copy((json_t *)store->results);
    H2P_TRY(h2p_json_put(frame, "regions", json_array()));
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    H2P_TRY(h2p_add_json(&text, frame, true));
    size_t before = (size_t)(strstr(text.bytes, opening) - text.bytes) + strlen(opening);
    H2P_TRY(h2p_spool_add(json, text.bytes, before, NULL, error));
    for (size_t place = 0; place < store->count; place++) {
        H2P_TRY(spool_region(store, place, json, error));
    }
    return h2p_spool_add(json, text.bytes + before, text.length - before, NULL, error);
}

static h2p_status collect_records(const h2p_region_store *store, size_t place, json_t *records,
                                  h2p_error *error) {
    H2P_AUTO(h2p_text_clear) h2p_text stored = {0};
    H2P_TRY(h2p_stored_results(store, place, &stored, error));
    json_auto_t *alone = json_copy((json_t *)store->results);
    H2P_TRY(h2p_json_put(alone, "regions", json_pack("[o]", json_loads(stored.bytes, 0, NULL))));
    H2P_TRY(h2p_presenter_of(alone)->csv(alone, records));
    for (size_t i = 0; i < json_array_size(records); i++) {
        H2P_TRY(h2p_json_put(json_array_get(records, i), "number",
                             json_integer((json_int_t)place + 1)));
    }
    return H2P_OK;
}

/* The head names the columns of all regions. Where a later region changes it, which is rare, the
   file is begun again. It can only grow, so nothing of the first attempt is left. */
h2p_status h2p_write_regions_csv(FILE *stream, const void *content, h2p_error *error) {
    const h2p_region_store *store = content;
    H2P_AUTO(h2p_csv_head_clear) h2p_csv_head head = {0};
    size_t head_length = 0;
    for (size_t place = 0; place < store->count || head_length == 0;) {
        json_auto_t *records = json_array();
        H2P_NEED(records);
        H2P_TRY(place < store->count ? collect_records(store, place, records, error) : H2P_OK);
        H2P_AUTO(h2p_text_clear) h2p_text lines = {0};
        H2P_AUTO(h2p_text_clear) h2p_text heading = {0};
        H2P_TRY(h2p_csv_add_lines(&head, records, &lines));
        H2P_TRY(h2p_csv_add_head(&head, &heading));
        if (heading.length == head_length) {
            H2P_TRY(h2p_text_writer(stream, &lines, error));
            place++;
        } else if (ferror(stream) || fseek(stream, 0, SEEK_SET) != 0) {
            break; /* the caller finds the stream's error */
        } else {
            H2P_TRY(h2p_text_writer(stream, &heading, error));
            head_length = heading.length;
            place = 0;
        }
    }
    return H2P_OK;
}

static json_t *properties_of(const json_t *summary) {
    static const char *const keys[] = {"name",     "area_km2", "compactness",
                                       "vehicles", "error",    "kappa"};
    json_auto_t *properties = json_object();
    for (size_t i = 0; i < H2P_COUNT_OF(keys); i++) {
        json_t *value = json_object_get(summary, keys[i]);
        if (json_object_set(properties, keys[i], value ? value : json_null()) != 0) {
            return NULL;
        }
    }
    return json_incref(properties);
}

static h2p_status write_feature(FILE *stream, const h2p_region_store *store, size_t place,
                                h2p_error *error) {
    json_auto_t *properties = properties_of(h2p_at(store->regions[place].abridged, "summary"));
    H2P_NEED(properties);
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    h2p_text_add(&text, "%s{\"type\":\"Feature\",\"properties\":", place > 0 ? "," : "");
    H2P_TRY(h2p_add_json(&text, properties, false));
    text.length--; /* its line end */
    h2p_text_add(&text, ",\"geometry\":%s", store->regions[place].has_outline ? "" : "null");
    if (store->regions[place].has_outline) {
        H2P_AUTO(h2p_written_shape_clear) h2p_written_shape outline = {0};
        H2P_TRY(h2p_stored_outline(store, place, &outline, error));
        h2p_add_written_shape(&text, &outline);
    }
    h2p_text_add(&text, "}");
    return h2p_text_writer(stream, &text, error);
}

h2p_status h2p_write_regions_geojson(FILE *stream, const void *content, h2p_error *error) {
    const h2p_region_store *store = content;
    fputs("{\"type\":\"FeatureCollection\",\"features\":[", stream);
    for (size_t place = 0; place < store->count; place++) {
        H2P_TRY(write_feature(stream, store, place, error));
    }
    fputs("]}\n", stream);
    return H2P_OK;
}

/* Keeps the points that are `spacing` from the last one kept, but a few of any ring. */
static size_t thin_ring(h2p_point *points, size_t count, double spacing) {
    h2p_box box = h2p_box_around(points, count);
    double least_squared = h2p_min(spacing * spacing, h2p_distance_squared(box.low, box.high) / 16);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++) {
        points[kept] = points[i];
        kept += h2p_distance_squared(points[kept], points[kept - 1]) >= least_squared;
    }
    return kept;
}

static h2p_status add_for_map(h2p_written_shape *outline, size_t place, double spacing,
                              h2p_polygons *outlines) {
    double unit = outline->is_local ? 1 : H2P_STEPS_PER_DEGREE;
    for (size_t r = 0; r < outline->polygons.ring_count; r++) {
        h2p_ring ring = outline->polygons.rings[r];
        h2p_point *points = outline->polygons.points + ring.first;
        size_t count = thin_ring(points, ring.count, spacing);
        for (size_t i = 0; i < count; i++) {
            points[i] = (h2p_point){points[i].x / unit, points[i].y / unit};
        }
        H2P_TRY(h2p_polygons_add_ring(outlines, points, count, place, ring.is_hole));
    }
    return H2P_OK;
}

h2p_status h2p_outlines_for_map(const h2p_region_store *store, h2p_polygons *outlines,
                                h2p_error *error) {
    double perimeter = 0;
    size_t points = 0;
    for (size_t place = 0; place < store->count; place++) {
        perimeter += store->regions[place].perimeter;
        points += store->regions[place].points.length / sizeof(h2p_point);
    }
    double spacing = (double)points > MOST_MAP_POINTS ? perimeter / MOST_MAP_POINTS : 0;
    for (size_t place = 0; place < store->count; place++) {
        H2P_AUTO(h2p_written_shape_clear) h2p_written_shape outline = {0};
        H2P_TRY(h2p_stored_outline(store, place, &outline, error));
        H2P_TRY(add_for_map(&outline, place, spacing, outlines));
    }
    return H2P_OK;
}
