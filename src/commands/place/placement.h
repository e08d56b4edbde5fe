/* `place` on a map: what is asked, in the solvers' units, and what is found. */
#ifndef H2P_COMMANDS_PLACE_PLACEMENT_H
#define H2P_COMMANDS_PLACE_PLACEMENT_H

#include "commands/service/limits.h"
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
    h2p_limited_service limited;
} h2p_placement;

/* Fills the empty `layout` with the least mean trip for `inside` stations in the region, or with a
   lattice of them. */
h2p_status h2p_place_for_mean(const h2p_placement *plan, h2p_layout_kind kind, size_t inside,
                              h2p_layout *layout, h2p_bound *bound, h2p_error *error);

/* Finds the plan's layout for any goal but the plain mean, and adds that goal's results. */
h2p_status h2p_place_for_goal(h2p_placement *plan, h2p_error *error);

/* h2p_meet_standard for the plan's layout, under limits on loads. */
h2p_status h2p_place_within_limits(h2p_placement *plan, h2p_standard standard,
                                   h2p_standard_findings *findings, h2p_error *error);

/* Under limits on loads: shares the whole demand out among the plan's stations. */
h2p_status h2p_serve_placement(h2p_placement *plan, h2p_error *error);

/* Does that, searches again if a share to cover is then not met, and turns the search's `result`
   into that of the whole demand. */
h2p_status h2p_check_limited_placement(h2p_placement *plan, const h2p_standard *standard,
                                       h2p_goal_result *result, h2p_error *error);

/* The share of the demand that is served within the goal's standard. */
h2p_status h2p_share_covered(const h2p_placement *plan, double *share, h2p_error *error);

/* Sets each station's yearly cost in `costs`, which starts as zeros. A kept station without one of
   its own has the scenario's, and one outside the region has none. */
h2p_status h2p_station_costs(const h2p_placement *plan, const h2p_layout *layout, double *costs,
                             h2p_error *error);

/* Puts the new stations in the order of their worth, and adds that list to the results. */
h2p_status h2p_list_added(h2p_placement *plan, h2p_error *error);

#endif
