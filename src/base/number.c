#include "base/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/locale.h"

bool h2p_parse_number(const char *text, double *value) {
    text += strspn(text, " \t");
    const char *end = text + strspn(text, "+-.0123456789eE");
    if (end == text || end[strspn(end, " \t")] != '\0') {
        return false;
    }
    H2P_USE_C_LOCALE();
    char *read_to = NULL;
    double number = strtod(text, &read_to);
    if (read_to != end || !isfinite(number)) {
        return false;
    }
    *value = number;
    return true;
}
