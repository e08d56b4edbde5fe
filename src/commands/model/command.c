#include "commands/command.h"
#include "commands/model/show.h"
#include "commands/model/study.h"

static h2p_status study_scenario(const h2p_request *request, const h2p_settings *settings,
                                 h2p_outcome *outcome, h2p_error *error) {
    (void)request;
    H2P_TRY(h2p_json_put(outcome->results, "area_km2", json_real(settings->scenario.area_km2)));
    return h2p_study_model(NULL, settings, outcome, error);
}

static const h2p_presenter presenter = {
    .title = "How many refuelling stations are needed, by formula",
    .details = "every model and share, and what each parameter does to the answer",
    .conclusion = h2p_conclude_model,
    .tables = h2p_model_tables,
    .csv = h2p_csv_of_rows,
    .figures = h2p_cost_figures,
    .tiles = h2p_cost_tiles,
    .leading_row = h2p_leading_row_of,
};

static const char *rests_on(const h2p_request *request, const h2p_settings *settings) {
    (void)request, (void)settings;
    return "vehicles " H2P_PRICE_KEYS;
}

const h2p_command h2p_model_command = {
    .name = "model",
    .synopsis = "[BOUNDARY]",
    .summary = "Work out by formula how many stations of each kind are needed",
    .description =
        "Gives the numbers of gas, hybrid and hydrogen stations that minimise the cost of running "
        "them plus the cost of driving to them, by Honma and Kurita's formulas. The area is the "
        "boundary's, or else the scenario's.",
    .examples = {{"The paper's results for Yokohama", ""},
                 {"A smaller city, early in the transition",
                  "--set area_km2=120 --set vehicles=200000 --share 0.05,0.1"},
                 {"Your own parameters, with a measured area",
                  "data/yokohama.shp --scenario data/yokohama.ini"}},
    .files = H2P_OPTIONAL_BOUNDARY,
    .options = H2P_STUDY_OPTIONS "model share",
    .defaults = {{"share", "0:1:0.1"}},
    .rests_on = rests_on,
    .study = h2p_study_model,
    .study_without_boundary = study_scenario,
    .curves = h2p_model_curves,
    .presenter = &presenter,
};
