#include "report/tables.h"

#include <stdint.h>
#include <string.h>

#include "report/report.h"

h2p_word h2p_choose_money(h2p_document *document, const json_t *results, const json_t *rows,
                          const char *path) {
    document->money = h2p_magnitude_of(h2p_range_of(rows, path).high / 1e3);
    return h2p_word_of("%s%s a year", document->money.name, h2p_currency(results));
}

static void add_region_facts(const h2p_document *document, const json_t *results) {
    static const h2p_column facts[] = {
        {NULL, "Boundary", "inputs.boundary.file", H2P_AS_TEXT, 0},
        {NULL, "Where", "inputs.boundary.where", H2P_AS_TEXT, 0},
        {"km²", "Area", "area_km2", H2P_AS_SIGNIFICANT, 5},
        {"(a disc has 1)", "Compactness", "compactness", H2P_AS_SIGNIFICANT, 2},
        {NULL, "Demand in the region", "demand_in_region", H2P_AS_SIGNIFICANT, 4},
        {"(left out)", "Demand outside it", "demand_outside_region", H2P_AS_SIGNIFICANT, 4},
        {NULL, "Missing counts", "demand_missing_counts", H2P_AS_FIXED, 0},
        {"km²", "Effective area", "effective_area_km2", H2P_AS_SIGNIFICANT, 5},
    };
    if (h2p_at(results, "area_km2")) {
        h2p_document_heading(document, "Region");
        h2p_document_facts(document, H2P_COLUMNS(facts, NULL), results);
    }
}

static h2p_status region_tables(h2p_document *document, const json_t *results) {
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
        {NULL, "cost", "total_cost", H2P_AS_MONEY, 1},
        {NULL, "against\nformula", "difference", H2P_AS_CHANGE, 2},
    };
    json_auto_t *summaries = h2p_region_summaries(results);
    H2P_NEED(summaries);
    h2p_word money = h2p_choose_money(document, results, summaries, "total_cost");
    h2p_document_heading(document, "Regions by %s", h2p_string_at(results, "by"));
    h2p_document_table(document, H2P_COLUMNS(columns, NULL), summaries);
    H2P_AUTO(h2p_text_clear) h2p_text note = {0};
    double share = h2p_range_of(summaries, "share").low;
    if (isfinite(share)) {
        h2p_text_add(
            &note,
            "Each line is for a fuel-cell share of %s%%, by the cheapest of the models run; "
            "results.csv has every model and share. Costs are in %s. ",
            h2p_plain(100 * share).text, money.text);
    }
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

static h2p_status inspect_tables(h2p_document *document, const json_t *results) {
    static const h2p_column facts[] = {
        {NULL, "Format", "format", H2P_AS_TEXT, 0},
        {NULL, "Geometry", "geometry", H2P_AS_TEXT, 0},
        {NULL, "Features", "features", H2P_AS_FIXED, 0},
        {NULL, "Columns", "columns", H2P_AS_FIXED, 0},
        {NULL, "Rows", "rows", H2P_AS_FIXED, 0},
        {NULL, "Bands", "bands", H2P_AS_FIXED, 0},
        {NULL, "CRS", "crs", H2P_AS_TEXT, 0},
        {NULL, "Encoding", "encoding", H2P_AS_TEXT, 0},
        {"(west, south, east, north)", "Bounds", "bounds", H2P_AS_TEXT, 0},
        {"km²", "Area", "area_km2", H2P_AS_SIGNIFICANT, 5},
        {NULL, "Pieces", "pieces", H2P_AS_FIXED, 0},
        {NULL, "Holes", "holes", H2P_AS_FIXED, 0},
        {NULL, "Vertices", "vertices", H2P_AS_FIXED, 0},
        {NULL, "Repairs", "repairs", H2P_AS_TEXT, 0},
        {NULL, "Problem", "problem", H2P_AS_TEXT, 0},
    };
    static const h2p_column fields[] = {
        {NULL, "field", "name", H2P_AS_TEXT, 0},
        {NULL, "type", "type", H2P_AS_TEXT, 0},
        {NULL, "distinct", "distinct", H2P_AS_FIXED, 0},
        {NULL, "missing", "missing", H2P_AS_FIXED, 0},
        {NULL, "sample values", "samples", H2P_AS_TEXT, 0},
    };
    const json_t *layers = h2p_at(results, "layers");
    for (size_t i = 0; i < json_array_size(layers); i++) {
        const json_t *layer = json_array_get(layers, i);
        h2p_document_heading(document, "Layer %s", h2p_string_at(layer, "name"));
        h2p_document_facts(document, H2P_COLUMNS(facts, NULL), layer);
        h2p_document_table(document, H2P_COLUMNS(fields, NULL), h2p_at(layer, "fields"));
    }
    return H2P_OK;
}

h2p_status h2p_add_tables(h2p_document document, const json_t *results) {
    static h2p_tables_writer *const writers[H2P_RESULT_KINDS] = {
        [H2P_OF_MODEL] = h2p_model_tables,   [H2P_OF_SIMULATE] = h2p_simulate_tables,
        [H2P_OF_KAPPA] = h2p_kappa_tables,   [H2P_OF_LAYOUT] = h2p_layout_tables,
        [H2P_OF_MATRIX] = h2p_matrix_tables, [H2P_OF_INSPECT] = inspect_tables,
        [H2P_OF_REGIONS] = region_tables};
    add_region_facts(&document, results);
    H2P_TRY(writers[h2p_result_kind_of(results)](&document, results));
    return h2p_text_status(document.text);
}

h2p_status h2p_report_table(const json_t *results, h2p_text *text) {
    H2P_TRY(h2p_add_tables((h2p_document){.text = text, .most_rows = SIZE_MAX}, results));
    if (h2p_string_at(results, "conclusion")[0] != '\0') {
        h2p_text_add(text, "\n");
        h2p_add_wrapped(text, h2p_string_at(results, "conclusion"), 0);
    }
    return h2p_text_status(text);
}
