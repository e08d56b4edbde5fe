/* The model's parameters. Costs are for a year, in `currency`. */
#ifndef H2P_MODEL_SCENARIO_H
#define H2P_MODEL_SCENARIO_H

#include "base/json.h"
#include "base/station.h"
#include "base/text.h"
#include "model/transition.h"

typedef struct {
    double area_km2;
    double vehicles;
    double station_cost[H2P_STATION_TYPES];
    double cost_per_km;
    double refuels_per_year[H2P_FUELS];
    double kappa;
    double detour;
    double max_stations; /* NaN for the paper's N_high */
    double min_stations; /* NaN for the paper's N_low */
    char currency[32];
    double speed_kph;       /* turns distances into minutes, and cost_per_km into a cost of time */
    double maxspeed_factor; /* the share of a speed limit that is driven */

    /* For a roll-out. */
    h2p_change_costs change_costs;
    double discount_rate;
    double final_years;                       /* that the last period lasts; a whole number */
    double stations_today[H2P_STATION_TYPES]; /* whole numbers; NaN where not set */
} h2p_scenario;

/* The paper's values. */
h2p_scenario h2p_scenario_default(void);

bool h2p_scenario_has_key(const char *key);

/* Refuses an unknown key, suggesting the nearest, and an impossible value. */
h2p_status h2p_scenario_set(h2p_scenario *scenario, const char *key, const char *value,
                            h2p_error *error);

/* Applies an INI file's text, which is UTF-8. `file_name` is for messages. */
h2p_status h2p_scenario_parse(h2p_scenario *scenario, const char *text, const char *file_name,
                              h2p_error *error);

/* Warns where the paper's assumptions about the costs fail. */
void h2p_scenario_warn(const h2p_scenario *scenario, h2p_warnings *warnings);

/* The keys of the paper's model, and any other that differs from its default, so that a new key
   changes no stored result's fingerprint. NULL when memory ran out. */
json_t *h2p_scenario_json(const h2p_scenario *scenario);

/* The same, with all the keys of a roll-out. */
json_t *h2p_scenario_rollout_json(const h2p_scenario *scenario);

/* The number that a key names; NULL if it names none. */
double *h2p_scenario_number(h2p_scenario *scenario, const char *key);

#endif
