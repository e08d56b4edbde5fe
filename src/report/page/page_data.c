#include "base/memory.h"
#include "base/units.h"
#include "report/map/backdrop.h"
#include "report/page/page.h"
#include "report/text/document.h"
#include "report/text/printable.h"

enum {
    MOST_BYTES = 3400000,
    MOST_OUTLINE_BYTES = 500000,
    MOST_FIELD_BYTES = 600000,
    MOST_VIEWS = 2000,
    MOST_STATIONS = 10000,
    WIDEST_FIELD = 120
};

typedef struct {
    const h2p_map_data *map_data;
    h2p_simplifier simplifier;
    double tolerance; /* in steps of the simplifier's grid */
    double per_km;    /* of the unit that lengths are shown in */
    size_t bytes;
    json_t *served; /* by stations file */
} builder;

static void builder_clear(builder *work) {
    h2p_simplifier_close(&work->simplifier);
    json_decref(work->served);
}

static size_t size_of(const json_t *value) {
    return json_dumpb(value, NULL, 0, H2P_PAGE_JSON);
}

static json_t *rounded(double value, double steps_a_unit) {
    return h2p_json_number(rint(value * steps_a_unit) / steps_a_unit);
}

static json_t *legend_json(const h2p_shaded *shaded) {
    json_auto_t *colours = json_array();
    json_auto_t *edges = json_array();
    for (size_t shade = 0; shade <= shaded->shades.count; shade++) {
        if (json_array_append_new(colours, json_string(h2p_shade_colour(shaded->shades, shade))) !=
                0 ||
            (shade + 1 < shaded->shades.count &&
             json_array_append_new(edges,
                                   json_string(h2p_shade_edge(shaded->shades, shade).text)) != 0)) {
            return NULL;
        }
    }
    return json_pack("{sssOsO}", "title", shaded->legend.text, "colours", colours, "edges", edges);
}

static h2p_status layer_json(const builder *work, const h2p_shaded *shaded, json_t **layer) {
    json_auto_t *shapes = json_array();
    for (size_t first = 0, end = 0; first < shaded->shapes->ring_count; first = end) {
        end = h2p_polygons_owner_end(shaded->shapes, first);
        size_t owner = shaded->shapes->rings[first].owner;
        H2P_AUTO(h2p_text_clear) h2p_text path = {0};
        H2P_TRY(h2p_simplify_rings(&work->simplifier, shaded->shapes, first, end, work->tolerance,
                                   &path));
        if (path.length > 0) {
            H2P_TRY(h2p_json_append(
                shapes, json_pack("[IIs]", (json_int_t)owner,
                                  (json_int_t)h2p_shade_of(shaded->shades, shaded->values[owner]),
                                  path.bytes)));
        }
    }
    *layer = json_pack("{sosO}", "legend", legend_json(shaded), "shapes", shapes);
    return *layer ? H2P_OK : H2P_NO_MEMORY;
}

static json_t *service_json(const builder *work, const h2p_served_layout *served, h2p_fuel fuel,
                            size_t station) {
    if (!h2p_station_serves(served, fuel, station)) {
        return json_null();
    }
    const h2p_service *service = &served->service[fuel];
    double trip_scale = served->in_minutes ? 1 : work->per_km;
    return json_pack(
        "[oooo]", rounded(service->vehicles[station], 1),
        rounded(service->area_km2[station] * work->per_km * work->per_km, 1e3),
        rounded(trip_scale * h2p_served_figure(served, service->cells[station].mean_cost), 1e3),
        rounded(trip_scale * h2p_served_figure(served, service->cells[station].max_cost), 1e3));
}

/* Appends [name, value] as text, so that the page shows a number as the file has it. */
static h2p_status append_detail(json_t *details, const char *name, const json_t *value,
                                const h2p_column *style) {
    H2P_AUTO(h2p_text_clear) h2p_text whole = {0};
    H2P_AUTO(h2p_text_clear) h2p_text shown = {0};
    if (!value || json_is_null(value)) {
        return H2P_OK;
    }
    h2p_add_value(&whole, value, style, h2p_magnitude_of(1));
    h2p_add_shortened(&shown, h2p_text_string(&whole), WIDEST_FIELD);
    H2P_NEED(!whole.failed && !shown.failed);
    return h2p_json_append(details, json_pack("[ss]", name, h2p_text_string(&shown)));
}

static h2p_status append_site_fields(const h2p_report *report, h2p_station station, size_t *bytes,
                                     json_t *entry) {
    const h2p_site_list *file =
        station.origin == H2P_PLACED ? NULL : report->site_lists.of[station.origin];
    if (!file || *bytes > MOST_FIELD_BYTES) {
        return H2P_OK;
    }
    json_auto_t *fields = h2p_site_list_fields(file, station.row);
    json_auto_t *details = json_array();
    H2P_NEED(fields && details);
    for (void *at = json_object_iter(fields); at; at = json_object_iter_next(fields, at)) {
        H2P_TRY(append_detail(details, json_object_iter_key(at), json_object_iter_value(at),
                              &(h2p_column){0}));
    }
    *bytes += size_of(details);
    return h2p_json_append(entry, json_incref(details));
}

static h2p_status append_stations(const builder *work, const h2p_served_layout *served,
                                  json_t *stations) {
    enum { KEPT = 1, OVER_CAPACITY = 2 };
    size_t field_bytes = 0;
    for (size_t i = 0; i < served->layout.count; i++) {
        if (!h2p_station_is_shown(served, i, MOST_STATIONS)) {
            continue;
        }
        h2p_station station = served->layout.stations[i];
        h2p_point at = h2p_simplify_point(&work->simplifier, station.at);
        bool is_over = h2p_station_is_over_capacity(served, i);
        H2P_AUTO(h2p_text_clear) h2p_text name = {0};
        H2P_TRY(field_bytes <= MOST_FIELD_BYTES
                    ? h2p_add_station_label(work->map_data->report, station, &name)
                    : H2P_OK);
        json_t *entry = json_pack(
            "[IIIiiooIs]", (json_int_t)i, (json_int_t)at.x, (json_int_t)at.y, (int)station.type,
            (station.origin == H2P_KEPT ? KEPT : 0) | (is_over ? OVER_CAPACITY : 0),
            service_json(work, served, H2P_GAS_FUEL, i),
            service_json(work, served, H2P_HYDROGEN_FUEL, i), (json_int_t)station.id,
            h2p_text_string(&name));
        H2P_TRY(h2p_json_append(stations, entry));
        H2P_TRY(append_site_fields(work->map_data->report, station, &field_bytes, entry));
    }
    return H2P_OK;
}

/* Nothing is added once the page is full. */
static h2p_status add_layout(builder *work, const h2p_served_layout *served) {
    if (!served || work->bytes > MOST_BYTES ||
        json_object_get(work->served, served->stations_file)) {
        return H2P_OK;
    }
    json_auto_t *stations = json_array();
    json_auto_t *layers = json_object();
    H2P_TRY(append_stations(work, served, stations));
    for (h2p_fuel fuel = 0; served->layout.count <= MOST_STATIONS && fuel < H2P_FUELS; fuel++) {
        H2P_AUTO(h2p_shaded_clear) h2p_shaded shaded = {0};
        json_t *layer = NULL;
        if (served->service[fuel].cells) {
            H2P_TRY(h2p_shade_catchments(work->map_data, served, fuel, &shaded));
            H2P_TRY(layer_json(work, &shaded, &layer));
            H2P_TRY(h2p_json_put(layers, h2p_fuel_name(fuel), layer));
        }
    }
    json_auto_t *entry =
        json_pack("{sIsbsbsbsbsOsO}", "count", (json_int_t)served->layout.count, "showsTypes",
                  served->shows_types, "hasTypes", served->has_types, "byRoad", served->by_road,
                  "inMinutes", served->in_minutes, "stations", stations, "layers", layers);
    H2P_NEED(entry);
    work->bytes += size_of(entry);
    bool fits = work->bytes <= MOST_BYTES || json_object_size(work->served) == 0;
    return fits ? h2p_json_put(work->served, served->stations_file, json_incref(entry)) : H2P_OK;
}

/* The leading row comes first. Of too many rows, evenly spaced shares are offered, and if their
   layouts do not all fit, those that do are spread evenly too. */
static h2p_status add_views(builder *work, json_t *data) {
    const h2p_report *report = work->map_data->report;
    const json_t *rows = h2p_at(report->results, report->presenter->layout_rows);
    const json_t *leading = work->map_data->leading_row;
    size_t stride = json_array_size(rows) / (MOST_VIEWS + 1) + 1;
    json_auto_t *views = json_array();
    json_auto_t *offered = json_array();
    for (size_t i = 0, place = 0; i < json_array_size(rows); i++, place++) {
        json_t *row = json_array_get(rows, i);
        place = i > 0 && h2p_string_is(json_array_get(rows, i - 1), "model",
                                       h2p_string_at(row, "model"))
                    ? place
                    : 0;
        if (row == leading) {
            H2P_TRY(
                h2p_json_put(data, "firstView", json_integer((json_int_t)json_array_size(views))));
        }
        if (place % stride == 0 || h2p_json_get(row, "share") == h2p_json_get(leading, "share")) {
            H2P_TRY(h2p_page_view(work->map_data, &work->simplifier, row, views));
            H2P_TRY(h2p_json_append(offered, json_incref(row)));
        }
    }
    work->bytes += size_of(views);
    for (size_t gap = 1024; gap > 0; gap /= 2) {
        for (size_t i = 0; i < json_array_size(offered) && work->bytes <= MOST_BYTES; i += gap) {
            H2P_TRY(add_layout(work, h2p_layout_of_row(report, json_array_get(offered, i))));
        }
    }
    return h2p_json_put(data, "views", json_incref(views));
}

static h2p_status add_regions(const builder *work, json_t *data) {
    static const h2p_column facts[] = {
        {NULL, "Region", "name", H2P_AS_TEXT, 0},
        {NULL, "Failed", "error", H2P_AS_TEXT, 0},
        {NULL, "Area, km²", "area_km2", H2P_AS_FIXED, 2},
        {NULL, "Compactness", "compactness", H2P_AS_FIXED, 2},
        {NULL, "Vehicles", "vehicles", H2P_AS_FIXED, 0},
        {NULL, "Stations", "stations", H2P_AS_FIXED, 0},
        {NULL, "κ", "kappa", H2P_AS_FIXED, 3},
        {NULL, "Mean straight line, km", "mean_distance_km", H2P_AS_FIXED, 3},
        {NULL, "Mean by road, km", "mean_road_distance_km", H2P_AS_FIXED, 3},
        {NULL, "Mean drive, minutes", "mean_minutes", H2P_AS_FIXED, 2},
        {NULL, "Cost a year", "total_cost", H2P_AS_FIXED, 0},
    };
    H2P_AUTO(h2p_shaded_clear) h2p_shaded shaded = {0};
    json_t *layer = NULL;
    H2P_TRY(h2p_shade_regions(work->map_data, &shaded));
    H2P_TRY(layer_json(work, &shaded, &layer));
    H2P_TRY(h2p_json_put(data, "regions", layer));
    json_auto_t *all = json_array();
    for (size_t i = 0, bytes = 0;
         i < json_array_size(work->map_data->summaries) && bytes < MOST_FIELD_BYTES; i++) {
        json_t *details = json_array();
        H2P_TRY(h2p_json_append(all, details));
        for (size_t f = 0; f < H2P_COUNT_OF(facts); f++) {
            h2p_shown_column shown;
            h2p_show_column(&(h2p_document){.in_miles = work->per_km != 1}, &facts[f], &shown);
            json_t *value = h2p_at(json_array_get(work->map_data->summaries, i), facts[f].path);
            json_auto_t *scaled = shown.scale != 1 && value
                                      ? json_real(shown.scale * json_number_value(value))
                                      : json_incref(value);
            H2P_TRY(append_detail(details, shown.column.title, scaled, &facts[f]));
        }
        bytes += size_of(details);
    }
    return h2p_json_put(data, "regionDetails", json_incref(all));
}

static double land_m2(const h2p_map_data *map_data) {
    return fabs(h2p_polygons_area(map_data->outline, 0, map_data->outline->ring_count));
}

/* Fine enough to zoom into a ward, and into an island of a region that is mostly sea. */
static double grid_step_m(const h2p_map_data *map_data) {
    h2p_point size = h2p_minus(map_data->bounds.high, map_data->bounds.low);
    double extent = h2p_max(size.x, size.y);
    return h2p_max(extent / 1e6, h2p_min(extent / 6000, sqrt(land_m2(map_data)) / 4000));
}

static json_t *point_json(const builder *work, h2p_point point) {
    h2p_point at = h2p_simplify_point(&work->simplifier, point);
    return json_pack("[II]", (json_int_t)at.x, (json_int_t)at.y);
}

h2p_status h2p_page_data(const h2p_map_data *map_data, json_t **data) {
    if (!map_data->outline) {
        *data = json_null();
        return H2P_OK;
    }
    H2P_AUTO(builder_clear)
    builder work = {.map_data = map_data,
                    .served = json_object(),
                    .per_km = h2p_wants_miles(map_data->report->results) ? 1 / H2P_KM_PER_MILE : 1};
    H2P_AUTO(h2p_text_clear) h2p_text outline = {0};
    H2P_TRY(h2p_simplifier_open(&work.simplifier, map_data->bounds, grid_step_m(map_data)));
    size_t most_bytes = map_data->summaries ? 4 * MOST_OUTLINE_BYTES : MOST_OUTLINE_BYTES;
    H2P_TRY(h2p_simplify_all(&work.simplifier, map_data->outline, most_bytes, &work.tolerance,
                             &outline));
    work.bytes = outline.length;
    json_auto_t *made = json_pack(
        "{sfsfsosssOso*}", "metresPerStep", work.simplifier.step_m, "area",
        land_m2(map_data) / pow(work.simplifier.step_m, 2), "size",
        point_json(&work, (h2p_point){map_data->bounds.high.x, map_data->bounds.low.y}), "outline",
        map_data->summaries ? "" : h2p_text_string(&outline), "plans", work.served, "worstSpot",
        map_data->has_worst_spot ? point_json(&work, map_data->worst_spot) : NULL);
    H2P_NEED(made);
    json_auto_t *backdrop = NULL;
    H2P_TRY(h2p_page_backdrop(map_data, &work.simplifier, &backdrop));
    work.bytes += size_of(backdrop);
    H2P_TRY(h2p_json_merge(made,
                           json_pack("{sOsb}", "backdrop", backdrop, "inMiles", work.per_km != 1)));
    H2P_TRY(add_layout(&work, map_data->leading_layout));
    H2P_TRY(map_data->leading_row ? add_views(&work, made) : H2P_OK);
    H2P_TRY(map_data->summaries ? add_regions(&work, made) : H2P_OK);
    *data = json_incref(made);
    return H2P_OK;
}
