/* `place` on a map: what is asked, in the solvers' units, and what is found. */
#ifndef H2P_COMMANDS_PLACE_PLACEMENT_H
#define H2P_COMMANDS_PLACE_PLACEMENT_H

#include "commands/study.h"
#include "solve/standard/standard.h"

/* Starts as all zeros, and must not move. */
typedef struct {
    const h2p_study_area *area;
    const h2p_settings *settings;
    h2p_outcome *outcome;
    h2p_layout kept;
    h2p_layout_solver solver;
    h2p_goal goal; /* its stations include the kept ones outside the region */
    h2p_layout layout;
} h2p_placement;

/* Fills the empty `layout` with the least mean trip for `inside` stations in the region, or with a
   lattice of them. */
h2p_status h2p_place_for_mean(const h2p_placement *plan, h2p_layout_kind kind, size_t inside,
                              h2p_layout *layout, h2p_bound *bound, h2p_error *error);

/* Finds the plan's layout for any goal but the plain mean, and adds that goal's results. */
h2p_status h2p_place_for_goal(h2p_placement *plan, h2p_error *error);

/* What one unit of the demand pays in a year for each unit of its trip's cost. */
double h2p_yearly_trip_price(const h2p_placement *plan);

/* Sets each station's yearly cost in `costs`, which starts as zeros. A kept station without one of
   its own has the scenario's, and one outside the region has none. */
h2p_status h2p_station_costs(const h2p_placement *plan, const h2p_layout *layout, double *costs,
                             h2p_error *error);

/* Puts the new stations in the order of their worth, and adds that list to the results. */
h2p_status h2p_list_added(h2p_placement *plan, h2p_error *error);

#endif
