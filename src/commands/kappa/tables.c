#include "commands/kappa/show.h"
#include "report/text/travel.h"

static void add_verdict(h2p_document *document, const json_t *results) {
    bool is_tried = h2p_at(results, "verdict.among_tried") != NULL;
    const h2p_column facts[] = {
        {NULL, "Measured κ", "kappa", H2P_AS_FIXED, 4},
        {NULL, "Its 95% interval", "kappa_ci95", H2P_AS_FIXED, 4},
        {NULL, "Against the assumed κ", "kappa_error", H2P_AS_CHANGE, 2},
        {NULL, "More than chance", "significant", H2P_AS_FIXED, 0},
        {"(counted in the measured figures below)", "Measured detour", "detour", H2P_AS_FIXED, 3},
        {NULL, "Stations by the assumed κ", "assumed_stations", H2P_AS_FIXED, 0},
        {NULL, is_tried ? "Cheapest number tried" : "Stations by the measured κ",
         "measured_stations", H2P_AS_FIXED, 0},
        {NULL, "Cost by the assumed κ", "assumed_cost", H2P_AS_MONEY, 0},
        {NULL, is_tried ? "Cost of that number" : "Cost by the measured κ", "measured_cost",
         H2P_AS_MONEY, 0},
        {NULL, "Extra cost of the formula's number", "loss", H2P_AS_PERCENT, 3},
    };
    const json_t *verdict = h2p_at(results, "verdict");
    if (verdict) {
        document->money = h2p_magnitude_of(h2p_json_get(verdict, "assumed_cost") / 1e3);
        h2p_document_heading(
            document, "The best number of stations if all vehicles use gas (costs in %s%s a year)",
            document->money.name, h2p_currency(results));
        h2p_document_facts(document, H2P_COLUMNS(facts, NULL), verdict);
    }
}

h2p_status h2p_kappa_tables(h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        {NULL, "stations", "stations", H2P_AS_FIXED, 0},
        {NULL, "trials", "trials", H2P_AS_FIXED, 0},
        {"κ", "mean", "kappa_mean", H2P_AS_FIXED, 4},
        {"κ", "sd", "kappa_sd", H2P_AS_FIXED, 4},
        {"κ", "95% interval", "kappa_ci95", H2P_AS_FIXED, 4},
        {"κ", "best", "kappa_best", H2P_AS_FIXED, 4},
        {"κ", "no edges", "kappa_unbounded", H2P_AS_FIXED, 4},
        {"mean distance, km", "straight", "mean_distance_km", H2P_AS_FIXED, 3},
        {"mean distance, km", "by road", "mean_road_distance_km", H2P_AS_FIXED, 3},
        {NULL, "detour", "detour", H2P_AS_FIXED, 3},
        {NULL, "mean\nminutes", "mean_minutes", H2P_AS_FIXED, 2},
        {NULL, "cut\noff", "unreachable_share", H2P_AS_PERCENT, 1},
    };
    static const h2p_column fits[] = {
        {NULL, "layout", "layout", H2P_AS_TEXT, 0},
        {"distance ∝ n^exponent", "exponent", "exponent", H2P_AS_FIXED, 3},
        {"distance ∝ n^exponent", "95% interval", "exponent_ci95", H2P_AS_FIXED, 3},
        {"κ = limit + edge / √n", "limit", "kappa_limit", H2P_AS_FIXED, 4},
        {"κ = limit + edge / √n", "95% interval", "kappa_limit_ci95", H2P_AS_FIXED, 4},
        {"κ = limit + edge / √n", "edge", "edge_coefficient", H2P_AS_FIXED, 3},
        {"κ = limit + edge / √n", "95% interval", "edge_coefficient_ci95", H2P_AS_FIXED, 3},
    };
    h2p_document_heading(document, "κ by layout and number of stations");
    h2p_document_table(document, H2P_COLUMNS(columns, "layout"), h2p_at(results, "rows"));
    h2p_document_note(document,
                      "κ is the mean straight line to the nearest station, divided by √(area / "
                      "stations). Lower is better. With even demand it cannot be under %s. Each "
                      "trial is one layout, and \"sd\" is their standard deviation.%s",
                      h2p_fixed(h2p_json_get(results, "kappa_floor"), 4).text,
                      isfinite(h2p_range_of(h2p_at(results, "rows"), "kappa_unbounded").low)
                          ? " \"No edges\" is the same pattern's κ on an endless plane."
                          : "");
    h2p_document_sentences(document, h2p_explain_time, results);
    h2p_explain_cut_off(document, h2p_range_of(h2p_at(results, "rows"), "unreachable_share").high);
    if (document->is_brief) {
        return H2P_OK;
    }
    add_verdict(document, results);
    if (h2p_at(results, "fits.0")) {
        h2p_document_heading(document, "How distance and κ change with the number of stations, n");
        h2p_document_table(document, H2P_COLUMNS(fits, NULL), h2p_at(results, "fits"));
        h2p_document_prose(
            document,
            "The model assumes an exponent of -0.5, and that the region's edge has no effect. "
            "These curves are fitted to the numbers of stations that were tried, and may not hold "
            "for others. Their intervals allow only for chance between layouts.");
    }
    return H2P_OK;
}
