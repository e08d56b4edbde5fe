#include "io/crs/crs_guard.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"
#include "io/text/utf8.h"

enum { LONGEST_PATH = 4096 };

typedef struct {
    const char *key;
    const char *follows; /* one of these comes before it; NULL for anything */
    const char *openings;
    const char *closings;
} reference;

static const reference references[] = {
    {"init", "+ \"'", "=", " \"'<"},   {"grids", NULL, "=", " \"'<"},
    {"file", "+", "=", " \"'<"},       {"model", "+", "=", " \"'<"},
    {"PARAMETERFILE", NULL, "[", "]"}, {"PROJ4_GRIDS", NULL, "\\\"", "]"}};

/* `at` is just past the key. */
static bool leads_to_path(reference kind, const char *at, const char *end) {
    end = end - at > LONGEST_PATH ? at + LONGEST_PATH : end;
    while (at < end && *at == ' ') {
        at++;
    }
    if (at == end || !strchr(kind.openings, *at++)) {
        return false;
    }
    while (at < end && *at && strchr(" \\\"", *at)) {
        at++;
    }
    while (at < end && *at != '/' && !strchr(kind.closings, *at)) {
        at++;
    }
    return at < end && *at == '/';
}

h2p_status h2p_check_crs_paths(const h2p_source *source, const char *bytes, size_t length,
                               h2p_error *error) {
    for (size_t i = 0; length > 0 && i < H2P_COUNT_OF(references); i++) {
        reference kind = references[i];
        size_t size = strlen(kind.key);
        const char *end = bytes + length;
        for (const char *at = bytes; (at = memmem(at, (size_t)(end - at), kind.key, size));
             at += size) {
            bool is_key = at == bytes || !kind.follows || strchr(kind.follows, at[-1]);
            if (is_key && leads_to_path(kind, at + size, end)) {
                return H2P_REFUSE(error,
                                  "the CRS of %s refers to another file or a URL, which h2plan "
                                  "does not open; use one with a code, such as EPSG:6677",
                                  H2P_FILE(source));
            }
        }
    }
    return H2P_OK;
}

/* Reads JSON's \u002f, or XML's &#47; or &#x2f;, into `plain`, and returns what follows.
   NULL if there is no such escape at `at`. Only ASCII can spell a reference, so the rest is "?". */
static const char *read_escape(const char *at, const char *end, char *plain) {
    bool is_json = end - at > 5 && at[0] == '\\' && at[1] == 'u';
    if (!is_json && !(end - at > 3 && at[0] == '&' && at[1] == '#')) {
        return NULL;
    }
    bool is_hex = is_json || at[2] == 'x' || at[2] == 'X';
    const char *last = is_json ? at + 6 : end;
    unsigned code = 0;
    for (at += is_hex && !is_json ? 3 : 2; at < last && isxdigit((unsigned char)*at); at++) {
        unsigned digit = (unsigned)(*at <= '9' ? *at - '0' : tolower(*at) - 'a' + 10);
        code = code < 128 ? code * (is_hex ? 16 : 10) + digit : code;
    }
    *plain = (char)(code < 128 ? code : '?');
    return at + (!is_json && at < end && *at == ';');
}

h2p_status h2p_check_escaped_crs_paths(const h2p_source *source, const char *bytes, size_t length,
                                       h2p_error *error) {
    if (length == 0 || (!memmem(bytes, length, "\\u00", 4) && !memmem(bytes, length, "&#", 2))) {
        return h2p_check_crs_paths(source, bytes, length, error);
    }
    H2P_AUTO_FREE char *plain = H2P_NEW(char, length);
    H2P_NEED(plain);
    size_t count = 0;
    for (const char *at = bytes; at < bytes + length; count++) {
        plain[count] = *at;
        const char *next = read_escape(at, bytes + length, &plain[count]);
        at = next ? next : at + 1;
    }
    return h2p_check_crs_paths(source, plain, count, error);
}
