#include "commands/service/show.h"
#include "report/text/travel.h"

enum { BUSIEST_SHOWN = 10 };

/* All of `loads` in their order if they fit, and else the greatest by `key`. */
h2p_status h2p_add_loads(const h2p_document *document, h2p_columns table, const json_t *loads,
                         const char *key) {
    size_t count = json_array_size(loads);
    if (count == 0) {
        return H2P_OK;
    }
    if (count <= document->most_rows) {
        h2p_document_heading(document, "Load of each station");
        h2p_document_table(document, table, loads);
        return H2P_OK;
    }
    json_auto_t *busiest = json_array();
    H2P_NEED(busiest);
    for (size_t i = 0; i < count; i++) {
        json_t *load = json_array_get(loads, i);
        size_t place = json_array_size(busiest);
        while (place > 0 &&
               h2p_json_get(json_array_get(busiest, place - 1), key) < h2p_json_get(load, key)) {
            place--;
        }
        H2P_NEED(json_array_insert(busiest, place, load) == 0);
        json_array_remove(busiest, BUSIEST_SHOWN);
    }
    h2p_document_heading(document, "The %d busiest of the %s (%s them all)", BUSIEST_SHOWN,
                         h2p_counted((double)count, "station").text,
                         document->is_brief ? "--verbose shows" : "results.json has");
    h2p_document_table(document, table, busiest);
    return H2P_OK;
}

static void add_distance_facts(const h2p_document *document, const json_t *results) {
    const h2p_column facts[] = {
        {NULL, "Stations", "stations", H2P_AS_FIXED, 0},
        {NULL, "Distinct sites", "distinct_sites", H2P_AS_FIXED, 0},
        {NULL, "In the region", "stations_inside", H2P_AS_FIXED, 0},
        {NULL, "Outside the region", "stations_outside", H2P_AS_FIXED, 0},
        {NULL, "Kept", "kept", H2P_AS_FIXED, 0},
        {NULL, "Layout", "layout", H2P_AS_TEXT, 0},
        {"km in a straight line", "Mean trip", "mean_distance_km", H2P_AS_SIGNIFICANT, 4},
        {"km in a straight line", "Longest trip", "max_distance_km", H2P_AS_SIGNIFICANT, 4},
        {"km", "Mean by road", "mean_road_distance_km", H2P_AS_SIGNIFICANT, 4},
        {"km", "Its sampling error", "road_sampling_error_km", H2P_AS_SIGNIFICANT, 2},
        {"km", "Longest by road", "max_road_distance_km", H2P_AS_SIGNIFICANT, 4},
        {"minutes", "Mean driving time", "mean_minutes", H2P_AS_SIGNIFICANT, 4},
        {"minutes", "Its sampling error", "road_sampling_error_minutes", H2P_AS_SIGNIFICANT, 2},
        {"minutes", "Longest driving time", "max_minutes", H2P_AS_SIGNIFICANT, 4},
        {"times the straight line", "Measured detour", "detour", H2P_AS_FIXED, 3},
        {NULL, "Assumed detour", "detour_assumed", H2P_AS_TEXT, 0},
        {"of demand", "Cannot reach a station", "unreachable_share", H2P_AS_PERCENT, 2},
        {"km in a straight line", "Mean for those who can", "reachable_mean_distance_km",
         H2P_AS_SIGNIFICANT, 4},
        {"(the mean straight line divided by √(area / stations))", "κ", "kappa", H2P_AS_FIXED, 4},
        {NULL, "κ by the effective area", "kappa_effective", H2P_AS_FIXED, 4},
    };
    h2p_document_heading(document, "Stations and trips");
    h2p_document_facts(document, H2P_COLUMNS(facts, NULL), results);
}

/* Without a capacity, the last column, which counts against it, says nothing. */
static h2p_columns if_capacity(h2p_columns table, const json_t *service) {
    table.column_count -= h2p_json_get(service, "capacity") > 0 ? 0U : 1U;
    return table;
}

static void add_within(const h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        {NULL, "within, km", "distance_km", H2P_AS_PLAIN, 0},
        {NULL, "within, minutes", "minutes", H2P_AS_PLAIN, 0},
        {NULL, "share of demand", "share", H2P_AS_PERCENT, 1},
    };
    if (h2p_at(results, "service.within")) {
        h2p_document_heading(document, "How much of the demand is near a station%s%s",
                             h2p_at(results, "time") ? "" : ",", h2p_way_of_trips(results));
        h2p_document_table(document, H2P_COLUMNS(columns, NULL), h2p_at(results, "service.within"));
    }
    h2p_document_sentences(document, h2p_explain_time, results);
}

static void add_service(const h2p_document *document, const json_t *results) {
    const json_t *service = h2p_at(results, "service");
    static const h2p_column facts[] = {
        {"km", "Half of trips are within", "median_km", H2P_AS_SIGNIFICANT, 4},
        {"km", "Nine in ten are within", "p90_km", H2P_AS_SIGNIFICANT, 4},
        {"km", "The longest is", "max_km", H2P_AS_SIGNIFICANT, 4},
        {"minutes", "Half of trips are within", "median_minutes", H2P_AS_SIGNIFICANT, 4},
        {"minutes", "Nine in ten are within", "p90_minutes", H2P_AS_SIGNIFICANT, 4},
        {"minutes", "The longest is", "max_minutes", H2P_AS_SIGNIFICANT, 4},
        {NULL, "It starts at longitude", "worst_served.lon", H2P_AS_FIXED, 5},
        {NULL, "It starts at latitude", "worst_served.lat", H2P_AS_FIXED, 5},
        {"m", "It starts at x", "worst_served.x", H2P_AS_FIXED, 1},
        {"m", "It starts at y", "worst_served.y", H2P_AS_FIXED, 1},
        {"vehicles a station", "Capacity", "capacity", H2P_AS_FIXED, 0},
        {NULL, "Stations over capacity", "over_capacity", H2P_AS_FIXED, 0},
    };
    if (service) {
        h2p_document_heading(document, "Short and long trips%s", h2p_way_of_trips(results));
        h2p_document_facts(document, if_capacity(H2P_COLUMNS(facts, NULL), service), service);
    }
}

static const char *mean_trip_title(const json_t *results) {
    return h2p_at(results, "roads") ? "mean trip\nby road, km" : "mean trip,\nkm";
}

static h2p_status add_comparison(const h2p_document *document, const json_t *results) {
    const json_t *comparison = h2p_at(results, "comparison");
    const h2p_column columns[] = {
        {NULL, "layout", "0", H2P_AS_TEXT, 0},
        {NULL, mean_trip_title(results), "1.mean_distance_km", H2P_AS_SIGNIFICANT, 4},
        {NULL, "mean trip,\nminutes", "1.mean_minutes", H2P_AS_SIGNIFICANT, 4},
        {NULL, "cut off", "1.unreachable_share", H2P_AS_PERCENT, 1},
        {NULL, "your stations'\ntrip against it", "1.excess", H2P_AS_CHANGE, 1},
        {NULL, "straight\nline, km", "1.mean_straight_km", H2P_AS_SIGNIFICANT, 4},
        {NULL, "κ", "1.kappa", H2P_AS_FIXED, 4},
    };
    if (!comparison) {
        return H2P_OK;
    }
    json_auto_t *rows = json_pack("[[sO?][sO?]]", "hexagonal grid", h2p_at(comparison, "hex"),
                                  "best places found", h2p_at(comparison, "optimal"));
    H2P_NEED(rows);
    h2p_document_heading(document, "Other layouts of as many stations");
    h2p_document_table(document, H2P_COLUMNS(columns, NULL), rows);
    h2p_explain_cut_off(document, h2p_range_of(rows, "1.unreachable_share").high);
    return H2P_OK;
}

static h2p_status add_station_loads(const h2p_document *document, const json_t *results) {
    const h2p_column loads[] = {
        {NULL, "id", "id", H2P_AS_FIXED, 0},
        {NULL, "station", "name", H2P_AS_TEXT, 0},
        {NULL, "demand", "demand", H2P_AS_FIXED, 0},
        {NULL, "share of\ndemand", "demand_share", H2P_AS_PERCENT, 2},
        {NULL, "vehicles", "vehicles", H2P_AS_FIXED, 0},
        {NULL, "limit", "max_load", H2P_AS_FIXED, 0},
        {NULL, mean_trip_title(results), "mean_distance_km", H2P_AS_FIXED, 3},
        {NULL, "mean trip,\nminutes", "mean_minutes", H2P_AS_FIXED, 2},
        {NULL, "over\ncapacity", "over_capacity", H2P_AS_FIXED, 0},
    };
    H2P_TRY(h2p_add_loads(document,
                          if_capacity(H2P_COLUMNS(loads, NULL), h2p_at(results, "service")),
                          h2p_at(results, "loads"), "demand_share"));
    if (h2p_at(results, "service.fuel_share")) {
        h2p_document_note(
            document, "Loads count only the %s, which are %s%% of all vehicles.",
            h2p_counted(h2p_number_at(results, "service.vehicles"), "hydrogen vehicle").text,
            h2p_plain(100 * h2p_number_at(results, "service.fuel_share")).text);
    }
    return H2P_OK;
}

h2p_status h2p_service_tables(h2p_document *document, const json_t *results) {
    static const h2p_column fuels[] = {
        {NULL, "fuel", "fuel", H2P_AS_TEXT, 0},
        {NULL, "stations", "stations", H2P_AS_FIXED, 0},
        {"straight line, km", "mean", "mean_distance_km", H2P_AS_FIXED, 3},
        {"straight line, km", "longest", "max_distance_km", H2P_AS_FIXED, 3},
        {NULL, "mean by road, km", "mean_road_distance_km", H2P_AS_FIXED, 3},
        {NULL, "mean trip,\nminutes", "mean_minutes", H2P_AS_FIXED, 2},
        {NULL, "cut off", "unreachable_share", H2P_AS_PERCENT, 1},
        {NULL, "κ", "kappa", H2P_AS_FIXED, 4},
    };
    /* A summary that lists the added stations has room for loads only if they were asked about. */
    if (!document->is_brief || !h2p_at(results, "added.0") || h2p_at(results, "diversion") ||
        h2p_at(results, "service.capacity")) {
        H2P_TRY(add_station_loads(document, results));
    }
    add_within(document, results);
    if (document->is_brief) {
        return H2P_OK;
    }
    if (h2p_at(results, "fuels.0")) {
        h2p_document_heading(document, "Trips to each fuel");
        h2p_document_table(document, H2P_COLUMNS(fuels, NULL), h2p_at(results, "fuels"));
    }
    H2P_TRY(add_comparison(document, results));
    add_service(document, results);
    h2p_add_diversion_facts(document, results);
    add_distance_facts(document, results);
    return H2P_OK;
}
