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
    for (size_t i = 0, failures = 0;
         i < json_array_size(summaries) && failures < document->most_rows; i++) {
        const json_t *summary = json_array_get(summaries, i);
        if (!h2p_at(summary, "error")) {
            continue;
        }
        if (failures++ == 0) {
            h2p_document_heading(document, "Regions that failed");
        }
        note.length = 0;
        h2p_text_add(&note, "%s: %s", h2p_string_at(summary, "name"),
                     h2p_string_at(summary, "error"));
        h2p_document_prose(document, h2p_text_string(&note));
    }
    return h2p_text_status(&note);
}

h2p_status h2p_region_tables(h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        {NULL, "region", "name", H2P_AS_TEXT, 0},
        {NULL, "area\nkm²", "area_km2", H2P_AS_FIXED, 2},
        {NULL, "compactness", "compactness", H2P_AS_FIXED, 2},
        {NULL, "vehicles", "vehicles", H2P_AS_FIXED, 0},
        {NULL, "stations", "stations", H2P_AS_FIXED, 0},
        {NULL, "κ", "kappa", H2P_AS_FIXED, 3},
        {NULL, "95% interval", "kappa_ci95", H2P_AS_FIXED, 3},
        {"mean distance, km", "straight", "mean_distance_km", H2P_AS_FIXED, 3},
        {"mean distance, km", "by road", "mean_road_distance_km", H2P_AS_FIXED, 3},
        {NULL, "mean\nminutes", "mean_minutes", H2P_AS_FIXED, 2},
        {NULL, "longest\ntrip, km", "max_km", H2P_AS_FIXED, 3},
        {NULL, "longest\nminutes", "max_minutes", H2P_AS_FIXED, 2},
        {NULL, "covered", "covered_share", H2P_AS_PERCENT, 1},
        {NULL, "cut\noff", "cut_off_share", H2P_AS_PERCENT, 1},
        {NULL, "cost", "total_cost", H2P_AS_MONEY, 1},
        {NULL, "against\nformula", "difference", H2P_AS_CHANGE, 2},
    };
    json_auto_t *summaries = h2p_region_summaries(results);
    H2P_NEED(summaries);
    h2p_word money = h2p_choose_money(document, results, summaries, "total_cost");
    h2p_document_heading(document, "Regions by %s", h2p_string_at(results, "by"));
    h2p_document_table(document, H2P_COLUMNS(columns, NULL), summaries);
    char note[320] = "";
    double share = h2p_range_of(summaries, "share").low;
    if (isfinite(share)) {
        h2p_format(note, sizeof note,
                   "Each line is for a fuel-cell share of %s%%, by the cheapest of the models run; "
                   "results.csv has every model and share. Costs are in %s. ",
                   h2p_plain(100 * share).text, money.text);
    } else if (isfinite(h2p_range_of(summaries, "total_cost").low)) {
        h2p_format(note, sizeof note, "Costs are in %s. ", money.text);
    }
    return h2p_add_region_notes(document, results, summaries, note);
}
