/* The inside of a chooser. It searches a table of costs from clients, who stand for the demand, to
   sites, a shortlist of the pool; then it polishes the result on all the demand and all the pool.
 */
#ifndef H2P_LAYOUT_CHOOSER_PARTS_H
#define H2P_LAYOUT_CHOOSER_PARTS_H

#include "discrete/median.h"
#include "layout/chooser.h"
#include "layout/chooser_gauge.h"
#include "layout/chooser_pool.h"

struct h2p_chooser {
    h2p_chooser_setup setup;
    const h2p_graph *graph; /* NULL for straight lines */
    double unreachable_m;   /* what demand is charged if it can reach no station */

    h2p_sample demand_points; /* where there are roads, on them */
    h2p_gauge demand;
    h2p_sample clients;
    h2p_pool pool;
    h2p_sample sites; /* the shortlist, and then the kept stations */
    size_t *place_of; /* by shortlisted site: its place in the pool */
    size_t shortlist_count;
    h2p_box_tree shortlist_tree;
    h2p_costs costs;
};

static inline bool h2p_chooser_has_candidates(const h2p_chooser *chooser) {
    return chooser->setup.candidates && chooser->setup.candidates->count > 0;
}

/* A study of many counts calls it hundreds of times. */
static inline bool h2p_chooser_is_for_many(const h2p_chooser *chooser) {
    return chooser->setup.fewest_stations < chooser->setup.most_stations;
}

/* So few that the demand need not be merged, and the choice can be exact. */
static inline bool h2p_chooser_has_few_candidates(const h2p_chooser *chooser) {
    enum { FEW = 40 };
    return h2p_chooser_has_candidates(chooser) && chooser->setup.candidates->count <= FEW;
}

static inline bool h2p_request_counts_fuel(const h2p_layout_request *request, h2p_fuel fuel) {
    return request->fuel_weight[fuel] > 0 && h2p_counts_selling(request->counts, fuel) > 0;
}

/* Sets the clients, the sites and the costs between them, within the effort's memory. */
h2p_status h2p_chooser_tabulate(h2p_chooser *chooser, h2p_error *error);

/* Each of a gauge's points' trip to the nearest station that sells `fuel`, by its index in the
   layout. */
h2p_status h2p_trips_to_fuel(const h2p_gauge *gauge, const h2p_layout *layout, h2p_fuel fuel,
                             h2p_trip *trips);

/* Moves the stations after the kept ones, whose `row` is their place in the pool. */
h2p_status h2p_chooser_polish(const h2p_chooser *chooser, const h2p_layout_request *request,
                              h2p_layout *layout);

/* `result` is of `problem`, which has one fuel, and has prices. */
h2p_status h2p_chooser_bound(const h2p_chooser *chooser, const h2p_median_problem *problem,
                             const h2p_median_result *result, const h2p_layout *layout,
                             h2p_bound *bound, h2p_error *error);

#endif
