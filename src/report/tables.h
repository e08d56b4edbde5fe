/* What the tables of each command hold. */
#ifndef H2P_REPORT_TABLES_H
#define H2P_REPORT_TABLES_H

#include "report/text/document.h"

/* Adds all the tables that `results` calls for. */
h2p_status h2p_add_tables(h2p_document document, const json_t *results);

typedef h2p_status h2p_tables_writer(h2p_document *document, const json_t *results);

h2p_tables_writer h2p_model_tables;
h2p_tables_writer h2p_simulate_tables;
h2p_tables_writer h2p_kappa_tables;
h2p_tables_writer h2p_layout_tables;
h2p_tables_writer h2p_matrix_tables;

/* Sets the document's unit of money so that the greatest cost at `path` has four to six digits, and
   names it, as in "million JPY a year". */
h2p_word h2p_choose_money(h2p_document *document, const json_t *results, const json_t *rows,
                          const char *path);

#endif
