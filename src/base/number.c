#include "base/number.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool h2p_parse_number(const char *text, double *value) {
    text += strspn(text, " \t");
    const char *end = text + strspn(text, "+-.0123456789eE");
    if (end == text || end[strspn(end, " \t")] != '\0') {
        return false;
    }
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        return false;
    }
    char *read_to = NULL;
    double number = strtod_l(text, &read_to, plain);
    freelocale(plain);
    if (read_to != end || !isfinite(number)) {
        return false;
    }
    *value = number;
    return true;
}
