/* Checking UTF-8, and making any bytes fit to stand in a message. */
#ifndef H2P_IO_TEXT_UTF8_H
#define H2P_IO_TEXT_UTF8_H

#include <stdbool.h>
#include <stddef.h>

#include "io/source/source.h"

/* The length of the valid character that starts `bytes`, or 0 if there is none. */
size_t h2p_utf8_character(const char *bytes, size_t length);
/* The length of the longest valid start of `bytes`. */
size_t h2p_utf8_prefix(const char *bytes, size_t length);

/* The ASCII character that `*text` starts with, or that its full-width form, typographic dash,
   quote or space stands for; it then moves past it. Any other byte is given as it is. */
char h2p_next_plain_character(const char **text);

static inline bool h2p_is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

typedef struct {
    char text[600];
} h2p_shown;

/* Valid UTF-8 without control characters, cut with an ellipsis after about `most` bytes. */
h2p_shown h2p_show(const char *bytes, size_t most);

static inline h2p_shown h2p_show_path(const char *path) {
    return h2p_show(strcmp(path, "-") == 0 ? "standard input" : path, sizeof(h2p_shown));
}

#define H2P_VALUE(bytes) (h2p_show(bytes, 60).text)
#define H2P_FILE(source) (h2p_show_path((source)->path).text)

#endif
