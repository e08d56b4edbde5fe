/* Users' text made safe to show: valid UTF-8 with nothing that steers a terminal or a browser. */
#ifndef H2P_REPORT_TEXT_PRINTABLE_H
#define H2P_REPORT_TEXT_PRINTABLE_H

#include "base/text.h"

/* Tabs and line ends become spaces; other control characters, and bytes that are not UTF-8, become
   the replacement character. */
void h2p_add_printable(h2p_text *text, const char *string);

/* Likewise, and escaped for the text or a quoted attribute of HTML or SVG. */
void h2p_add_markup(h2p_text *text, const char *string);

/* The columns that the first `length` bytes take on a terminal, once made printable. */
size_t h2p_display_width(const char *string, size_t length);

/* The bytes of a first line of at most `width` columns, which ends at a space if it can. */
size_t h2p_line_length(const char *string, size_t width);

/* Adds `string` as it is, or its start and an ellipsis if it is wider than `width`. */
void h2p_add_shortened(h2p_text *text, const char *string, size_t width);

#endif
