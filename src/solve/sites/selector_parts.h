/* The inside of a selector. It searches a table of costs from clients, who stand for the demand, to
   sites, a shortlist of the pool; then it polishes the result on all the demand and all the pool.
 */
#ifndef H2P_SOLVE_SITES_SELECTOR_PARTS_H
#define H2P_SOLVE_SITES_SELECTOR_PARTS_H

#include "distance/evaluate.h"
#include "solve/median/median.h"
#include "solve/sites/pool.h"
#include "solve/sites/selector.h"
#include "solve/sites/tuning.h"

struct h2p_site_selector {
    h2p_selector_setup setup;
    h2p_sample demand_points; /* where there are roads, on them */
    h2p_distance_index demand;
    h2p_sample clients;
    h2p_pool pool;
    h2p_sample sites; /* the shortlist, and then the kept stations */
    size_t *place_of; /* by shortlisted site: its place in the pool */
    size_t shortlist_count;
    h2p_box_tree shortlist_tree;
    h2p_cost_table costs;
};

static inline bool h2p_selector_has_candidates(const h2p_site_selector *selector) {
    return selector->setup.candidates && selector->setup.candidates->count > 0;
}

/* A study of many counts calls it hundreds of times. */
static inline bool h2p_selector_is_for_many(const h2p_site_selector *selector) {
    return selector->setup.fewest_stations < selector->setup.most_stations;
}

/* So few that the demand need not be merged, and the choice can be exact. */
static inline bool h2p_selector_has_few_candidates(const h2p_site_selector *selector) {

    return h2p_selector_has_candidates(selector) &&
           selector->setup.candidates->count <= h2p_selector_tuning.few_candidates;
}

static inline bool h2p_request_counts_fuel(const h2p_layout_request *request, h2p_fuel fuel) {
    return request->fuel_weight[fuel] > 0 && h2p_counts_selling(request->counts, fuel) > 0;
}

/* Sets the clients, the sites and the costs between them, within the effort's memory. */
h2p_status h2p_selector_tabulate(h2p_site_selector *selector, h2p_error *error);

/* Moves the stations after the kept ones, whose `row` is their place in the pool. */
h2p_status h2p_selector_polish(const h2p_site_selector *selector, const h2p_layout_request *request,
                               h2p_layout *layout);

/* `result` is of `problem`, which has one fuel, and has prices. */
h2p_status h2p_selector_bound(const h2p_site_selector *selector, const h2p_median_problem *problem,
                              const h2p_median_result *result, const h2p_layout *layout,
                              h2p_bound *bound, h2p_error *error);

#endif
