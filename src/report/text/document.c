#include "report/text/document.h"

#include <stdint.h>
#include <string.h>

#include "report/text/printable.h"

static h2p_word number_word(double value, const h2p_column *column, h2p_magnitude money) {
    switch (column->style) {
    case H2P_AS_PLAIN:
        return h2p_plain(value);
    case H2P_AS_FIXED:
        return h2p_fixed(value, column->digits);
    case H2P_AS_SIGNIFICANT:
        return h2p_significant(value, column->digits);
    case H2P_AS_SHARE:
        return h2p_word_of("%s%%", h2p_plain(100 * value).text);
    case H2P_AS_PERCENT:
        return h2p_word_of("%s%%", h2p_fixed(100 * value, column->digits).text);
    case H2P_AS_CHANGE:
        return h2p_word_of("%s%%", h2p_signed(100 * value, column->digits).text);
    case H2P_AS_MONEY:
        return h2p_fixed(value / money.size, column->digits);
    case H2P_AS_MONEY_CHANGE:
        return h2p_signed(value / money.size, column->digits);
    default:
        return h2p_word_of("%.12g", value);
    }
}

static void add_members(h2p_text *text, json_t *object, const h2p_column *column,
                        h2p_magnitude money) {
    const char *separator = "";
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach (object, key, member) {
        if (!json_is_null(member)) {
            h2p_text_add(text, "%s%s: ", separator, key);
            h2p_add_value(text, member, column, money);
            separator = "; ";
        }
    }
}

void h2p_add_value(h2p_text *text, const json_t *value, const h2p_column *column,
                   h2p_magnitude money) {
    if (json_is_string(value)) {
        h2p_text_add(text, "%s", json_string_value(value));
    } else if (json_is_integer(value) && column->style == H2P_AS_TEXT) {
        h2p_text_add(text, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    } else if (json_is_number(value)) {
        h2p_text_add(text, "%s", number_word(json_number_value(value), column, money).text);
    } else if (json_is_boolean(value)) {
        h2p_text_add(text, "%s", json_is_true(value) ? "yes" : "no");
    } else if (json_is_object(value)) {
        add_members(text, (json_t *)value, column, money);
    } else if (json_array_size(value) == 0) {
        h2p_text_add(text, H2P_MISSING);
    }
    const char *separator = column->style == H2P_AS_TEXT ? ", " : " to ";
    for (size_t i = 0; i < json_array_size(value); i++) {
        h2p_text_add(text, "%s", i > 0 ? separator : "");
        h2p_add_value(text, json_array_get(value, i), column, money);
    }
}

void h2p_show_column(const h2p_document *document, const h2p_column *column,
                     h2p_shown_column *shown) {
    *shown = (h2p_shown_column){.column = *column, .scale = 1};
    if (!document->in_miles || !strstr(column->path, "km")) {
        return;
    }
    shown->title = h2p_word_of("%s", column->title);
    shown->group = h2p_word_of("%s", column->group ? column->group : "");
    shown->scale =
        fmin(h2p_label_in_miles(shown->title.text), h2p_label_in_miles(shown->group.text));
    shown->column.title = shown->title.text;
    shown->column.group = column->group ? shown->group.text : NULL;
}

void h2p_add_cell(const h2p_document *document, const h2p_shown_column *shown, const json_t *row,
                  h2p_text *text) {
    const json_t *value = h2p_at(row, shown->column.path);
    if (shown->scale != 1 && json_is_number(value)) {
        double scaled = shown->scale * json_number_value(value);
        h2p_text_add(text, "%s",
                     shown->column.style == H2P_AS_PLAIN
                         ? h2p_plain(round(1e3 * scaled) / 1e3).text
                         : number_word(scaled, &shown->column, document->money).text);
    } else {
        h2p_add_value(text, value, &shown->column, document->money);
    }
}

void h2p_add_wrapped(h2p_text *text, const char *words, size_t indent) {
    H2P_AUTO(h2p_text_clear) h2p_text clean = {0};
    h2p_add_printable(&clean, words);
    text->failed |= clean.failed;
    for (const char *rest = h2p_text_string(&clean); *rest != '\0';) {
        size_t length = h2p_line_length(rest, H2P_TERMINAL_WIDTH - indent);
        h2p_text_add_bytes(text, rest, length);
        rest += length + strspn(rest + length, " ");
        if (*rest != '\0') {
            h2p_text_add(text, "\n%*s", (int)indent, "");
        }
    }
    h2p_text_add(text, "\n");
}

static void add_element(h2p_text *text, const char *tag, const char *content) {
    h2p_text_add(text, "<%s>", tag);
    h2p_add_markup(text, content);
    h2p_text_add(text, "</%s>\n", tag);
}

void h2p_document_heading(const h2p_document *document, const char *format, ...) {
    char heading[512];
    va_list arguments;
    va_start(arguments, format);
    h2p_vformat(heading, sizeof heading, format, arguments);
    va_end(arguments);
    if (document->is_html) {
        add_element(document->text, "h3", heading);
        return;
    }
    h2p_text_add(document->text, "%s", document->text->length > 0 ? "\n" : "");
    h2p_add_wrapped(document->text, heading, 0);
}

void h2p_document_prose(const h2p_document *document, const char *prose) {
    if (document->is_html) {
        add_element(document->text, "p", prose);
        return;
    }
    h2p_text_add(document->text, "  ");
    h2p_add_wrapped(document->text, prose, 2);
}

void h2p_document_note(const h2p_document *document, const char *format, ...) {
    char note[1024];
    va_list arguments;
    va_start(arguments, format);
    h2p_vformat(note, sizeof note, format, arguments);
    va_end(arguments);
    h2p_document_prose(document, note);
}

void h2p_document_sentences(const h2p_document *document, void (*write)(const json_t *, h2p_text *),
                            const json_t *results) {
    H2P_AUTO(h2p_text_clear) h2p_text note = {0};
    write(results, &note);
    document->text->failed |= note.failed;
    if (note.length > 0) {
        note.bytes[note.length - (note.bytes[note.length - 1] == ' ')] = '\0';
        h2p_document_prose(document, note.bytes);
    }
}

static bool has_fact(const json_t *object, const h2p_column *column) {
    const json_t *value = h2p_at(object, column->path);
    return value && !(json_is_array(value) && json_array_size(value) == 0);
}

static void add_fact(const h2p_document *document, const char *title, size_t title_width,
                     const char *value) {
    if (document->is_html) {
        add_element(document->text, "dt", title);
        add_element(document->text, "dd", value);
        return;
    }
    h2p_text_add(document->text, "  %s%*s", title,
                 (int)(title_width + 2 - h2p_display_width(title, SIZE_MAX)), "");
    h2p_add_wrapped(document->text, value, title_width + 4);
}

void h2p_document_facts(const h2p_document *document, h2p_columns table, const json_t *object) {
    size_t title_width = 0;
    for (size_t i = 0; i < table.column_count; i++) {
        size_t width = h2p_display_width(table.columns[i].title, SIZE_MAX);
        title_width =
            has_fact(object, &table.columns[i]) && width > title_width ? width : title_width;
    }
    h2p_text_add(document->text, "%s", document->is_html ? "<dl>\n" : "");
    for (size_t i = 0; i < table.column_count; i++) {
        const h2p_column *column = &table.columns[i];
        if (!has_fact(object, column)) {
            continue;
        }
        H2P_AUTO(h2p_text_clear) h2p_text value = {0};
        h2p_shown_column shown;
        h2p_show_column(document, column, &shown);
        column = &shown.column;
        h2p_add_cell(document, &shown, object, &value);
        if (column->group) {
            h2p_text_add(&value, " %s", column->group);
        }
        document->text->failed |= value.failed;
        add_fact(document, column->title, title_width, h2p_text_string(&value));
    }
    h2p_text_add(document->text, "%s", document->is_html ? "</dl>\n" : "");
}

h2p_word h2p_choose_money(h2p_document *document, const json_t *results, const json_t *rows,
                          const char *path) {
    document->money = h2p_magnitude_of(h2p_range_of(rows, path).high / 1e3);
    return h2p_word_of("%s%s a year", document->money.name, h2p_currency(results));
}
