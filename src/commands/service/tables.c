#include "commands/service/show.h"
#include "report/text/travel.h"

enum { LOADS_SHOWN = 30 };

/* Up to LOADS_SHOWN of `loads`: all in their order if they fit, else the greatest by `key`. */
h2p_status h2p_add_loads(const h2p_document *document, h2p_columns table, const json_t *loads,
                         const char *key) {
    size_t count = json_array_size(loads);
    if (count == 0) {
        return H2P_OK;
    }
    if (count <= LOADS_SHOWN) {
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
        json_array_remove(busiest, LOADS_SHOWN / 3);
    }
    h2p_document_heading(document, "The busiest of %s (results.json and --json have them all)",
                         h2p_counted((double)count, "station").text);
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
        {"km in a straight line", "Mean distance", "mean_distance_km", H2P_AS_SIGNIFICANT, 4},
        {"km in a straight line", "Greatest distance", "max_distance_km", H2P_AS_SIGNIFICANT, 4},
        {NULL, "κ", "kappa", H2P_AS_FIXED, 4},
        {NULL, "κ by the effective area", "kappa_effective", H2P_AS_FIXED, 4},
        {"km", "Mean by road", "mean_road_distance_km", H2P_AS_SIGNIFICANT, 4},
        {"km", "Its sampling error", "road_sampling_error_km", H2P_AS_SIGNIFICANT, 2},
        {"km", "Greatest by road", "max_road_distance_km", H2P_AS_SIGNIFICANT, 4},
        {"minutes", "Mean driving time", "mean_minutes", H2P_AS_SIGNIFICANT, 4},
        {"minutes", "Its sampling error", "road_sampling_error_minutes", H2P_AS_SIGNIFICANT, 2},
        {"minutes", "Longest driving time", "max_minutes", H2P_AS_SIGNIFICANT, 4},
        {NULL, "Measured detour", "detour", H2P_AS_FIXED, 3},
        {NULL, "Assumed detour", "detour_assumed", H2P_AS_TEXT, 0},
        {"of demand", "Cannot reach a station", "unreachable_share", H2P_AS_PERCENT, 2},
        {"km in a straight line", "Mean for those who can", "reachable_mean_distance_km",
         H2P_AS_SIGNIFICANT, 4},
    };
    h2p_document_heading(document, "Stations and distance");
    h2p_document_facts(document, H2P_COLUMNS(facts, NULL), results);
}

/* Without a capacity, the last column, which counts against it, says nothing. */
static h2p_columns if_capacity(h2p_columns table, const json_t *service) {
    table.column_count -= h2p_json_get(service, "capacity") > 0 ? 0U : 1U;
    return table;
}

static void add_service(const h2p_document *document, const json_t *service) {
    static const h2p_column facts[] = {
        {"km", "Median distance", "median_km", H2P_AS_SIGNIFICANT, 4},
        {"km", "90th percentile", "p90_km", H2P_AS_SIGNIFICANT, 4},
        {"km", "Greatest", "max_km", H2P_AS_SIGNIFICANT, 4},
        {"minutes", "Median time", "median_minutes", H2P_AS_SIGNIFICANT, 4},
        {"minutes", "90th percentile", "p90_minutes", H2P_AS_SIGNIFICANT, 4},
        {"minutes", "Longest", "max_minutes", H2P_AS_SIGNIFICANT, 4},
        {NULL, "Worst spot, longitude", "worst_served.lon", H2P_AS_FIXED, 5},
        {NULL, "Worst spot, latitude", "worst_served.lat", H2P_AS_FIXED, 5},
        {"m", "Worst spot, x", "worst_served.x", H2P_AS_FIXED, 1},
        {"m", "Worst spot, y", "worst_served.y", H2P_AS_FIXED, 1},
        {"vehicles a station", "Capacity", "capacity", H2P_AS_FIXED, 0},
        {NULL, "Stations over capacity", "over_capacity", H2P_AS_FIXED, 0},
    };
    static const h2p_column within[] = {
        {NULL, "within, km", "distance_km", H2P_AS_PLAIN, 0},
        {NULL, "within, minutes", "minutes", H2P_AS_PLAIN, 0},
        {NULL, "share of demand", "share", H2P_AS_PERCENT, 1},
    };
    if (service) {
        h2p_document_heading(document, "Service, %s",
                             json_is_true(h2p_at(service, "by_road")) ? "by road"
                                                                      : "by straight lines");
        h2p_document_facts(document, if_capacity(H2P_COLUMNS(facts, NULL), service), service);
        h2p_document_table(document, H2P_COLUMNS(within, NULL), h2p_at(service, "within"));
    }
}

static const char *mean_trip_title(const json_t *results) {
    return h2p_at(results, "roads") ? "mean by road, km" : "mean distance, km";
}

static h2p_status add_comparison(const h2p_document *document, const json_t *results) {
    const json_t *comparison = h2p_at(results, "comparison");
    const h2p_column columns[] = {
        {NULL, "layout", "0", H2P_AS_TEXT, 0},
        {NULL, "straight line, km", "1.mean_straight_km", H2P_AS_SIGNIFICANT, 4},
        {NULL, "κ", "1.kappa", H2P_AS_FIXED, 4},
        {NULL, mean_trip_title(results), "1.mean_distance_km", H2P_AS_SIGNIFICANT, 4},
        {NULL, "mean minutes", "1.mean_minutes", H2P_AS_SIGNIFICANT, 4},
        {NULL, "cut off", "1.unreachable_share", H2P_AS_PERCENT, 1},
        {NULL, "given stations against it", "1.excess", H2P_AS_CHANGE, 1},
    };
    if (!comparison) {
        return H2P_OK;
    }
    json_auto_t *rows = json_pack("[[sO?][sO?]]", "hex", h2p_at(comparison, "hex"), "optimal",
                                  h2p_at(comparison, "optimal"));
    H2P_NEED(rows);
    h2p_document_heading(document, "Other layouts of as many stations");
    h2p_document_table(document, H2P_COLUMNS(columns, NULL), rows);
    h2p_explain_cut_off(document, h2p_range_of(rows, "1.unreachable_share").high);
    return H2P_OK;
}

h2p_status h2p_service_tables(h2p_document *document, const json_t *results) {
    static const h2p_column fuels[] = {
        {NULL, "fuel", "fuel", H2P_AS_TEXT, 0},
        {NULL, "stations", "stations", H2P_AS_FIXED, 0},
        {"straight line, km", "mean", "mean_distance_km", H2P_AS_FIXED, 3},
        {"straight line, km", "greatest", "max_distance_km", H2P_AS_FIXED, 3},
        {NULL, "κ", "kappa", H2P_AS_FIXED, 4},
        {NULL, "mean by road, km", "mean_road_distance_km", H2P_AS_FIXED, 3},
        {NULL, "mean minutes", "mean_minutes", H2P_AS_FIXED, 2},
        {NULL, "cut off", "unreachable_share", H2P_AS_PERCENT, 1},
    };
    const h2p_column loads[] = {
        {NULL, "id", "id", H2P_AS_FIXED, 0},
        {NULL, "demand", "demand", H2P_AS_FIXED, 0},
        {NULL, "share of demand", "demand_share", H2P_AS_PERCENT, 2},
        {NULL, "vehicles", "vehicles", H2P_AS_FIXED, 0},
        {NULL, "limit", "max_load", H2P_AS_FIXED, 0},
        {NULL, mean_trip_title(results), "mean_distance_km", H2P_AS_FIXED, 3},
        {NULL, "mean minutes", "mean_minutes", H2P_AS_FIXED, 2},
        {NULL, "over capacity", "over_capacity", H2P_AS_FIXED, 0},
    };
    add_distance_facts(document, results);
    add_service(document, h2p_at(results, "service"));
    h2p_add_diversion_facts(document, results);
    if (h2p_at(results, "fuels.0")) {
        h2p_document_heading(document, "By fuel");
        h2p_document_table(document, H2P_COLUMNS(fuels, NULL), h2p_at(results, "fuels"));
    }
    H2P_TRY(add_comparison(document, results));
    return h2p_add_loads(document,
                         if_capacity(H2P_COLUMNS(loads, NULL), h2p_at(results, "service")),
                         h2p_at(results, "loads"), "demand_share");
}
