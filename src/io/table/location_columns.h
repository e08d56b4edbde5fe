/* Which columns of a table say where its rows are, and what their cells mean. */
#ifndef H2P_IO_TABLE_LOCATION_COLUMNS_H
#define H2P_IO_TABLE_LOCATION_COLUMNS_H

#include "io/features/shape.h"
#include "io/table/table.h"

typedef enum {
    H2P_NO_LOCATION,
    H2P_LONLAT_COLUMNS,
    H2P_XY_COLUMNS,
    H2P_WKT_COLUMN,
    H2P_GRID_COLUMN,
    H2P_LATLON_COLUMN, /* "35.44, 139.64" in one cell */
    H2P_LONLAT_COLUMN,
} h2p_location_kind;

typedef struct {
    h2p_location_kind kind;
    size_t columns[2]; /* the second is H2P_NO_COLUMN where one column has it all */
    int inspire_epsg;  /* the CRS of a grid column's European squares; 0 for Japan's */
    bool has_tenths;   /* its Japanese squares are of 100 m */
} h2p_location_columns;

/* Of a table with both, `prefers_xy` takes x and y before longitude and latitude. */
h2p_location_columns h2p_find_location(const char *const *header, size_t width, bool prefers_xy);
/* The same, but grid squares are also known by their codes, and the source's `columns` may name
   them: "X,Y", or one column that holds it all. It leaves the table before its first row. */
h2p_status h2p_choose_location(h2p_table *table, const h2p_source *source,
                               h2p_location_columns *location, h2p_error *error);
bool h2p_names_location(const char *const *cells, size_t count); /* an h2p_header_test */

/* Adds the place of the table's present row to `shape`, as h2p_shape_add_geometry does. */
h2p_status h2p_read_location(h2p_table *table, h2p_location_columns location, unsigned wanted,
                             h2p_shape *shape, unsigned *seen, h2p_error *error);

#endif
