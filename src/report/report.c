#include "report/report.h"

#include <stdint.h>

h2p_status h2p_report_conclusion(const h2p_presenter *presenter, const json_t *results,
                                 h2p_text *text) {
    H2P_TRY(presenter->conclusion(results, text));
    if (text->length > 0 && text->bytes[text->length - 1] == ' ') {
        text->bytes[--text->length] = '\0';
    }
    return h2p_text_status(text);
}

static void add_region_facts(const h2p_document *document, const json_t *results) {
    static const h2p_column facts[] = {
        {NULL, "Boundary", "inputs.boundary.file", H2P_AS_TEXT, 0},
        {NULL, "Chosen by", "inputs.boundary.where", H2P_AS_TEXT, 0},
        {"km²", "Area", "area_km2", H2P_AS_SIGNIFICANT, 5},
        {"(a disc has 1)", "Compactness", "compactness", H2P_AS_SIGNIFICANT, 2},
        {NULL, "Demand in the region", "demand_in_region", H2P_AS_SIGNIFICANT, 4},
        {"(left out)", "Demand outside it", "demand_outside_region", H2P_AS_SIGNIFICANT, 4},
        {"(taken as empty)", "Demand zones with no count", "demand_missing_counts", H2P_AS_FIXED,
         0},
        {NULL, "Area with no count", "demand_uncovered_share", H2P_AS_PERCENT, 1},
        {"km² (the area that, evenly filled, would need as many stations)", "Effective area",
         "effective_area_km2", H2P_AS_SIGNIFICANT, 5},
    };
    if (h2p_at(results, "area_km2")) {
        h2p_document_heading(document, "Region");
        h2p_document_facts(document, H2P_COLUMNS(facts, NULL), results);
    }
}

h2p_status h2p_add_tables(const h2p_presenter *presenter, h2p_document document,
                          const json_t *results) {
    document.in_miles = h2p_wants_miles(results);
    H2P_TRY(presenter->tables(&document, results));
    if (!document.is_brief) {
        add_region_facts(&document, results);
    }
    return h2p_text_status(document.text);
}

static h2p_status add_for_terminal(const h2p_presenter *presenter, h2p_document document,
                                   const json_t *results) {
    if (h2p_string_at(results, "conclusion")[0] != '\0') {
        h2p_add_wrapped(document.text, h2p_string_at(results, "conclusion"), 0);
    }
    return h2p_add_tables(presenter, document, results);
}

h2p_status h2p_report_table(const h2p_presenter *presenter, const json_t *results, h2p_text *text) {
    return add_for_terminal(presenter, (h2p_document){.text = text, .most_rows = SIZE_MAX},
                            results);
}

h2p_status h2p_report_summary(const h2p_presenter *presenter, const json_t *results,
                              h2p_text *text) {
    enum { MOST_ROWS = 20 };
    if (!presenter->details) {
        return h2p_report_table(presenter, results, text);
    }
    h2p_document brief = {.text = text, .is_brief = true, .most_rows = MOST_ROWS};
    H2P_TRY(add_for_terminal(presenter, brief, results));
    char hint[256];
    h2p_format(hint, sizeof hint, "Add --verbose to see %s.", presenter->details);
    h2p_text_add(text, "\n");
    h2p_add_wrapped(text, hint, 0);
    return h2p_text_status(text);
}

h2p_status h2p_report_csv(const h2p_presenter *presenter, const json_t *results, h2p_text *text) {
    json_auto_t *records = json_array();
    H2P_NEED(records);
    H2P_TRY(presenter->csv(results, records));
    return h2p_csv_text(records, text);
}
