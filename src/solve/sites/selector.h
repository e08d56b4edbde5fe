/* Optimal layouts where stations cannot stand just anywhere: at candidate sites, or on roads. */
#ifndef H2P_SOLVE_SITES_SELECTOR_H
#define H2P_SOLVE_SITES_SELECTOR_H

#include "distance/metric.h"
#include "problem/layout.h"

/* Holds the costs from demand to sites, so that a study pays for them once. Threads may share it.
 */
typedef struct h2p_site_selector h2p_site_selector;

/* All is borrowed, and outlives the selector. */
typedef struct {
    const h2p_metric *straight;
    const h2p_metric *travel; /* whose mean cost is minimised */
    const h2p_layout
        *candidates;        /* none at a kept station's spot; if empty, any road in the region */
    const h2p_layout *kept; /* requests keep all of these or some, known by their `row` */
    size_t fewest_stations; /* of one fuel, among the requests to come */
    size_t most_stations;
    h2p_effort effort;
    uint64_t seed;
    h2p_workers workers;
} h2p_selector_setup;

h2p_status h2p_selector_new(const h2p_selector_setup *setup, h2p_site_selector **selector,
                            h2p_error *error);
void h2p_selector_free(h2p_site_selector *selector);

/* The layout's mean cost, and that less the most that any choice could gain on the demand
   points that the search used. */
typedef struct {
    double mean_cost;
    double lower_bound; /* NaN where there is none, as on roads without candidates */
    size_t demand_points;
} h2p_bound;

/* Fills an empty `layout`. `start` may be NULL; else it has the request's counts, and without
   candidates the result is no worse than it. `bound` is NULL for one layout of many, which gets a
   shorter search. */
h2p_status h2p_select_sites(const h2p_site_selector *selector, const h2p_layout_request *request,
                            const h2p_layout *start, h2p_layout *layout, h2p_bound *bound,
                            h2p_error *error);

#endif
