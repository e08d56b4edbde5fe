/* What the rest of the reading layer needs of tables. */
#ifndef H2P_IO_TABLE_TABLE_LAYER_H
#define H2P_IO_TABLE_TABLE_LAYER_H

#include "io/source/catalogue.h"
#include "io/table/delimited.h"

/* These two give a table that needs nothing else to stay open. The caller closes it, on failure
   too. */
h2p_status h2p_table_of_layer(h2p_catalogue *catalogue, const h2p_layer *layer,
                              h2p_header_test is_header, h2p_table **table, h2p_error *error);
/* Takes over `text`. `label` names the table in messages, and a sheet has rows, not lines. */
h2p_status h2p_table_of_text(h2p_text *text, const char *label, bool is_sheet,
                             h2p_header_test is_header, h2p_warnings *warnings, h2p_table **table,
                             h2p_error *error);

/* Looks for the header anew, and goes back to before the first row. */
h2p_status h2p_table_find_header(h2p_table *table, h2p_header_sign sign, h2p_error *error);

/* As h2p_table_open, of a catalogue that is open. */
h2p_status h2p_table_of_catalogue(h2p_catalogue *catalogue, h2p_header_test is_header,
                                  h2p_table **table, h2p_error *error);

/* Adds a cell to delimited text, in quotes and on one line. */
void h2p_add_quoted_cell(h2p_text *text, const char *cell);

void h2p_table_set_encoding(h2p_table *table, const char *encoding);
const char *h2p_table_encoding(const h2p_table *table);

const h2p_row *h2p_table_row(const h2p_table *table);

/* Keeps labels and notes from deciding what a column holds: data rows come after `after_line`,
   and have something in the column `key`, unless that is H2P_NO_COLUMN. */
void h2p_table_set_data_rows(h2p_table *table, size_t key, size_t after_line);
/* Whether a column holds numbers, and else only missing values. */
bool h2p_table_is_numeric(h2p_table *table, size_t column);
/* Whether it holds words, and no number at all. */
bool h2p_table_is_text(h2p_table *table, size_t column);

#endif
