#include "commands/model/show.h"
#include "commands/sensitivity.h"

#define SHARE_COLUMN                                                                               \
    { NULL, "hydrogen\nshare", "share", H2P_AS_SHARE, 0 }

void h2p_add_scenario_facts(const h2p_document *document, const json_t *results) {
    static const h2p_column facts[] = {
        {NULL, "Vehicles", "parameters.vehicles", H2P_AS_FIXED, 0},
        {"(mean straight line = κ × √(area / stations))", "Assumed κ", "parameters.kappa",
         H2P_AS_TEXT, 0},
        {"times the straight line", "Assumed detour", "parameters.detour", H2P_AS_TEXT, 0},
        {"stations at most, in the separate-capped model", "Cap", "max_stations", H2P_AS_FIXED, 1},
        {"stations at least, in the hybrid-floored model", "Floor", "min_stations", H2P_AS_FIXED,
         1},
        {NULL, "Layout", "layout", H2P_AS_TEXT, 0},
    };
    h2p_document_heading(document, "Scenario");
    h2p_document_facts(document, H2P_COLUMNS(facts, NULL), results);
}

h2p_status h2p_add_summary_table(const h2p_document *document, h2p_columns columns,
                                 const json_t *results, h2p_word money, const char *last_note) {
    json_auto_t *rows = h2p_summary_rows(results);
    H2P_NEED(rows);
    const json_t *all = h2p_at(results, "rows");
    bool has_chosen = json_array_size(rows) < json_array_size(all) &&
                      !h2p_string_is(json_array_get(all, json_array_size(all) - 1), "model",
                                     h2p_string_at(all, "0.model"));
    h2p_document_heading(document, "Stations needed%s (costs in %s)",
                         has_chosen ? ", by the cheapest model at each share" : "", money.text);
    h2p_document_table(document, columns, rows);
    h2p_document_note(document,
                      "The hydrogen share is the share of vehicles that use hydrogen. Hybrid "
                      "stations sell both fuels; the separate models have none. %s",
                      last_note);
    return H2P_OK;
}

/* `simulate` has the model's row under "analytic". */
h2p_status h2p_add_effective_table(const h2p_document *document, const json_t *rows,
                                   h2p_word money) {
    static const h2p_column columns[] = {
        SHARE_COLUMN,
        {"with even demand", "gas", "gas", H2P_AS_FIXED, 1},
        {"with even demand", "hybrid", "hybrid", H2P_AS_FIXED, 1},
        {"with even demand", "hydrogen", "hydrogen", H2P_AS_FIXED, 1},
        {"with even demand", "cost", "total_cost", H2P_AS_MONEY, 0},
        {"following the real demand", "gas", "effective.gas", H2P_AS_FIXED, 1},
        {"following the real demand", "hybrid", "effective.hybrid", H2P_AS_FIXED, 1},
        {"following the real demand", "hydrogen", "effective.hydrogen", H2P_AS_FIXED, 1},
        {"following the real demand", "cost", "effective.total_cost", H2P_AS_MONEY, 0},
    };
    json_auto_t *analytic = json_array();
    for (size_t i = 0; i < json_array_size(rows); i++) {
        H2P_TRY(h2p_json_append(analytic,
                                json_incref((json_t *)h2p_analytic_of(json_array_get(rows, i)))));
    }
    if (h2p_at(analytic, "0.effective")) {
        h2p_document_heading(
            document, "The formula's optimum if stations follow demand (costs in %s)", money.text);
        h2p_document_table(document, H2P_COLUMNS(columns, "model"), analytic);
    }
    return H2P_OK;
}

static void add_period_tables(const h2p_document *document, const json_t *results) {
    static const h2p_column changes[] = {
        {NULL, "model", "model", H2P_AS_TEXT, 0},
        {NULL, "at share", "share", H2P_AS_PERCENT, 2},
        {NULL, "from", "from", H2P_AS_TEXT, 0},
        {NULL, "to", "to", H2P_AS_TEXT, 0},
    };
    if (h2p_at(results, "period_changes.0")) {
        h2p_document_heading(document, "The shares at which the mix of stations changes");
        h2p_document_table(document, H2P_COLUMNS(changes, NULL), h2p_at(results, "period_changes"));
    }
}

h2p_status h2p_model_tables(h2p_document *document, const json_t *results) {
    static const h2p_column summary[] = {
        SHARE_COLUMN,
        {NULL, "model", "model", H2P_AS_TEXT, 0},
        {"stations", "gas", "whole.gas", H2P_AS_FIXED, 0},
        {"stations", "hybrid", "whole.hybrid", H2P_AS_FIXED, 0},
        {"stations", "hydrogen", "whole.hydrogen", H2P_AS_FIXED, 0},
        {"mean trip, km", "to gas", "whole.gas_distance_km", H2P_AS_FIXED, 2},
        {"mean trip, km", "to hydrogen", "whole.hydrogen_distance_km", H2P_AS_FIXED, 2},
        {NULL, "cost of stations\nand travel", "whole.total_cost", H2P_AS_MONEY, 0},
    };
    static const h2p_column counts[] = {
        SHARE_COLUMN,
        {"formula's optimum", "gas", "gas", H2P_AS_FIXED, 1},
        {"formula's optimum", "hybrid", "hybrid", H2P_AS_FIXED, 1},
        {"formula's optimum", "hydrogen", "hydrogen", H2P_AS_FIXED, 1},
        {"best whole numbers", "gas", "whole.gas", H2P_AS_FIXED, 0},
        {"best whole numbers", "hybrid", "whole.hybrid", H2P_AS_FIXED, 0},
        {"best whole numbers", "hydrogen", "whole.hydrogen", H2P_AS_FIXED, 0},
        {NULL, "mix", "period", H2P_AS_TEXT, 0},
    };
    static const h2p_column costs[] = {
        SHARE_COLUMN,
        {"mean trip, km", "to gas", "gas_distance_km", H2P_AS_FIXED, 3},
        {"mean trip, km", "to hydrogen", "hydrogen_distance_km", H2P_AS_FIXED, 3},
        {"cost", "stations", "operating_cost", H2P_AS_MONEY, 0},
        {"cost", "travel", "travel_cost", H2P_AS_MONEY, 0},
        {"cost", "total", "total_cost", H2P_AS_MONEY, 0},
        {NULL, "share of the\nseparate cost", "relative_cost", H2P_AS_PERCENT, 2},
        {NULL, "total with\nwhole numbers", "whole.total_cost", H2P_AS_MONEY, 0},
    };
    const json_t *rows = h2p_at(results, "rows");
    h2p_word money = h2p_choose_money(document, results, rows, "total_cost");
    H2P_TRY(h2p_add_summary_table(document, H2P_COLUMNS(summary, NULL), results, money,
                                  "Trips are straight lines to the nearest station."));
    if (document->is_brief) {
        return H2P_OK;
    }
    h2p_document_heading(document, "Stations in each model");
    h2p_document_table(document, H2P_COLUMNS(counts, "model"), rows);
    h2p_document_prose(document, "The formula's optimum may have fractions of a station. The mix "
                                 "says which kinds it has; the paper calls that a period.");
    h2p_document_heading(document, "Trips and costs at the formula's optimum (costs in %s)",
                         money.text);
    h2p_document_table(document, H2P_COLUMNS(costs, "model"), rows);
    H2P_TRY(h2p_add_effective_table(document, rows, money));
    add_period_tables(document, results);
    h2p_add_sensitivity_table(document, results, "yearly cost",
                              h2p_sensitivity_subject(results).text);
    h2p_add_scenario_facts(document, results);
    return H2P_OK;
}
