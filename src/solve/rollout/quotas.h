/* The rules that tie sites together, as linear limits on a period's changes. */
#ifndef H2P_SOLVE_ROLLOUT_QUOTAS_H
#define H2P_SOLVE_ROLLOUT_QUOTAS_H

#include "solve/rollout/horizon.h"

/* Σ over sites of use[its state before][its state in the period] ≤ most. */
typedef struct {
    size_t period;
    double use[H2P_SITE_STATES][H2P_SITE_STATES]; /* about 1 for a large change */
    double most;
} h2p_quota;

enum { H2P_MOST_BUDGET_QUOTAS = 1 + H2P_SITE_STATES * H2P_SITE_STATES };

/* The period's budget, and what follows from it because changes come whole: 1,000 pays for two
   changes of 400, not two and a half. Returns how many it wrote; none if there is no budget. */
size_t h2p_budget_quotas(const h2p_horizon *horizon, size_t period, h2p_quota *quotas);

/* sign × the sites that sell in the market ≤ most. */
h2p_quota h2p_seller_quota(size_t market, double sign, double most);

#endif
