#include "commands/inspect/show.h"

#include <string.h>

/* Doubling the quote is how SQL keeps one inside a name or a value. */
static void add_sql_quoted(h2p_text *text, const char *string, char quote) {
    h2p_text_add_bytes(text, &quote, 1);
    for (; *string != '\0'; string++) {
        h2p_text_add_bytes(text, &quote, *string == quote);
        h2p_text_add_bytes(text, string, 1);
    }
    h2p_text_add_bytes(text, &quote, 1);
}

static void add_filter_example(const json_t *fields, h2p_text *text) {
    for (size_t i = 0; i < json_array_size(fields); i++) {
        const json_t *field = json_array_get(fields, i);
        const char *name = h2p_string_at(field, "name");
        if (!h2p_string_is(field, "type", "text") || !h2p_at(field, "samples.1")) {
            continue;
        }
        h2p_text_add(text, "To use only some features, give --where a condition such as ");
        if (name[strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_")] ==
            '\0') {
            h2p_text_add(text, "%s", name);
        } else {
            add_sql_quoted(text, name, '"');
        }
        h2p_text_add(text, " = ");
        add_sql_quoted(text, h2p_string_at(field, "samples.0"), '\'');
        h2p_text_add(text, ". ");
        return;
    }
}

static h2p_status conclude_inspect(const json_t *results, h2p_text *text) {
    size_t layers = json_array_size(h2p_at(results, "layers"));
    const json_t *layer = h2p_at(results, "layers.0");
    if (layers != 1) {
        h2p_text_add(text, "The file has %s%s. ", h2p_counted((double)layers, "layer").text,
                     layers > 1 ? "; --layer chooses one by its name" : "");
        return H2P_OK;
    }
    h2p_text_add(text, "The file has one layer");
    if (h2p_at(layer, "features")) {
        h2p_text_add(text, ", with %s",
                     h2p_counted(h2p_json_get(layer, "features"), "feature").text);
    }
    if (h2p_at(layer, "area_km2")) {
        h2p_text_add(text, " over %s km²",
                     h2p_significant(h2p_json_get(layer, "area_km2"), 5).text);
    }
    h2p_text_add(text, "%s. ",
                 h2p_at(layer, "problem") ? ", and it cannot be used as it stands" : "");
    add_filter_example(h2p_at(layer, "fields"), text);
    return H2P_OK;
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

static h2p_status collect_csv(const json_t *results, json_t *records) {
    return h2p_csv_add_records(records, NULL, h2p_at(results, "layers"));
}

const h2p_presenter h2p_inspect_presenter = {
    .title = "What the file holds",
    .conclusion = conclude_inspect,
    .tables = inspect_tables,
    .csv = collect_csv,
};
