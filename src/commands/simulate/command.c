#include "commands/command.h"
#include "commands/model/study.h"
#include "commands/simulate/show.h"

/* The mean over the fuels that are used. */
static double simulated_kappa(const json_t *results) {
    const json_t *row = h2p_leading_row_of(results);
    double gas = h2p_number_at(row, "simulated.gas_kappa");
    double hydrogen = h2p_number_at(row, "simulated.hydrogen_kappa");
    return (fmin(gas, hydrogen) + fmax(gas, hydrogen)) / 2;
}

static const h2p_presenter presenter = {
    .title = "How many refuelling stations, and at what cost",
    .details = "every model and share, and why the costs differ from the formula's",
    .conclusion = h2p_conclude_simulate,
    .tables = h2p_simulate_tables,
    .csv = h2p_csv_of_rows,
    .figures = h2p_simulate_figures,
    .tiles = h2p_cost_tiles,
    .leading_row = h2p_leading_row_of,
    .layout_rows = "rows",
    .layout_summary = h2p_add_case_summary,
    .kappa = simulated_kappa,
};

static const char *rests_on(const h2p_request *request, const h2p_settings *settings) {
    (void)request, (void)settings;
    return "vehicles " H2P_PRICE_KEYS;
}

const h2p_command h2p_simulate_command = {
    .name = "simulate",
    .synopsis = "BOUNDARY",
    .summary = "Lay out the stations that a region needs, and measure their cost",
    .description =
        "Works out by formula how many stations are needed, for each model and each share of "
        "hydrogen vehicles. It then lays them out on the map, measures the trips and the cost, and "
        "says why these differ from the formula's. It also tries a few more and fewer stations. "
        "Layouts, figures and report.html go to output/ unless --out says otherwise.",
    .examples = {{"The paper's four models, at shares from 0 to 1", "data/yokohama.shp"},
                 {"One part of a larger file",
                  "data/yokohama.shp --where \"AREANAME = 'Naka-ku'\" --set vehicles=40000"},
                 {"Optimised layouts for one case",
                  "data/yokohama.shp --model hybrid --share 0.3 --layout optimal"}},
    .options =
        H2P_STUDY_OPTIONS H2P_TRAVEL_OPTIONS H2P_SITING_OPTIONS "model share layout effort trials",
    .defaults = {{"share", "0:1:0.1"}},
    .plans_each_fuel = true,
    .usual_folder = "output",
    .rests_on = rests_on,
    .study = h2p_study_simulate,
    .curves = h2p_model_curves,
    .presenter = &presenter,
};
