/* Finding a column by its usual names, or by the name that the user gave. */
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "io/table/table.h"
#include "io/text/utf8.h"

/* Lower case, without separators, and without a unit in brackets unless `keeps_brackets`. */
static void simplify_name(const char *name, bool keeps_brackets, char *simple, size_t size) {
    size_t length = 0;
    while (*name && length + 1 < size) {
        char byte = h2p_next_plain_character(&name);
        if ((byte == '(' || byte == '[') && length > 0 && !keeps_brackets) {
            break;
        }
        if (!strchr(" _-.#*:'\"\r\n()[]", byte)) {
            simple[length++] = (char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
        }
    }
    simple[length] = '\0';
}

/* Where a cell stands in `names`, or H2P_NO_COLUMN. */
static size_t rank_of(const char *cell, bool keeps_brackets, const char *names) {
    char simple[64];
    simplify_name(cell, keeps_brackets, simple, sizeof simple);
    for (size_t rank = 0; *names; rank++) {
        size_t at = 0;
        bool matches = true;
        for (; *names && *names != '|'; names++) {
            if (!strchr(" _-.", *names)) {
                matches = matches && simple[at++] == *names;
            }
        }
        if (matches && simple[at] == '\0') {
            return rank;
        }
        names += *names == '|';
    }
    return H2P_NO_COLUMN;
}

size_t h2p_find_column(const char *const *cells, size_t count, const char *names) {
    size_t best = H2P_NO_COLUMN;
    size_t best_rank = H2P_NO_COLUMN;
    for (size_t i = 0; i < count; i++) {
        size_t rank = rank_of(cells[i], true, names);
        rank = rank != H2P_NO_COLUMN ? rank : rank_of(cells[i], false, names);
        if (rank < best_rank) {
            best = i;
            best_rank = rank;
        }
    }
    return best;
}

bool h2p_names_total(const char *cell) {
    return !h2p_is_digit(cell[0]) &&
           h2p_find_column(&cell, 1, "total|totals|grand total|sum|合計|総計|総数|計") == 0;
}

size_t h2p_count_named_columns(const char *columns) {
    size_t count = 1;
    for (; *columns; columns++) {
        count += *columns == ',';
    }
    return count;
}

static h2p_shown name_at(const char *columns, size_t index) {
    for (; index > 0 && strchr(columns, ','); index--) {
        columns = strchr(columns, ',') + 1;
    }
    columns += strspn(columns, " ");
    size_t length = strcspn(columns, ",");
    while (length > 0 && columns[length - 1] == ' ') {
        length--;
    }
    h2p_shown name;
    h2p_format(name.text, sizeof name.text, "%.*s", (int)length, columns);
    return name;
}

size_t h2p_find_named_column(const char *const *cells, size_t count, const char *columns,
                             size_t index) {
    h2p_shown name = name_at(columns, index);
    size_t found = H2P_NO_COLUMN;
    for (size_t i = count; name.text[0] && i-- > 0;) {
        bool has_exact = found != H2P_NO_COLUMN && strcmp(cells[found], name.text) == 0;
        found = (has_exact ? strcmp : strcasecmp)(cells[i], name.text) == 0 ? i : found;
    }
    return found;
}

h2p_status h2p_table_named_columns(const h2p_table *table, const h2p_source *source, size_t *found,
                                   h2p_error *error) {
    const char *const *header = h2p_table_header(table);
    for (size_t i = 0; i < h2p_count_named_columns(source->columns); i++) {
        h2p_shown name = name_at(source->columns, i);
        found[i] = h2p_find_named_column(header, h2p_table_width(table), source->columns, i);
        if (found[i] == H2P_NO_COLUMN) {
            return H2P_REFUSE(error, "%s has no column '%s' for --%scolumns. Its columns are %s.",
                              H2P_FILE(source), H2P_VALUE(name.text), source->role,
                              h2p_list_columns(table).text);
        }
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (found[earlier] == found[i]) {
                return H2P_REFUSE(error, "--%scolumns names '%s' twice.", source->role,
                                  H2P_VALUE(name.text));
            }
        }
    }
    return H2P_OK;
}

h2p_shown h2p_list_columns(const h2p_table *table) {
    enum { MOST_LISTED = 12 };
    H2P_AUTO(h2p_text_clear) h2p_text list = {0};
    for (size_t i = 0; i < h2p_table_width(table) && i < MOST_LISTED; i++) {
        h2p_text_add(&list, "%s'%s'", i ? ", " : "", H2P_VALUE(h2p_table_header(table)[i]));
    }
    h2p_text_add(&list, "%s", h2p_table_width(table) > MOST_LISTED ? " and more" : "");
    return h2p_show(h2p_text_string(&list), sizeof(h2p_shown));
}
