#include "io/read/matrix_file.h"

#include <float.h>
#include <stdlib.h>

#include "base/memory.h"
#include "io/read/matrix_parts.h"
#include "io/table/table_layer.h"
#include "io/text/encoding.h"

size_t h2p_id_number(const h2p_ids *ids, const char *id) {
    const json_t *number = json_object_get(ids->number_of, id);
    if (!number) {
        H2P_AUTO(h2p_text_clear) h2p_text plain = {0};
        h2p_add_plain_id(&plain, id);
        number = json_object_get(ids->number_of, h2p_text_string(&plain));
    }
    return number ? (size_t)json_integer_value(number) : SIZE_MAX;
}

static h2p_status number_id(h2p_ids *ids, const char *id, size_t *number) {
    *number = h2p_id_number(ids, id);
    if (*number != SIZE_MAX) {
        return H2P_OK;
    }
    *number = json_array_size(ids->list);
    H2P_AUTO(h2p_text_clear) h2p_text plain = {0};
    h2p_add_plain_id(&plain, id);
    H2P_TRY(h2p_text_status(&plain));
    H2P_TRY(h2p_json_append(ids->list, json_string(id)));
    return h2p_json_put(ids->number_of, h2p_text_string(&plain), json_integer((json_int_t)*number));
}

h2p_status h2p_matrix_add_origin(h2p_matrix_reader *reader, const char *id, const char *other_name,
                                 size_t *number) {
    h2p_matrix *matrix = reader->matrix;
    H2P_TRY(number_id(&matrix->origin_ids, id, number));
    if (*number < matrix->origin_count) {
        return H2P_OK;
    }
    H2P_NEED(H2P_RESERVE(matrix->origins, matrix->origin_capacity, *number + 1));
    matrix->origins[matrix->origin_count++] = (h2p_matrix_origin){.weight = 1};
    h2p_id_column *columns = reader->origins.columns;
    h2p_id_column_add(&columns[0], id);
    h2p_id_column_add(&columns[1], other_name);
    reader->origins.row_count++;
    H2P_TRY(h2p_text_status(&columns[0].ids));
    return h2p_text_status(&columns[1].ids);
}

h2p_status h2p_matrix_add_destination(h2p_matrix *matrix, const char *id, size_t *number) {
    H2P_TRY(number_id(&matrix->destination_ids, id, number));
    matrix->destination_count = json_array_size(matrix->destination_ids.list);
    return H2P_OK;
}

bool h2p_means_no_route(double cost) {
    return isnan(cost) || cost == INT32_MAX || cost > 0.99 * (double)FLT_MAX;
}

h2p_status h2p_matrix_add_cost(h2p_matrix_origin *origin, size_t destination, double cost) {
    H2P_NEED(H2P_RESERVE(origin->offers, origin->capacity, origin->count + 1));
    origin->offers[origin->count++] =
        (h2p_offer){h2p_means_no_route(cost) ? HUGE_VAL : cost, (uint32_t)destination};
    return H2P_OK;
}

h2p_status h2p_matrix_reader_start(h2p_matrix_reader *reader, const h2p_matrix_files *files,
                                   h2p_warnings *warnings, h2p_matrix *matrix) {
    *reader = (h2p_matrix_reader){.files = files, .warnings = warnings, .matrix = matrix};
    reader->label = reader->origins.label = h2p_show(files->costs.path, sizeof(h2p_shown));
    matrix->origin_ids = (h2p_ids){json_array(), json_object()};
    matrix->destination_ids = (h2p_ids){json_array(), json_object()};
    H2P_TRY(h2p_id_table_add_column(&reader->origins, "origin", 0));
    return h2p_id_table_add_column(&reader->origins, "origin_name", 1);
}

void h2p_matrix_reader_clear(h2p_matrix_reader *reader) {
    h2p_id_table_clear(&reader->origins);
}

static h2p_status read_costs(h2p_matrix_reader *reader, h2p_error *error) {
    H2P_AUTO(h2p_catalogue_close) h2p_catalogue *catalogue = NULL;
    h2p_status opened =
        h2p_catalogue_open(&reader->files->costs, false, reader->warnings, &catalogue, error);
    /* A routing service's reply has no layer, so it opens no further than its bytes. */
    h2p_input *input = catalogue ? catalogue->input : NULL;
    if (opened != H2P_NO_MEMORY && input && input->member_count == 1 &&
        input->members[0].format == H2P_JSON) {
        h2p_bytes json;
        bool is_reply = false;
        H2P_TRY(h2p_input_load(input, &input->members[0], NULL, &json, error));
        H2P_AUTO(h2p_text_clear) h2p_text text = {0};
        h2p_decoder decoder;
        H2P_TRY(h2p_decode_file(&reader->files->costs, "UTF-8", json.data, json.length,
                                reader->warnings, &decoder, &text, error));
        H2P_TRY(h2p_matrix_read_reply(reader, h2p_text_string(&text), &is_reply, error));
        if (is_reply) {
            return H2P_OK;
        }
    }
    H2P_TRY(opened);
    H2P_AUTO(h2p_table_close) h2p_table *table = NULL;
    H2P_TRY(h2p_table_of_catalogue(catalogue, h2p_names_matrix_ends, &table, error));
    return h2p_matrix_read_table(reader, table, error);
}

h2p_status h2p_matrix_read(const h2p_matrix_files *files, h2p_warnings *warnings,
                           h2p_matrix *matrix, h2p_error *error) {
    H2P_AUTO(h2p_matrix_reader_clear) h2p_matrix_reader reader = {0};
    H2P_TRY(h2p_matrix_reader_start(&reader, files, warnings, matrix));
    H2P_TRY(read_costs(&reader, error));
    return h2p_matrix_check(&reader, error);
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
    size_t column = h2p_find_destination_column(cells, count);
    return column != H2P_NO_COLUMN ? column
                                   : h2p_find_column(cells, count, "id|site|sites|station|name");
}

static bool names_ids(const char *const *cells, size_t count) {
    return find_id_column(cells, count) != H2P_NO_COLUMN;
}

static h2p_status read_field(h2p_table *table, h2p_destination_field field, size_t destination,
                             bool is_repeat, h2p_error *error) {
    size_t column =
        h2p_find_named_column(h2p_table_header(table), h2p_table_width(table), field.name, 0);
    if (column == H2P_NO_COLUMN) {
        return H2P_REFUSE(error, "--%s: %s has no column '%.100s'. Its columns are %s.",
                          field.option, h2p_table_place(table), field.name,
                          h2p_list_columns(table).text);
    }
    double number = NAN;
    H2P_TRY(h2p_table_number(table, column, &number, error));
    if (isnan(number) && field.may_be_blank) {
        return H2P_OK;
    }
    if (!(number >= 0)) {
        return H2P_REFUSE(error, "%s: '%.100s' needs a number of 0 or more for --%s.",
                          h2p_table_place(table), field.name, field.option);
    }
    if (is_repeat && number != field.numbers[destination]) {
        return H2P_REFUSE(error,
                          "%s: this destination is listed twice, with different values of "
                          "'%.100s'. Keep one of its lines.",
                          h2p_table_place(table), field.name);
    }
    field.numbers[destination] = number;
    return H2P_OK;
}

h2p_status h2p_matrix_read_destinations(const h2p_matrix *matrix, const h2p_source *source,
                                        const h2p_destination_field *fields, size_t field_count,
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
        for (size_t i = 0; i < field_count; i++) {
            H2P_TRY(fields[i].name ? read_field(table, fields[i], number, is_listed[number], error)
                                   : H2P_OK);
        }
        is_listed[number] = true;
    }
}
