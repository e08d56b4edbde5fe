/* The search for one horizon's best plan: bounds from the relaxation, plans from local search that
   starts at the relaxation's picks, and branching to close what gap is left. */
#ifndef H2P_SOLVE_ROLLOUT_SEARCH_H
#define H2P_SOLVE_ROLLOUT_SEARCH_H

#include "solve/rollout/horizon.h"

typedef struct {
    const h2p_site_state *start; /* NULL, or a plan that need not meet the rules */
    double most_work;
    bool reports_progress;
} h2p_search_request;

/* `plan` covers the horizon's periods, and may be the start. No plan is cheaper than it by more
   than `gap`. `result` is written only where there is no plan. */
h2p_status h2p_search_horizon(const h2p_horizon *horizon, h2p_search_request request,
                              h2p_site_state *plan, double *gap, h2p_rollout_result *result,
                              h2p_error *error);

#endif
