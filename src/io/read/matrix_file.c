#include "io/read/matrix_file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "io/read/matrix_checks.h"
#include "io/table/table.h"

#define LARGEST_VALUE 1e15

enum { ORIGIN, DESTINATION, COST, WEIGHT, ROLES };

static const char *const column_names[ROLES] = {
    "origin|origin_id|from|from_id|source|source_id|input_id|start|start_id|出発地|起点",
    "destination|destination_id|dest|dest_id|to|to_id|target|target_id|end|end_id|目的地|到着地|"
    "終点",
    "cost|total_cost|distance|distance_km|distance_m|dist|total_length|length|travel_time|"
    "travel_time_p50|total_time|duration|time|minutes|費用|距離|時間",
    "weight|demand|population|vehicles|重み|需要|人口"};

typedef struct {
    h2p_table *table;
    size_t column[ROLES];
    h2p_matrix *matrix;
} matrix_reader;

static void reader_clear(matrix_reader *reader) {
    h2p_table_close(&reader->table);
}

static bool names_both_ends(const char *const *cells, size_t count) {
    return h2p_find_column(cells, count, column_names[ORIGIN]) != H2P_NO_COLUMN &&
           h2p_find_column(cells, count, column_names[DESTINATION]) != H2P_NO_COLUMN;
}

static void warn_of_unused(const matrix_reader *reader, const char *path, h2p_warnings *warnings) {
    const char *const *header = h2p_table_header(reader->table);
    for (size_t i = 0; i < h2p_table_width(reader->table); i++) {
        bool is_used = !header[i][0];
        for (int role = 0; role < ROLES; role++) {
            is_used |= reader->column[role] == i;
        }
        if (!is_used) {
            h2p_warn(warnings,
                     "%s: the column '%s' is not used. Costs are taken from '%s'; name a column "
                     "cost or weight to have it used as one.",
                     path, header[i], header[reader->column[COST]]);
        }
    }
}

static h2p_status find_columns(matrix_reader *reader, const char *path, h2p_warnings *warnings,
                               h2p_error *error) {
    const char *const *header = h2p_table_header(reader->table);
    size_t width = h2p_table_width(reader->table);
    for (int role = 0; role < ROLES; role++) {
        reader->column[role] = h2p_find_column(header, width, column_names[role]);
    }
    if (names_both_ends(header, width) && reader->column[COST] != H2P_NO_COLUMN) {
        warn_of_unused(reader, path, warnings);
        return H2P_OK;
    }
    H2P_AUTO(h2p_text_clear) h2p_text found = {0};
    for (size_t i = 0; i < width && i < 6; i++) {
        h2p_text_add(&found, "%s'%s'", i ? ", " : "", header[i]);
    }
    return H2P_REFUSE(error,
                      "%s needs the header origin,destination,cost (and weight, if wanted), and "
                      "then a row for each pair. It begins with %s.",
                      path, h2p_text_string(&found));
}

static h2p_status number_id(matrix_reader *reader, int role, h2p_ids *ids, size_t *number,
                            h2p_error *error) {
    const char *id = h2p_table_cell(reader->table, reader->column[role]);
    if (!id[0]) {
        return H2P_REFUSE(error, "%s: the %s is empty.", h2p_table_place(reader->table),
                          role == ORIGIN ? "origin" : "destination");
    }
    *number = h2p_id_number(ids, id);
    if (*number != SIZE_MAX) {
        return H2P_OK;
    }
    *number = json_array_size(ids->list);
    H2P_TRY(h2p_json_append(ids->list, json_string(id)));
    return h2p_json_put(ids->number_of, id, json_integer((json_int_t)*number));
}

/* NaN where the cell is empty or, for a cost, says that there is no route. */
static h2p_status read_value(matrix_reader *reader, int role, double *value, h2p_error *error) {
    const char *text = h2p_table_cell(reader->table, reader->column[role]);
    if (role == COST && (strcasecmp(text, "inf") == 0 || strcasecmp(text, "infinity") == 0)) {
        *value = NAN;
        return H2P_OK;
    }
    H2P_TRY(h2p_table_number(reader->table, reader->column[role], value, error));
    if (*value < 0 || *value > LARGEST_VALUE) {
        return H2P_REFUSE(error, "%s: the %s is %s, and must be from 0 to %g.%s",
                          h2p_table_place(reader->table), role == COST ? "cost" : "weight", text,
                          LARGEST_VALUE,
                          role == COST ? " Leave it empty where there is no route." : "");
    }
    return H2P_OK;
}

static h2p_status read_weight(matrix_reader *reader, size_t number, h2p_error *error) {
    h2p_matrix_origin *origin = &reader->matrix->origins[number];
    double weight = NAN;
    H2P_TRY(read_value(reader, WEIGHT, &weight, error));
    if (!isnan(weight) && origin->weight_line == 0) {
        origin->weight = weight;
        origin->weight_line = h2p_table_line(reader->table);
    } else if (!isnan(weight) && weight != origin->weight) {
        return H2P_REFUSE(error,
                          "%s: origin '%s' has the weight %.15g, but %.15g on line %zu. A weight "
                          "is the origin's demand, so it must be the same on all its rows.",
                          h2p_table_place(reader->table),
                          h2p_id_at(&reader->matrix->origin_ids, number), weight, origin->weight,
                          origin->weight_line);
    }
    return H2P_OK;
}

static h2p_status read_row(matrix_reader *reader, h2p_error *error) {
    h2p_matrix *matrix = reader->matrix;
    size_t from = 0;
    size_t to = 0;
    H2P_TRY(number_id(reader, ORIGIN, &matrix->origin_ids, &from, error));
    H2P_TRY(number_id(reader, DESTINATION, &matrix->destination_ids, &to, error));
    if (from == matrix->origin_count) {
        H2P_NEED(H2P_RESERVE(matrix->origins, matrix->origin_capacity, from + 1));
        matrix->origins[matrix->origin_count++] = (h2p_matrix_origin){.weight = 1};
    }
    if (reader->column[WEIGHT] != H2P_NO_COLUMN) {
        H2P_TRY(read_weight(reader, from, error));
    }
    double cost = NAN;
    H2P_TRY(read_value(reader, COST, &cost, error));
    return h2p_matrix_add_offer(&matrix->origins[from],
                                (h2p_offer){isnan(cost) ? HUGE_VAL : cost, (uint32_t)to});
}

h2p_status h2p_matrix_read(const h2p_source *source, h2p_warnings *warnings, h2p_matrix *matrix,
                           h2p_error *error) {
    matrix->origin_ids = (h2p_ids){json_array(), json_object()};
    matrix->destination_ids = (h2p_ids){json_array(), json_object()};
    H2P_AUTO(reader_clear) matrix_reader reader = {.matrix = matrix};
    H2P_TRY(h2p_table_open(source, names_both_ends, warnings, &reader.table, error));
    H2P_TRY(find_columns(&reader, source->path, warnings, error));
    for (bool found = true; found;) {
        H2P_TRY(h2p_table_next(reader.table, &found, error));
        H2P_TRY(found ? read_row(&reader, error) : H2P_OK);
    }
    matrix->destination_count = json_array_size(matrix->destination_ids.list);
    return h2p_matrix_check(matrix, reader.column[WEIGHT] != H2P_NO_COLUMN, source->path, warnings,
                            error);
}

void h2p_matrix_clear(h2p_matrix *matrix) {
    for (size_t i = 0; i < matrix->origin_count; i++) {
        free(matrix->origins[i].offers);
    }
    free(matrix->origins);
    json_decref(matrix->origin_ids.list);
    json_decref(matrix->origin_ids.number_of);
    json_decref(matrix->destination_ids.list);
    json_decref(matrix->destination_ids.number_of);
    *matrix = (h2p_matrix){0};
}

static size_t find_id_column(const char *const *cells, size_t count) {
    size_t column = h2p_find_column(cells, count, column_names[DESTINATION]);
    return column != H2P_NO_COLUMN ? column
                                   : h2p_find_column(cells, count, "id|site|sites|station|name");
}

static bool names_ids(const char *const *cells, size_t count) {
    return find_id_column(cells, count) != H2P_NO_COLUMN;
}

h2p_status h2p_matrix_read_destinations(const h2p_matrix *matrix, const h2p_source *source,
                                        h2p_warnings *warnings, bool *is_listed, h2p_error *error) {
    H2P_AUTO(h2p_table_close) h2p_table *table = NULL;
    H2P_TRY(h2p_table_open(source, names_ids, warnings, &table, error));
    size_t column = find_id_column(h2p_table_header(table), h2p_table_width(table));
    if (column == H2P_NO_COLUMN && h2p_table_width(table) > 1) {
        return H2P_REFUSE(error,
                          "%s must list destinations, one on each line or in a column named id.",
                          source->path);
    }
    if (column == H2P_NO_COLUMN) {
        column = 0;
        h2p_table_rewind(table, true);
    }
    for (;;) {
        bool found = false;
        H2P_TRY(h2p_table_next(table, &found, error));
        if (!found) {
            return H2P_OK;
        }
        size_t number = h2p_id_number(&matrix->destination_ids, h2p_table_cell(table, column));
        if (number == SIZE_MAX) {
            return H2P_REFUSE(error,
                              "%s: '%s' is not a destination of the matrix, whose first is '%s'. "
                              "List ids as they are written there, under the heading id or none.",
                              h2p_table_place(table), h2p_table_cell(table, column),
                              h2p_id_at(&matrix->destination_ids, 0));
        }
        is_listed[number] = true;
    }
}
