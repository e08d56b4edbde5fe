#include "io/table/grid_columns.h"

#include <string.h>

#include "io/table/grid_square.h"

static bool next_row(h2p_table *table) {
    bool found = false;
    return h2p_table_next(table, &found, NULL) == H2P_OK && found;
}

static bool names_mesh(const char *name) {
    return strcasestr(name, "mesh") || strstr(name, "メッシュ");
}

h2p_location_columns h2p_find_grid_column(h2p_table *table, size_t named) {
    enum { ROWS_TRIED = 3 }; /* there may be labels first */
    h2p_location_columns best = {.kind = H2P_NO_LOCATION,
                                 .columns = {H2P_NO_COLUMN, H2P_NO_COLUMN}};
    double least_size = HUGE_VAL;
    for (size_t row = 0; row < ROWS_TRIED && next_row(table); row++) {
        for (size_t i = 0; i < h2p_table_width(table); i++) {
            const char *cell = h2p_table_cell(table, i);
            h2p_box box = {0};
            int epsg = 0;
            bool is_european = h2p_inspire_square(cell, &box, &epsg);
            bool is_japanese = !is_european &&
                               (i == named || names_mesh(h2p_table_header(table)[i])) &&
                               (h2p_grid_square(cell, &box) || h2p_tenth_grid_square(cell, &box));
            if ((is_european || is_japanese) && (named == H2P_NO_COLUMN || i == named) &&
                box.high.x - box.low.x < least_size) {
                least_size = box.high.x - box.low.x;
                best = (h2p_location_columns){.kind = H2P_GRID_COLUMN,
                                              .columns = {i, H2P_NO_COLUMN},
                                              .inspire_epsg = is_european ? epsg : 0};
            }
        }
    }
    h2p_table_rewind(table, false);
    return best;
}

/* Of the hundred squares in a kilometre, 84 have a code that no square of 250 m has. A few such
   codes among many are slips, and are refused when their rows are read. */
bool h2p_has_tenth_squares(h2p_table *table, size_t column) {
    size_t tenths = 0;
    size_t only_tenths = 0;
    while (next_row(table)) {
        h2p_box box;
        const char *code = h2p_table_cell(table, column);
        if (h2p_tenth_grid_square(code, &box)) {
            tenths++;
            only_tenths += !h2p_grid_square(code, &box);
        }
    }
    h2p_table_rewind(table, false);
    return 4 * only_tenths > tenths || strstr(h2p_table_header(table)[column], "100m");
}
