#include "commands/model/show.h"
#include "commands/sensitivity.h"

#define SHARE_COLUMN                                                                               \
    { NULL, "fuel-cell\nshare", "share", H2P_AS_SHARE, 0 }

void h2p_add_scenario_facts(const h2p_document *document, const json_t *results) {
    static const h2p_column facts[] = {
        {NULL, "Vehicles", "parameters.vehicles", H2P_AS_FIXED, 0},
        {NULL, "Assumed κ", "parameters.kappa", H2P_AS_TEXT, 0},
        {NULL, "Assumed detour", "parameters.detour", H2P_AS_TEXT, 0},
        {"stations, in separate-capped", "Cap", "max_stations", H2P_AS_FIXED, 1},
        {"stations, in hybrid-floored", "Floor", "min_stations", H2P_AS_FIXED, 1},
        {NULL, "Layout", "layout", H2P_AS_TEXT, 0},
    };
    h2p_document_heading(document, "Scenario");
    h2p_document_facts(document, H2P_COLUMNS(facts, NULL), results);
}

/* `simulate` has the model's row under "analytic". */
h2p_status h2p_add_effective_table(const h2p_document *document, const json_t *rows,
                                   h2p_word money) {
    static const h2p_column columns[] = {
        SHARE_COLUMN,
        {"by the plain area", "gas", "gas", H2P_AS_FIXED, 1},
        {"by the plain area", "hybrid", "hybrid", H2P_AS_FIXED, 1},
        {"by the plain area", "hydrogen", "hydrogen", H2P_AS_FIXED, 1},
        {"by the plain area", "cost", "total_cost", H2P_AS_MONEY, 0},
        {"by the effective area", "gas", "effective.gas", H2P_AS_FIXED, 1},
        {"by the effective area", "hybrid", "effective.hybrid", H2P_AS_FIXED, 1},
        {"by the effective area", "hydrogen", "effective.hydrogen", H2P_AS_FIXED, 1},
        {"by the effective area", "cost", "effective.total_cost", H2P_AS_MONEY, 0},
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
        h2p_document_heading(document, "Where the period changes");
        h2p_document_table(document, H2P_COLUMNS(changes, NULL), h2p_at(results, "period_changes"));
    }
}

h2p_status h2p_model_tables(h2p_document *document, const json_t *results) {
    static const h2p_column counts[] = {
        SHARE_COLUMN,
        {"optimum", "gas", "gas", H2P_AS_FIXED, 1},
        {"optimum", "hybrid", "hybrid", H2P_AS_FIXED, 1},
        {"optimum", "hydrogen", "hydrogen", H2P_AS_FIXED, 1},
        {"best whole numbers", "gas", "whole.gas", H2P_AS_FIXED, 0},
        {"best whole numbers", "hybrid", "whole.hybrid", H2P_AS_FIXED, 0},
        {"best whole numbers", "hydrogen", "whole.hydrogen", H2P_AS_FIXED, 0},
        {NULL, "period", "period", H2P_AS_TEXT, 0},
    };
    static const h2p_column costs[] = {
        SHARE_COLUMN,
        {"mean distance, km", "gas", "gas_distance_km", H2P_AS_FIXED, 3},
        {"mean distance, km", "hydrogen", "hydrogen_distance_km", H2P_AS_FIXED, 3},
        {"cost", "operating", "operating_cost", H2P_AS_MONEY, 0},
        {"cost", "travel", "travel_cost", H2P_AS_MONEY, 0},
        {"cost", "total", "total_cost", H2P_AS_MONEY, 0},
        {NULL, "relative to\nseparate", "relative_cost", H2P_AS_PERCENT, 2},
        {NULL, "total in\nwhole numbers", "whole.total_cost", H2P_AS_MONEY, 0},
    };
    const json_t *rows = h2p_at(results, "rows");
    h2p_word money = h2p_choose_money(document, results, rows, "total_cost");
    h2p_add_scenario_facts(document, results);
    h2p_document_heading(document, "Stations");
    h2p_document_table(document, H2P_COLUMNS(counts, "model"), rows);
    h2p_document_heading(document, "Distance and cost at the optimum (costs in %s)", money.text);
    h2p_document_table(document, H2P_COLUMNS(costs, "model"), rows);
    H2P_TRY(h2p_add_effective_table(document, rows, money));
    add_period_tables(document, results);
    h2p_add_sensitivity_table(document, results, "yearly cost",
                              h2p_sensitivity_subject(results).text);
    return H2P_OK;
}
