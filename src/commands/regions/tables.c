#include <string.h>

#include "commands/regions/show.h"
#include "report/text/travel.h"

h2p_status h2p_add_region_notes(const h2p_document *document, const json_t *results,
                                const json_t *summaries, const char *first) {
    h2p_explain_cut_off(document, h2p_range_of(summaries, "cut_off_share").high);
    H2P_AUTO(h2p_text_clear) h2p_text note = {0};
    h2p_text_add(&note, "%s", first);
    if (h2p_at(results, "vehicles_from")) {
        const char *source = h2p_string_at(results, "vehicles_from");
        h2p_text_add(&note,
                     strcmp(source, "field") == 0
                         ? "Each region's vehicles come from a %s of the file."
                         : "The scenario's vehicles are shared among the regions by %s.",
                     source);
    }
    if (note.length > 0) {
        h2p_document_prose(document, note.bytes);
    }
    for (size_t i = 0, failures = 0; i < json_array_size(summaries); i++) {
        const json_t *summary = json_array_get(summaries, i);
        if (!h2p_at(summary, "error")) {
            continue;
        }
        if (failures++ == 0) {
            h2p_document_heading(document, "Regions that failed");
        }
        if (failures > document->most_rows) {
            h2p_document_prose(document, "More regions failed; results.json has them all.");
            break;
        }
        note.length = 0;
        h2p_text_add(&note, "%s: %s", h2p_string_at(summary, "name"),
                     h2p_string_at(summary, "error"));
        h2p_document_prose(document, h2p_text_string(&note));
    }
    return h2p_text_status(&note);
}

#define NAME_COLUMN                                                                                \
    { NULL, "region", "name", H2P_AS_TEXT, 0 }
#define STATIONS_COLUMN                                                                            \
    { NULL, "stations", "stations", H2P_AS_FIXED, 0 }
#define VEHICLES_COLUMN                                                                            \
    { NULL, "vehicles", "vehicles", H2P_AS_FIXED, 0 }
#define AREA_COLUMN                                                                                \
    { NULL, "area,\nkm²", "area_km2", H2P_AS_FIXED, 2 }
#define COMPACTNESS_COLUMN                                                                         \
    { NULL, "compactness\n(a disc has 1)", "compactness", H2P_AS_FIXED, 2 }
#define KAPPA_COLUMN                                                                               \
    { NULL, "κ", "kappa", H2P_AS_FIXED, 3 }
#define TRIP_COLUMNS                                                                               \
    {"mean trip, km", "straight", "mean_distance_km", H2P_AS_FIXED, 3},                            \
        {"mean trip, km", "by road", "mean_road_distance_km", H2P_AS_FIXED, 3},                    \
        {NULL, "mean trip,\nminutes", "mean_minutes", H2P_AS_FIXED, 2}, {                          \
        NULL, "cut\noff", "cut_off_share", H2P_AS_PERCENT, 1                                       \
    }

/* A brief table goes without the last `details` columns. */
static h2p_status add_regions(h2p_document *document, const json_t *results, h2p_columns table,
                              size_t details) {
    json_auto_t *summaries = h2p_region_summaries(results);
    H2P_NEED(summaries);
    table.column_count -= document->is_brief ? details : 0;
    h2p_word money = h2p_choose_money(document, results, summaries, "total_cost");
    bool has_costs = isfinite(h2p_range_of(summaries, "total_cost").low);
    h2p_document_heading(document, "Regions by %s%s", h2p_string_at(results, "by"),
                         has_costs ? h2p_word_of(" (costs in %s)", money.text).text : "");
    h2p_document_table(document, table, summaries);
    char note[320] = "";
    double share = h2p_range_of(summaries, "share").low;
    if (isfinite(share)) {
        h2p_format(note, sizeof note,
                   "Each row is for the cheapest model when %s%% of vehicles use hydrogen. "
                   "results.csv has every model and share. ",
                   h2p_plain(100 * share).text);
    }
    return h2p_add_region_notes(document, results, summaries, note);
}

h2p_status h2p_region_tables(h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        NAME_COLUMN,
        STATIONS_COLUMN,
        {NULL, "cost of stations\nand travel", "total_cost", H2P_AS_MONEY, 1},
        {NULL, "against\nformula", "difference", H2P_AS_CHANGE, 2},
        VEHICLES_COLUMN,
        AREA_COLUMN,
        COMPACTNESS_COLUMN,
        KAPPA_COLUMN,
    };
    return add_regions(document, results, H2P_COLUMNS(columns, NULL), 2);
}

h2p_status h2p_trip_region_tables(h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        NAME_COLUMN,
        STATIONS_COLUMN,
        TRIP_COLUMNS,
        {NULL, "longest\ntrip, km", "max_km", H2P_AS_FIXED, 2},
        {NULL, "longest trip,\nminutes", "max_minutes", H2P_AS_FIXED, 1},
        {NULL, "demand\ncovered", "covered_share", H2P_AS_PERCENT, 1},
        {NULL, "total\ncost", "total_cost", H2P_AS_MONEY, 1},
        VEHICLES_COLUMN,
        AREA_COLUMN,
        KAPPA_COLUMN,
    };
    return add_regions(document, results, H2P_COLUMNS(columns, NULL), 2);
}

h2p_status h2p_kappa_region_tables(h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        NAME_COLUMN,     KAPPA_COLUMN, {NULL, "95% interval", "kappa_ci95", H2P_AS_FIXED, 3},
        STATIONS_COLUMN, AREA_COLUMN,  COMPACTNESS_COLUMN,
        VEHICLES_COLUMN, TRIP_COLUMNS,
    };
    return add_regions(document, results, H2P_COLUMNS(columns, NULL), 5);
}
