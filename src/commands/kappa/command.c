#include "commands/command.h"
#include "commands/kappa/show.h"
#include "commands/regions/show.h"

static double verdict_kappa(const json_t *results) {
    return h2p_json_get(h2p_verdict_row(results), "kappa_mean");
}

static const h2p_presenter presenter = {
    .title = "How distance falls as stations are added",
    .details = "the best number of stations, and how κ changes with their number",
    .conclusion = h2p_conclude_kappa,
    .tables = h2p_kappa_tables,
    .csv = h2p_csv_of_rows,
    .figures = h2p_kappa_figures,
    .tiles = h2p_kappa_tiles,
    .leading_row = h2p_verdict_row,
    .kappa = verdict_kappa,
    .for_regions = &h2p_kappa_regions_presenter,
};

static const char *rests_on(const h2p_request *request, const h2p_settings *settings) {
    (void)request, (void)settings;
    return "vehicles gas_station_cost cost_per_km ";
}

const h2p_command h2p_kappa_command = {
    .name = "kappa",
    .synopsis = "BOUNDARY",
    .summary = "Measure kappa, the model's distance constant, in a city",
    .description = "The model takes the mean distance to the nearest of n stations to be kappa * "
                   "sqrt(area / n), with kappa = 0.4. This command lays out stations many times, "
                   "and measures kappa and its uncertainty. It then says how the measured kappa "
                   "changes the best number of stations and their cost.",
    .examples = {{"How far off is 0.4 here?", "data/yokohama.shp"},
                 {"Three layouts at four sizes",
                  "data/yokohama.shp --layout hex,square,random --stations 10,25,100,249"},
                 {"Every ward in turn", "data/yokohama.shp --by AREANAME --out wards"},
                 {"Half of the wards, for `h2plan merge`",
                  "data/yokohama.shp --by AREANAME --shard 1/2 --out shards/1"},
                 {"The other half, perhaps on another machine",
                  "data/yokohama.shp --by AREANAME --shard 2/2 --out shards/2"}},
    .options =
        H2P_STUDY_OPTIONS H2P_TRAVEL_OPTIONS H2P_SITING_OPTIONS "stations layout effort trials",
    .compares_layouts = true,
    .rests_on = rests_on,
    .study = h2p_study_kappa,
    .presenter = &presenter,
};
