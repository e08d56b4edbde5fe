#include "report/text/grid.h"

#include <string.h>

#include "report/text/printable.h"

void h2p_grid_start(h2p_grid *table, const h2p_document *document, h2p_columns columns,
                    const json_t *rows) {
    size_t all = json_array_size(rows);
    *table = (h2p_grid){.document = document,
                        .rows = rows,
                        .row_count = all < document->most_rows ? all : document->most_rows,
                        .section_path = columns.section_path};
    for (size_t c = 0; c < columns.column_count && table->column_count < H2P_MOST_COLUMNS; c++) {
        for (size_t row = 0; row < table->row_count; row++) {
            if (h2p_at(json_array_get(rows, row), columns.columns[c].path)) {
                h2p_shown_column *shown = &table->chosen[table->column_count];
                h2p_show_column(document, &columns.columns[c], shown);
                table->shown[table->column_count++] = shown;
                break;
            }
        }
    }
}

void h2p_grid_clear(h2p_grid *table) {
    table->document->text->failed |= table->value.failed || table->cell.failed;
    h2p_text_clear(&table->value);
    h2p_text_clear(&table->cell);
}

const char *h2p_grid_cell(h2p_grid *table, size_t row, size_t column, size_t width) {
    table->value.length = 0;
    table->cell.length = 0;
    h2p_add_cell(table->document, table->shown[column], json_array_get(table->rows, row),
                 &table->value);
    h2p_add_shortened(&table->cell, h2p_text_string(&table->value), width);
    return h2p_text_string(&table->cell);
}

bool h2p_continues_group(const h2p_grid *table, size_t column) {
    if (column == 0 || column >= table->column_count) {
        return false;
    }
    const char *group = h2p_grid_column(table, column)->group;
    const char *before = h2p_grid_column(table, column - 1)->group;
    return group && before && strcmp(group, before) == 0;
}

size_t h2p_group_end(const h2p_grid *table, size_t first) {
    size_t end = first + 1;
    while (h2p_continues_group(table, end)) {
        end++;
    }
    return end;
}

const char *h2p_new_section(const h2p_grid *table, size_t row) {
    if (!table->section_path) {
        return NULL;
    }
    const char *name = h2p_string_at(json_array_get(table->rows, row), table->section_path);
    return row > 0 && h2p_string_is(json_array_get(table->rows, row - 1), table->section_path, name)
               ? NULL
               : name;
}
