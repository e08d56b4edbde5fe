#include "run/load_roads.h"

#include "base/memory.h"
#include "distance/road.h"

h2p_status h2p_road_inputs_read(const h2p_request *request, const h2p_workers *workers,
                                h2p_warnings *warnings, h2p_road_inputs *inputs, h2p_error *error) {
    h2p_source source = h2p_request_source(request, "roads-", 0);
    inputs->path = source.path;
    if (!source.path) {
        return H2P_OK;
    }
    H2P_TRY(h2p_report_progress(workers, "Reading roads", 0, 1));
    return h2p_road_file_read(&source, warnings, &inputs->file, error);
}

void h2p_road_inputs_clear(h2p_road_inputs *inputs) {
    h2p_road_file_free(inputs->file);
    *inputs = (h2p_road_inputs){0};
}

h2p_status h2p_load_roads(const h2p_road_inputs *inputs, const h2p_boundary *boundary,
                          const h2p_settings *settings, h2p_outcome *outcome,
                          h2p_loaded_roads *roads, h2p_study_area *area, h2p_error *error) {
    if (!inputs->file) {
        return H2P_OK;
    }
    H2P_AUTO(h2p_road_lines_clear) h2p_road_lines lines = {0};
    H2P_TRY(h2p_road_file_project(inputs->file, boundary, &lines, error));
    H2P_TRY(h2p_road_metric_new(area->region, area->demand, &lines, inputs->path, settings->seed,
                                &settings->workers, &outcome->warnings, &roads->road, error));
    area->travel = roads->road;
    return h2p_json_put(outcome->results, "roads", h2p_road_metric_describe(roads->road));
}

void h2p_loaded_roads_clear(h2p_loaded_roads *roads) {
    h2p_metric_free(roads->road);
    *roads = (h2p_loaded_roads){0};
}
