/* The input files of a request, read once however many regions use them. */
#ifndef H2P_RUN_INPUTS_H
#define H2P_RUN_INPUTS_H

#include "run/load_demand.h"
#include "run/load_roads.h"
#include "run/load_sites.h"

/* Starts as all zeros, and has NULL for what was not given. Threads may share it. */
typedef struct {
    h2p_boundary_file *boundary;
    h2p_site_inputs sites;
    h2p_demand_inputs demand;
    h2p_road_inputs roads;
} h2p_inputs;

/* The caller clears `inputs`, on failure too. */
h2p_status h2p_inputs_read(const h2p_request *request, const h2p_settings *settings,
                           h2p_warnings *warnings, h2p_inputs *inputs, h2p_error *error);
void h2p_inputs_clear(h2p_inputs *inputs);

#endif
