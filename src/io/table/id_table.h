/* The columns of a file that may name its rows, kept so that two files can be joined. */
#ifndef H2P_IO_TABLE_ID_TABLE_H
#define H2P_IO_TABLE_ID_TABLE_H

#include "io/features/features.h"
#include "io/text/utf8.h"

typedef struct {
    char *name;
    size_t field; /* in the file; H2P_NO_COLUMN for a column that is put together from others */
    h2p_text ids; /* one for each row, each with its zero byte */
} h2p_id_column;

/* Starts as all zeros. */
typedef struct {
    h2p_shown label;
    h2p_id_column *columns;
    size_t column_count;
    size_t column_capacity;
    size_t row_count;
} h2p_id_table;

h2p_status h2p_id_table_add_column(h2p_id_table *table, const char *name, size_t field);
void h2p_id_column_add(h2p_id_column *column, const char *id);
void h2p_id_table_clear(h2p_id_table *table);

/* Takes every field but `count_field`. Of very many, it takes those that look like ids and those
   that `join`, which may be NULL, mentions. */
h2p_status h2p_id_table_start(h2p_id_table *table, h2p_features *features, size_t count_field,
                              const char *join);
h2p_status h2p_id_table_add_row(h2p_id_table *table, h2p_features *features);

/* For messages: it takes time in proportion to `row`. */
const char *h2p_id_in_row(const h2p_id_column *column, size_t row);

/* Adds `id` to `text` as it looks: with ASCII for full-width letters and typographic marks, and one
   space for any run of spaces. */
void h2p_add_plain_id(h2p_text *text, const char *id);

#endif
