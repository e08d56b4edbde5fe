#include <stdint.h>
#include <string.h>

#include "report/text/document.h"
#include "report/text/printable.h"

enum {
    MOST_COLUMNS = 24,
    WIDEST_CELL = 56,
    MARGIN = 2,
    GAP = 2,
    GAP_IN_GROUP = 1,
    TITLE_LINES = 2
};

/* The columns and rows that are shown. */
typedef struct {
    const h2p_document *document;
    const json_t *rows;
    size_t row_count;
    const char *section_path;
    h2p_shown_column shown[MOST_COLUMNS];
    const h2p_column *columns[MOST_COLUMNS]; /* of those */
    size_t widths[MOST_COLUMNS];
    size_t column_count;
    bool has_groups;
    h2p_text value;
    h2p_text cell;
} grid;

static void grid_clear(grid *table) {
    table->document->text->failed |= table->value.failed || table->cell.failed;
    h2p_text_clear(&table->value);
    h2p_text_clear(&table->cell);
}

/* Good until the next call. */
static const char *cell_text(grid *table, size_t row, size_t column) {
    table->value.length = 0;
    table->cell.length = 0;
    h2p_add_cell(table->document, &table->shown[column], json_array_get(table->rows, row),
                 &table->value);
    h2p_add_shortened(&table->cell, h2p_text_string(&table->value), WIDEST_CELL);
    return h2p_text_string(&table->cell);
}

static void choose_columns(grid *table, h2p_columns spec) {
    for (size_t c = 0; c < spec.column_count && table->column_count < MOST_COLUMNS; c++) {
        for (size_t row = 0; row < table->row_count; row++) {
            if (h2p_at(json_array_get(table->rows, row), spec.columns[c].path)) {
                h2p_shown_column *shown = &table->shown[table->column_count];
                h2p_show_column(table->document, &spec.columns[c], shown);
                table->columns[table->column_count++] = &shown->column;
                table->has_groups |= spec.columns[c].group != NULL;
                break;
            }
        }
    }
}

static bool continues_group(const grid *table, size_t column) {
    if (column == 0 || column >= table->column_count) {
        return false;
    }
    const char *group = table->columns[column]->group;
    const char *before = table->columns[column - 1]->group;
    return group && before && strcmp(group, before) == 0;
}

static size_t group_end(const grid *table, size_t first) {
    size_t end = first + 1;
    while (continues_group(table, end)) {
        end++;
    }
    return end;
}

/* NULL unless a section starts at this row. */
static const char *new_section(const grid *table, size_t row) {
    if (!table->section_path) {
        return NULL;
    }
    const char *name = h2p_string_at(json_array_get(table->rows, row), table->section_path);
    return row > 0 && h2p_string_is(json_array_get(table->rows, row - 1), table->section_path, name)
               ? NULL
               : name;
}

static void add_html_cell(const grid *table, const char *tag, size_t column, const char *content) {
    bool is_text = table->columns[column]->style == H2P_AS_TEXT;
    bool starts_group = column > 0 && table->has_groups && !continues_group(table, column);
    h2p_text_add(table->document->text, "<%s%s>", tag,
                 is_text        ? " class=text"
                 : starts_group ? " class=first"
                                : "");
    h2p_add_markup(table->document->text, content);
    h2p_text_add(table->document->text, "</%s>", tag);
}

static void add_html_head(const grid *table) {
    h2p_text *text = table->document->text;
    h2p_text_add(text, "<thead>%s", table->has_groups ? "<tr class=groups>" : "");
    for (size_t c = 0; table->has_groups && c < table->column_count; c = group_end(table, c)) {
        h2p_text_add(text, "<th colspan=%zu><span>", group_end(table, c) - c);
        h2p_add_markup(text, table->columns[c]->group ? table->columns[c]->group : "");
        h2p_text_add(text, "</span></th>");
    }
    h2p_text_add(text, "<tr>");
    for (size_t c = 0; c < table->column_count; c++) {
        add_html_cell(table, "th", c, table->columns[c]->title);
    }
    h2p_text_add(text, "</thead>\n");
}

static void add_html_table(grid *table) {
    h2p_text *text = table->document->text;
    h2p_text_add(text, "<div class=scroll tabindex=0><table>");
    add_html_head(table);
    for (size_t row = 0; row < table->row_count; row++) {
        const char *section = new_section(table, row);
        if (section) {
            h2p_text_add(text, "<tr class=section><th class=text colspan=%zu>",
                         table->column_count);
            h2p_add_markup(text, section);
            h2p_text_add(text, "</th>\n");
        }
        h2p_text_add(text, "<tr>");
        for (size_t c = 0; c < table->column_count; c++) {
            add_html_cell(table, "td", c, cell_text(table, row, c));
        }
        h2p_text_add(text, "\n");
    }
    h2p_text_add(text, "</table></div>\n");
}

/* A title of one line stands on the last. */
static h2p_word title_line(const h2p_column *column, size_t line) {
    const char *split = strchr(column->title, '\n');
    if (line == 0) {
        return h2p_word_of("%.*s", split ? (int)(split - column->title) : 0, column->title);
    }
    return h2p_word_of("%s", split ? split + 1 : column->title);
}

static size_t gap_before(const grid *table, size_t column) {
    return column == 0 ? MARGIN : continues_group(table, column) ? GAP_IN_GROUP : GAP;
}

static size_t group_width(const grid *table, size_t first) {
    size_t width = table->widths[first];
    for (size_t c = first + 1; c < group_end(table, first); c++) {
        width += GAP_IN_GROUP + table->widths[c];
    }
    return width;
}

static void widen(size_t *width, const char *content) {
    size_t needed = h2p_display_width(content, SIZE_MAX);
    *width = needed > *width ? needed : *width;
}

/* Spends the room that the terminal has left on wider gaps within groups. */
static void loosen(grid *table) {
    size_t total = 0;
    size_t tight_gaps = 0;
    for (size_t c = 0; c < table->column_count; c++) {
        total += gap_before(table, c) + table->widths[c];
        tight_gaps += continues_group(table, c);
    }
    for (size_t c = 0; total + tight_gaps <= H2P_TERMINAL_WIDTH && c < table->column_count; c++) {
        table->widths[c] += continues_group(table, c);
    }
}

static void measure_columns(grid *table) {
    for (size_t c = 0; c < table->column_count; c++) {
        for (size_t line = 0; line < TITLE_LINES; line++) {
            widen(&table->widths[c], title_line(table->columns[c], line).text);
        }
        for (size_t row = 0; row < table->row_count; row++) {
            widen(&table->widths[c], cell_text(table, row, c));
        }
    }
    loosen(table);
    for (size_t c = 0; c < table->column_count; c = group_end(table, c)) {
        size_t width = group_width(table, c);
        widen(&width, table->columns[c]->group ? table->columns[c]->group : "");
        table->widths[c] += width - group_width(table, c);
    }
}

static void add_padded(const grid *table, size_t column, size_t width, const char *content) {
    int spare = (int)(width - h2p_display_width(content, SIZE_MAX));
    int before = table->columns[column]->style == H2P_AS_TEXT ? 0 : spare;
    h2p_text_add(table->document->text, "%*s", (int)gap_before(table, column) + before, "");
    h2p_add_printable(table->document->text, content);
    h2p_text_add(table->document->text, "%*s", spare - before, "");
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
static bool groups_share_a_line(const grid *table) {
    for (size_t c = 0; c < table->column_count; c++) {
        if (table->columns[c]->group && strchr(table->columns[c]->title, '\n')) {
            return false;
        }
    }
    return true;
}

static void add_group_title(const grid *table, size_t first) {
    const char *title = table->columns[first]->group;
    int spare = (int)(group_width(table, first) - h2p_display_width(title, SIZE_MAX));
    h2p_text_add(table->document->text, "%*s%s%*s", (int)gap_before(table, first) + (spare + 1) / 2,
                 "", title, spare / 2, "");
}

static void add_terminal_head(const grid *table) {
    h2p_text *text = table->document->text;
    bool share_a_line = groups_share_a_line(table);
    for (size_t c = 0; c < table->column_count; c = group_end(table, c)) {
        if (table->columns[c]->group) {
            add_group_title(table, c);
        } else {
            add_padded(table, c, table->widths[c],
                       share_a_line ? title_line(table->columns[c], 0).text : "");
        }
    }
    end_line(text);
    for (size_t line = share_a_line ? 1 : 0; line < TITLE_LINES; line++) {
        for (size_t c = 0; c < table->column_count; c++) {
            add_padded(table, c, table->widths[c], title_line(table->columns[c], line).text);
        }
        end_line(text);
    }
    for (size_t c = 0; c < table->column_count; c = group_end(table, c)) {
        h2p_text_add(text, "%*s", (int)gap_before(table, c), "");
        for (size_t i = group_width(table, c); i > 0; i--) {
            h2p_text_add_bytes(text, "-", 1);
        }
    }
    end_line(text);
}

static void add_terminal_table(grid *table) {
    h2p_text_add(table->document->text, "\n");
    measure_columns(table);
    add_terminal_head(table);
    for (size_t row = 0; row < table->row_count; row++) {
        const char *section = new_section(table, row);
        if (section) {
            h2p_document_prose(table->document, section);
        }
        for (size_t c = 0; c < table->column_count; c++) {
            add_padded(table, c, table->widths[c], cell_text(table, row, c));
        }
        end_line(table->document->text);
    }
}

void h2p_document_table(const h2p_document *document, h2p_columns table, const json_t *rows) {
    size_t all = json_array_size(rows);
    H2P_AUTO(grid_clear)
    grid shown = {.document = document,
                  .rows = rows,
                  .row_count = all < document->most_rows ? all : document->most_rows,
                  .section_path = table.section_path};
    choose_columns(&shown, table);
    if (shown.column_count == 0) {
        return;
    }
    (document->is_html ? add_html_table : add_terminal_table)(&shown);
    if (all > shown.row_count) {
        h2p_document_prose(document,
                           h2p_word_of("And %s more; results.json and --json have them all.",
                                       h2p_fixed((double)(all - shown.row_count), 0).text)
                               .text);
    }
}
