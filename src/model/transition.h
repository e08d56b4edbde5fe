/* Change over time: what a site can be, what it costs to change, and the periods of a roll-out. */
#ifndef H2P_MODEL_TRANSITION_H
#define H2P_MODEL_TRANSITION_H

#include <stdint.h>

#include "base/station.h"

/* A bit for each fuel that the site sells. */
enum { H2P_SITE_EMPTY, H2P_SITE_GAS, H2P_SITE_HYDROGEN, H2P_SITE_HYBRID, H2P_SITE_STATES };
typedef uint8_t h2p_site_state;

static inline bool h2p_state_sells(h2p_site_state state, h2p_fuel fuel) {
    return ((unsigned)state >> (unsigned)fuel & 1U) != 0;
}

h2p_site_state h2p_state_of_type(h2p_station_type type);

/* `state` is not empty. */
h2p_station_type h2p_type_of_state(h2p_site_state state);

/* "empty", or the name of the station's type. */
const char *h2p_state_name(h2p_site_state state);

/* Paid once. None is negative. */
typedef struct {
    double gas_build_cost;      /* empty to gas */
    double hydrogen_build_cost; /* empty to hydrogen */
    double add_hydrogen_cost;   /* gas to hybrid */
    double add_gas_cost;        /* hydrogen to hybrid */
    double remove_fuel_cost;    /* hybrid to gas or to hydrogen */
    double close_cost;          /* any station to empty */
} h2p_change_costs;

h2p_change_costs h2p_change_costs_default(void);

typedef struct {
    double cost[H2P_SITE_STATES][H2P_SITE_STATES]; /* from, to; 0 to stay */
} h2p_change_table;

/* The cheapest chain of changes between any two states. Without hybrids, becoming one costs
   INFINITY and no chain passes through one, so gas becomes hydrogen by closing and building.
   A hybrid that stands today may still stay, drop a fuel or close. */
h2p_change_table h2p_cheapest_changes(const h2p_change_costs *costs, bool allows_hybrids);

enum { H2P_MAX_PERIODS = 100 };

/* One row of an adoption table. Sites change at its start. */
typedef struct {
    int year;
    int years;    /* until the next period; at least 1 */
    double share; /* of vehicles that use hydrogen */
    double vehicles;
    double budget; /* for this period's changes, not discounted; INFINITY for no limit */
    size_t min_hydrogen_sites;
} h2p_rollout_period;

/* What turns a period's costs into present costs. */
typedef struct {
    double once;   /* for a cost that is paid at its start */
    double yearly; /* for a cost that is paid in each of its years */
} h2p_discount;

h2p_discount h2p_period_discount(const h2p_rollout_period *period, int first_year,
                                 double discount_rate);

#endif
