/* How well one network of stations serves the region: what place and evaluate both report. */
#ifndef H2P_COMMANDS_SERVICE_STUDY_H
#define H2P_COMMANDS_SERVICE_STUDY_H

#include "commands/service/limits.h"
#include "request/request.h"

/* Takes over `layout`, and serves those of its stations that sell hydrogen. Adds the figures to the
   results, and the layout to the outcome if it is wanted. `limited` is that of this layout, or all
   zeros. */
h2p_status h2p_report_service(const h2p_study_area *area, const h2p_settings *settings,
                              h2p_layout *layout, const h2p_limited_service *limited,
                              h2p_outcome *outcome, h2p_error *error);

/* Refuses a --share that is not one number above 0. */
h2p_status h2p_check_fuel_share(const h2p_request *request, h2p_error *error);

#endif
