/* Each fuel's own service, where every given station has a type. */
#ifndef H2P_COMMANDS_EVALUATE_FUELS_H
#define H2P_COMMANDS_EVALUATE_FUELS_H

#include "commands/study.h"

/* Adds `fuels` to the results, and each fuel's loads and catchments to the outcome's layout. */
h2p_status h2p_report_fuels(const h2p_study_area *area, const h2p_settings *settings,
                            h2p_outcome *outcome, h2p_error *error);

#endif
