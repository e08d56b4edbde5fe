#include "commands/simulate/show.h"
#include "report/text/travel.h"

static void add_comparison_table(const h2p_document *document, const json_t *results,
                                 h2p_word money) {
    static const h2p_column columns[] = {
        {NULL, "share", "share", H2P_AS_SHARE, 0},
        {"stations", "gas", "simulated.gas", H2P_AS_FIXED, 0},
        {"stations", "hybrid", "simulated.hybrid", H2P_AS_FIXED, 0},
        {"stations", "H2", "simulated.hydrogen", H2P_AS_FIXED, 0},
        {"km to gas", "formula", "analytic.gas_distance_km", H2P_AS_FIXED, 3},
        {"km to gas", "map", "simulated.gas_distance_km", H2P_AS_FIXED, 3},
        {"km to hydrogen", "formula", "analytic.hydrogen_distance_km", H2P_AS_FIXED, 3},
        {"km to hydrogen", "map", "simulated.hydrogen_distance_km", H2P_AS_FIXED, 3},
        {"κ on the map", "gas", "simulated.gas_kappa", H2P_AS_FIXED, 3},
        {"κ on the map", "H2", "simulated.hydrogen_kappa", H2P_AS_FIXED, 3},
        {"cost", "formula", "analytic.total_cost", H2P_AS_MONEY, 0},
        {"cost", "map", "simulated.total_cost", H2P_AS_MONEY, 0},
        {"cost", "change", "difference.relative", H2P_AS_CHANGE, 2},
    };
    h2p_document_heading(document, "The formula against stations laid out on the map (costs in %s)",
                         money.text);
    h2p_document_table(document, H2P_COLUMNS(columns, "model"), h2p_at(results, "rows"));
    h2p_document_note(
        document,
        "The share is of vehicles that use hydrogen (H2). Distances are mean straight "
        "lines to the nearest station that sells the fuel. The formula takes them to "
        "be κ × √(area / stations), with κ = %s; \"map\" is what was measured.",
        h2p_plain(h2p_assumed_kappa(results)).text);
}

static void add_travel_table(const h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        {NULL, "hydrogen\nshare", "share", H2P_AS_SHARE, 0},
        {"to gas", "km\nstraight", "simulated.gas_distance_km", H2P_AS_FIXED, 3},
        {"to gas", "km\nby road", "simulated.gas_road_distance_km", H2P_AS_FIXED, 3},
        {"to gas", "minutes", "simulated.gas_minutes", H2P_AS_FIXED, 2},
        {"to gas", "cut off", "simulated.gas_unreachable_share", H2P_AS_PERCENT, 1},
        {"to hydrogen", "km\nstraight", "simulated.hydrogen_distance_km", H2P_AS_FIXED, 3},
        {"to hydrogen", "km\nby road", "simulated.hydrogen_road_distance_km", H2P_AS_FIXED, 3},
        {"to hydrogen", "minutes", "simulated.hydrogen_minutes", H2P_AS_FIXED, 2},
        {"to hydrogen", "cut off", "simulated.hydrogen_unreachable_share", H2P_AS_PERCENT, 1},
    };
    const json_t *rows = h2p_at(results, "rows");
    if (h2p_at(results, "roads") || h2p_at(results, "time")) {
        h2p_document_heading(document, "%s, on which the cost on the map rests",
                             h2p_at(results, "time") ? "Driving time" : "Distance by road");
        h2p_document_table(document, H2P_COLUMNS(columns, "model"), rows);
        h2p_explain_cut_off(document,
                            fmax(h2p_range_of(rows, "simulated.gas_unreachable_share").high,
                                 h2p_range_of(rows, "simulated.hydrogen_unreachable_share").high));
    }
}

static void add_causes_table(const h2p_document *document, const json_t *results, h2p_word money) {
    static const h2p_column columns[] = {
        {NULL, "hydrogen\nshare", "share", H2P_AS_SHARE, 0},
        {NULL, "rounding", "difference.whole_numbers", H2P_AS_MONEY_CHANGE, 1},
        {NULL, "kept\nstations", "difference.kept_stations", H2P_AS_MONEY_CHANGE, 0},
        {NULL, "real\ntrips", "difference.real_kappa", H2P_AS_MONEY_CHANGE, 0},
        {NULL, "shared\nsites", "difference.shared_sites", H2P_AS_MONEY_CHANGE, 0},
        {NULL, "total", "difference.total", H2P_AS_MONEY_CHANGE, 0},
    };
    h2p_document_heading(document, "Why the cost on the map differs from the formula's (%s)",
                         money.text);
    h2p_document_table(document, H2P_COLUMNS(columns, "model"), h2p_at(results, "rows"));
    h2p_document_note(
        document,
        "Rounding: only whole stations can be built. %sReal trips: the region's shape%s make trips "
        "longer or shorter than the formula assumes. Shared sites: a hybrid station cannot stand "
        "in the best place for both fuels.",
        h2p_at(results, "kept") ? "Kept stations: the formula would not have built them all. " : "",
        h2p_at(results, "roads") ? ", its demand, its roads and the layout"
                                 : ", its demand and the layout");
}

static void add_search_table(const h2p_document *document, const json_t *results, h2p_word money) {
    static const h2p_column columns[] = {
        {NULL, "hydrogen\nshare", "share", H2P_AS_SHARE, 0},
        {"best numbers found", "gas", "search.gas", H2P_AS_FIXED, 0},
        {"best numbers found", "hybrid", "search.hybrid", H2P_AS_FIXED, 0},
        {"best numbers found", "hydrogen", "search.hydrogen", H2P_AS_FIXED, 0},
        {"saving on the formula's", "mean", "search.loss", H2P_AS_MONEY, 0},
        {"saving on the formula's", "95% interval", "search.loss_ci95", H2P_AS_MONEY, 0},
        {NULL, "more than\nchance", "search.significant", H2P_AS_FIXED, 0},
        {NULL, "spread between\nlayouts", "search.noise", H2P_AS_MONEY, 0},
    };
    h2p_document_heading(document, "Would a few more or fewer stations cost less? (%s)",
                         money.text);
    h2p_document_table(document, H2P_COLUMNS(columns, "model"), h2p_at(results, "rows"));
    h2p_document_prose(
        document, "\"More than chance\" allows for how many rows were tested, so it is stricter "
                  "than the interval. The spread is the standard deviation of cost among "
                  "layouts that have the same numbers of stations.");
}

static h2p_status add_summary(const h2p_document *document, const json_t *results, h2p_word money) {
    const char *ending = h2p_at(results, "time")    ? "minutes"
                         : h2p_at(results, "roads") ? "road_distance_km"
                                                    : "distance_km";
    const char *trip = h2p_at(results, "time") ? "mean trip, minutes" : "mean trip, km";
    h2p_word to_gas = h2p_word_of("simulated.gas_%s", ending);
    h2p_word to_hydrogen = h2p_word_of("simulated.hydrogen_%s", ending);
    const h2p_column columns[] = {
        {NULL, "hydrogen\nshare", "share", H2P_AS_SHARE, 0},
        {NULL, "model", "model", H2P_AS_TEXT, 0},
        {"stations", "gas", "simulated.gas", H2P_AS_FIXED, 0},
        {"stations", "hybrid", "simulated.hybrid", H2P_AS_FIXED, 0},
        {"stations", "hydrogen", "simulated.hydrogen", H2P_AS_FIXED, 0},
        {trip, "to gas", to_gas.text, H2P_AS_FIXED, 2},
        {trip, "to hydrogen", to_hydrogen.text, H2P_AS_FIXED, 2},
        {NULL, "total\ncost", "simulated.total_cost", H2P_AS_MONEY, 0},
        {NULL, "against\nformula", "difference.relative", H2P_AS_CHANGE, 1},
    };
    h2p_word note = h2p_word_of("Trips are to the nearest station%s.", h2p_way_of_trips(results));
    H2P_TRY(h2p_add_summary_table(document, H2P_COLUMNS(columns, NULL), results, money, note.text));
    h2p_document_sentences(document, h2p_explain_time, results);
    return H2P_OK;
}

h2p_status h2p_simulate_tables(h2p_document *document, const json_t *results) {
    const json_t *rows = h2p_at(results, "rows");
    h2p_word money = h2p_choose_money(document, results, rows, "analytic.total_cost");
    H2P_TRY(add_summary(document, results, money));
    if (document->is_brief) {
        return H2P_OK;
    }
    add_comparison_table(document, results, money);
    add_travel_table(document, results);
    H2P_TRY(h2p_add_effective_table(document, rows, money));
    add_causes_table(document, results, money);
    add_search_table(document, results, money);
    h2p_add_scenario_facts(document, results);
    return H2P_OK;
}
