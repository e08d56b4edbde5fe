/* Splitting delimited text into rows and cells, and finding its delimiter and its header. */
#ifndef H2P_IO_TABLE_DELIMITED_H
#define H2P_IO_TABLE_DELIMITED_H

#include "io/table/table.h"

/* A place in UTF-8 text that ends with a zero byte. */
typedef struct {
    const char *at;
    size_t line;
    char delimiter; /* a space stands for any run of spaces and tabs */
} h2p_cursor;

/* Starts as all zeros, and is used again for each row. */
typedef struct {
    h2p_text store;
    const char **cells;
    size_t count;  /* without the empty cells at its end, so 0 in a blank row */
    size_t fields; /* with them */
    size_t capacity;
    size_t line;
    bool has_open_quote;
} h2p_row;

/* Reads the row at the cursor, which is not at the end, and moves on. */
h2p_status h2p_row_read(h2p_row *row, h2p_cursor *cursor);
void h2p_row_clear(h2p_row *row);

/* How the header is known: by the names in `columns`, or else by the test. Both may be NULL. */
typedef struct {
    h2p_header_test is_header;
    const char *columns;
} h2p_header_sign;

/* Gives a cursor at the header of `text`, as h2p_table_open describes; at its end if it is blank.
 */
h2p_status h2p_find_header(const char *text, h2p_header_sign sign, h2p_cursor *header);

bool h2p_fits_header_sign(h2p_header_sign sign, const char *const *cells, size_t count);

#endif
