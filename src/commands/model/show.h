/* How the results of `model` are shown, with the parts that `simulate` repeats. */
#ifndef H2P_COMMANDS_MODEL_SHOW_H
#define H2P_COMMANDS_MODEL_SHOW_H

#include "report/report.h"

h2p_concluder h2p_conclude_model;
h2p_tables_writer h2p_model_tables;
h2p_figures_writer h2p_cost_figures; /* counts, total cost and relative cost against share */
h2p_tiles_writer h2p_cost_tiles;

/* Of a row: the part that the formula gives, and the part that has whole numbers of stations. */
const json_t *h2p_analytic_of(const json_t *row);
const json_t *h2p_whole_counts(const json_t *row);

/* The row whose share is nearest `share`, by the model that the formula finds cheapest there.
   Simulated cost does not choose, since chance would then have a say. */
const json_t *h2p_row_near(const json_t *results, double share);
/* The row that an answer leads with: that of half-way through the change. */
const json_t *h2p_leading_row_of(const json_t *results);
/* A new array of as many rows as fit a screen: all, or else the cheapest model at each share, or at
   evenly spaced shares. NULL when memory ran out. */
json_t *h2p_summary_rows(const json_t *results);

/* Which stations the sensitivity counts, as in "in the hybrid model at a share of 50%". */
h2p_word h2p_sensitivity_subject(const json_t *results);

void h2p_add_opening(const json_t *results, const json_t *row, h2p_text *text);
void h2p_add_effective(const json_t *results, const json_t *row, h2p_text *text);

/* Of the summary's rows, with `columns`; `last_note` says how trips and costs were found. */
h2p_status h2p_add_summary_table(const h2p_document *document, h2p_columns columns,
                                 const json_t *results, h2p_word money, const char *last_note);
void h2p_add_scenario_facts(const h2p_document *document, const json_t *results);
h2p_status h2p_add_effective_table(const h2p_document *document, const json_t *rows,
                                   h2p_word money);

#endif
