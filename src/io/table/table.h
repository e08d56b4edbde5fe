/* Tables, a row at a time: CSV, TSV, xlsx or ods, also in a zip, in any encoding. */
#ifndef H2P_IO_TABLE_TABLE_H
#define H2P_IO_TABLE_TABLE_H

#include "base/text.h"
#include "io/source/source.h"
#include "io/text/utf8.h"

#define H2P_NO_COLUMN ((size_t)-1)

typedef struct h2p_table h2p_table;

/* Whether a row is the header, so that titles above it are passed over. */
typedef bool (*h2p_header_test)(const char *const *cells, size_t count);

/* The first cell that is one of `names`, as in "lon|lng|経度"; earlier names win. Case, full-width
   letters, spaces, '_', '-', '.' and a unit in brackets are ignored. Else H2P_NO_COLUMN. */
size_t h2p_find_column(const char *const *cells, size_t count, const char *names);

/* Whether a cell labels the sum of the other rows or columns. */
bool h2p_names_total(const char *cell);

/* `columns` is a list that the user wrote, as in "X,Y". */
size_t h2p_count_named_columns(const char *columns);
size_t h2p_find_named_column(const char *const *cells, size_t count, const char *columns,
                             size_t index);
/* Finds each of the source's `columns`, for which `found` has room, or refuses. */
h2p_status h2p_table_named_columns(const h2p_table *table, const h2p_source *source, size_t *found,
                                   h2p_error *error);
/* The first of its columns, for messages. */
h2p_shown h2p_list_columns(const h2p_table *table);

/* The source's `columns`, if it has any, take the place of `is_header`.
   Where no row passes `is_header`, or it is NULL, the header is the first row of the usual width.
   The source's `where` is not applied: io/features/features.h does that. */
h2p_status h2p_table_open(const h2p_source *source, h2p_header_test is_header,
                          h2p_warnings *warnings, h2p_table **table, h2p_error *error);
void h2p_table_close(h2p_table **table); /* fits H2P_AUTO */

size_t h2p_table_width(const h2p_table *table);
const char *const *h2p_table_header(const h2p_table *table);

/* Moves to the next row that is not blank. Refuses one with more cells than the header. */
h2p_status h2p_table_next(h2p_table *table, bool *found, h2p_error *error);
/* Goes back to before the first row; `with_header` makes the header itself that row. */
void h2p_table_rewind(h2p_table *table, bool with_header);

/* Trimmed UTF-8, "" where the row is short. It lasts until the next row. */
const char *h2p_table_cell(const h2p_table *table, size_t column);
size_t h2p_table_line(const h2p_table *table);
/* For messages, as in "sites.csv, line 11". It lasts until the next call. */
const char *h2p_table_place(h2p_table *table);

/* Takes decimal commas and grouped thousands. NaN for an empty cell or a mark such as "NA" or
   "-". Refuses anything else, naming its line. */
h2p_status h2p_table_number(h2p_table *table, size_t column, double *number, h2p_error *error);

#endif
