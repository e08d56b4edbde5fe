/* The columns and rows of a table that are shown, for a terminal and for HTML alike. */
#ifndef H2P_REPORT_TEXT_GRID_H
#define H2P_REPORT_TEXT_GRID_H

#include "report/text/document.h"

enum { H2P_MOST_COLUMNS = 24, H2P_WIDEST_CELL = 56 };

/* It must not move, since it points into itself. */
typedef struct {
    const h2p_document *document;
    const json_t *rows;
    size_t row_count;
    const char *section_path;
    h2p_shown_column chosen[H2P_MOST_COLUMNS];
    const h2p_shown_column *shown[H2P_MOST_COLUMNS]; /* those that are being set */
    size_t column_count;
    h2p_text value;
    h2p_text cell;
} h2p_grid;

void h2p_grid_start(h2p_grid *table, const h2p_document *document, h2p_columns columns,
                    const json_t *rows);
void h2p_grid_clear(h2p_grid *table);

static inline const h2p_column *h2p_grid_column(const h2p_grid *table, size_t column) {
    return &table->shown[column]->column;
}

/* Good until the next call. It ends in an ellipsis if it would be wider than `width`. */
const char *h2p_grid_cell(h2p_grid *table, size_t row, size_t column, size_t width);

bool h2p_continues_group(const h2p_grid *table, size_t column);
size_t h2p_group_end(const h2p_grid *table, size_t first);

/* NULL unless a section starts at this row. */
const char *h2p_new_section(const h2p_grid *table, size_t row);

/* No line is wider than H2P_TERMINAL_WIDTH. Long names are shortened, but never numbers; if that is
   not enough, the table is set in several parts that each repeat the first column. */
void h2p_add_terminal_table(h2p_grid *table);

#endif
