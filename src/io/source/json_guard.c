#include "io/source/json_guard.h"

#include <string.h>

#include "base/limits.h"
#include "io/text/utf8.h"

static size_t count_positions(const char *json, size_t length) {
    size_t positions = 0;
    bool after_digit = false;
    for (size_t i = 0; i < length; i++) {
        positions += after_digit && json[i] == ']';
        after_digit = h2p_is_digit(json[i]) || (after_digit && json[i] <= ' ');
    }
    return positions;
}

/* Where the arrays that start at `at` have a null, or a number alone; else NULL. GDAL drops the
   ring or the island that such a position is in, and says nothing. */
static const char *find_broken_position(const char *at, const char *end) {
    size_t depth = 0;
    bool has_number = false;
    bool has_comma = false;
    for (; at < end && !strchr("\"{}", *at); at++) {
        if (depth > 0 && (*at == 'u' || (*at == ']' && has_number && !has_comma))) {
            return at;
        }
        if (*at == '[' || *at == ']') {
            depth += *at == '[' ? 1 : (size_t)-1;
            has_number = has_comma = false;
        }
        has_number |= h2p_is_digit(*at);
        has_comma |= *at == ',';
    }
    return NULL;
}

h2p_status h2p_check_json_positions(const h2p_source *source, const char *json, size_t length,
                                    h2p_error *error) {
    if (length > H2P_MAX_VERTICES && count_positions(json, length) > H2P_MAX_VERTICES) {
        return H2P_REFUSE(error,
                          "%s has more than the limit of %zu vertices; simplify it or cut out the "
                          "part that you need",
                          H2P_FILE(source), H2P_MAX_VERTICES);
    }
    static const char key[] = "\"coordinates\"";
    const char *end = json + length;
    const char *broken = NULL;
    for (const char *at = json;
         !broken && (at = memmem(at, (size_t)(end - at), key, strlen(key)));) {
        at += strlen(key);
        broken = find_broken_position(at, end);
    }
    if (!broken) {
        return H2P_OK;
    }
    size_t line = 1;
    for (const char *at = json; at < broken; at++) {
        line += *at == '\n';
    }
    return H2P_REFUSE(error, "%s, line %zu: a position lacks a coordinate; fill it in or remove it",
                      H2P_FILE(source), line);
}
