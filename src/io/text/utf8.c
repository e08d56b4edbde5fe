#include "io/text/utf8.h"

#include <string.h>

#include "base/memory.h"

size_t h2p_utf8_character(const char *bytes, size_t length) {
    const unsigned char *at = (const unsigned char *)bytes;
    if (at[0] < 0x80U) {
        return 1;
    }
    size_t whole = 2U + (at[0] >= 0xE0U) + (at[0] >= 0xF0U);
    if (at[0] < 0xC2U || at[0] > 0xF4U || whole > length) {
        return 0;
    }
    for (size_t i = 1; i < whole; i++) {
        if ((at[i] & 0xC0U) != 0x80U) {
            return 0;
        }
    }
    bool overlong = (at[0] == 0xE0U && at[1] < 0xA0U) || (at[0] == 0xF0U && at[1] < 0x90U);
    bool unassignable = (at[0] == 0xEDU && at[1] > 0x9FU) || (at[0] == 0xF4U && at[1] > 0x8FU);
    return overlong || unassignable ? 0 : whole;
}

size_t h2p_utf8_prefix(const char *bytes, size_t length) {
    size_t valid = 0;
    while (valid < length) {
        size_t step = h2p_utf8_character(bytes + valid, length - valid);
        if (step == 0) {
            break;
        }
        valid += step;
    }
    return valid;
}

char h2p_next_plain_character(const char **text) {
    static const struct {
        const char *form;
        char plain;
    } forms[] = {{"\u00A0", ' '},  {"\u2009", ' '},  {"\u202F", ' '}, {"\u3000", ' '},
                 {"\u2212", '-'},  {"\u2013", '-'},  {"\u2014", '-'}, {"\u2010", '-'},
                 {"\u2019", '\''}, {"\u2032", '\''}, {"\u201D", '"'}, {"\u2033", '"'}};
    const unsigned char *at = (const unsigned char *)*text;
    if (at[0] == 0xEFU && (at[1] == 0xBCU || at[1] == 0xBDU) && at[2] >= 0x80U) {
        unsigned plain = 0x20U + (at[1] - 0xBCU) * 0x40U + (at[2] & 0x3FU);
        if (plain < 0x7FU) {
            *text += 3;
            return (char)plain;
        }
    }
    for (size_t i = 0; at[0] >= 0x80U && i < H2P_COUNT_OF(forms); i++) {
        if (strncmp(*text, forms[i].form, strlen(forms[i].form)) == 0) {
            *text += strlen(forms[i].form);
            return forms[i].plain;
        }
    }
    return *(*text)++;
}

h2p_shown h2p_show(const char *bytes, size_t most) {
    enum { ROOM_FOR_END = 8 };
    h2p_shown shown = {{0}};
    most = most < sizeof shown.text - ROOM_FOR_END ? most : sizeof shown.text - ROOM_FOR_END;
    size_t length = strnlen(bytes, most + ROOM_FOR_END);
    size_t at = 0;
    while (at < length && at < most) {
        size_t step = h2p_utf8_character(bytes + at, length - at);
        if (step == 0 || (unsigned char)bytes[at] < ' ' || bytes[at] == '\x7F') {
            shown.text[at++] = step == 0 ? '?' : ' ';
        } else {
            memcpy(shown.text + at, bytes + at, step);
            at += step;
        }
    }
    if (at < length) {
        memcpy(shown.text + at, "…", sizeof "…");
    }
    return shown;
}
