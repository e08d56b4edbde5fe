/* A map's demand shared out among stations of limited load, by any metric. */
#ifndef H2P_SOLVE_TRANSPORT_WHOLE_DEMAND_H
#define H2P_SOLVE_TRANSPORT_WHOLE_DEMAND_H

#include "distance/metric.h"
#include "solve/transport/assignment.h"

/* All is borrowed. The layout's types are not read, and it is not empty. */
typedef struct {
    const h2p_metric *metric;
    const h2p_layout *layout;
    const double *max_loads; /* by station, in the demand's weight */
    h2p_goal goal;           /* as h2p_assign_loads takes it */
    h2p_workers workers;
} h2p_limited_stations;

/* The points are the demand's own, and a fine sample of its zones. They are merged only where the
   stations and they are so many that memory would not do. */
typedef struct {
    h2p_sample points;
    h2p_assignment assignment; /* whose clients are the points, and whose sites the stations */
} h2p_demand_flows;

/* `flows` is all zeros or an earlier one. The same stations always get the same flows. */
h2p_status h2p_share_out_demand(const h2p_limited_stations *stations, h2p_demand_flows *flows,
                                h2p_error *error);
void h2p_demand_flows_clear(h2p_demand_flows *flows);

#endif
