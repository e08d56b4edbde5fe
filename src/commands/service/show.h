/* How the service of one layout is shown, for `place` and `evaluate`. */
#ifndef H2P_COMMANDS_SERVICE_SHOW_H
#define H2P_COMMANDS_SERVICE_SHOW_H

#include "report/report.h"

h2p_concluder h2p_conclude_service;
h2p_tables_writer h2p_service_tables;
h2p_figures_writer h2p_service_figures;
h2p_tiles_writer h2p_service_tiles;
double h2p_service_kappa(const json_t *results);

/* Where the trips are those of hydrogen vehicles, and some stations sell only gas: the figures of
   the others. Else NULL. */
const json_t *h2p_hydrogen_sellers(const json_t *results);

/* The two halves of that conclusion. The first may start with the number of stations. */
void h2p_add_mean_trip(const json_t *results, bool with_count, h2p_text *text);
void h2p_add_other_trips(const json_t *results, h2p_text *text);

/* These add nothing without limits on loads. The first says whether any demand is diverted. */
bool h2p_add_diverted_sentence(const json_t *results, h2p_text *text);
void h2p_add_diversion_sentences(const json_t *results, h2p_text *text);
void h2p_add_diversion_facts(const h2p_document *document, const json_t *results);

/* The table and the chart of `loads`, by the figure at `key`. */
h2p_status h2p_add_loads(const h2p_document *document, h2p_columns table, const json_t *loads,
                         const char *key);
h2p_status h2p_add_load_figure(const json_t *results, const char *key, const char *y_title,
                               h2p_gallery *gallery);

#endif
