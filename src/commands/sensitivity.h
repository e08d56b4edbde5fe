/* How counts and cost move when each parameter in turn is a fifth too low or too high. */
#ifndef H2P_COMMANDS_SENSITIVITY_H
#define H2P_COMMANDS_SENSITIVITY_H

#include "model/scenario.h"
#include "report/report.h"

typedef struct {
    double cost;
    double stations[H2P_STATION_TYPES];
} h2p_sensitivity_answer;

/* One parameter, off by a factor. The scenario has that already, unless the key is "share". */
typedef struct {
    const h2p_scenario *scenario;
    const char *key; /* "" where nothing is off */
    double factor;
} h2p_variation;

/* What a variation makes of a share, or of a number of vehicles, that the scenario does not hold.
 */
double h2p_varied_share(h2p_variation variation, double share);
double h2p_varied_vehicles(h2p_variation variation, double vehicles);

typedef struct {
    const h2p_scenario *scenario;
    bool is_over_time; /* so the keys of a roll-out are varied too */
    /* H2P_BAD_INPUT means that this variation has no answer. */
    h2p_status (*solve)(const void *context, h2p_variation variation,
                        h2p_sensitivity_answer *answer);
    const void *context;
} h2p_sensitivity_study;

/* Fills the object `sensitivity`. Parameters are in the order of their effect on cost, and those
   with no effect at all are left out. */
h2p_status h2p_study_sensitivity(const h2p_sensitivity_study *study, json_t *sensitivity);

/* These show the results' `sensitivity`, if there is one. `cost` names what is costed, as in
   "present cost", and `counted` says which stations, as in "in 2045". */
void h2p_add_sensitivity_table(const h2p_document *document, const json_t *results,
                               const char *cost, const char *counted);
h2p_status h2p_add_sensitivity_figures(h2p_gallery *gallery, const json_t *results,
                                       const char *cost, const char *counted);

#endif
