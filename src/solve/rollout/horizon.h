/* The periods that one search decides, with every cost discounted and every rule as a number. */
#ifndef H2P_SOLVE_ROLLOUT_HORIZON_H
#define H2P_SOLVE_ROLLOUT_HORIZON_H

#include "solve/rollout/rollout.h"

typedef struct {
    h2p_change_table changes;        /* not discounted; INFINITY if forbidden or over the budget */
    double once;                     /* what discounts them */
    double running[H2P_SITE_STATES]; /* the present cost of a site in each state */
    double travel[H2P_FUELS];        /* the present cost of a unit of client cost */
    double budget;                   /* a hair over the user's, to allow for rounding */
    int least[H2P_FUELS];            /* sites that must sell each fuel, outside ones included */
} h2p_stage;

/* Outside sites are kept sites here, so costs differ from h2p_cost_rollout's by a constant.
   A market is one fuel in one period, numbered period × H2P_FUELS + fuel. */
typedef struct {
    const h2p_rollout_problem *problem;
    const h2p_cost_table *costs;
    const h2p_mention *mentions; /* as the table's, but each site's in order of rank */
    size_t first_period;         /* the problem's number for stage 0 */
    size_t period_count;
    size_t site_count;
    size_t market_count;
    h2p_stage *stages;
    h2p_site_state *before; /* by site: its state before stage 0 */
    double dearest_change;  /* of those that are allowed; above 0 */
    bool has_quotas;        /* a budget, or a need for more than one station of a fuel */
} h2p_horizon;

/* The horizon's `mentions`, to be freed with free(). NULL when memory ran out. */
h2p_mention *h2p_mentions_by_rank(const h2p_cost_table *costs);

/* `plan` holds the periods before `first_period`. */
h2p_status h2p_horizon_make(h2p_horizon *horizon, const h2p_rollout_problem *problem,
                            const h2p_mention *mentions, const h2p_site_state *plan,
                            size_t first_period, size_t period_count);
void h2p_horizon_clear(h2p_horizon *horizon);

/* The changes that the problem's policy allows, whatever the budget. */
h2p_change_table h2p_allowed_changes(const h2p_rollout_problem *problem);

static inline bool h2p_site_is_frozen(const h2p_horizon *horizon, size_t site) {
    return horizon->problem->sites[site].is_kept || horizon->problem->sites[site].is_outside;
}

static inline double h2p_market_weight(const h2p_horizon *horizon, size_t market) {
    return horizon->stages[market / H2P_FUELS].travel[market % H2P_FUELS];
}

static inline h2p_fuel h2p_market_fuel(size_t market) {
    return (h2p_fuel)(market % H2P_FUELS);
}

static inline h2p_site_state h2p_state_before(const h2p_horizon *horizon,
                                              const h2p_site_state *plan, size_t period,
                                              size_t site) {
    return period ? plan[(period - 1) * horizon->site_count + site] : horizon->before[site];
}

#endif
