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
        {"km to gas", "real", "simulated.gas_distance_km", H2P_AS_FIXED, 3},
        {"km to hydrogen", "formula", "analytic.hydrogen_distance_km", H2P_AS_FIXED, 3},
        {"km to hydrogen", "real", "simulated.hydrogen_distance_km", H2P_AS_FIXED, 3},
        {"real κ", "gas", "simulated.gas_kappa", H2P_AS_FIXED, 3},
        {"real κ", "H2", "simulated.hydrogen_kappa", H2P_AS_FIXED, 3},
        {"cost", "formula", "analytic.total_cost", H2P_AS_MONEY, 0},
        {"cost", "real", "simulated.total_cost", H2P_AS_MONEY, 0},
        {"cost", "change", "difference.relative", H2P_AS_CHANGE, 2},
    };
    h2p_document_heading(document, "The formula against real layouts (costs in %s)", money.text);
    h2p_document_table(document, H2P_COLUMNS(columns, "model"), h2p_at(results, "rows"));
    char note[256];
    h2p_format(
        note, sizeof note,
        "\"Share\" is of fuel-cell vehicles, \"formula\" is analytic, with κ = %s, and \"real\" is "
        "simulated. Distances are mean straight lines to the nearest station that sells the fuel.",
        h2p_plain(h2p_assumed_kappa(results)).text);
    h2p_document_prose(document, note);
}

static void add_travel_table(const h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        {NULL, "fuel-cell\nshare", "share", H2P_AS_SHARE, 0},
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
        h2p_document_heading(document, "%s, which is what the real cost counts",
                             h2p_at(results, "time") ? "Driving time" : "Distance by road");
        h2p_document_table(document, H2P_COLUMNS(columns, "model"), rows);
        h2p_explain_cut_off(document,
                            fmax(h2p_range_of(rows, "simulated.gas_unreachable_share").high,
                                 h2p_range_of(rows, "simulated.hydrogen_unreachable_share").high));
    }
}

static void add_causes_table(const h2p_document *document, const json_t *results, h2p_word money) {
    static const h2p_column columns[] = {
        {NULL, "share", "share", H2P_AS_SHARE, 0},
        {"real less formula, by cause", "whole\nnumbers", "difference.whole_numbers",
         H2P_AS_MONEY_CHANGE, 1},
        {"real less formula, by cause", "kept", "difference.kept_stations", H2P_AS_MONEY_CHANGE, 0},
        {"real less formula, by cause", "real\nκ", "difference.real_kappa", H2P_AS_MONEY_CHANGE, 0},
        {"real less formula, by cause", "shared\nsites", "difference.shared_sites",
         H2P_AS_MONEY_CHANGE, 0},
        {"real less formula, by cause", "total", "difference.total", H2P_AS_MONEY_CHANGE, 0},
        {"best counts nearby", "gas", "search.gas", H2P_AS_FIXED, 0},
        {"best counts nearby", "hybrid", "search.hybrid", H2P_AS_FIXED, 0},
        {"best counts nearby", "H2", "search.hydrogen", H2P_AS_FIXED, 0},
        {"lost by following the formula", "loss", "search.loss", H2P_AS_MONEY, 0},
        {"lost by following the formula", "95% interval", "search.loss_ci95", H2P_AS_MONEY, 0},
        {"lost by following the formula", "noise", "search.noise", H2P_AS_MONEY, 0},
        {"lost by following the formula", "beyond\nchance", "search.significant", H2P_AS_FIXED, 0},
    };
    h2p_document_heading(document, "Why they differ, and whether other counts do better (%s)",
                         money.text);
    h2p_document_table(document, H2P_COLUMNS(columns, "model"), h2p_at(results, "rows"));
    h2p_document_prose(
        document,
        "Noise is the standard deviation of cost between layouts of the same counts. \"Beyond "
        "chance\" allows for the number of cases, so it is stricter than the interval.");
    if (h2p_at(results, "roads")) {
        h2p_document_prose(document, h2p_at(results, "time")
                                         ? "The real κ's part includes the real detour and speeds."
                                         : "The real κ's part includes the real detour.");
    }
    if (h2p_at(results, "kept")) {
        h2p_document_prose(document,
                           "\"Kept\" is for kept stations that the formula would not have "
                           "built. Where they stand shows in the real κ.");
    }
}

h2p_status h2p_simulate_tables(h2p_document *document, const json_t *results) {
    const json_t *rows = h2p_at(results, "rows");
    h2p_word money = h2p_choose_money(document, results, rows, "analytic.total_cost");
    h2p_add_scenario_facts(document, results);
    add_comparison_table(document, results, money);
    add_travel_table(document, results);
    H2P_TRY(h2p_add_effective_table(document, rows, money));
    add_causes_table(document, results, money);
    return H2P_OK;
}
