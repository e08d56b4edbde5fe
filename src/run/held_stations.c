#include "run/held_stations.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "run/results.h"

/* NULL when memory ran out. */
static const char *hold_string(h2p_held_stations *held, const char *string) {
    json_t *copy = json_string(string);
    return h2p_json_append(held->strings, copy) == H2P_OK ? json_string_value(copy) : NULL;
}

static h2p_status hold_feature(h2p_held_stations *held, const char *layout, const json_t *feature) {
    const json_t *properties = h2p_at(feature, "properties");
    const char *type = h2p_string_at(properties, "type");
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    H2P_TRY(h2p_add_json(&text, properties, false));
    h2p_result_station station = {
        .layout = layout,
        .id = (size_t)json_integer_value(h2p_at(properties, "id")),
        .at = {h2p_number_at(feature, "geometry.coordinates.0"),
               h2p_number_at(feature, "geometry.coordinates.1")},
        .type = h2p_station_type_name(h2p_station_type_named(type, strlen(type))),
        .properties = hold_string(held, text.bytes)};
    H2P_NEED(layout && station.properties &&
             H2P_RESERVE(held->items, held->capacity, held->count + 1));
    held->items[held->count++] = station;
    return H2P_OK;
}

/* Writes `served`, or with NULL the product's `file`. */
static h2p_status hold_file(const h2p_report *report, const h2p_served_layout *served,
                            const h2p_product_file *file, h2p_held_stations *held,
                            h2p_error *error) {
    H2P_AUTO_FREE char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    H2P_NEED(stream);
    h2p_status status = file ? file->write(stream, report, error)
                             : h2p_write_stations(stream, served, &report->site_lists,
                                                  report->boundary->frame, error);
    bool is_whole = !ferror(stream);
    is_whole &= fclose(stream) == 0;
    H2P_TRY(status);
    json_auto_t *collection = is_whole ? json_loadb(bytes, length, 0, NULL) : NULL;
    H2P_NEED(collection);
    const char *layout = hold_string(held, file ? file->name : served->stations_file);
    const json_t *features = h2p_at(collection, "features");
    for (size_t i = 0; i < json_array_size(features); i++) {
        H2P_TRY(hold_feature(held, layout, json_array_get(features, i)));
    }
    return H2P_OK;
}

h2p_status h2p_hold_stations(const h2p_command *command, const h2p_report *report,
                             h2p_held_stations *held, h2p_error *error) {
    held->strings = json_array();
    for (const h2p_product_file *file = command->product_files; report->product && file->name;
         file++) {
        if (strcmp(file->key, "stations_file") == 0) {
            return hold_file(report, NULL, file, held, error);
        }
    }
    for (size_t i = 0; i < report->served_count; i++) {
        H2P_TRY(hold_file(report, &report->served[i], NULL, held, error));
    }
    return H2P_OK;
}

void h2p_held_stations_clear(h2p_held_stations *held) {
    free(held->items);
    json_decref(held->strings);
    *held = (h2p_held_stations){0};
}
