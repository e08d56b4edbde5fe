#include "run/load_demand.h"

#include <stdlib.h>

#include "base/memory.h"
#include "run/output/files.h"

h2p_status h2p_demand_inputs_read(const h2p_request *request, const h2p_workers *workers,
                                  h2p_warnings *warnings, h2p_demand_inputs *inputs,
                                  h2p_error *error) {
    size_t count = h2p_request_count(request, "demand");
    inputs->files = H2P_NEW(h2p_demand_file *, count);
    H2P_NEED(inputs->files);
    inputs->count = count;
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
                                     &inputs->files[i], error));
    }
    return H2P_OK;
}

void h2p_demand_inputs_clear(h2p_demand_inputs *inputs) {
    for (size_t i = 0; i < inputs->count; i++) {
        h2p_demand_file_free(inputs->files[i]);
    }
    free(inputs->files);
    *inputs = (h2p_demand_inputs){0};
}

h2p_status h2p_load_demand(const h2p_demand_inputs *inputs, const h2p_boundary *boundary,
                           h2p_warnings *warnings, h2p_demand *demand, h2p_error *error) {
    if (inputs->count == 0) {
        return h2p_demand_uniform(demand, &boundary->region);
    }
    return h2p_demand_from_files(inputs->files, inputs->count, boundary, warnings, demand, error);
}

h2p_status h2p_describe_demand(const h2p_demand *demand, json_t *results) {
    if (demand->is_uniform) {
        return H2P_OK;
    }
    double effective_area_km2 = h2p_demand_effective_area_m2(demand) / H2P_M2_PER_KM2;
    return h2p_json_merge(
        results, json_pack("{so so sI so}", "demand_in_region", h2p_json_number(demand->total),
                           "demand_outside_region", h2p_json_number(demand->outside),
                           "demand_missing_counts", (json_int_t)demand->missing_counts,
                           "effective_area_km2", h2p_json_number(effective_area_km2)));
}
