#include "report/text/printable.h"

#include <locale.h>
#include <stdint.h>
#include <string.h>
#include <wchar.h>

#include "io/text/utf8.h"

enum { REPLACEMENT = 0xFFFD };

typedef struct {
    uint32_t code;
    size_t length;
} character;

static character decode(const char *string) {
    size_t length = h2p_utf8_character(string, strnlen(string, 4));
    if (length == 0) {
        return (character){REPLACEMENT, 1};
    }
    uint32_t code = (unsigned char)string[0] & (length == 1 ? 0x7FU : 0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        code = code << 6U | ((unsigned char)string[i] & 0x3FU);
    }
    return (character){code, length};
}

/* Overrides of writing direction count as controls, since they can reverse the figures after them.
 */
static character next_printable(const char *string) {
    character next = decode(string);
    uint32_t code = next.code;
    if (code == '\t' || code == '\n' || code == '\r' || code == 0x2028 || code == 0x2029) {
        next.code = ' ';
    } else if (code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x202A && code <= 0x202E) ||
               (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF) {
        next.code = REPLACEMENT;
    }
    return next;
}

static void add_characters(h2p_text *text, const char *string, bool as_markup) {
    static const char specials[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    while (*string != '\0') {
        character next = next_printable(string);
        const char *special = as_markup ? strchr(specials, *string) : NULL;
        if (special) {
            h2p_text_add(text, "%s", entities[special - specials]);
        } else if (next.code == REPLACEMENT) {
            h2p_text_add(text, "\uFFFD");
        } else if (next.code == ' ') {
            h2p_text_add_bytes(text, " ", 1);
        } else {
            h2p_text_add_bytes(text, string, next.length);
        }
        string += next.length;
    }
}

void h2p_add_printable(h2p_text *text, const char *string) {
    add_characters(text, string, false);
}

void h2p_add_markup(h2p_text *text, const char *string) {
    add_characters(text, string, true);
}

/* wcwidth needs a UTF-8 locale, which the user's may not be. It is loaded only for text that has
   more than Latin letters. */
static size_t character_width(uint32_t code, locale_t *utf8) {
    enum { FIRST_COMBINING = 0x300, FIRST_EAST_ASIAN = 0x2E80 };
    if (code < FIRST_COMBINING) {
        return 1;
    }
    if (!*utf8) {
        *utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    }
    locale_t before = uselocale(*utf8);
    int width = wcwidth((wchar_t)code);
    uselocale(before);
    return width >= 0 ? (size_t)width : 1U + (code >= FIRST_EAST_ASIAN);
}

typedef struct {
    size_t length;
    size_t width;
} extent;

static extent measure(const char *string, extent limit) {
    locale_t utf8 = (locale_t)0;
    extent taken = {0};
    while (taken.length < limit.length && string[taken.length] != '\0') {
        character next = next_printable(string + taken.length);
        size_t width = taken.width + character_width(next.code, &utf8);
        if (width > limit.width) {
            break;
        }
        taken = (extent){taken.length + next.length, width};
    }
    if (utf8) {
        freelocale(utf8);
    }
    return taken;
}

size_t h2p_display_width(const char *string, size_t length) {
    return measure(string, (extent){length, SIZE_MAX}).width;
}

size_t h2p_line_length(const char *string, size_t width) {
    size_t length = measure(string, (extent){SIZE_MAX, width}).length;
    size_t space = string[length] == '\0' ? 0 : length;
    while (space > 0 && string[space] != ' ') {
        space--;
    }
    return space > 0 ? space : length;
}

void h2p_add_shortened(h2p_text *text, const char *string, size_t width) {
    /* Combining marks have no width, so the bytes need a bound of their own. */
    enum { MOST_BYTES_A_COLUMN = 12 };
    size_t length = measure(string, (extent){width * MOST_BYTES_A_COLUMN, width}).length;
    if (string[length] == '\0') {
        h2p_text_add_bytes(text, string, length);
        return;
    }
    h2p_text_add_bytes(text, string, measure(string, (extent){length, width - 1}).length);
    h2p_text_add(text, "…");
}
