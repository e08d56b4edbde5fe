#include "io/table/table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/table/table_layer.h"
#include "io/text/cell_number.h"

enum { CLEAR_MARKS = H2P_DECIMAL_POINT | H2P_DECIMAL_COMMA };

struct h2p_table {
    h2p_text text;
    h2p_shown label;
    char encoding[40];
    bool is_sheet;
    h2p_warnings *warnings;
    h2p_cursor at_header;
    h2p_cursor after_header;
    h2p_cursor cursor;
    h2p_row header;
    h2p_row row;
    size_t key;
    size_t data_after_line;
    unsigned *forms; /* by column, the h2p_number_forms of its cells; NULL until they are needed */
    unsigned all_forms;
    bool has_warned_of_points;
    char place[sizeof(h2p_shown) + 32];
};

static size_t count_lines(const h2p_text *text) {
    size_t lines = 0;
    for (const char *at = text->bytes; *at; at++) {
        lines += *at == '\n' || (*at == '\r' && at[1] != '\n' && at[1] != '\r');
    }
    return lines;
}

h2p_status h2p_table_of_text(h2p_text *text, const char *label, bool is_sheet,
                             h2p_header_test is_header, h2p_warnings *warnings, h2p_table **table,
                             h2p_error *error) {
    h2p_table *made = *table = H2P_NEW(h2p_table, 1);
    H2P_NEED(made);
    *made = (h2p_table){.text = *text,
                        .label = h2p_show(label, sizeof made->label),
                        .encoding = "UTF-8",
                        .is_sheet = is_sheet,
                        .warnings = warnings,
                        .key = H2P_NO_COLUMN};
    *text = (h2p_text){0};
    if (made->text.length > H2P_MAX_ROWS && count_lines(&made->text) > H2P_MAX_ROWS + 1) {
        return H2P_REFUSE(error, "%s has more than the limit of %zu rows; keep those that you need",
                          label, H2P_MAX_ROWS);
    }
    return h2p_table_find_header(made, (h2p_header_sign){is_header, NULL}, error);
}

h2p_status h2p_table_find_header(h2p_table *table, h2p_header_sign sign, h2p_error *error) {
    free(table->forms);
    table->forms = NULL;
    table->all_forms = 0;
    H2P_TRY(h2p_find_header(h2p_text_string(&table->text), sign, &table->at_header));
    table->cursor = table->at_header;
    if (*table->cursor.at == '\0') {
        return H2P_REFUSE(error, "%s is empty", table->label.text);
    }
    H2P_TRY(h2p_row_read(&table->header, &table->cursor));
    table->after_header = table->cursor;
    if (table->header.count > H2P_MAX_COLUMNS) {
        return H2P_REFUSE(error, "%s has more than the limit of %zu columns", table->label.text,
                          H2P_MAX_COLUMNS);
    }
    return H2P_OK;
}

void h2p_table_close(h2p_table **table) {
    if (*table) {
        h2p_text_clear(&(*table)->text);
        h2p_row_clear(&(*table)->header);
        h2p_row_clear(&(*table)->row);
        free((*table)->forms);
    }
    free(*table);
    *table = NULL;
}

void h2p_table_set_encoding(h2p_table *table, const char *encoding) {
    h2p_format(table->encoding, sizeof table->encoding, "%s", encoding);
}

const char *h2p_table_encoding(const h2p_table *table) {
    return table->encoding;
}

size_t h2p_table_width(const h2p_table *table) {
    return table->header.count;
}

const char *const *h2p_table_header(const h2p_table *table) {
    return table->header.cells;
}

/* Joining files, or exporting page by page, repeats the header. */
static bool repeats_header(const h2p_table *table, const h2p_row *row) {
    bool is_same = row->count == table->header.count && row->line > table->header.line;
    for (size_t i = 0; is_same && i < row->count; i++) {
        is_same = strcmp(row->cells[i], table->header.cells[i]) == 0;
    }
    return is_same;
}

/* psql draws a rule under the header and ends with "(12 rows)". */
static bool is_psql_trim(const h2p_row *row) {
    const char *cell = row->cells[0];
    const char *after_number = cell[0] == '(' ? cell + 1 + strspn(cell + 1, "0123456789") : "";
    return row->fields == 1 && ((strstr(cell, "-+-") && !cell[strspn(cell, "-+")]) ||
                                strncmp(after_number, " row", strlen(" row")) == 0);
}

static bool is_comment(const h2p_table *table, const h2p_row *row) {
    return row->fields != table->header.fields && (row->cells[0][0] == '#' || is_psql_trim(row));
}

static h2p_status read_data_row(const h2p_table *table, h2p_row *row, h2p_cursor *cursor,
                                bool *found) {
    *found = false;
    while (!*found && *cursor->at) {
        H2P_TRY(h2p_row_read(row, cursor));
        *found = row->has_open_quote ||
                 (row->count > 0 && !repeats_header(table, row) && !is_comment(table, row));
    }
    return H2P_OK;
}

h2p_status h2p_table_next(h2p_table *table, bool *found, h2p_error *error) {
    H2P_TRY(read_data_row(table, &table->row, &table->cursor, found));
    if (*found && table->row.has_open_quote) {
        return H2P_REFUSE(error,
                          "%s: a quotation mark is never closed; close it, or get the file again "
                          "if it is cut off",
                          h2p_table_place(table));
    }
    if (*found && !table->is_sheet && table->row.count > table->header.fields) {
        return H2P_REFUSE(error,
                          "%s has %zu cells but the header has %zu; put quotation marks round any "
                          "cell that holds a '%c'",
                          h2p_table_place(table), table->row.count, table->header.fields,
                          table->cursor.delimiter == '\t' ? ' ' : table->cursor.delimiter);
    }
    return H2P_OK;
}

void h2p_table_rewind(h2p_table *table, bool with_header) {
    table->cursor = with_header ? table->at_header : table->after_header;
}

const h2p_row *h2p_table_row(const h2p_table *table) {
    return &table->row;
}

const char *h2p_table_cell(const h2p_table *table, size_t column) {
    return column < table->row.count ? table->row.cells[column] : "";
}

size_t h2p_table_line(const h2p_table *table) {
    return table->row.line;
}

const char *h2p_table_place(h2p_table *table) {
    h2p_format(table->place, sizeof table->place, "%s, %s %zu", table->label.text,
               table->is_sheet ? "row" : "line", table->row.line);
    return table->place;
}

void h2p_table_set_data_rows(h2p_table *table, size_t key, size_t after_line) {
    table->key = key;
    table->data_after_line = after_line;
}

static bool is_data(const h2p_table *table, const h2p_row *row) {
    return row->line > table->data_after_line &&
           (table->key == H2P_NO_COLUMN || (table->key < row->count && row->cells[table->key][0]));
}

static h2p_status survey_columns(h2p_table *table) {
    if (table->forms) {
        return H2P_OK;
    }
    table->forms = H2P_NEW(unsigned, table->header.count);
    H2P_NEED(table->forms);
    H2P_AUTO(h2p_row_clear) h2p_row row = {0};
    h2p_cursor cursor = table->after_header;
    for (bool found = true; found;) {
        H2P_TRY(read_data_row(table, &row, &cursor, &found));
        bool counts = found && is_data(table, &row);
        for (size_t i = 0; counts && i < row.count && i < table->header.count; i++) {
            table->forms[i] |= h2p_read_cell_number(row.cells[i]).form;
            table->forms[i] |= h2p_is_code(row.cells[i]) ? H2P_NOT_A_NUMBER : 0U;
        }
    }
    for (size_t i = 0; i < table->header.count; i++) {
        table->all_forms |= table->forms[i] & H2P_NOT_A_NUMBER ? 0 : table->forms[i];
    }
    return H2P_OK;
}

bool h2p_table_is_numeric(h2p_table *table, size_t column) {
    return survey_columns(table) == H2P_OK && !(table->forms[column] & H2P_NOT_A_NUMBER) &&
           table->forms[column] > H2P_NO_VALUE;
}

bool h2p_table_is_text(h2p_table *table, size_t column) {
    return survey_columns(table) == H2P_OK &&
           (table->forms[column] & ~(unsigned)H2P_NO_VALUE) == H2P_NOT_A_NUMBER;
}

/* The decimal mark that the column's other cells show, or else the other columns'; 0 if none do. */
static unsigned decimal_mark(const h2p_table *table, size_t column) {
    unsigned marks = table->forms[column] & CLEAR_MARKS;
    marks = marks ? marks : table->all_forms & CLEAR_MARKS;
    if (marks == 0 && (table->is_sheet || table->cursor.delimiter == ',')) {
        return H2P_DECIMAL_POINT;
    }
    return marks == CLEAR_MARKS ? 0 : marks;
}

static h2p_status settle_mark(h2p_table *table, size_t column, h2p_cell_number cell, double *number,
                              h2p_error *error) {
    H2P_TRY(survey_columns(table));
    unsigned mark = decimal_mark(table, column);
    const char *text = h2p_table_cell(table, column);
    if (mark == 0 && cell.form == H2P_UNCLEAR_COMMA) {
        return H2P_REFUSE(error,
                          "%s: \"%s\" in %s could be %g or %g; write numbers with a decimal point "
                          "and without grouping",
                          h2p_table_place(table), H2P_VALUE(text),
                          H2P_VALUE(table->header.cells[column]), cell.value, cell.if_grouped);
    }
    if (mark == 0 && !table->has_warned_of_points) {
        table->has_warned_of_points = true;
        h2p_warn(table->warnings, "%s: \"%s\" was read as %g, not as %g", h2p_table_place(table),
                 H2P_VALUE(text), cell.value, cell.if_grouped);
    }
    bool is_decimal = (mark == H2P_DECIMAL_COMMA) == (cell.form == H2P_UNCLEAR_COMMA);
    *number = is_decimal ? cell.value : cell.if_grouped;
    return H2P_OK;
}

h2p_status h2p_table_number(h2p_table *table, size_t column, double *number, h2p_error *error) {
    const char *text = h2p_table_cell(table, column);
    h2p_cell_number cell = h2p_read_cell_number(text);
    *number = cell.value;
    if (cell.form == H2P_NOT_A_NUMBER) {
        return H2P_REFUSE(error, "%s: \"%s\" in %s is not a number", h2p_table_place(table),
                          H2P_VALUE(text), H2P_VALUE(table->header.cells[column]));
    }
    return cell.form >= H2P_UNCLEAR_POINT ? settle_mark(table, column, cell, number, error)
                                          : H2P_OK;
}
