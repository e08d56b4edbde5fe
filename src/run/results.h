/* The keys that the results of every command have, and the results as text. */
#ifndef H2P_RUN_RESULTS_H
#define H2P_RUN_RESULTS_H

#include "run/job.h"

enum { H2P_FORMAT_VERSION = 1 };

/* The keys that say what was asked. NULL when memory ran out. */
json_t *h2p_results_start(const h2p_job *job);

/* Adds `warnings` and then `conclusion`. */
h2p_status h2p_results_conclude(json_t *results, const h2p_warnings *warnings);

/* These two make any bytes fit for JSON, and give NULL when memory ran out. */
json_t *h2p_printable_json(const char *string);
json_t *h2p_warnings_json(const h2p_warnings *warnings);

/* Adds each of `more` in a form that is safe to show. */
void h2p_add_printable_warnings(h2p_warnings *warnings, const h2p_warnings *more);

/* Adds `value` and a line end. */
h2p_status h2p_add_json(h2p_text *text, const json_t *value, bool indented);

/* The scenario, as far as the command uses it. NULL when memory ran out. */
json_t *h2p_parameters_json(const h2p_job *job);

#endif
