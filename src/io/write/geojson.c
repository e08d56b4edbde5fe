#include "io/write/geojson.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/number.h"
#include "io/write/geojson_geometry.h"

/* Features go out one at a time, so memory does not grow with their number. */
typedef struct {
    FILE *stream;
    const h2p_served_layout *served;
    const h2p_frame *frame;
    h2p_error *error;
    h2p_text feature;
    size_t written;
} collection;

static void collection_clear(collection *out) {
    h2p_text_clear(&out->feature);
}

static collection begin_collection(FILE *stream, const h2p_served_layout *served,
                                   const h2p_frame *frame, h2p_error *error) {
    fputs("{\"type\":\"FeatureCollection\",\"features\":[", stream);
    return (collection){.stream = stream, .served = served, .frame = frame, .error = error};
}

static void begin_feature(collection *out, const char *id_name, size_t station) {
    out->feature.length = 0;
    h2p_text_add(&out->feature, "%s\n{\"type\":\"Feature\",\"properties\":{\"%s\":%zu",
                 out->written > 0 ? "," : "", id_name, out->served->layout.stations[station].id);
}

static void end_feature(collection *out) {
    fwrite(out->feature.bytes, 1, out->feature.length, out->stream);
    fputc('}', out->stream);
    out->written++;
}

static void add_number(collection *out, const char *prefix, const char *name, double value) {
    if (isfinite(value)) {
        h2p_text_add(&out->feature, ",\"%s%s\":%.12g", prefix, name, value);
    } else {
        h2p_text_add(&out->feature, ",\"%s%s\":null", prefix, name);
    }
}

static void add_flag(collection *out, const char *name, bool value) {
    h2p_text_add(&out->feature, ",\"%s\":%s", name, value ? "true" : "false");
}

static void add_trips(collection *out, const char *prefix, h2p_cell cell) {
    bool in_minutes = out->served->in_minutes;
    add_number(out, prefix, in_minutes ? "mean_minutes" : "mean_distance_km",
               h2p_served_figure(out->served, cell.mean_cost));
    add_number(out, prefix, in_minutes ? "max_minutes" : "max_distance_km",
               h2p_served_figure(out->served, cell.max_cost));
}

/* Nulls where the station does not sell the fuel. */
static void add_service(collection *out, const char *prefix, h2p_fuel fuel, size_t station) {
    bool serves = h2p_station_serves(out->served, fuel, station);
    add_trips(out, prefix,
              serves ? out->served->service[fuel].cells[station] : (h2p_cell){NAN, NAN, NAN});
}

static void add_load_flags(collection *out, size_t station) {
    if (out->served->capacity > 0) {
        add_flag(out, "over_capacity", h2p_station_is_over_capacity(out->served, station));
    }
    add_flag(out, "by_road", out->served->by_road);
}

static void add_station_properties(collection *out, size_t station, double demand_a_vehicle) {
    const h2p_served_layout *served = out->served;
    if (served->has_types) {
        h2p_text_add(&out->feature, ",\"type\":\"%s\"",
                     h2p_station_type_name(served->layout.stations[station].type));
    }
    add_flag(out, "kept", served->layout.stations[station].origin == H2P_KEPT);
    add_number(out, "", "vehicles", h2p_station_load(served, station));
    add_number(out, "", "demand_share", h2p_station_load(served, station) / served->vehicles);
    if (served->has_demand) {
        add_number(out, "", "demand", h2p_station_load(served, station) * demand_a_vehicle);
    }
    if (served->network.cells) {
        add_trips(out, "", served->network.cells[station]);
    } else if (!served->has_types) {
        add_service(out, "", H2P_HYDROGEN_FUEL, station);
    }
    for (h2p_fuel fuel = 0; served->has_types && fuel < H2P_FUELS; fuel++) {
        const char *prefix = fuel == H2P_GAS_FUEL ? "gas_" : "hydrogen_";
        add_number(out, prefix, "vehicles",
                   h2p_station_serves(served, fuel, station)
                       ? served->service[fuel].vehicles[station]
                       : 0);
        add_service(out, prefix, fuel, station);
    }
    add_load_flags(out, station);
}

/* Whether the properties written so far, none of them the user's, have this name. Case is ignored,
   as GeoPackages and shapefiles ignore it. */
static bool is_ours(const char *properties, size_t length, const char *name) {
    size_t name_length = strlen(name);
    for (size_t i = 1; i + name_length + 2 < length; i++) {
        if (properties[i] == '"' && strchr("{,", properties[i - 1]) &&
            strncmp(properties + i + 1 + name_length, "\":", 2) == 0 &&
            strncasecmp(properties + i + 1, name, name_length) == 0) {
            return true;
        }
    }
    return false;
}

static bool has_field(json_t *fields, const char *name) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (fields, key, value) {
        if (strcasecmp(key, name) == 0) {
            return true;
        }
    }
    return false;
}

static int append_dump(const char *bytes, size_t length, void *text) {
    h2p_text_add_bytes(text, bytes, length);
    return 0;
}

/* 0.1 stays 0.1, and a number that needs all 17 digits keeps them. */
static h2p_status add_json(h2p_text *text, const json_t *value) {
    char brief[32];
    double read_back = 0;
    h2p_format(brief, sizeof brief, "%.15g", json_real_value(value));
    bool brief_is_exact =
        h2p_parse_number(brief, &read_back) && read_back == json_real_value(value);
    size_t digits = json_is_real(value) && brief_is_exact ? 15 : 17;
    H2P_NEED(value &&
             json_dump_callback(value, append_dump, text,
                                JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(digits)) == 0);
    return H2P_OK;
}

/* A name that clashes gains "site_" in front, as often as it takes. `taken` has the file's names
   and those given out so far. */
static json_t *claim_name(const char *name, bool clashes, json_t *taken) {
    json_auto_t *free_name = json_string(name);
    while (free_name && clashes) {
        json_t *longer = json_sprintf("site_%s", json_string_value(free_name));
        json_decref(free_name);
        free_name = longer;
        clashes = longer && has_field(taken, json_string_value(longer));
    }
    bool is_claimed =
        free_name && h2p_json_put(taken, json_string_value(free_name), json_null()) == H2P_OK;
    return is_claimed ? json_incref(free_name) : NULL;
}

static const h2p_site_list *list_of(const h2p_station *station, const h2p_site_lists *lists) {
    return lists && station->origin != H2P_PLACED ? lists->of[station->origin] : NULL;
}

h2p_status h2p_put_site_fields(json_t *record, const h2p_station *station,
                               const h2p_site_lists *lists) {
    if (!list_of(station, lists)) {
        return H2P_OK;
    }
    json_auto_t *fields = h2p_site_list_fields(list_of(station, lists), station->row);
    json_auto_t *taken = json_copy(fields);
    json_auto_t *ours = json_copy(record);
    H2P_NEED(taken && ours);
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (fields, name, value) {
        json_auto_t *claimed = claim_name(name, has_field(ours, name), taken);
        H2P_NEED(claimed);
        H2P_TRY(h2p_json_put(record, json_string_value(claimed), json_incref(value)));
    }
    return H2P_OK;
}

static h2p_status add_site_fields(h2p_text *feature, const h2p_site_list *file, size_t row) {
    H2P_TRY(h2p_text_status(feature));
    json_auto_t *fields = h2p_site_list_fields(file, row);
    json_auto_t *taken = json_copy(fields);
    H2P_NEED(taken);
    const char *opening = "\"properties\":";
    size_t ours_from = (size_t)(strstr(feature->bytes, opening) - feature->bytes) + strlen(opening);
    size_t ours_length = feature->length - ours_from;
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (fields, name, value) {
        json_auto_t *claimed =
            claim_name(name, is_ours(feature->bytes + ours_from, ours_length, name), taken);
        h2p_text_add(feature, ",");
        H2P_TRY(add_json(feature, claimed));
        h2p_text_add(feature, ":");
        H2P_TRY(add_json(feature, value));
    }
    return H2P_OK;
}

h2p_status h2p_add_station_and_fields(h2p_text *feature, const h2p_station *station,
                                      const h2p_site_lists *lists, const h2p_frame *frame,
                                      h2p_error *error) {
    if (list_of(station, lists)) {
        H2P_TRY(add_site_fields(feature, list_of(station, lists), station->row));
    }
    h2p_text_add(feature, "},\"geometry\":");
    return h2p_add_point_geometry(feature, frame, station->at, error);
}

h2p_status h2p_write_stations(FILE *stream, const h2p_served_layout *served,
                              const h2p_site_lists *files, const h2p_frame *frame,
                              h2p_error *error) {
    H2P_AUTO(collection_clear) collection out = begin_collection(stream, served, frame, error);
    const h2p_cell *cells = served->network.cells
                                ? served->network.cells
                                : served->service[h2p_served_leading_fuel(served)].cells;
    double all_vehicles = 0;
    double all_demand = 0;
    for (size_t i = 0; i < served->layout.count; i++) {
        all_demand += cells ? cells[i].demand : 0;
        all_vehicles += h2p_station_load(served, i);
    }
    for (size_t i = 0; i < served->layout.count && !ferror(stream); i++) {
        h2p_station station = served->layout.stations[i];
        begin_feature(&out, "id", i);
        add_station_properties(&out, i, all_demand / all_vehicles);
        H2P_TRY(h2p_add_station_and_fields(&out.feature, &station, files, frame, error));
        end_feature(&out);
    }
    fputs("\n]}\n", stream);
    return H2P_OK;
}

static h2p_status write_fuel_catchments(collection *out, const h2p_geos *geos, h2p_fuel fuel) {
    const h2p_service *service = &out->served->service[fuel];
    const h2p_polygons *catchments = &service->catchments;
    for (size_t first = 0, end = 0; first < catchments->ring_count && !ferror(out->stream);
         first = end) {
        end = h2p_polygons_owner_end(catchments, first);
        size_t station = catchments->rings[first].owner;
        begin_feature(out, "station_id", station);
        if (out->served->has_types) {
            h2p_text_add(&out->feature, ",\"fuel\":\"%s\"", h2p_fuel_name(fuel));
        }
        add_number(out, "", "area_km2", service->area_km2[station]);
        add_service(out, "", fuel, station);
        add_number(out, "", "vehicles", service->vehicles[station]);
        add_load_flags(out, station);
        h2p_text_add(&out->feature, "},\"geometry\":");
        bool is_empty = false;
        H2P_TRY(h2p_add_polygon_geometry(&out->feature, geos, out->frame, catchments, first, end,
                                         &is_empty, out->error));
        if (!is_empty) {
            end_feature(out);
        }
    }
    return H2P_OK;
}

h2p_status h2p_write_catchments(FILE *stream, const h2p_served_layout *served,
                                const h2p_frame *frame, h2p_error *error) {
    H2P_AUTO(h2p_geos_close) h2p_geos geos = {0};
    H2P_TRY(h2p_geos_open(&geos));
    H2P_AUTO(collection_clear) collection out = begin_collection(stream, served, frame, error);
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        H2P_TRY(write_fuel_catchments(&out, &geos, fuel));
    }
    fputs("\n]}\n", stream);
    return H2P_OK;
}
