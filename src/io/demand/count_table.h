/* A table of counts without geometry, whose ids name shapes or a matrix's origins. */
#ifndef H2P_IO_DEMAND_COUNT_TABLE_H
#define H2P_IO_DEMAND_COUNT_TABLE_H

#include "io/table/join.h"

typedef struct {
    double count;  /* NaN if it is missing or faulty */
    char *fault;   /* NULL, or why its cell is no count, which matters only if the row is used */
    bool is_total; /* the row says that it is the sum of the others */
} h2p_count_row;

/* Starts as all zeros. */
typedef struct {
    h2p_id_table ids;
    h2p_count_row *rows;
    size_t row_capacity;
    const char *join; /* borrowed: --join, or NULL */
} h2p_count_table;

/* `weight_field` and `join` may be NULL. The caller clears `table`, on failure too. */
h2p_status h2p_count_table_read(const h2p_source *source, const char *weight_field,
                                const char *join, h2p_warnings *warnings, h2p_count_table *table,
                                h2p_error *error);
void h2p_count_table_clear(h2p_count_table *table);

/* As h2p_join_tables. It also refuses a faulty row that is used, and says which fields it took. */
h2p_status h2p_count_table_join(const h2p_count_table *table, const h2p_id_table *own,
                                h2p_warnings *warnings, h2p_id_join *join, h2p_error *error);

#endif
