/* Growing strings and lists of them. Numbers are written with a point in every locale. */
#ifndef H2P_BASE_TEXT_H
#define H2P_BASE_TEXT_H

#include <stdarg.h>

#include "base/status.h"

/* Like snprintf, but a cut never falls inside a UTF-8 character. */
void h2p_format(char *buffer, size_t size, const char *format, ...) H2P_PRINTF(3, 4);
void h2p_vformat(char *buffer, size_t size, const char *format, va_list arguments);

/* Starts as all zeros. A failed allocation sticks, so a writer checks once, at the end. */
typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
    bool failed;
} h2p_text;

void h2p_text_add(h2p_text *text, const char *format, ...) H2P_PRINTF(2, 3);
void h2p_text_add_bytes(h2p_text *text, const char *bytes, size_t length);
const char *h2p_text_string(const h2p_text *text); /* never NULL */
h2p_status h2p_text_status(const h2p_text *text);
void h2p_text_clear(h2p_text *text);

/* Warnings for the user, in order and without repeats. Failure sticks, as in h2p_text.
   Not for two threads at once. */
typedef struct {
    char **items;
    size_t count;
    size_t capacity;
    bool failed;
} h2p_warnings;

/* `warnings` may be NULL. */
void h2p_warn(h2p_warnings *warnings, const char *format, ...) H2P_PRINTF(2, 3);
void h2p_warnings_clear(h2p_warnings *warnings);

#endif
