#include <string.h>

#include "commands/command.h"
#include "commands/place/matrix_show.h"
#include "commands/place/matrix_study.h"
#include "commands/service/show.h"

static h2p_status check(const h2p_request *request, h2p_error *error) {
    if (!h2p_request_value(request, "stations")) {
        return H2P_REFUSE(error, "place needs --stations N, the number of stations in all.");
    }
    return H2P_OK;
}

static h2p_status study_matrix(const h2p_request *request, const h2p_settings *settings,
                               h2p_outcome *outcome, h2p_error *error) {
    h2p_matrix_files matrix = {.costs = h2p_request_source(request, "matrix-", 0),
                               .counts = h2p_request_source(request, "counts-", 0),
                               .weight_field = h2p_request_value(request, "weight"),
                               .join = h2p_request_value(request, "join"),
                               .allows_unreachable =
                                   h2p_request_value(request, "allow-unreachable") != NULL};
    h2p_source keep = h2p_request_source(request, "keep-", 0);
    return h2p_study_matrix(&matrix, keep.path ? &keep : NULL, settings, outcome, error);
}

static const h2p_command matrix_form = {
    .name = "place",
    .files = H2P_NO_FILE,
    .options = "stations effort seed weight counts* join keep keep-layer keep-encoding matrix* "
               "allow-unreachable",
    .check = check,
    .study_without_boundary = study_matrix,
    .presenter = &h2p_matrix_presenter,
};

static const h2p_presenter presenter = {
    .title = "Where to put the stations",
    .conclusion = h2p_conclude_service,
    .tables = h2p_service_tables,
    .csv = h2p_csv_of_results,
    .figures = h2p_service_figures,
    .tiles = h2p_service_tiles,
    .kappa = h2p_service_kappa,
};

static const char *rests_on(const h2p_request *request, const h2p_settings *settings) {
    (void)settings;
    const char *goal = h2p_request_value(request, "goal");
    if (!goal || strcmp(goal, "cost") != 0) {
        return "vehicles ";
    }
    return h2p_request_value(request, "cost-field") ? "vehicles cost_per_km "
                                                    : "vehicles hydrogen_station_cost cost_per_km ";
}

const h2p_command h2p_place_command = {
    .name = "place",
    .synopsis = "BOUNDARY --stations N",
    .summary = "Choose where a given number of stations should go",
    .description =
        "Makes one layout, and reports how well it serves the region. With --matrix there is no "
        "boundary: destinations are chosen by the costs that a routing tool gave.",
    .examples = {{"The best 25 places, as GeoJSON",
                  "data/yokohama.shp --stations 25 --layout optimal --out plan"},
                 {"We have 7; where do the next 10 go?",
                  "city.gpkg --stations 17 --keep existing.csv"},
                 {"Petrol stations to convert, by road",
                  "city.gpkg --stations 5 --candidates petrol.csv --roads city.osm.pbf"},
                 {"From travel times", "--matrix minutes.csv --stations 5"}},
    .options = H2P_STUDY_OPTIONS H2P_TRAVEL_OPTIONS H2P_SITING_OPTIONS
    "stations layout effort within capacity",
    .matrix_form = &matrix_form,
    .writes_one_layout = true,
    .check = check,
    .rests_on = rests_on,
    .study = h2p_study_place,
    .presenter = &presenter,
};
