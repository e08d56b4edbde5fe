/* Demand, from the files of a request to one region. */
#ifndef H2P_RUN_LOAD_DEMAND_H
#define H2P_RUN_LOAD_DEMAND_H

#include "base/parallel.h"
#include "io/demand/demand_file.h"
#include "request/request.h"

/* Starts as all zeros. Threads may share it. */
typedef struct {
    h2p_demand_file **files;
    size_t count;
} h2p_demand_inputs;

/* The caller clears `inputs`, on failure too. */
h2p_status h2p_demand_inputs_read(const h2p_request *request, const h2p_workers *workers,
                                  h2p_warnings *warnings, h2p_demand_inputs *inputs,
                                  h2p_error *error);
void h2p_demand_inputs_clear(h2p_demand_inputs *inputs);

/* The demand in one region, which is evenly spread where there are no files. */
h2p_status h2p_load_demand(const h2p_demand_inputs *inputs, const h2p_boundary *boundary,
                           h2p_warnings *warnings, h2p_demand *demand, h2p_error *error);

/* Adds what is known of the demand to a region's results. */
h2p_status h2p_describe_demand(const h2p_demand *demand, json_t *results);

#endif
