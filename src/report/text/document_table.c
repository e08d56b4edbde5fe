#include "report/text/grid.h"
#include "report/text/printable.h"

static bool has_groups(const h2p_grid *table) {
    for (size_t c = 0; c < table->column_count; c++) {
        if (h2p_grid_column(table, c)->group) {
            return true;
        }
    }
    return false;
}

static void add_html_cell(const h2p_grid *table, const char *tag, size_t column,
                          const char *content) {
    bool is_text = h2p_grid_column(table, column)->style == H2P_AS_TEXT;
    bool starts_group = column > 0 && has_groups(table) && !h2p_continues_group(table, column);
    h2p_text_add(table->document->text, "<%s%s>", tag,
                 is_text        ? " class=text"
                 : starts_group ? " class=first"
                                : "");
    h2p_add_markup(table->document->text, content);
    h2p_text_add(table->document->text, "</%s>", tag);
}

static void add_html_head(const h2p_grid *table) {
    h2p_text *text = table->document->text;
    h2p_text_add(text, "<thead>%s", has_groups(table) ? "<tr class=groups>" : "");
    for (size_t c = 0; has_groups(table) && c < table->column_count; c = h2p_group_end(table, c)) {
        h2p_text_add(text, "<th colspan=%zu><span>", h2p_group_end(table, c) - c);
        h2p_add_markup(text,
                       h2p_grid_column(table, c)->group ? h2p_grid_column(table, c)->group : "");
        h2p_text_add(text, "</span></th>");
    }
    h2p_text_add(text, "<tr>");
    for (size_t c = 0; c < table->column_count; c++) {
        add_html_cell(table, "th", c, h2p_grid_column(table, c)->title);
    }
    h2p_text_add(text, "</thead>\n");
}

static void add_html_table(h2p_grid *table) {
    h2p_text *text = table->document->text;
    h2p_text_add(text, "<div class=scroll tabindex=0><table>");
    add_html_head(table);
    for (size_t row = 0; row < table->row_count; row++) {
        const char *section = h2p_new_section(table, row);
        if (section) {
            h2p_text_add(text, "<tr class=section><th class=text colspan=%zu>",
                         table->column_count);
            h2p_add_markup(text, section);
            h2p_text_add(text, "</th>\n");
        }
        h2p_text_add(text, "<tr>");
        for (size_t c = 0; c < table->column_count; c++) {
            add_html_cell(table, "td", c, h2p_grid_cell(table, row, c, H2P_WIDEST_CELL));
        }
        h2p_text_add(text, "\n");
    }
    h2p_text_add(text, "</table></div>\n");
}

void h2p_document_table(const h2p_document *document, h2p_columns table, const json_t *rows) {
    H2P_AUTO(h2p_grid_clear) h2p_grid shown;
    h2p_grid_start(&shown, document, table, rows);
    if (shown.column_count == 0) {
        return;
    }
    (document->is_html ? add_html_table : h2p_add_terminal_table)(&shown);
    size_t more = json_array_size(rows) - shown.row_count;
    if (more > 0) {
        h2p_document_note(document, "There %s %s. %s.", more == 1 ? "is" : "are",
                          h2p_counted((double)more, "more row").text,
                          document->is_brief ? "--verbose shows them all"
                                             : "results.json has them all");
    }
}
