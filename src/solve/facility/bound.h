/* The Lagrangian lower bound. Clients need not be served exactly once, but pay a price each time
   that they are; then the most profitable sites open. The volume algorithm seeks the best prices.
 */
#ifndef H2P_SOLVE_FACILITY_BOUND_H
#define H2P_SOLVE_FACILITY_BOUND_H

#include "solve/facility/profits.h"
#include "solve/transport/transport.h"

typedef struct {
    double best_price; /* among the prices that gave the bound */
    double lack;       /* 1 less the times that it is served, at the latest prices */
    double trend;      /* the running mean of that */
} h2p_client_price;

typedef struct {
    const h2p_facility_problem *problem;
    double bound; /* the best so far */
    bool has_converged;
    h2p_profits profits; /* at the latest prices */
    uint8_t *is_open;    /* the sites that those favour: a good first guess */
    h2p_client_price *clients;

    double last_profit; /* net, of the last site opened that need not have been; or infinite */
    double next_profit; /* of the first one left closed, at most; or minus infinity */
    size_t open_count;
    h2p_keyed *ranking;
    bool *is_refined;
    double step;
    int failures;
} h2p_facility_bound;

/* The first prices are taken from a settled flow. */
h2p_status h2p_facility_bound_make(h2p_facility_bound *bound, const h2p_facility_problem *problem,
                                   const h2p_transport *transport);
void h2p_facility_bound_clear(h2p_facility_bound *bound);

/* `known_cost` is that of the best choice so far. */
void h2p_facility_bound_step(h2p_facility_bound *bound, double known_cost);

typedef enum { H2P_SITE_UNDECIDED, H2P_SITE_OPEN, H2P_SITE_SHUT } h2p_site_verdict;

/* Says of each site how it stands in every choice that costs less than `cutoff`. */
void h2p_facility_bound_decide(h2p_facility_bound *bound, double cutoff,
                               h2p_site_verdict *verdicts);

#endif
