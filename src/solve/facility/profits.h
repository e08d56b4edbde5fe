/* What each site would earn if each client paid a price for being served: the margins over their
   costs of the best clients that it has room for. The search reads from it which sites to try, and
   the bound which to open.

   A site's toll is the margin below which it turns clients away. Whatever the toll,
   toll × max_load + Σ weight × (margin − toll)⁺ is no less than the true profit, and that is what
   is kept up as prices change. Refining a site sets the toll at which the two are equal. */
#ifndef H2P_SOLVE_FACILITY_PROFITS_H
#define H2P_SOLVE_FACILITY_PROFITS_H

#include "solve/facility/problem.h"

typedef struct {
    double margin;
    double weight;
    uint32_t client;
} h2p_customer;

typedef struct {
    double profit;
    double toll;
} h2p_site_profit;

typedef struct {
    const h2p_facility_problem *problem;
    double *prices;   /* by client, for each unit of weight; at most its fallback */
    uint32_t *paying; /* by client: how many of its offers are below its price */
    h2p_site_profit *sites;
    h2p_customer *customers; /* of the site last refined, with the weight that it takes of each */
    size_t customer_count;
    size_t work;
} h2p_profits;

/* All prices start at 0. */
h2p_status h2p_profits_make(h2p_profits *profits, const h2p_facility_problem *problem);
void h2p_profits_clear(h2p_profits *profits);

void h2p_profits_set_price(h2p_profits *profits, uint32_t client, double price);
/* Adds all up afresh, after `prices` were changed in place. */
void h2p_profits_recount(h2p_profits *profits);
void h2p_profits_refine(h2p_profits *profits, uint32_t site);

/* The profit less the site's cost. */
static inline double h2p_net_profit(const h2p_profits *profits, size_t site) {
    return profits->sites[site].profit - profits->problem->site_costs[site];
}

#endif
