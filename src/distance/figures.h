/* From a metric's travel costs to the figures of the results, and to money. */
#ifndef H2P_DISTANCE_FIGURES_H
#define H2P_DISTANCE_FIGURES_H

#include "distance/metric.h"
#include "model/scenario.h"

/* A cost as the results give it, in kilometres or minutes, and back. */
double h2p_figure_of(const h2p_metric *metric, double cost);
double h2p_cost_of_figure(const h2p_metric *metric, double figure);

/* The same for the results; null if it is not finite. */
json_t *h2p_figure_json(const h2p_metric *metric, double cost);

typedef struct {
    char text[64];
} h2p_key;

/* The keys of such figures. Without a stem, which may be "", there is no underscore.
                      straight          by road                in time
     h2p_unit_key     STEM_km           STEM_km                STEM_minutes
     h2p_cost_key     STEM_distance_km  STEM_distance_km       STEM_minutes
     h2p_travel_key   STEM_distance_km  STEM_road_distance_km  STEM_minutes */
h2p_key h2p_unit_key(const h2p_metric *metric, const char *stem);
h2p_key h2p_cost_key(const h2p_metric *metric, const char *stem);
h2p_key h2p_travel_key(const h2p_metric *metric, const char *stem);

/* The straight-line kilometres that the model would charge as much for. It is in proportion to the
   cost, and a year's travel costs this times h2p_problem's `cost_per_mean_km`. */
double h2p_costed_km(const h2p_metric *metric, const h2p_scenario *scenario, double cost);

/* The same for a score, as a mean over all the demand, so that any two layouts can be compared.
   Demand that can reach no station is charged as the model charges it, by straight line. */
double h2p_costed_km_of_all(const h2p_metric *metric, const h2p_scenario *scenario,
                            const h2p_score *score);

/* The mean straight line of just the demand that `travel`'s mean is over. */
double h2p_straight_km_of_reached(const h2p_score *travel, const h2p_score *straight);

#endif
