#include "commands/place/show.h"

#include "commands/service/show.h"
#include "report/text/printable.h"

/* To fit the page, a site that has a name goes by the start of it, and by that alone. */
static json_t *brief_rows(const json_t *added) {
    enum { WIDEST_NAME = 28 };
    json_auto_t *rows = json_deep_copy(added);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        if (h2p_at(row, "name")) {
            H2P_AUTO(h2p_text_clear) h2p_text name = {0};
            h2p_add_shortened(&name, h2p_string_at(row, "name"), WIDEST_NAME);
            json_object_del(row, "location");
            if (h2p_json_put(row, "name", json_string(h2p_text_string(&name))) != H2P_OK) {
                return NULL;
            }
        }
    }
    return json_incref(rows);
}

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
        {NULL, "longest\nminutes", "after.max_minutes", H2P_AS_FIXED, 1},
        {NULL, "greatest\nafter", "after.max", H2P_AS_SIGNIFICANT, 4},
        {NULL, "covered\nafter", "after.covered_share", H2P_AS_PERCENT, 1},
        {"cut off", "before", "before.unreachable_share", H2P_AS_PERCENT, 1},
        {"cut off", "after", "after.unreachable_share", H2P_AS_PERCENT, 1},
    };
    if (h2p_at(results, "added.0")) {
        json_auto_t *rows = brief_rows(h2p_at(results, "added"));
        H2P_NEED(rows);
        h2p_document_heading(document, "The new stations, in the order of their worth");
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
    if (h2p_at(results, "coverage.1")) {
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
    h2p_chart_level(&chart, h2p_word_of("the standard, %s%%", h2p_plain(wanted).text).text, wanted,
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
    size_t before = text->length;
    h2p_add_goal_sentences(results, text);
    bool has_answered = text->length > before;
    if (has_answered) {
        h2p_add_bound_sentences(results, text);
    }
    H2P_TRY(h2p_conclude_service(results, text));
    if (!has_answered) {
        h2p_add_bound_sentences(results, text);
    }
    return H2P_OK;
}

static h2p_status add_tables(h2p_document *document, const json_t *results) {
    static const h2p_column facts[] = {
        {NULL, "Goal", "goal", H2P_AS_TEXT, 0},
        {"km", "Standard", "within_km", H2P_AS_PLAIN, 0},
        {"minutes", "Standard", "within_minutes", H2P_AS_PLAIN, 0},
        {"of demand", "Wanted within it", "wanted_share", H2P_AS_SHARE, 0},
        {"of demand", "Within it", "covered_share", H2P_AS_PERCENT, 2},
        {"a year", "Cost of stations", "operating_cost", H2P_AS_FIXED, 0},
        {"a year", "Cost of travel", "travel_cost", H2P_AS_FIXED, 0},
        {"a year", "Total cost", "total_cost", H2P_AS_FIXED, 0},
        {NULL, "Candidate sites", "candidates", H2P_AS_FIXED, 0},
        {"km", "Lower bound", "bound.lower_bound_km", H2P_AS_SIGNIFICANT, 4},
        {"minutes", "Lower bound", "bound.lower_bound_minutes", H2P_AS_SIGNIFICANT, 4},
        {NULL, "Lower bound", "bound.lower_bound", H2P_AS_FIXED, 0},
        {"of demand", "Upper bound", "bound.upper_bound", H2P_AS_PERCENT, 2},
        {NULL, "Gap", "gap", H2P_AS_PERCENT, 2},
        {NULL, "Demand points searched", "bound.demand_points", H2P_AS_FIXED, 0},
    };
    if (h2p_at(results, "gap") ||
        (h2p_at(results, "goal") && !h2p_string_is(results, "goal", "mean"))) {
        h2p_document_heading(document, "The goal");
        h2p_document_facts(document, H2P_COLUMNS(facts, NULL), results);
    }
    H2P_TRY(h2p_service_tables(document, results));
    return h2p_add_goal_tables(document, results);
}

static h2p_status add_figures(const h2p_report *report, h2p_gallery *gallery) {
    H2P_TRY(h2p_add_coverage_figure(report->results, gallery));
    return h2p_service_figures(report, gallery);
}

const h2p_presenter h2p_place_presenter = {
    .title = "Where to put the stations",
    .conclusion = conclude,
    .tables = add_tables,
    .csv = h2p_csv_of_results,
    .figures = add_figures,
    .tiles = h2p_place_tiles,
    .kappa = h2p_service_kappa,
};
