/* Whether any plan meets the rules. The rules do not care where a site is, so this is a small
   integer program in how many sites make each change in each period. */
#ifndef H2P_SOLVE_ROLLOUT_COUNTS_H
#define H2P_SOLVE_ROLLOUT_COUNTS_H

#include "solve/rollout/horizon.h"

/* Writes a plan that meets the rules, however dear. Where there is none, it refuses with the year
   and the reason, and sets the result's `outcome` and `failed_period`. */
h2p_status h2p_plan_by_counts(const h2p_horizon *horizon, h2p_site_state *plan,
                              h2p_rollout_result *result, h2p_error *error);

#endif
