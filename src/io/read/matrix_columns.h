/* What the columns of a matrix's table mean. */
#ifndef H2P_IO_READ_MATRIX_COLUMNS_H
#define H2P_IO_READ_MATRIX_COLUMNS_H

#include "io/read/matrix_parts.h"

/* Each is H2P_NO_COLUMN where the table has none. A wide table has no destination and no cost. */
typedef struct {
    size_t origin;
    size_t destination;
    size_t cost;
    size_t weight;
    size_t origin_name; /* as in "Hill" or, in ArcGIS's lines, "Hill - Depot" */
    size_t edge;        /* of pgRouting's paths, whose last row has the edge -1 */
} h2p_matrix_columns;

/* It may move the table's header, and leaves it before the first row. */
h2p_status h2p_find_matrix_columns(h2p_matrix_reader *reader, h2p_table *table,
                                   h2p_matrix_columns *columns, h2p_error *error);

/* Whether a column of a wide table holds the costs to one destination. */
bool h2p_is_destination_column(h2p_table *table, const h2p_matrix_columns *columns, size_t column);

#endif
