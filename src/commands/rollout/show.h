/* How a roll-out is shown, and the files that are written from its plan. */
#ifndef H2P_COMMANDS_ROLLOUT_SHOW_H
#define H2P_COMMANDS_ROLLOUT_SHOW_H

#include "report/report.h"

h2p_concluder h2p_conclude_rollout;
h2p_tables_writer h2p_rollout_tables;
h2p_figures_writer h2p_rollout_figures;
h2p_figures_writer h2p_rollout_maps; /* a small one for each of several periods */
h2p_tiles_writer h2p_rollout_tiles;
extern const h2p_presenter h2p_rollout_regions_presenter;

/* The object with the plan's `today`, `periods`, `present_cost` and `futures`: the results, or
   without a map their `formula`. */
static inline const json_t *h2p_plan_of(const json_t *results) {
    return h2p_at(results, "periods") ? results : h2p_at(results, "formula");
}

static inline const json_t *h2p_last_period(const json_t *results) {
    const json_t *periods = h2p_at(h2p_plan_of(results), "periods");
    return json_array_get(periods, json_array_size(periods) - 1);
}

/* How the plan's trips were measured. */
typedef struct {
    const char *mean_keys[H2P_FUELS]; /* in a period */
    const char *max_key;              /* in a fuel's service */
    const char *radius_key;           /* in its `within` */
    const char *unit;
    const char *title; /* as in "km by road" */
} h2p_trip_words;

h2p_trip_words h2p_trip_words_of(const json_t *results);

/* A radius of the results as the reader wants it: "2 km", "1.24 mi" or "10 minutes". */
h2p_word h2p_radius_word(const json_t *results, double radius);

/* Which stations the sensitivity counts, as in "in 2045". */
h2p_word h2p_sensitivity_year(const json_t *results);

/* The records of results.csv, one for each period, each a copy of `lead` at first. */
h2p_status h2p_add_period_records(json_t *records, json_t *lead, const json_t *results);

h2p_status h2p_write_spans(FILE *stream, const h2p_report *report, h2p_error *error);
h2p_status h2p_write_span_style(FILE *stream, const h2p_report *report, h2p_error *error);
h2p_status h2p_write_actions(FILE *stream, const h2p_report *report, h2p_error *error);

#endif
