#include "run/inputs.h"

#include <stdlib.h>

#include "base/memory.h"
#include "run/output/files.h"

const char *h2p_origin_role(h2p_origin origin) {
    static const char *const roles[] = {
        [H2P_GIVEN] = "sites-", [H2P_KEPT] = "keep-", [H2P_CANDIDATE] = "candidates-"};
    return roles[origin];
}

static h2p_status read_demand(const h2p_request *request, const h2p_workers *workers,
                              h2p_warnings *warnings, h2p_inputs *inputs, h2p_error *error) {
    size_t count = h2p_request_count(request, "demand");
    inputs->demand = H2P_NEW(h2p_demand_file *, count);
    H2P_NEED(inputs->demand);
    inputs->demand_count = count;
    for (size_t i = 0; i < count; i++) {
        h2p_source source = h2p_request_source(request, "demand-", i);
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (h2p_is_same_file(source.path, h2p_request_value_at(request, "demand", earlier))) {
                return H2P_REFUSE(error, "--demand names %s twice, which would count it twice.",
                                  source.path);
            }
        }
        H2P_TRY(h2p_report_progress(workers, "Reading demand", i, count));
        H2P_TRY(h2p_demand_file_read(&source, h2p_request_value(request, "weight"), warnings,
                                     &inputs->demand[i], error));
    }
    return H2P_OK;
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
    H2P_TRY(read_demand(request, workers, warnings, inputs, error));
    source = h2p_request_source(request, "roads-", 0);
    if (source.path) {
        H2P_TRY(h2p_report_progress(workers, "Reading roads", 0, 1));
        H2P_TRY(h2p_road_file_read(&source, warnings, &inputs->roads, error));
    }
    return H2P_OK;
}

void h2p_inputs_clear(h2p_inputs *inputs) {
    h2p_boundary_file_free(inputs->boundary);
    for (h2p_origin origin = H2P_GIVEN; origin <= H2P_CANDIDATE; origin++) {
        h2p_site_file_free(inputs->sites[origin]);
    }
    for (size_t i = 0; i < inputs->demand_count; i++) {
        h2p_demand_file_free(inputs->demand[i]);
    }
    free(inputs->demand);
    h2p_road_file_free(inputs->roads);
    *inputs = (h2p_inputs){0};
}

h2p_site_files h2p_inputs_site_files(const h2p_inputs *inputs) {
    h2p_site_files files = {{NULL}};
    for (h2p_origin origin = H2P_GIVEN; origin <= H2P_CANDIDATE; origin++) {
        files.of[origin] = inputs->sites[origin];
    }
    return files;
}
