#include "io/text/encoding.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>
#include <uchardet.h>

#include "base/memory.h"
#include "io/text/utf8.h"

static const char utf8[] = "UTF-8";
static const char japanese[] = "CP932";
static const char western[] = "WINDOWS-1252";
static const char replacement[] = "\uFFFD";

static bool starts_with(const char *bytes, size_t length, const char *mark, size_t mark_length) {
    return length >= mark_length && memcmp(bytes, mark, mark_length) == 0;
}

static const char *marked_encoding(const char *bytes, size_t length) {
    static const struct {
        const char *mark;
        size_t length;
        const char *name;
    } marks[] = {{"\xEF\xBB\xBF", 3, utf8},
                 {"\xFF\xFE\0\0", 4, "UTF-32LE"},
                 {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                 {"\xFF\xFE", 2, "UTF-16LE"},
                 {"\xFE\xFF", 2, "UTF-16BE"}};
    for (size_t i = 0; i < H2P_COUNT_OF(marks); i++) {
        if (starts_with(bytes, length, marks[i].mark, marks[i].length)) {
            return marks[i].name;
        }
    }
    return NULL;
}

/* Digits and delimiters leave a zero in every other byte of UTF-16. */
static const char *unmarked_utf16(const char *bytes, size_t length) {
    size_t looked_at = length < 4096 ? length : 4096;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < looked_at; i++) {
        zeros[i % 2] += bytes[i] == '\0';
    }
    size_t high = zeros[1] > zeros[0] ? 1 : 0;
    if (zeros[high] * 8 <= looked_at || zeros[1 - high] * 4 > zeros[high]) {
        return NULL;
    }
    return high == 1 ? "UTF-16LE" : "UTF-16BE";
}

/* A .dbf cuts its fields in mid-character, so a few bad bytes do not rule UTF-8 out. */
static bool is_mostly_utf8(const char *bytes, size_t length) {
    size_t good = 0;
    size_t bad = 0;
    for (size_t at = 0; at < length;) {
        size_t step = h2p_utf8_character(bytes + at, length - at);
        good += step > 1;
        bad += step == 0;
        at += step > 0 ? step : 1;
    }
    return bad == 0 || good > bad;
}

static bool is_letter(unsigned char byte) {
    return (byte | 0x20U) >= 'a' && (byte | 0x20U) <= 'z';
}

/* Whether the two bytes at `i` could as well be a curly quote or a dash, and then a letter. */
static bool fits_latin_word(const unsigned char *at, size_t length, size_t i) {
    bool ends_word = i > 0 && is_letter(at[i - 1]) && at[i] != 0x93U; /* that quote only opens */
    return is_letter(at[i + 1]) && (ends_word || (i + 2 < length && is_letter(at[i + 2])));
}

/* Accented letters and curly quotes often happen to be valid CP932, but as rare kanji or alone
   within a Latin word. Japanese is mostly kana and first-level kanji, in runs. */
bool h2p_looks_japanese(const char *bytes, size_t length) {
    const unsigned char *at = (const unsigned char *)bytes;
    size_t likely = 0;
    size_t unlikely = 0;
    size_t run_end = SIZE_MAX;
    for (size_t i = 0; i < length; i++) {
        if (at[i] < 0x80U || (at[i] >= 0xA1U && at[i] <= 0xDFU)) {
            continue; /* ASCII and half-width kana tell nothing */
        }
        if (i + 1 == length || at[i + 1] < 0x40U) {
            unlikely += 2;
            continue;
        }
        bool is_common = at[i] >= 0x81U && at[i] <= 0x98U;
        if (is_common && (i == run_end || !fits_latin_word(at, length, i))) {
            likely += i == run_end ? 2 : 1;
        } else {
            unlikely++;
        }
        i++;
        run_end = i + 1;
    }
    return likely > unlikely;
}

/* Western languages have an accent here and there; other scripts have runs of high bytes. */
static bool looks_western(const char *bytes, size_t length) {
    size_t high = 0;
    size_t in_runs = 0;
    size_t run = 0;
    for (size_t i = 0; i < length; i++) {
        run = (unsigned char)bytes[i] >= 0x80U ? run + 1 : 0;
        high += run > 0;
        in_runs += run > 2;
    }
    return in_runs * 4 <= high;
}

/* What files call Shift_JIS and Latin-1 are in practice Windows' supersets of them. */
static void name_decoder(h2p_decoder *decoder, const char *name) {
    static const char *const aliases[][2] = {{"UTF8", utf8},          {"65001", utf8},
                                             {"UTF-8-SIG", utf8},     {utf8, utf8},
                                             {"SHIFT_JIS", japanese}, {"SHIFT-JIS", japanese},
                                             {"SJIS", japanese},      {"SHIFTJIS", japanese},
                                             {"932", japanese},       {"ISO-8859-1", western},
                                             {"LATIN1", western},     {"LATIN-1", western},
                                             {"CP1252", western},     {"1252", western}};
    for (size_t i = 0; i < H2P_COUNT_OF(aliases); i++) {
        name = strcasecmp(name, aliases[i][0]) == 0 ? aliases[i][1] : name;
    }
    h2p_format(decoder->name, sizeof decoder->name, "%s", H2P_VALUE(name));
}

static bool start_decoder(h2p_decoder *decoder, const char *name) {
    name_decoder(decoder, name);
    if (strcmp(decoder->name, utf8) == 0) {
        return true;
    }
    iconv_t converter = decoder->name[0] ? iconv_open(utf8, decoder->name) : NULL;
    decoder->converter = (intptr_t)converter == -1 ? NULL : converter;
    return decoder->converter != NULL;
}

static bool try_decoder(h2p_decoder *decoder, const char *name, const char *bytes, size_t length) {
    H2P_AUTO(h2p_text_clear) h2p_text trial = {0};
    if (start_decoder(decoder, name) && h2p_decode(decoder, bytes, length, &trial) * 100 < length) {
        return true;
    }
    h2p_decoder_close(decoder);
    return false;
}

static bool try_detector(h2p_decoder *decoder, const char *bytes, size_t length) {
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, bytes, length);
    uchardet_data_end(detector);
    bool found = try_decoder(decoder, uchardet_get_charset(detector), bytes, length);
    uchardet_delete(detector);
    return found;
}

/* Returns false if it is only a guess. */
static bool detect_code_page(h2p_decoder *decoder, const char *declared, const char *bytes,
                             size_t length) {
    const size_t sample_bytes = (size_t)1 << 20U;
    size_t ascii = 0;
    while ((unsigned char)bytes[ascii] < 0x80U) {
        ascii++;
    }
    size_t skipped = ascii > 2 ? ascii - 2 : 0;
    bytes += skipped;
    length = length - skipped < sample_bytes ? length - skipped : sample_bytes;

    /* Programs write these two marks by default, whatever the text is. */
    name_decoder(decoder, declared ? declared : utf8);
    bool says_western = strcmp(decoder->name, western) == 0;
    bool says_nothing = says_western || strcmp(decoder->name, utf8) == 0;
    if (!says_nothing && try_decoder(decoder, declared, bytes, length)) {
        return true;
    }
    if (h2p_looks_japanese(bytes, length) && start_decoder(decoder, japanese)) {
        return true;
    }
    if (looks_western(bytes, length) || !try_detector(decoder, bytes, length)) {
        start_decoder(decoder, western);
        return says_western;
    }
    return false;
}

h2p_status h2p_decoder_open(h2p_decoder *decoder, const h2p_source *source, const char *declared,
                            const char *bytes, size_t length, h2p_warnings *warnings,
                            h2p_error *error) {
    *decoder = (h2p_decoder){0};
    const char *name = marked_encoding(bytes, length);
    name = name ? name : source->encoding;
    name = name ? name : unmarked_utf16(bytes, length);
    if (name || is_mostly_utf8(bytes, length)) {
        if (!start_decoder(decoder, name ? name : utf8)) {
            return H2P_REFUSE(error,
                              "--%sencoding: \"%s\" is not a known encoding; try UTF-8, CP932 or "
                              "WINDOWS-1252, or see `iconv -l`",
                              source->role, decoder->name);
        }
    } else if (!detect_code_page(decoder, declared, bytes, length)) {
        h2p_warn(warnings,
                 "%s does not say how its text is encoded and was read as %s; if names look "
                 "wrong, save it as UTF-8 or give --%sencoding",
                 H2P_FILE(source), decoder->name, source->role);
    }
    return H2P_OK;
}

void h2p_decoder_close(h2p_decoder *decoder) {
    if (decoder->converter) {
        iconv_close(decoder->converter);
    }
    decoder->converter = NULL;
}

/* Decodes up to the first bad byte, and returns how many it has used. */
static size_t decode_valid_start(const h2p_decoder *decoder, const char *bytes, size_t length,
                                 h2p_text *text) {
    if (!decoder->converter) {
        size_t valid = h2p_utf8_prefix(bytes, length);
        h2p_text_add_bytes(text, bytes, valid);
        return valid;
    }
    char *in = (char *)bytes;
    size_t in_left = length;
    bool wants_room = true;
    while (wants_room) {
        char chunk[4096];
        char *out = chunk;
        size_t out_left = sizeof chunk;
        wants_room = iconv(decoder->converter, &in, &in_left, &out, &out_left) == (size_t)-1 &&
                     errno == E2BIG;
        if (!wants_room) {
            iconv(decoder->converter, NULL, NULL, &out, &out_left);
        }
        h2p_text_add_bytes(text, chunk, h2p_utf8_prefix(chunk, sizeof chunk - out_left));
    }
    return length - in_left;
}

size_t h2p_decode(const h2p_decoder *decoder, const char *bytes, size_t length, h2p_text *text) {
    size_t unit = strncmp(decoder->name, "UTF-16", strlen("UTF-16")) == 0 ? 2 : 1;
    size_t replaced = 0;
    size_t at = decode_valid_start(decoder, bytes, length, text);
    while (at < length) {
        h2p_text_add_bytes(text, replacement, sizeof replacement - 1);
        replaced++;
        at += length - at < unit ? length - at : unit;
        at += decode_valid_start(decoder, bytes + at, length - at, text);
    }
    return replaced;
}

h2p_status h2p_decode_file(const h2p_source *source, const char *declared, const char *bytes,
                           size_t length, h2p_warnings *warnings, h2p_decoder *decoder,
                           h2p_text *text, h2p_error *error) {
    H2P_TRY(h2p_decoder_open(decoder, source, declared, bytes, length, warnings, error));
    size_t replaced = h2p_decode(decoder, bytes, length, text);
    h2p_decoder_close(decoder);
    H2P_TRY(h2p_text_status(text));
    while (starts_with(text->bytes, text->length, "\uFEFF", 3)) {
        text->length -= 3;
        memmove(text->bytes, text->bytes + 3, text->length + 1);
    }
    if (memchr(text->bytes, '\0', text->length)) {
        return H2P_REFUSE(error,
                          "%s is not text, nor in any other format that h2plan knows; save it as "
                          "CSV if it is a table, or as a GeoPackage if it is a map",
                          H2P_FILE(source));
    }
    if (replaced > 0) {
        h2p_warn(warnings, "%s: %zu bytes are not valid %s and were replaced by %s",
                 H2P_FILE(source), replaced, decoder->name, replacement);
    }
    return H2P_OK;
}
