/* Running a request, from its files to its results. */
#ifndef H2P_RUN_RUN_H
#define H2P_RUN_RUN_H

#include "base/text.h"
#include "request/request.h"
#include "run/held_stations.h"
#include "run/output/spool.h"

/* Starts as all zeros. */
struct h2p_result {
    h2p_spool *json;
    const char *json_string;
    h2p_text table;
    h2p_held_stations stations;
    h2p_warnings warnings; /* those of the JSON, and those that are only about this run */
};

h2p_status h2p_run_request(const h2p_request *request, h2p_result *result, h2p_error *error);

#endif
