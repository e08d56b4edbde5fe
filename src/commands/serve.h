/* From a layout to what each of its stations serves. */
#ifndef H2P_COMMANDS_SERVE_H
#define H2P_COMMANDS_SERVE_H

#include "commands/study.h"

/* The vehicles whose loads place and evaluate count: those of --share, or else all. */
static inline double h2p_fuel_vehicles(const h2p_settings *settings) {
    return settings->scenario.vehicles * (settings->share_count > 0 ? settings->shares[0] : 1);
}

/* What those vehicles pay in a year for each kilometre of their mean trip. */
double h2p_fuel_cost_per_mean_km(const h2p_settings *settings);

/* What one unit of the demand pays in a year for each unit of its trip's cost. */
double h2p_yearly_trip_price(const h2p_study_area *area, const h2p_settings *settings);

/* Takes over `layout`, leaving it empty. */
h2p_served_layout h2p_served_start(const h2p_study_area *area, const h2p_settings *settings,
                                   h2p_layout *layout);

/* Fills the layout's service for a fuel that `vehicles` use, all but its catchments. `repeats`,
   which may be NULL, counts the stations that stand at an earlier one's spot. */
h2p_status h2p_serve_fuel(h2p_served_layout *served, const h2p_study_area *area, h2p_fuel fuel,
                          double vehicles, h2p_score *score, size_t *repeats, h2p_error *error);

h2p_status h2p_outline_catchments(h2p_served_layout *served, const h2p_study_area *area,
                                  h2p_fuel fuel, h2p_error *error);

/* Each radius with the share of demand within it, for the results. NULL when memory ran out. */
json_t *h2p_shares_json(const h2p_metric *metric, const double *radii, const double *shares,
                        size_t count);

void h2p_service_clear(h2p_service *service);
void h2p_served_clear(h2p_served_layout *served);

#endif
