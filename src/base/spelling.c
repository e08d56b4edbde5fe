#include "base/spelling.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

enum { LONGEST_NAME = 32 };

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Levenshtein's distance. */
static size_t edits_between(const char *typed, const char *known) {
    size_t length = strnlen(known, LONGEST_NAME);
    size_t row[LONGEST_NAME + 1] = {0};
    for (size_t k = 0; k <= length; k++) {
        row[k] = k;
    }
    for (; *typed; typed++) {
        size_t diagonal = row[0]++;
        for (size_t k = 1; k <= length; k++) {
            size_t replaced = diagonal + (tolower((unsigned char)*typed) != known[k - 1]);
            diagonal = row[k];
            row[k] = smaller(replaced, smaller(row[k], row[k - 1]) + 1);
        }
    }
    return row[length];
}

const char *h2p_nearest_name(const char *typed, h2p_name_fn *name_at) {
    const char *nearest = NULL;
    size_t fewest = SIZE_MAX;
    size_t typed_length = strlen(typed);
    for (size_t i = 0; name_at(i); i++) {
        const char *name = name_at(i);
        int is_start = typed_length >= 3 && strncmp(name, typed, typed_length) == 0;
        size_t edits = is_start ? 1 : edits_between(typed, name);
        if (edits < fewest && 2 * edits <= strlen(name)) {
            nearest = name;
            fewest = edits;
        }
    }
    return nearest;
}
