/* One region with everything that lies in it, and a command's study of it. */
#ifndef H2P_RUN_LOADED_AREA_H
#define H2P_RUN_LOADED_AREA_H

#include "run/inputs.h"
#include "run/job.h"

/* Starts as all zeros, and is not to be copied, since `area` points into it. */
typedef struct {
    h2p_boundary boundary;
    h2p_demand demand;
    h2p_metric *straight;
    h2p_loaded_roads roads;
    h2p_study_area area;
} h2p_loaded_area;

/* Makes the boundary and the demand of one of the regions. The caller clears `loaded`, on failure
   too. */
h2p_status h2p_loaded_area_outline(const h2p_inputs *inputs, size_t region, h2p_warnings *warnings,
                                   h2p_loaded_area *loaded, h2p_error *error);
/* Likewise, and also a study area on which straight lines can be measured. */
h2p_status h2p_loaded_area_make(const h2p_inputs *inputs, size_t region, h2p_warnings *warnings,
                                h2p_loaded_area *loaded, h2p_error *error);
void h2p_loaded_area_clear(h2p_loaded_area *loaded);

/* Adds the stations and roads of the inputs, then what is known of the region and what the study
   finds to the results. The scenario in `settings` gets the region's area. */
h2p_status h2p_loaded_area_study(h2p_loaded_area *loaded, const h2p_job *job,
                                 const h2p_inputs *inputs, h2p_settings *settings,
                                 h2p_outcome *outcome, h2p_error *error);

#endif
