#include "commands/command.h"
#include "commands/regions/show.h"
#include "commands/service/show.h"

static const h2p_presenter *presenter_of_region(const json_t *results) {
    return h2p_command_named(h2p_string_at(results, "command"))->presenter;
}

/* The one κ that stands for a region; NaN if it has none. */
static double region_kappa(const json_t *results, const json_t *region) {
    const h2p_presenter *presenter = presenter_of_region(results);
    return presenter->kappa ? presenter->kappa(region) : (double)NAN;
}

static json_t *summary_of(const json_t *results, const json_t *region) {
    /* Each key comes from the first path that the command's row, or else the region, has. */
    static const char *const sources[][2] = {
        {"name", "name"},
        {"error", "error"},
        {"area_km2", "area_km2"},
        {"compactness", "compactness"},
        {"vehicles", "vehicles"},
        {"model", "model"},
        {"share", "share"},
        {"layout", "layout"},
        {"stations", "simulated.stations"},
        {"stations", "whole.stations"},
        {"stations", "stations"},
        {"kappa_ci95", "kappa_ci95"},
        {"mean_distance_km", "mean_distance_km"},
        {"mean_road_distance_km", "mean_road_distance_km"},
        {"mean_minutes", "mean_minutes"},
        {"max_km", "service.max_km"},
        {"max_minutes", "service.max_minutes"},
        {"total_cost", "simulated.total_cost"},
        {"total_cost", "whole.total_cost"},
        {"total_cost", "total_cost"},
        {"kept", "kept"},
        {"goal", "goal"},
        {"within_km", "within_km"},
        {"within_minutes", "within_minutes"},
        {"covered_share", "covered_share"},
        {"difference", "difference.relative"},
    };
    const h2p_presenter *presenter = presenter_of_region(results);
    const json_t *row = presenter->leading_row ? presenter->leading_row(region) : NULL;
    json_auto_t *summary =
        json_pack("{so}", "kappa", h2p_json_number(region_kappa(results, region)));
    for (size_t i = 0; summary && i < H2P_COUNT_OF(sources); i++) {
        json_t *value = h2p_at(row, sources[i][1]);
        value = value ? value : h2p_at(region, sources[i][1]);
        if (value && !json_object_get(summary, sources[i][0]) &&
            json_object_set(summary, sources[i][0], value) != 0) {
            return NULL;
        }
    }
    json_t *sellers = h2p_at(h2p_hydrogen_sellers(region), "stations_inside");
    if (sellers && json_object_set(summary, "stations", sellers) != 0) {
        return NULL;
    }
    json_t *cut_off = h2p_at(row ? row : region, "unreachable_share");
    if (json_number_value(cut_off) > 0 && json_object_set(summary, "cut_off_share", cut_off) != 0) {
        return NULL;
    }
    return json_incref(summary);
}

json_t *h2p_abridge_region(const json_t *results, const json_t *region) {
    json_t *warnings = h2p_at(region, "warnings");
    json_auto_t *abridged =
        json_pack("{so sO* sO* sO*}", "summary", summary_of(results, region), "name",
                  h2p_at(region, "name"), "error", h2p_at(region, "error"), "warnings",
                  json_array_size(warnings) > 0 ? warnings : NULL);
    const h2p_presenter *own = presenter_of_region(results)->for_regions;
    bool is_whole = abridged && (!own || !own->abridge || own->abridge(region, abridged) == H2P_OK);
    return is_whole ? json_incref(abridged) : NULL;
}

json_t *h2p_region_summaries(const json_t *results) {
    const json_t *regions = h2p_at(results, "regions");
    json_auto_t *summaries = json_array();
    for (size_t i = 0; i < json_array_size(regions); i++) {
        const json_t *region = json_array_get(regions, i);
        json_t *summary = json_incref(h2p_at(region, "summary"));
        summary = summary ? summary : summary_of(results, region);
        if (h2p_json_append(summaries, summary) != H2P_OK) {
            return NULL;
        }
    }
    return json_incref(summaries);
}

/* `number` comes first so that a reader that keeps the byte-order mark does not lose `name`. */
static h2p_status add_region(json_t *records, size_t index, const json_t *results, json_t *region) {
    static const char *const keys[] = {"name", "error", "vehicles", "area_km2", "compactness"};
    json_auto_t *lead = json_pack("{sI}", "number", (json_int_t)index + 1);
    H2P_NEED(lead);
    for (size_t i = 0; i < H2P_COUNT_OF(keys); i++) {
        H2P_TRY(h2p_csv_flatten(lead, keys[i], json_object_get(region, keys[i])));
    }
    H2P_TRY(h2p_json_put(lead, "kappa", h2p_json_number(region_kappa(results, region))));
    const json_t *rows = h2p_at(region, "rows");
    H2P_TRY(rows ? H2P_OK : h2p_csv_flatten(lead, "", region));
    return h2p_csv_add_records(records, lead, rows);
}

static h2p_status collect_csv(const json_t *results, json_t *records) {
    const json_t *regions = h2p_at(results, "regions");
    for (size_t i = 0; i < json_array_size(regions); i++) {
        H2P_TRY(add_region(records, i, results, json_array_get(regions, i)));
    }
    return H2P_OK;
}

h2p_column h2p_mean_trip_column(const json_t *summaries) {
    static const h2p_column ways[] = {
        {NULL, "Mean driving time (minutes)", "mean_minutes", H2P_AS_FIXED, 2},
        {NULL, "Mean trip by road (km)", "mean_road_distance_km", H2P_AS_FIXED, 2},
        {NULL, "Mean trip in a straight line (km)", "mean_distance_km", H2P_AS_FIXED, 2}};
    size_t way = 0;
    while (way + 1 < H2P_COUNT_OF(ways) && isnan(h2p_range_of(summaries, ways[way].path).low)) {
        way++;
    }
    return ways[way];
}

static h2p_column kappa_column(const json_t *summaries) {
    (void)summaries;
    return (h2p_column){NULL, "Measured κ", "kappa", H2P_AS_FIXED, 3};
}

const h2p_presenter h2p_trip_regions_presenter = {
    .title = "Trips to a station, region by region",
    .details = "every region, with its area and κ",
    .conclusion = h2p_conclude_trip_regions,
    .tables = h2p_trip_region_tables,
    .csv = collect_csv,
    .figures = h2p_trip_region_figures,
    .shading = h2p_mean_trip_column,
};

const h2p_presenter h2p_kappa_regions_presenter = {
    .title = "The distance constant κ, region by region",
    .details = "every region, with its vehicles and trips",
    .conclusion = h2p_conclude_kappa_regions,
    .tables = h2p_kappa_region_tables,
    .csv = collect_csv,
    .figures = h2p_region_figures,
    .shading = kappa_column,
};

const h2p_presenter h2p_regions_presenter = {
    .title = "Refuelling stations, region by region",
    .details = "every region, with its shape",
    .conclusion = h2p_conclude_regions,
    .tables = h2p_region_tables,
    .csv = collect_csv,
    .figures = h2p_region_figures,
};
