#include "run/inputs.h"

h2p_status h2p_inputs_read(const h2p_request *request, const h2p_settings *settings,
                           h2p_warnings *warnings, h2p_inputs *inputs, h2p_error *error) {
    const h2p_workers *workers = &settings->workers;
    H2P_TRY(h2p_report_progress(workers, "Reading the boundary", 0, 1));
    h2p_source source = h2p_request_source(request, "", 0);
    H2P_TRY(h2p_boundary_file_read(&source, h2p_request_value(request, "by"),
                                   h2p_request_value(request, "vehicles-field"), warnings,
                                   &inputs->boundary, error));
    H2P_TRY(h2p_site_inputs_read(request, warnings, &inputs->sites, error));
    H2P_TRY(h2p_demand_inputs_read(request, workers, warnings, &inputs->demand, error));
    return h2p_road_inputs_read(request, settings, warnings, &inputs->roads, error);
}

void h2p_inputs_clear(h2p_inputs *inputs) {
    h2p_boundary_file_free(inputs->boundary);
    h2p_site_inputs_clear(&inputs->sites);
    h2p_demand_inputs_clear(&inputs->demand);
    h2p_road_inputs_clear(&inputs->roads);
    *inputs = (h2p_inputs){0};
}
