#include "commands/place/show.h"

#include "commands/regions/show.h"
#include "commands/service/show.h"

static h2p_status add_added_table(const h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        {NULL, "order", "rank", H2P_AS_FIXED, 0},
        {NULL, "id", "id", H2P_AS_TEXT, 0},
        {NULL, "site", "name", H2P_AS_TEXT, 0},
        {NULL, "longitude", "location.lon", H2P_AS_FIXED, 5},
        {NULL, "latitude", "location.lat", H2P_AS_FIXED, 5},
        {NULL, "x", "location.x", H2P_AS_FIXED, 0},
        {NULL, "y", "location.y", H2P_AS_FIXED, 0},
        {"mean trip, km", "before", "before.mean_km", H2P_AS_FIXED, 3},
        {"mean trip, km", "after", "after.mean_km", H2P_AS_FIXED, 3},
        {"mean minutes", "before", "before.mean_minutes", H2P_AS_FIXED, 2},
        {"mean minutes", "after", "after.mean_minutes", H2P_AS_FIXED, 2},
        {"mean cost", "before", "before.mean", H2P_AS_SIGNIFICANT, 4},
        {"mean cost", "after", "after.mean", H2P_AS_SIGNIFICANT, 4},
        {NULL, "longest\nafter, km", "after.max_km", H2P_AS_FIXED, 2},
        {NULL, "longest after,\nminutes", "after.max_minutes", H2P_AS_FIXED, 1},
        {NULL, "greatest\nafter", "after.max", H2P_AS_SIGNIFICANT, 4},
        {NULL, "covered\nafter", "after.covered_share", H2P_AS_PERCENT, 1},
        {"cut off", "before", "before.unreachable_share", H2P_AS_PERCENT, 1},
        {"cut off", "after", "after.unreachable_share", H2P_AS_PERCENT, 1},
    };
    if (h2p_at(results, "added.0")) {
        json_auto_t *rows = json_deep_copy(h2p_at(results, "added"));
        H2P_NEED(rows);
        /* In a summary, a site that has a name goes by that alone. */
        for (size_t i = 0; document->is_brief && h2p_at(json_array_get(rows, i), "name"); i++) {
            json_object_del(json_array_get(rows, i), "location");
        }
        h2p_document_heading(document, "The new stations, the most useful first");
        h2p_document_table(document, H2P_COLUMNS(columns, NULL), rows);
    }
    return H2P_OK;
}

h2p_status h2p_add_goal_tables(const h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        {NULL, "stations", "stations", H2P_AS_FIXED, 0},
        {NULL, "most demand covered", "covered_share", H2P_AS_PERCENT, 2},
    };
    H2P_TRY(add_added_table(document, results));
    if (h2p_at(results, "coverage.1") && !document->is_brief) {
        h2p_document_heading(document, "Other numbers of stations, from a quick search");
        h2p_document_table(document, H2P_COLUMNS(columns, NULL), h2p_at(results, "coverage"));
    }
    return H2P_OK;
}

h2p_status h2p_add_coverage_figure(const json_t *results, h2p_gallery *gallery) {
    const json_t *points = h2p_at(results, "coverage");
    if (json_array_size(points) < 2) {
        return H2P_OK;
    }
    bool has_kept = h2p_json_get(results, "kept") > 0;
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart = {.title = h2p_word_of("Demand within %s", h2p_standard_word(results).text),
                       .x_title = h2p_word_of(has_kept ? "New stations" : "Stations"),
                       .y_title = h2p_word_of("Demand covered (%%)"),
                       .x_is_whole = true,
                       .x_from_zero = true,
                       .y_from_zero = true};
    double wanted = 100 * h2p_json_get(results, "wanted_share");
    h2p_chart_level(&chart, h2p_word_of("wanted, %s%%", h2p_plain(wanted).text).text, wanted,
                    "6 4");
    h2p_chart_series(&chart, "the most found", (h2p_look){H2P_BLUE, H2P_CIRCLE, NULL});
    for (size_t i = 0; i < json_array_size(points); i++) {
        const json_t *point = json_array_get(points, i);
        h2p_chart_curve(&chart, h2p_json_get(point, "stations") - h2p_json_get(results, "kept"),
                        100 * h2p_json_get(point, "covered_share"));
    }
    double count = h2p_json_get(results, "stations") - h2p_json_get(results, "kept");
    double share = h2p_json_get(results, "covered_share");
    h2p_word label = h2p_word_of("this plan: %s, %s",
                                 h2p_counted(count, has_kept ? "new station" : "station").text,
                                 h2p_share_word(share).text);
    h2p_chart_series(&chart, label.text, (h2p_look){H2P_VERMILION, H2P_DIAMOND, NULL});
    h2p_chart_mark(&chart, count, 100 * share);
    return h2p_gallery_add(gallery, "coverage", &chart);
}

void h2p_place_tiles(const json_t *results, h2p_text *html) {
    h2p_add_tile(html, results, "covered_share",
                 h2p_share_word(h2p_json_get(results, "covered_share")),
                 h2p_word_of("of the demand is within %s", h2p_standard_word(results).text).text);
    h2p_add_tile(html, results, "total_cost",
                 h2p_money(h2p_json_get(results, "total_cost"), h2p_currency(results)),
                 "a year, for stations and travel");
    if (h2p_string_is(results, "goal", "max")) {
        h2p_add_tile(html, results, "goal", h2p_longest_trip_word(results), "for the longest trip");
    }
    h2p_service_tiles(results, html);
}

h2p_status h2p_write_added(FILE *stream, const h2p_report *report, h2p_error *error) {
    (void)error;
    json_auto_t *records = json_array();
    H2P_NEED(records);
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    H2P_TRY(h2p_csv_add_records(records, NULL, report->product));
    H2P_TRY(h2p_csv_text(records, &text));
    (void)fputs(h2p_text_string(&text), stream);
    return H2P_OK;
}

static h2p_status conclude(const json_t *results, h2p_text *text) {
    bool has_goal = h2p_add_goal_sentences(results, text);
    if (has_goal) {
        h2p_add_bound_sentences(results, text);
    }
    if (!h2p_add_added_sentences(results, text)) {
        h2p_add_mean_trip(results, !has_goal, text);
    }
    if (!has_goal) {
        h2p_add_bound_sentences(results, text);
    }
    h2p_add_other_trips(results, text);
    return H2P_OK;
}

static h2p_status add_tables(h2p_document *document, const json_t *results) {
    h2p_word money = h2p_word_of("%s a year", h2p_currency(results));
    const h2p_column facts[] = {
        {NULL, "Goal", "goal", H2P_AS_TEXT, 0},
        {"km", "Covered means within", "within_km", H2P_AS_PLAIN, 0},
        {"minutes", "Covered means within", "within_minutes", H2P_AS_PLAIN, 0},
        {"of demand", "To be covered", "wanted_share", H2P_AS_SHARE, 0},
        {"of demand", "Covered", "covered_share", H2P_AS_PERCENT, 2},
        {money.text, "Cost of stations", "operating_cost", H2P_AS_FIXED, 0},
        {money.text, "Cost of travel", "travel_cost", H2P_AS_FIXED, 0},
        {money.text, "Total cost", "total_cost", H2P_AS_FIXED, 0},
        {NULL, "Candidate sites", "candidates", H2P_AS_FIXED, 0},
        {"km", "No choice can go below", "bound.lower_bound_km", H2P_AS_SIGNIFICANT, 4},
        {"minutes", "No choice can go below", "bound.lower_bound_minutes", H2P_AS_SIGNIFICANT, 4},
        {NULL, "No choice can go below", "bound.lower_bound", H2P_AS_FIXED, 0},
        {"of demand", "No choice can cover over", "bound.upper_bound", H2P_AS_PERCENT, 2},
        {NULL, "Gap to that limit", "gap", H2P_AS_PERCENT, 2},
        {NULL, "Points that stand for demand", "bound.demand_points", H2P_AS_FIXED, 0},
    };
    H2P_TRY(h2p_add_goal_tables(document, results));
    H2P_TRY(h2p_service_tables(document, results));
    bool has_goal = h2p_at(results, "goal") && !h2p_string_is(results, "goal", "mean");
    if (!document->is_brief && (has_goal || h2p_at(results, "gap"))) {
        h2p_document_heading(document, "The goal");
        h2p_document_facts(document, H2P_COLUMNS(facts, NULL), results);
    }
    return H2P_OK;
}

static h2p_status add_figures(const h2p_report *report, h2p_gallery *gallery) {
    H2P_TRY(h2p_add_coverage_figure(report->results, gallery));
    return h2p_service_figures(report, gallery);
}

const h2p_presenter h2p_place_presenter = {
    .title = "Where to put the stations",
    .details = "where the longest trip starts, and more figures",
    .conclusion = conclude,
    .tables = add_tables,
    .csv = h2p_csv_of_results,
    .figures = add_figures,
    .tiles = h2p_place_tiles,
    .kappa = h2p_service_kappa,
    .for_regions = &h2p_trip_regions_presenter,
};
