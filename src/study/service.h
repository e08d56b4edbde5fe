/* How well one network of stations serves the region: what place and evaluate both report. */
#ifndef H2P_STUDY_SERVICE_H
#define H2P_STUDY_SERVICE_H

#include "study/ground.h"

/* Takes over `layout`, whose stations are all of type hydrogen. Adds the figures to the results,
   and the plan to the outcome if it is wanted. */
h2p_status h2p_report_service(const h2p_ground *ground, const h2p_settings *settings,
                              h2p_layout *layout, h2p_outcome *outcome, h2p_error *error);

#endif
