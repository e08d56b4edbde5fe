#include "commands/command.h"
#include "commands/regions/show.h"
#include "commands/service/show.h"
#include "commands/service/study.h"

static h2p_status check(const h2p_request *request, h2p_error *error) {
    if (!h2p_request_value(request, "sites")) {
        return H2P_REFUSE(error, "evaluate needs --sites FILE, the stations to evaluate.");
    }
    return h2p_check_fuel_share(request, error);
}

static const h2p_presenter presenter = {
    .title = "How well the stations serve the region",
    .details = "other layouts, where the longest trip starts, and more figures",
    .conclusion = h2p_conclude_service,
    .tables = h2p_service_tables,
    .csv = h2p_csv_of_results,
    .figures = h2p_service_figures,
    .tiles = h2p_service_tiles,
    .kappa = h2p_service_kappa,
    .for_regions = &h2p_trip_regions_presenter,
};

static const char *rests_on(const h2p_request *request, const h2p_settings *settings) {
    (void)request, (void)settings;
    return "vehicles ";
}

const h2p_command h2p_evaluate_command = {
    .name = "evaluate",
    .synopsis = "BOUNDARY --sites FILE",
    .summary = "Measure how well given stations serve a region",
    .description = "Measures the trips to the nearest station, the vehicles that each station "
                   "serves, and where the longest trip starts. For comparison, it also puts as "
                   "many stations on a hexagonal grid, and in the best places that it can find.",
    .examples = {{"A list from a spreadsheet", "data/yokohama.shp --sites data/stations.csv"},
                 {"The share of the city within 3 and 5 km",
                  "data/yokohama.shp --sites data/stations.csv --within 3,5"},
                 {"When 0.4% of vehicles use hydrogen and a station can serve 900",
                  "data/yokohama.shp --sites data/stations.csv --share 0.004 --max-load 900"}},
    .options = H2P_STUDY_OPTIONS H2P_TRAVEL_OPTIONS
    "sites* effort within share capacity max-load max-load-field "
    "no-compare",
    .defaults = {{"effort", "quick"}},
    .writes_one_layout = true,
    .check = check,
    .rests_on = rests_on,
    .study = h2p_study_evaluate,
    .presenter = &presenter,
};
