#include "run/inputs.h"

const char *h2p_origin_role(h2p_origin origin) {
    static const char *const roles[] = {
        [H2P_GIVEN] = "sites-", [H2P_KEPT] = "keep-", [H2P_CANDIDATE] = "candidates-"};
    return roles[origin];
}

h2p_status h2p_inputs_read(const h2p_request *request, const h2p_workers *workers,
                           h2p_warnings *warnings, h2p_inputs *inputs, h2p_error *error) {
    H2P_TRY(h2p_report_progress(workers, "Reading the boundary", 0, 1));
    h2p_source source = h2p_request_source(request, "", 0);
    H2P_TRY(h2p_boundary_file_read(&source, h2p_request_value(request, "by"),
                                   h2p_request_value(request, "vehicles-field"), warnings,
                                   &inputs->boundary, error));
    for (h2p_origin origin = H2P_GIVEN; origin <= H2P_CANDIDATE; origin++) {
        source = h2p_request_source(request, h2p_origin_role(origin), 0);
        if (source.path) {
            H2P_TRY(h2p_site_file_read(&source, warnings, &inputs->sites[origin], error));
        }
    }
    H2P_TRY(h2p_demand_inputs_read(request, workers, warnings, &inputs->demand, error));
    return h2p_road_inputs_read(request, workers, warnings, &inputs->roads, error);
}

void h2p_inputs_clear(h2p_inputs *inputs) {
    h2p_boundary_file_free(inputs->boundary);
    for (h2p_origin origin = H2P_GIVEN; origin <= H2P_CANDIDATE; origin++) {
        h2p_site_file_free(inputs->sites[origin]);
    }
    h2p_demand_inputs_clear(&inputs->demand);
    h2p_road_inputs_clear(&inputs->roads);
    *inputs = (h2p_inputs){0};
}

h2p_site_files h2p_inputs_site_files(const h2p_inputs *inputs) {
    h2p_site_files files = {{NULL}};
    for (h2p_origin origin = H2P_GIVEN; origin <= H2P_CANDIDATE; origin++) {
        files.of[origin] = inputs->sites[origin];
    }
    return files;
}
