/* The parts of the model study's results that simulate repeats. */
#ifndef H2P_COMMANDS_MODEL_STUDY_H
#define H2P_COMMANDS_MODEL_STUDY_H

#include "commands/study.h"

/* Counts, distances and costs as an object; with `whole`, the counts are integers.
   NULL when memory ran out. */
json_t *h2p_solution_json(const h2p_solution *solution, bool whole);

/* One of `rows`, with its `effective` figures if the study area has demand. `area` may be NULL. */
h2p_status h2p_model_row(const h2p_study_area *area, const h2p_scenario *scenario,
                         h2p_model_kind kind, double share, h2p_warnings *warnings, json_t **row,
                         h2p_error *error);

/* Adds `max_stations`, `min_stations` and `period_changes`, and warns of failed assumptions. */
h2p_status h2p_model_summary(const h2p_settings *settings, h2p_outcome *outcome);

/* Adds `plain` and, with uneven demand, `effective`. Each has a list of optima for each model. */
h2p_status h2p_model_curves(const h2p_settings *settings, const json_t *results, json_t *curves);

#endif
