/* The rows of a matrix's table, long or wide. */
#include <string.h>

#include "base/memory.h"
#include "io/read/matrix_columns.h"
#include "io/table/table_layer.h"

typedef struct {
    h2p_matrix_reader *reader;
    h2p_table *table;
    h2p_matrix_columns columns;
    size_t *destination_in; /* by column of a wide table; SIZE_MAX for a column of something else */
} row_reader;

static h2p_status read_cost(h2p_table *table, size_t column, double *cost, h2p_error *error) {
    const char *text = h2p_table_cell(table, column);
    if (!h2p_is_digit(text[0]) && h2p_find_column(&text, 1, "inf|infinity|∞") == 0 &&
        text[0] != '-') {
        *cost = NAN;
        return H2P_OK;
    }
    H2P_TRY(h2p_table_number(table, column, cost, error));
    if (*cost < 0 || (*cost > H2P_LARGEST_COST && !h2p_means_no_route(*cost))) {
        return H2P_REFUSE(error,
                          "%s: the cost is %s, and must be from 0 to %g. Leave it empty where "
                          "there is no route.",
                          h2p_table_place(table), H2P_VALUE(text), H2P_LARGEST_COST);
    }
    return H2P_OK;
}

static h2p_status read_weight(const row_reader *rows, size_t number, h2p_error *error) {
    h2p_matrix *matrix = rows->reader->matrix;
    h2p_matrix_origin *origin = &matrix->origins[number];
    double weight = NAN;
    H2P_TRY(h2p_table_number(rows->table, rows->columns.weight, &weight, error));
    if (weight < 0 || weight > H2P_LARGEST_COST) {
        return H2P_REFUSE(error, "%s: the weight is %.15g, and must be from 0 to %g.",
                          h2p_table_place(rows->table), weight, H2P_LARGEST_COST);
    }
    if (!isnan(weight) && origin->weight_line == 0) {
        origin->weight = weight;
        origin->weight_line = h2p_table_line(rows->table);
    } else if (!isnan(weight) && weight != origin->weight) {
        return H2P_REFUSE(error,
                          "%s: origin '%s' has the weight %.15g, but %.15g on line %zu. A weight "
                          "is the origin's demand, so it must be the same on all its rows.",
                          h2p_table_place(rows->table), h2p_id_at(&matrix->origin_ids, number),
                          weight, origin->weight, origin->weight_line);
    }
    return H2P_OK;
}

static h2p_status read_origin(const row_reader *rows, size_t *number, h2p_error *error) {
    const char *id = h2p_table_cell(rows->table, rows->columns.origin);
    if (!id[0]) {
        return H2P_REFUSE(error, "%s: the origin is empty.", h2p_table_place(rows->table));
    }
    *number = h2p_id_number(&rows->reader->matrix->origin_ids, id);
    if (*number == SIZE_MAX) {
        h2p_shown name =
            h2p_show(h2p_table_cell(rows->table, rows->columns.origin_name), sizeof name);
        char *destination = rows->destination_in ? NULL : strstr(name.text, " - ");
        if (destination) {
            *destination = '\0';
        }
        H2P_TRY(h2p_matrix_add_origin(rows->reader, id, name.text, number));
    }
    return rows->reader->has_weights ? read_weight(rows, *number, error) : H2P_OK;
}

static h2p_status read_pair(const row_reader *rows, h2p_error *error) {
    h2p_matrix *matrix = rows->reader->matrix;
    if (rows->columns.edge != H2P_NO_COLUMN &&
        strcmp(h2p_table_cell(rows->table, rows->columns.edge), "-1") != 0) {
        return H2P_OK;
    }
    size_t from = 0;
    size_t to = 0;
    H2P_TRY(read_origin(rows, &from, error));
    const char *id = h2p_table_cell(rows->table, rows->columns.destination);
    double cost = NAN;
    H2P_TRY(read_cost(rows->table, rows->columns.cost, &cost, error));
    if (!id[0]) {
        /* A left join gives such a row for an origin that has no route. */
        return isnan(cost) ? H2P_OK
                           : H2P_REFUSE(error, "%s: the destination is empty.",
                                        h2p_table_place(rows->table));
    }
    H2P_TRY(h2p_matrix_add_destination(matrix, id, &to));
    return h2p_matrix_add_cost(&matrix->origins[from], to, cost);
}

static h2p_status read_wide_row(const row_reader *rows, h2p_error *error) {
    h2p_matrix *matrix = rows->reader->matrix;
    size_t earlier_origins = matrix->origin_count;
    size_t from = 0;
    H2P_TRY(read_origin(rows, &from, error));
    if (from < earlier_origins) {
        return H2P_REFUSE(error,
                          "%s: '%s' starts a second row, but the table was read as one row for "
                          "each origin. If it has a row for each pair, name its columns with "
                          "--matrix-columns ORIGIN,DESTINATION,COST.",
                          h2p_table_place(rows->table),
                          H2P_VALUE(h2p_id_at(&matrix->origin_ids, from)));
    }
    size_t width = h2p_table_width(rows->table);
    if (h2p_table_row(rows->table)->count > width) {
        return H2P_REFUSE(error, "%s has a cost in a column without a name. Name its destination.",
                          h2p_table_place(rows->table));
    }
    for (size_t i = 0; i < width; i++) {
        if (rows->destination_in[i] != SIZE_MAX) {
            double cost = NAN;
            H2P_TRY(read_cost(rows->table, i, &cost, error));
            H2P_TRY(h2p_matrix_add_cost(&matrix->origins[from], rows->destination_in[i], cost));
        }
    }
    return H2P_OK;
}

static h2p_status number_columns(const row_reader *rows, h2p_error *error) {
    h2p_matrix *matrix = rows->reader->matrix;
    for (size_t i = 0; i < h2p_table_width(rows->table); i++) {
        const char *id = h2p_table_header(rows->table)[i];
        rows->destination_in[i] = SIZE_MAX;
        if (!h2p_is_destination_column(rows->table, &rows->columns, i)) {
            if (id[0] && i != rows->columns.origin && i != rows->columns.origin_name &&
                i != rows->columns.weight) {
                h2p_warn(rows->reader->warnings,
                         "%s: the column '%s' is not taken for a destination.",
                         rows->reader->label.text, H2P_VALUE(id));
            }
            continue;
        }
        if (!id[0] || h2p_id_number(&matrix->destination_ids, id) != SIZE_MAX) {
            return H2P_REFUSE(error, "%s: column %zu needs a destination's id of its own%s%s.",
                              rows->reader->label.text, i + 1, id[0] ? ", not a second " : "",
                              H2P_VALUE(id));
        }
        H2P_TRY(h2p_matrix_add_destination(matrix, id, &rows->destination_in[i]));
    }
    return H2P_OK;
}

h2p_status h2p_matrix_read_table(h2p_matrix_reader *reader, h2p_table *table, h2p_error *error) {
    row_reader rows = {.reader = reader, .table = table};
    H2P_TRY(h2p_find_matrix_columns(reader, table, &rows.columns, error));
    reader->has_weights = rows.columns.weight != H2P_NO_COLUMN;
    bool is_wide = rows.columns.destination == H2P_NO_COLUMN;
    H2P_AUTO_FREE size_t *destination_in = NULL;
    if (is_wide) {
        rows.destination_in = destination_in = H2P_NEW(size_t, h2p_table_width(table));
        H2P_NEED(destination_in);
        H2P_TRY(number_columns(&rows, error));
    }
    for (;;) {
        bool found = false;
        H2P_TRY(h2p_table_next(table, &found, error));
        if (!found) {
            return H2P_OK;
        }
        if (h2p_names_total(h2p_table_cell(table, is_wide ? rows.columns.origin : 0)) &&
            (is_wide || !h2p_table_cell(table, rows.columns.destination)[0])) {
            h2p_warn(reader->warnings, "%s is a total, and was left out.", h2p_table_place(table));
            continue;
        }
        H2P_TRY(is_wide ? read_wide_row(&rows, error) : read_pair(&rows, error));
    }
}
