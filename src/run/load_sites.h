/* From the lists of a request to the stations and candidates of a study area. */
#ifndef H2P_RUN_LOAD_SITES_H
#define H2P_RUN_LOAD_SITES_H

#include "commands/command.h"

/* Starts as all zeros. */
typedef struct {
    h2p_site_list *of[H2P_ORIGINS];
} h2p_site_inputs;

h2p_status h2p_site_inputs_read(const h2p_request *request, h2p_warnings *warnings,
                                h2p_site_inputs *inputs, h2p_error *error);
void h2p_site_inputs_clear(h2p_site_inputs *inputs);

h2p_status h2p_load_sites(const h2p_site_inputs *inputs, const h2p_request *request,
                          const h2p_boundary *boundary, h2p_warnings *warnings,
                          h2p_study_area *area, h2p_error *error);

/* Once the area has its travel metric: with --by, leaves out the stations outside that serve none
   of its demand, and otherwise says how many are outside. */
h2p_status h2p_settle_neighbours(h2p_study_area *area, h2p_warnings *warnings, h2p_error *error);

#endif
