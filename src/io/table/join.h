/* Finding, for each shape or origin, its row in a table of counts. */
#ifndef H2P_IO_TABLE_JOIN_H
#define H2P_IO_TABLE_JOIN_H

#include "io/table/id_table.h"

#define H2P_NO_ROW ((size_t)-1)

/* Starts as all zeros. The columns are borrowed from the two tables. */
typedef struct {
    const h2p_id_column *own_column;
    const h2p_id_column *counts_column;
    size_t *row_of; /* by own row: the row of the counts, or H2P_NO_ROW. Several may share one. */
} h2p_id_join;

/* `named` is NULL, "FIELD" or "FIELD=FIELD". What it leaves open is settled by the ids themselves:
   the pair of columns with the most ids in common is taken, unless it has too few, or another pair
   fits too and would join the rows otherwise. An id that is on two rows of `counts` is refused.
   The caller clears `join`, on failure too. */
h2p_status h2p_join_tables(const h2p_id_table *own, const h2p_id_table *counts, const char *named,
                           h2p_id_join *join, h2p_error *error);
void h2p_id_join_clear(h2p_id_join *join);

#endif
