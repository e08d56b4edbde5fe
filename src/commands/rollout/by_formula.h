/* The part of a roll-out's results that needs no map. */
#ifndef H2P_COMMANDS_ROLLOUT_BY_FORMULA_H
#define H2P_COMMANDS_ROLLOUT_BY_FORMULA_H

#include "commands/rollout/futures.h"
#include "solve/formula/formula.h"

/* Whether the scenario sets any of today's counts. */
bool h2p_scenario_gives_today(const h2p_scenario *scenario);

/* The problem of the first future, from the scenario's counts for today or else from the model's
   optimum before any vehicle uses hydrogen. */
h2p_formula_problem h2p_formula_problem_of(const h2p_settings *settings,
                                           const h2p_futures *futures);

/* Adds `formula` and `sensitivity` to the results. */
h2p_status h2p_add_formula_rollout(const h2p_formula_problem *problem, const h2p_futures *futures,
                                   json_t *results, h2p_error *error);

/* Starts an object of `periods[]`. NULL when memory ran out. */
json_t *h2p_period_json(const h2p_rollout_period *period);

/* The period that stands for the rest: the first whose share is nearest a half. */
size_t h2p_leading_period(const h2p_adoption *adoption);

/* Puts the future's name before a refusal, where there are several. Returns `status`. */
h2p_status h2p_name_the_future(h2p_status status, const h2p_futures *futures, size_t index,
                               h2p_error *error);

#endif
