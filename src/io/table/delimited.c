#include "io/table/delimited.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/text/utf8.h"

enum { ROWS_SNIFFED = 100 };

/* Spaces of every width, byte-order marks left by joining files, and the end mark of DOS. */
static const char *const blanks[] = {" ", "\t", "\x1A", "\u00A0", "\u3000", "\u200B", "\uFEFF"};

static size_t blank_length(const char *text, size_t length, bool at_end) {
    if (length == 0 || (signed char)text[at_end ? length - 1 : 0] > ' ') {
        return 0;
    }
    for (size_t i = 0; i < H2P_COUNT_OF(blanks); i++) {
        size_t size = strlen(blanks[i]);
        if (size <= length && memcmp(at_end ? text + length - size : text, blanks[i], size) == 0) {
            return size;
        }
    }
    return 0;
}

/* Trims the store's last cell, which begins at `start`, and ends it with a zero byte. */
static bool finish_cell(h2p_text *store, size_t start) {
    h2p_text_add_bytes(store, "", 1);
    if (store->failed) {
        return false;
    }
    char *cell = store->bytes + start;
    size_t length = store->length - start - 1;
    size_t lead = 0;
    for (size_t size = 0; (size = blank_length(cell + lead, length - lead, false)) > 0;) {
        lead += size;
    }
    length -= lead;
    for (size_t size = 0; (size = blank_length(cell + lead, length, true)) > 0;) {
        length -= size;
    }
    memmove(cell, cell + lead, length);
    cell[length] = '\0';
    store->length = start + length + 1;
    return length > 0;
}

static bool ends_cell(char byte, char delimiter) {
    return byte == delimiter || byte == '\n' || byte == '\r' || byte == '\0' ||
           (byte == '\t' && delimiter == ' ');
}

static const char *skip_spaces(const char *at, char delimiter) {
    while (*at == ' ' || (*at == '\t' && delimiter != '\t')) {
        at++;
    }
    return at;
}

static void read_quoted(h2p_row *row, h2p_cursor *cursor) {
    size_t first_line = cursor->line;
    const char *at = cursor->at + 1;
    for (;;) {
        size_t length = strcspn(at, "\"");
        for (size_t i = 0; i < length; i++) {
            cursor->line += at[i] == '\n' || (at[i] == '\r' && at[i + 1] != '\n');
        }
        bool is_doubled = at[length] == '"' && at[length + 1] == '"';
        h2p_text_add_bytes(&row->store, at, length + is_doubled);
        at += length;
        if (!is_doubled) {
            break;
        }
        at += 2;
    }
    row->has_open_quote |= *at != '"';
    cursor->at = at + (*at == '"');
    /* A stray quote would otherwise swallow the rows up to the next one. */
    row->has_open_quote |=
        cursor->line > first_line &&
        !ends_cell(*skip_spaces(cursor->at, cursor->delimiter), cursor->delimiter);
}

static bool read_cell(h2p_row *row, h2p_cursor *cursor) {
    size_t start = row->store.length;
    cursor->at = skip_spaces(cursor->at, cursor->delimiter);
    /* Exports write ="0012" to keep Excel from dropping the zeros. */
    cursor->at += cursor->at[0] == '=' && cursor->at[1] == '"';
    if (*cursor->at == '"') {
        read_quoted(row, cursor);
    }
    const char *end = cursor->at;
    while (!ends_cell(*end, cursor->delimiter)) {
        end++;
    }
    h2p_text_add_bytes(&row->store, cursor->at, (size_t)(end - cursor->at));
    cursor->at = end;
    return finish_cell(&row->store, start);
}

h2p_status h2p_row_read(h2p_row *row, h2p_cursor *cursor) {
    row->store.length = row->count = row->fields = 0;
    row->line = cursor->line;
    row->has_open_quote = false;
    char end = 0;
    do {
        row->fields++;
        row->count = read_cell(row, cursor) ? row->fields : row->count;
        end = *cursor->at;
        cursor->at += end != '\0';
    } while (end != '\n' && end != '\r' && end != '\0');
    /* Text that went through Windows twice ends its lines with CR CR LF. */
    size_t returns = end == '\r' && *cursor->at == '\r' ? 1 : 0;
    cursor->at += end == '\r' && cursor->at[returns] == '\n' ? returns + 1 : 0;
    cursor->line++;
    H2P_TRY(h2p_text_status(&row->store));
    H2P_NEED(H2P_RESERVE(row->cells, row->capacity, row->count + 1));
    const char *cell = row->store.bytes;
    for (size_t i = 0; i < row->count; i++) {
        row->cells[i] = cell;
        cell += strlen(cell) + 1;
    }
    return H2P_OK;
}

void h2p_row_clear(h2p_row *row) {
    h2p_text_clear(&row->store);
    free(row->cells);
    *row = (h2p_row){0};
}

/* How the start of a text reads with one delimiter. */
typedef struct {
    h2p_cursor header;
    bool is_recognised;
    size_t width;
    size_t rows_of_width;
} reading;

static reading usual_width(const h2p_cursor *starts, const size_t *widths, size_t count) {
    reading best = {0};
    for (size_t i = 0; i < count; i++) {
        size_t alike = 0;
        for (size_t j = i; j < count; j++) {
            alike += widths[j] == widths[i];
        }
        if (alike > best.rows_of_width || (alike == best.rows_of_width && widths[i] > best.width)) {
            best = (reading){starts[i], false, widths[i], alike};
        }
    }
    return best;
}

bool h2p_fits_header_sign(h2p_header_sign sign, const char *const *cells, size_t count) {
    if (!sign.columns) {
        return sign.is_header && sign.is_header(cells, count);
    }
    bool has_all = true;
    for (size_t i = 0; has_all && i < h2p_count_named_columns(sign.columns); i++) {
        has_all = h2p_find_named_column(cells, count, sign.columns, i) != H2P_NO_COLUMN;
    }
    return has_all;
}

static h2p_status try_delimiter(h2p_cursor cursor, h2p_header_sign sign, reading *result) {
    H2P_AUTO(h2p_row_clear) h2p_row row = {0};
    h2p_cursor starts[ROWS_SNIFFED];
    size_t widths[ROWS_SNIFFED];
    size_t count = 0;
    while (*cursor.at && count < ROWS_SNIFFED) {
        starts[count] = cursor;
        H2P_TRY(h2p_row_read(&row, &cursor));
        if (row.count > 0 && h2p_fits_header_sign(sign, row.cells, row.count)) {
            *result = (reading){starts[count], true, row.count, 1};
            return H2P_OK;
        }
        widths[count] = row.count;
        count += row.count > 0;
    }
    *result = count > 0 ? usual_width(starts, widths, count) : (reading){.header = cursor};
    return H2P_OK;
}

static bool is_better(reading a, reading b) {
    if (a.is_recognised != b.is_recognised) {
        return a.is_recognised;
    }
    if (a.is_recognised && a.header.line != b.header.line) {
        return a.header.line < b.header.line;
    }
    if (a.width > 1 && b.width > 1 && a.rows_of_width != b.rows_of_width) {
        return a.rows_of_width > b.rows_of_width;
    }
    return a.width > 1 && (b.width <= 1 || (a.is_recognised && a.width > b.width));
}

/* Excel's first line "sep=;" names the delimiter. */
static char declared_delimiter(h2p_cursor *cursor) {
    const char *at = cursor->at + (*cursor->at == '"');
    if (strncasecmp(at, "sep=", 4) != 0 || !at[4] || !strchr(",;\t| ", at[4])) {
        return 0;
    }
    cursor->at = at + strcspn(at, "\r\n");
    return at[4];
}

h2p_status h2p_find_header(const char *text, h2p_header_sign sign, h2p_cursor *header) {
    h2p_cursor start = {.at = text, .line = 1};
    char declared[] = {declared_delimiter(&start), '\0'};
    /* On a tie the earlier wins, since commas also turn up within cells. */
    const char *delimiters = declared[0] ? declared : "\t;|,";
    reading best = {0};
    for (size_t i = 0; delimiters[i]; i++) {
        reading tried;
        start.delimiter = delimiters[i];
        H2P_TRY(try_delimiter(start, sign, &tried));
        best = i == 0 || is_better(tried, best) ? tried : best;
    }
    if (!best.is_recognised && best.width == 1) {
        reading by_spaces;
        start.delimiter = ' ';
        H2P_TRY(try_delimiter(start, sign, &by_spaces));
        best = by_spaces.is_recognised ? by_spaces : best;
    }
    *header = best.header;
    return H2P_OK;
}
