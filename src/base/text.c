#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/locale.h"
#include "base/memory.h"

/* Returns the length that the whole text needs, as vsnprintf does. */
static size_t print_in_c_locale(char *buffer, size_t size, const char *format, va_list arguments) {
    H2P_USE_C_LOCALE();
    va_list copy;
    va_copy(copy, arguments);
    int length = vsnprintf(buffer, size, format, copy);
    va_end(copy);
    return length > 0 ? (size_t)length : 0;
}

static void drop_cut_character(char *buffer, size_t length) {
    size_t start = length;
    while (start > 0 && ((unsigned char)buffer[start - 1] & 0xC0U) == 0x80U) {
        start--;
    }
    if (start == 0) {
        return;
    }
    unsigned lead = (unsigned char)buffer[start - 1];
    size_t whole = 1U + (lead >= 0xC0U) + (lead >= 0xE0U) + (lead >= 0xF0U);
    if (length - start + 1 < whole) {
        buffer[start - 1] = '\0';
    }
}

void h2p_vformat(char *buffer, size_t size, const char *format, va_list arguments) {
    if (print_in_c_locale(buffer, size, format, arguments) >= size && size > 0) {
        drop_cut_character(buffer, size - 1);
    }
}

void h2p_format(char *buffer, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    h2p_vformat(buffer, size, format, arguments);
    va_end(arguments);
}

static bool make_room(h2p_text *text, size_t extra) {
    if (!text->failed && !H2P_RESERVE(text->bytes, text->capacity, text->length + extra + 1)) {
        text->failed = true;
    }
    return !text->failed;
}

static void add_formatted(h2p_text *text, const char *format, va_list arguments) {
    enum { USUAL_LENGTH = 128 };
    if (!make_room(text, USUAL_LENGTH)) {
        return;
    }
    size_t room = text->capacity - text->length;
    size_t length = print_in_c_locale(text->bytes + text->length, room, format, arguments);
    if (length >= room) {
        if (!make_room(text, length)) {
            return;
        }
        print_in_c_locale(text->bytes + text->length, length + 1, format, arguments);
    }
    text->length += length;
}

void h2p_text_add(h2p_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_formatted(text, format, arguments);
    va_end(arguments);
}

void h2p_text_add_bytes(h2p_text *text, const char *bytes, size_t length) {
    if (!make_room(text, length)) {
        return;
    }
    if (length > 0) {
        memcpy(text->bytes + text->length, bytes, length);
    }
    text->length += length;
    text->bytes[text->length] = '\0';
}

const char *h2p_text_string(const h2p_text *text) {
    return text->bytes ? text->bytes : "";
}

h2p_status h2p_text_status(const h2p_text *text) {
    return text->failed ? H2P_NO_MEMORY : H2P_OK;
}

void h2p_text_clear(h2p_text *text) {
    free(text->bytes);
    *text = (h2p_text){0};
}

static bool already_warned(const h2p_warnings *warnings, const char *message) {
    for (size_t i = 0; i < warnings->count; i++) {
        if (strcmp(warnings->items[i], message) == 0) {
            return true;
        }
    }
    return false;
}

void h2p_warn(h2p_warnings *warnings, const char *format, ...) {
    if (!warnings) {
        return;
    }
    h2p_text message = {0};
    va_list arguments;
    va_start(arguments, format);
    add_formatted(&message, format, arguments);
    va_end(arguments);
    if (message.failed || !H2P_RESERVE(warnings->items, warnings->capacity, warnings->count + 1)) {
        warnings->failed = true;
    } else if (!already_warned(warnings, h2p_text_string(&message))) {
        warnings->items[warnings->count++] = message.bytes;
        return;
    }
    h2p_text_clear(&message);
}

void h2p_warnings_clear(h2p_warnings *warnings) {
    for (size_t i = 0; i < warnings->count; i++) {
        free(warnings->items[i]);
    }
    free(warnings->items);
    *warnings = (h2p_warnings){0};
}
