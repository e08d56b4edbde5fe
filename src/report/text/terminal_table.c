#include <stdint.h>
#include <string.h>

#include "report/text/grid.h"
#include "report/text/printable.h"

enum { NARROWEST_NAME = 24, MARGIN = 2, GAP = 2, GAP_IN_GROUP = 1, TITLE_LINES = 2 };

/* As many of a table's columns as fit side by side. */
typedef struct {
    h2p_grid *grid;
    size_t widths[H2P_MOST_COLUMNS];
} part;

/* A title of one line stands on the last. */
static h2p_word title_line(const h2p_column *column, size_t line) {
    const char *split = strchr(column->title, '\n');
    if (line == 0) {
        return h2p_word_of("%.*s", split ? (int)(split - column->title) : 0, column->title);
    }
    return h2p_word_of("%s", split ? split + 1 : column->title);
}

static size_t gap_before(const part *table, size_t column) {
    return column == 0 ? MARGIN : h2p_continues_group(table->grid, column) ? GAP_IN_GROUP : GAP;
}

static size_t group_width(const part *table, size_t first) {
    size_t width = table->widths[first];
    for (size_t c = first + 1; c < h2p_group_end(table->grid, first); c++) {
        width += GAP_IN_GROUP + table->widths[c];
    }
    return width;
}

static void widen(size_t *width, const char *content) {
    size_t needed = h2p_display_width(content, SIZE_MAX);
    *width = needed > *width ? needed : *width;
}

static size_t title_width(const h2p_column *column) {
    size_t width = 0;
    for (size_t line = 0; line < TITLE_LINES; line++) {
        widen(&width, title_line(column, line).text);
    }
    return width;
}

static size_t total_width(const part *table) {
    size_t total = 0;
    for (size_t c = 0; c < table->grid->column_count; c++) {
        total += gap_before(table, c) + table->widths[c];
    }
    return total;
}

static void make_room_for_group_titles(part *table) {
    for (size_t c = 0; c < table->grid->column_count; c = h2p_group_end(table->grid, c)) {
        size_t width = group_width(table, c);
        widen(&width,
              h2p_grid_column(table->grid, c)->group ? h2p_grid_column(table->grid, c)->group : "");
        table->widths[c] += width - group_width(table, c);
    }
}

/* Takes from the widest column of names, a little at a time. */
static void shorten_names(part *table) {
    while (total_width(table) > H2P_TERMINAL_WIDTH) {
        size_t *widest = NULL;
        for (size_t c = 0; c < table->grid->column_count; c++) {
            const h2p_column *column = h2p_grid_column(table->grid, c);
            if (column->style == H2P_AS_TEXT && !column->group &&
                table->widths[c] > (widest ? *widest : NARROWEST_NAME) &&
                table->widths[c] > title_width(column)) {
                widest = &table->widths[c];
            }
        }
        if (!widest) {
            return;
        }
        --*widest;
    }
}

/* Sets the widths from those that the cells need, and says whether they fit. Gaps within groups are
   wider where there is room. */
static bool fit(part *table, const size_t *needed) {
    for (int is_loose = 1; is_loose >= 0; is_loose--) {
        for (size_t c = 0; c < table->grid->column_count; c++) {
            table->widths[c] = needed[c] + (is_loose && h2p_continues_group(table->grid, c));
        }
        make_room_for_group_titles(table);
        if (total_width(table) <= H2P_TERMINAL_WIDTH) {
            return true;
        }
    }
    shorten_names(table);
    return total_width(table) <= H2P_TERMINAL_WIDTH;
}

static void add_padded(const part *table, size_t column, size_t width, const char *content) {
    int spare = (int)(width - h2p_display_width(content, SIZE_MAX));
    int before = h2p_grid_column(table->grid, column)->style == H2P_AS_TEXT ? 0 : spare;
    h2p_text_add(table->grid->document->text, "%*s", (int)gap_before(table, column) + before, "");
    h2p_add_printable(table->grid->document->text, content);
    h2p_text_add(table->grid->document->text, "%*s", spare - before, "");
}

/* Drops trailing spaces, and so the whole line if it is blank. */
static void end_line(h2p_text *text) {
    while (text->length > 0 && text->bytes[text->length - 1] == ' ') {
        text->length--;
    }
    bool is_blank = text->length == 0 || text->bytes[text->length - 1] == '\n';
    h2p_text_add(text, "%s", is_blank ? "" : "\n");
}

/* Whether groups can stand on the first line of titles, as they can unless their own fill it. */
static bool groups_share_a_line(const part *table) {
    for (size_t c = 0; c < table->grid->column_count; c++) {
        if (h2p_grid_column(table->grid, c)->group &&
            strchr(h2p_grid_column(table->grid, c)->title, '\n')) {
            return false;
        }
    }
    return true;
}

static void add_group_title(const part *table, size_t first) {
    const char *title = h2p_grid_column(table->grid, first)->group;
    int spare = (int)(group_width(table, first) - h2p_display_width(title, SIZE_MAX));
    h2p_text_add(table->grid->document->text, "%*s%s%*s",
                 (int)gap_before(table, first) + (spare + 1) / 2, "", title, spare / 2, "");
}

static void add_terminal_head(const part *table) {
    h2p_text *text = table->grid->document->text;
    bool share_a_line = groups_share_a_line(table);
    for (size_t c = 0; c < table->grid->column_count; c = h2p_group_end(table->grid, c)) {
        if (h2p_grid_column(table->grid, c)->group) {
            add_group_title(table, c);
        } else {
            add_padded(table, c, table->widths[c],
                       share_a_line ? title_line(h2p_grid_column(table->grid, c), 0).text : "");
        }
    }
    end_line(text);
    for (size_t line = share_a_line ? 1 : 0; line < TITLE_LINES; line++) {
        for (size_t c = 0; c < table->grid->column_count; c++) {
            add_padded(table, c, table->widths[c],
                       title_line(h2p_grid_column(table->grid, c), line).text);
        }
        end_line(text);
    }
    for (size_t c = 0; c < table->grid->column_count; c = h2p_group_end(table->grid, c)) {
        h2p_text_add(text, "%*s", (int)gap_before(table, c), "");
        for (size_t i = group_width(table, c); i > 0; i--) {
            h2p_text_add_bytes(text, "-", 1);
        }
    }
    end_line(text);
}

static void add_part(const part *table) {
    h2p_grid *grid = table->grid;
    h2p_text_add(grid->document->text, "\n");
    add_terminal_head(table);
    for (size_t row = 0; row < grid->row_count; row++) {
        const char *section = h2p_new_section(grid, row);
        if (section) {
            h2p_document_prose(grid->document, section);
        }
        for (size_t c = 0; c < grid->column_count; c++) {
            add_padded(table, c, table->widths[c], h2p_grid_cell(grid, row, c, table->widths[c]));
        }
        end_line(grid->document->text);
    }
}

/* Leaves the grid with the first columns that fit: whole groups if it can, and two at least. */
static void take_what_fits(part *table, const size_t *needed) {
    h2p_grid *grid = table->grid;
    while (!fit(table, needed) && grid->column_count > 2) {
        size_t last_group = grid->column_count - 1;
        while (h2p_continues_group(grid, last_group)) {
            last_group--;
        }
        grid->column_count = last_group >= 2 ? last_group : grid->column_count - 1;
    }
}

void h2p_add_terminal_table(h2p_grid *table) {
    size_t needed[H2P_MOST_COLUMNS] = {0};
    for (size_t c = 0; c < table->column_count; c++) {
        needed[c] = title_width(h2p_grid_column(table, c));
        for (size_t row = 0; row < table->row_count; row++) {
            widen(&needed[c], h2p_grid_cell(table, row, c, H2P_WIDEST_CELL));
        }
    }
    do {
        size_t all = table->column_count;
        part next = {.grid = table};
        take_what_fits(&next, needed);
        add_part(&next);
        size_t done = table->column_count - 1;
        table->column_count = all - done;
        for (size_t c = 1; c < table->column_count; c++) {
            table->shown[c] = table->shown[c + done];
            needed[c] = needed[c + done];
        }
    } while (table->column_count > 1);
}
