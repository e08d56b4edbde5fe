/* The service of stations whose loads are limited, so that some demand passes its nearest. */
#ifndef H2P_COMMANDS_SERVICE_LIMITS_H
#define H2P_COMMANDS_SERVICE_LIMITS_H

#include "commands/study.h"
#include "solve/transport/whole_demand.h"

/* All zeros where there are no limits. The arrays go by station. */
typedef struct {
    double *max_vehicles; /* infinite for no limit */
    h2p_cell *cells;
    h2p_score score;   /* of the trips that are made */
    h2p_score nearest; /* of those that would be, without limits */
    bool binds;        /* else those are the same, and there are no flows */
    h2p_demand_flows flows;
} h2p_limited_service;

/* Shares the demand out among the stations that sell hydrogen, as h2p_assign_loads does for the
   goal. Too little room is refused. `service` is all zeros or an earlier one. */
h2p_status h2p_serve_within_limits(const h2p_study_area *area, const h2p_settings *settings,
                                   const h2p_layout *layout, h2p_goal goal,
                                   h2p_limited_service *service, h2p_error *error);
void h2p_limited_service_clear(h2p_limited_service *service);

/* Turns the distribution of trips to the nearest station into that of the trips made. */
h2p_status h2p_limit_distribution(const h2p_limited_service *service, double all_demand,
                                  const h2p_distribution *distribution);

/* Adds `diverted_share` and `diversion`, and puts the trips made in place of those to the nearest.
 */
h2p_status h2p_add_diversion(const h2p_study_area *area, const h2p_settings *settings,
                             const h2p_limited_service *service, json_t *results);

static inline bool h2p_is_full(double load, double max_load) {
    return load >= max_load * (1 - 1e-9);
}

/* Adds `max_load` and `is_full` to an entry of `loads`. */
h2p_status h2p_add_limit(json_t *entry, double load, double max_load);

#endif
