#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/units.h"
#include "io/read/road_speeds.h"
#include "io/table/table.h"

#define SPEED_NAMES "speed_kph|speed_mph|speed_kmh|kph|mph|kmh|km/h|speed|速度"

typedef struct {
    size_t class;
    size_t speed;
    double unit_kph;
} speed_columns;

static bool is_header(const char *const *cells, size_t count) {
    return count > 1 && h2p_find_column(cells, count, SPEED_NAMES) != H2P_NO_COLUMN;
}

static h2p_status find_columns(const h2p_table *rows, const char *path, speed_columns *columns,
                               h2p_error *error) {
    const char *const *header = h2p_table_header(rows);
    size_t width = h2p_table_width(rows);
    if (!is_header(header, width)) {
        return H2P_REFUSE(error,
                          "%s is not a table of speeds. It needs a header, a column of road "
                          "classes, and a column speed_kph or speed_mph.",
                          path);
    }
    columns->speed = h2p_find_column(header, width, SPEED_NAMES);
    columns->class = h2p_find_column(header, width, "highway|fclass|class");
    if (columns->class == H2P_NO_COLUMN) {
        columns->class = columns->speed == 0;
    }
    bool is_in_miles = strstr(h2p_tag_value_of(header[columns->speed]).text, "mph") != NULL;
    columns->unit_kph = is_in_miles ? H2P_KM_PER_MILE : 1;
    return H2P_OK;
}

static h2p_status take_row(h2p_table *rows, speed_columns columns, h2p_speed_table *table,
                           h2p_error *error) {
    const char *class = h2p_table_cell(rows, columns.class);
    h2p_class_speed row = {.class = h2p_tag_value_of(class)};
    H2P_TRY(h2p_table_number(rows, columns.speed, &row.kph, error));
    row.kph *= columns.unit_kph;
    if (!(row.kph >= H2P_SLOWEST_KPH && row.kph <= H2P_FASTEST_KPH)) {
        return H2P_REFUSE(error,
                          "%s: a speed must be from %g to %g km/h. To close a class of road, "
                          "leave it out with --roads-where.",
                          h2p_table_place(rows), H2P_SLOWEST_KPH, H2P_FASTEST_KPH);
    }
    if (!row.class.text[0]) {
        return H2P_REFUSE(error, "%s has a speed but no class of road.", h2p_table_place(rows));
    }
    if (h2p_speed_table_find(table, row.class.text)) {
        return H2P_REFUSE(error, "%s: the class %s is listed twice. Give it one speed.",
                          h2p_table_place(rows), class);
    }
    if (table->count == H2P_MOST_ROAD_CLASSES) {
        return H2P_REFUSE(error,
                          "%s lists more than %d classes. To give each road its own speed, give "
                          "the roads a field speed_kph.",
                          table->path, H2P_MOST_ROAD_CLASSES);
    }
    H2P_NEED(H2P_RESERVE(table->items, table->capacity, table->count + 1));
    table->items[table->count++] = row;
    return H2P_OK;
}

h2p_status h2p_speed_table_read(const h2p_source *source, h2p_warnings *warnings,
                                h2p_speed_table *table, h2p_error *error) {
    *table = (h2p_speed_table){.path = source->path};
    H2P_AUTO(h2p_table_close) h2p_table *rows = NULL;
    H2P_TRY(h2p_table_open(source, is_header, warnings, &rows, error));
    speed_columns columns = {0};
    H2P_TRY(find_columns(rows, source->path, &columns, error));
    h2p_format(table->class_column, sizeof table->class_column, "%s",
               h2p_table_header(rows)[columns.class]);
    for (;;) {
        bool found = false;
        H2P_TRY(h2p_table_next(rows, &found, error));
        if (!found) {
            return table->count > 0 ? H2P_OK
                                    : H2P_REFUSE(error, "%s lists no speeds.", source->path);
        }
        H2P_TRY(take_row(rows, columns, table, error));
    }
}

void h2p_speed_table_clear(h2p_speed_table *table) {
    free(table->items);
    *table = (h2p_speed_table){0};
}
