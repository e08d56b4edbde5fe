/* Every plan of a roll-out on the map: one for each future, and those that they are set against. */
#ifndef H2P_COMMANDS_ROLLOUT_PLANS_H
#define H2P_COMMANDS_ROLLOUT_PLANS_H

#include "commands/rollout/planner.h"

/* Simpler ways to decide, which are tried on the first future. */
enum { H2P_EACH_PERIOD, H2P_NO_CONVERSION, H2P_RIVALS };

typedef struct {
    double present_cost; /* NaN where it gives no plan */
    h2p_error failure;
} h2p_rival;

/* Starts as all zeros. */
typedef struct {
    h2p_plan of[H2P_MAX_FUTURES];
    h2p_rival rivals[H2P_RIVALS]; /* unless the settings skip comparisons */
    h2p_replanning replanning;
} h2p_plans;

/* No plan costs more than a rival, or than a plan for its future that starts as another does. */
h2p_status h2p_make_plans(h2p_planner *planner, h2p_plans *plans, h2p_error *error);
void h2p_plans_clear(h2p_plans *plans);

#endif
