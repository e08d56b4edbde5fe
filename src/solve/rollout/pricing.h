/* The Lagrangian relaxation. Each client in each market offers a price for being served, and each
   quota has a price for its use. Every site then picks its own history, and for any prices the
   total is a lower bound. */
#ifndef H2P_SOLVE_ROLLOUT_PRICING_H
#define H2P_SOLVE_ROLLOUT_PRICING_H

#include "solve/rollout/draft.h"
#include "solve/rollout/quotas.h"

/* A set of plans, with the best prices known for it. */
typedef struct {
    uint8_t *allowed; /* by period, then site: a bit for each state */
    double *most;     /* by quota; INFINITY where it does not apply */
    double *prices;   /* by market, then client; and then by quota */
    double bound;
} h2p_branch;

/* A price that is still worth moving. */
typedef struct {
    size_t index; /* in a branch's prices */
    const h2p_offer *offers;
    uint32_t offer_count;
    uint32_t reach; /* the offers that cost less than the trial price */
    double weight;
    double low;
    double high;
    double scale;     /* how far it moves for a unit of slope */
    double best;      /* its value where the bound was highest */
    double trial;     /* its value in the next evaluation */
    double slope;     /* of the bound, at the trial */
    double direction; /* a running mean of the slopes */
} h2p_price;

typedef struct {
    const h2p_horizon *horizon;
    /* For each market, the least number of sellers and then the greatest. Budgets follow. */
    h2p_quota *quotas;
    size_t quota_count;
    size_t price_count;
    double *scales; /* as a branch's prices */

    const h2p_branch *branch;
    h2p_price *live;    /* market by market, and then the quotas' */
    size_t *first_live; /* by market, then for the quotas, and one more */
    double settled;     /* the sum of the other prices */

    double *income;          /* by market, then site */
    h2p_change_table *steps; /* by period, with running costs and the quotas' prices */
    h2p_site_state *plan;    /* what the sites picked */
    double last_work;        /* of one evaluation */
    double work;
} h2p_pricing;

/* The draft meets the rules, and gives the first prices. `root` gets all plans. */
h2p_status h2p_pricing_make(h2p_pricing *pricing, const h2p_draft *draft, h2p_branch *root);
void h2p_pricing_clear(h2p_pricing *pricing);

/* `copy` is all zeros. */
h2p_status h2p_branch_copy(const h2p_pricing *pricing, const h2p_branch *branch, h2p_branch *copy);
void h2p_branch_clear(h2p_branch *branch);

/* Lists the branch's live prices, and moves all its prices into their useful ranges. Call it again
   when the branch changes. Returns false if the branch plainly holds no plan. */
bool h2p_pricing_enter(h2p_pricing *pricing, h2p_branch *branch);

static inline size_t h2p_live_count(const h2p_pricing *pricing) {
    return pricing->first_live[pricing->horizon->market_count + 1];
}

/* Returns the bound at the trial prices, and sets their slopes and the relaxation's plan. */
double h2p_pricing_evaluate(h2p_pricing *pricing);

/* Forbids each state that would add more than `slack` to the last evaluation, which was finite. */
void h2p_pricing_rule_out(h2p_pricing *pricing, double slack, h2p_branch *branch);

/* The states that sell the fuel, as bits. */
static inline uint8_t h2p_selling_states(h2p_fuel fuel) {
    unsigned alone = fuel == H2P_GAS_FUEL ? H2P_SITE_GAS : H2P_SITE_HYDROGEN;
    return (uint8_t)(1U << H2P_SITE_HYBRID | 1U << alone);
}

#endif
