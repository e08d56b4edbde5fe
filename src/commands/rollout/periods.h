/* A plan period by period: its counts and costs, and how well its stations serve the region. */
#ifndef H2P_COMMANDS_ROLLOUT_PERIODS_H
#define H2P_COMMANDS_ROLLOUT_PERIODS_H

#include "commands/rollout/planner.h"
#include "commands/study.h"

/* Adds `present_cost`, `lower_bound`, `gap` and `periods`, with counts and costs, to `object`. */
h2p_status h2p_add_plan(const h2p_planner *planner, size_t future, const h2p_plan *plan,
                        json_t *object);

/* Adds trips, coverage and loads to the results' periods, which are those of the first future's
   plan. The outcome gets each period's layout, if the settings want them. */
h2p_status h2p_add_period_service(const h2p_planner *planner, const h2p_plan *plan,
                                  h2p_outcome *outcome, h2p_error *error);

#endif
