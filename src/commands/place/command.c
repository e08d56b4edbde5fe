#include <string.h>

#include "base/memory.h"
#include "commands/command.h"
#include "commands/place/matrix_study.h"
#include "commands/place/rules.h"
#include "commands/place/show.h"

#define GOAL_OPTIONS "stations add goal within cover cost-field max-load max-load-field effort "
#define ADDED_FILE                                                                                 \
    { "added.csv", "added_file", h2p_write_added }

static h2p_source *sources_of(const h2p_request *request, const char *role, size_t count) {
    h2p_source *sources = H2P_NEW(h2p_source, count);
    for (size_t i = 0; sources && i < count; i++) {
        sources[i] = h2p_request_source(request, role, i);
    }
    return sources;
}

static h2p_status study_matrix(const h2p_request *request, const h2p_settings *settings,
                               h2p_outcome *outcome, h2p_error *error) {
    size_t keep_count = h2p_request_count(request, "keep");
    size_t candidates_count = h2p_request_count(request, "candidates");
    H2P_AUTO_FREE h2p_source *keep = sources_of(request, "keep-", keep_count);
    H2P_AUTO_FREE h2p_source *candidates = sources_of(request, "candidates-", candidates_count);
    H2P_NEED(keep && candidates);
    h2p_matrix_inputs inputs = {
        .matrix = {.costs = h2p_request_source(request, "matrix-", 0),
                   .counts = h2p_request_source(request, "counts-", 0),
                   .weight_field = h2p_request_value(request, "weight"),
                   .join = h2p_request_value(request, "join"),
                   .allows_unreachable = h2p_request_value(request, "allow-unreachable") != NULL},
        .keep = {keep, keep_count},
        .candidates = {candidates, candidates_count}};
    return h2p_study_matrix(&inputs, settings, outcome, error);
}

static const h2p_command matrix_form = {
    .name = "place",
    .files = H2P_NO_FILE,
    .options = GOAL_OPTIONS "seed weight counts* join keep keep-layer keep-encoding candidates "
                            "candidates-layer candidates-encoding matrix* allow-unreachable",
    .check = h2p_check_place,
    .study_without_boundary = study_matrix,
    .presenter = &h2p_matrix_presenter,
    .product_files = {ADDED_FILE},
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
    .summary = "Choose where stations should go, or the fewest that will do",
    .description = "Chooses places for stations, and reports how well they serve the region. "
                   "--goal says what to aim for: a short mean trip, the most demand within reach, "
                   "a short longest trip, or the least cost. With --matrix there is no boundary: "
                   "sites are chosen from a table of travel costs, such as a routing tool gives.",
    .examples =
        {{"The best 25 places, as GeoJSON",
          "data/yokohama.shp --stations 25 --layout optimal --out plan"},
         {"Where do the next 10 go?",
          "data/yokohama.shp --add 10 --keep data/stations.csv --candidates data/petrol.csv"},
         {"Petrol stations to convert, by road",
          "data/yokohama.shp --stations 5 --candidates data/petrol.csv --roads data/streets.csv"},
         {"How many stations bring 90% of people within 1 km?",
          "data/olinda.shp --demand data/olinda.shp --weight V014 --goal cover --within 1km "
          "--cover 0.9"},
         {"Make the longest trip as short as can be", "data/yokohama.shp --goal max --stations 8"},
         {"From travel times", "--matrix data/minutes.csv --stations 5"}},
    .options = H2P_STUDY_OPTIONS H2P_TRAVEL_OPTIONS H2P_SITING_OPTIONS GOAL_OPTIONS
    "layout share capacity",
    .product_files = {ADDED_FILE},
    .matrix_form = &matrix_form,
    .writes_one_layout = true,
    .check = h2p_check_place,
    .rests_on = rests_on,
    .study = h2p_study_place,
    .presenter = &h2p_place_presenter,
};
