/* Finding the column of a table that holds the codes of grid squares, by the codes themselves. */
#ifndef H2P_IO_TABLE_GRID_COLUMNS_H
#define H2P_IO_TABLE_GRID_COLUMNS_H

#include "io/table/location_columns.h"

/* These leave the table before its first row. */

/* The column of the smallest squares, or H2P_NO_LOCATION. `named` is the only column to try, or
   H2P_NO_COLUMN. Any number can look like a Japanese code, so that needs a name such as "mesh" too.
 */
h2p_location_columns h2p_find_grid_column(h2p_table *table, size_t named);

/* Whether a column's codes of ten digits are squares of 100 m, and not of 250 m. */
bool h2p_has_tenth_squares(h2p_table *table, size_t column);

#endif
