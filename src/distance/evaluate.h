/* The one evaluator, which solvers and reports share: all demand goes to the station that is
   cheapest to reach among those that sell its fuel. The layout has at least one such station. */
#ifndef H2P_DISTANCE_EVALUATE_H
#define H2P_DISTANCE_EVALUATE_H

#include "distance/distance_index.h"
#include "problem/layout.h"

/* `cells` has one for each station of the layout, or is NULL. A station that does not sell the fuel
   serves nothing. If no demand can reach a station, the first gives costs of NaN, and the second
   refuses. */
h2p_status h2p_assign_reachable(const h2p_metric *metric, const h2p_layout *layout, h2p_fuel fuel,
                                h2p_score *score, h2p_cell *cells, h2p_error *error);
h2p_status h2p_assign_demand(const h2p_metric *metric, const h2p_layout *layout, h2p_fuel fuel,
                             h2p_score *score, h2p_cell *cells, h2p_error *error);

static inline h2p_status h2p_score_fuel(const h2p_metric *metric, const h2p_layout *layout,
                                        h2p_fuel fuel, h2p_score *score, h2p_error *error) {
    return h2p_assign_demand(metric, layout, fuel, score, NULL, error);
}

h2p_status h2p_distribute_fuel(const h2p_metric *metric, const h2p_layout *layout, h2p_fuel fuel,
                               const h2p_distribution *distribution, h2p_error *error);

/* Each ring's owner is a station's index in the layout. */
h2p_status h2p_fuel_catchments(const h2p_metric *metric, const h2p_layout *layout, h2p_fuel fuel,
                               h2p_polygons *catchments, h2p_error *error);

/* The same assignment, point by point: the trip of each of an index's points, whose `site` is a
   station's index in the layout. */
h2p_status h2p_trips_to_fuel(const h2p_distance_index *distance_index, const h2p_layout *layout,
                             h2p_fuel fuel, h2p_trip *trips);

#endif
