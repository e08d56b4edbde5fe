/* Makes any layout in any study area: the one door through which studies ask for stations.
   Every number here is of the stations in the region. Kept stations outside it come on top. */
#ifndef H2P_SOLVE_LAYOUT_SOLVER_H
#define H2P_SOLVE_LAYOUT_SOLVER_H

#include "base/text.h"
#include "distance/evaluate.h"
#include "solve/sites/selector.h"

/* Read-only once made, so threads may share it. It must not move, and starts as all zeros. */
typedef struct {
    h2p_selector_setup setup;
    bool has_candidates;
    h2p_layout candidates;       /* those that can be used */
    h2p_layout demand_sites;     /* where demand is all points and stations may stand anywhere */
    h2p_site_selector *selector; /* among the candidates, on roads, or among `demand_sites` */
} h2p_layout_solver;

/* Sets aside candidates that lie outside the region, repeat another, or are a kept station. */
h2p_status h2p_layout_solver_make(h2p_layout_solver *solver, const h2p_selector_setup *setup,
                                  h2p_warnings *warnings);

/* Needed before any optimal layout, with the range of one fuel's stations in the requests to come.
 */
h2p_status h2p_layout_solver_prepare(h2p_layout_solver *solver, size_t fewest_stations,
                                     size_t most_stations, h2p_error *error);
void h2p_layout_solver_clear(h2p_layout_solver *solver);

/* The most stations that a layout can have, the kept ones among them. */
size_t h2p_layout_solver_room(const h2p_layout_solver *solver);

/* Refuses a number of stations that the kept stations or the candidates rule out. */
h2p_status h2p_layout_solver_check(const h2p_layout_solver *solver, size_t stations,
                                   h2p_error *error);

/* Fills an empty `layout`. `bound` may be NULL; it is left alone unless sites were chosen. */
h2p_status h2p_solve_layout(const h2p_layout_solver *solver, const h2p_layout_request *request,
                            h2p_layout *layout, h2p_bound *bound, h2p_error *error);

/* Nudges any placed station that is so near the edge that rounding could put it outside. */
void h2p_settle_layout(const h2p_region *region, h2p_layout *layout);

#endif
