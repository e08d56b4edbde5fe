#include "commands/place/show.h"

#include "commands/service/show.h"

static h2p_status conclude_matrix(const json_t *results, h2p_text *text) {
    bool has_goal = h2p_add_goal_sentences(results, text);
    if (has_goal) {
        h2p_add_bound_sentences(results, text);
    }
    h2p_add_added_sentences(results, text);
    h2p_text_add(
        text,
        "With stations at %s of the %s, the mean trip costs %s, in the matrix's unit. Over "
        "the demand of %s, that comes to %s. ",
        h2p_fixed(h2p_json_get(results, "stations"), 0).text,
        h2p_counted(h2p_json_get(results, "destinations"), "destination").text,
        h2p_significant(h2p_json_get(results, "mean_cost"), 4).text,
        h2p_counted(h2p_json_get(results, "origins") -
                        (double)json_array_size(h2p_at(results, "unreachable")),
                    "origin")
            .text,
        h2p_plain(h2p_json_get(results, "travel_cost")).text);
    if (h2p_add_diverted_sentence(results, text)) {
        h2p_text_add(text, "Those longer trips add %s to the total. ",
                     h2p_plain(h2p_number_at(results, "diversion.extra_cost")).text);
    }
    if (!has_goal) {
        h2p_add_bound_sentences(results, text);
    }
    return H2P_OK;
}

static h2p_status add_tables(h2p_document *document, const json_t *results) {
    static const h2p_column facts[] = {
        {NULL, "Origins", "origins", H2P_AS_FIXED, 0},
        {NULL, "Destinations", "destinations", H2P_AS_FIXED, 0},
        {NULL, "Stations", "stations", H2P_AS_FIXED, 0},
        {NULL, "Kept", "kept", H2P_AS_FIXED, 0},
        {NULL, "Goal", "goal", H2P_AS_TEXT, 0},
        {NULL, "Its value", "objective", H2P_AS_PLAIN, 0},
        {NULL, "No choice can go below", "lower_bound", H2P_AS_PLAIN, 0},
        {NULL, "No choice can go above", "upper_bound", H2P_AS_PLAIN, 0},
        {NULL, "Gap to that limit", "gap", H2P_AS_PERCENT, 2},
        {NULL, "Covered means within", "within", H2P_AS_PLAIN, 0},
        {"of demand", "Covered", "covered_share", H2P_AS_PERCENT, 2},
        {NULL, "Cost of stations", "operating_cost", H2P_AS_PLAIN, 0},
        {NULL, "Cost of travel", "travel_cost", H2P_AS_PLAIN, 0},
        {NULL, "Mean cost of a trip", "mean_cost", H2P_AS_SIGNIFICANT, 4},
        {NULL, "Greatest cost of a trip", "max_cost", H2P_AS_PLAIN, 0},
        {"of demand", "Reaches no station", "unreachable_share", H2P_AS_PERCENT, 2},
        {NULL, "Chosen", "sites", H2P_AS_TEXT, 0},
    };
    static const h2p_column loads[] = {
        {NULL, "destination", "id", H2P_AS_TEXT, 0},
        {NULL, "demand", "demand", H2P_AS_PLAIN, 0},
        {NULL, "limit", "max_load", H2P_AS_PLAIN, 0},
        {NULL, "mean cost", "mean_cost", H2P_AS_SIGNIFICANT, 4},
    };
    H2P_TRY(h2p_add_goal_tables(document, results));
    H2P_TRY(h2p_add_loads(document, H2P_COLUMNS(loads, NULL), h2p_at(results, "loads"), "demand"));
    if (!document->is_brief) {
        h2p_document_heading(document, "Choice of destinations (costs in the matrix's unit)");
        h2p_document_facts(document, H2P_COLUMNS(facts, NULL), results);
        h2p_add_diversion_facts(document, results);
    }
    return H2P_OK;
}

static h2p_status add_figures(const h2p_report *report, h2p_gallery *gallery) {
    H2P_TRY(h2p_add_coverage_figure(report->results, gallery));
    return h2p_add_load_figure(report->results, "demand", "Demand served", gallery);
}

static h2p_status collect_csv(const json_t *results, json_t *records) {
    return h2p_csv_add_records(records, NULL, h2p_at(results, "loads"));
}

const h2p_presenter h2p_matrix_presenter = {
    .title = "Which sites to choose",
    .details = "the longest trip, the limit on any better choice, and more figures",
    .conclusion = conclude_matrix,
    .tables = add_tables,
    .csv = collect_csv,
    .figures = add_figures,
    .tiles = h2p_place_tiles,
};
