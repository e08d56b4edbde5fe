#include "io/text/cell_number.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "io/text/utf8.h"

enum { LONGEST_NUMBER = 80 };
static const char digits[] = "0123456789";

/* In ASCII where it can be, without the apostrophe that marks text in a spreadsheet. */
static bool make_plain(const char *cell, char plain[LONGEST_NUMBER]) {
    size_t length = 0;
    while (*cell && length + 1 < LONGEST_NUMBER) {
        char byte = h2p_next_plain_character(&cell);
        if (length > 0 || (byte != '\'' && byte != ' ')) {
            plain[length++] = byte;
        }
    }
    while (length > 0 && plain[length - 1] == ' ') {
        length--;
    }
    plain[length] = '\0';
    return *cell == '\0';
}

static bool means_no_value(const char *plain) {
    static const char *const marks[] = {"",     "-", "--",  "*",      "X",    ".",    "..",
                                        "...",  "…", "NA",  "N/A",    "#N/A", "NULL", "NaN",
                                        "None", ":", "(X)", "<Null>", "\\N"};
    for (size_t i = 0; !h2p_is_digit(plain[0]) && i < H2P_COUNT_OF(marks); i++) {
        if (strcasecmp(plain, marks[i]) == 0) {
            return true;
        }
    }
    return false;
}

/* With `decimal` as its decimal mark, and any other mark only between groups of thousands. */
static double value_with(const char *plain, char decimal) {
    char bare[LONGEST_NUMBER];
    size_t length = 0;
    size_t run = 0;
    bool is_whole_part = true;
    for (const char *at = plain; *at; at++) {
        if (*at != decimal && (*at == '.' || *at == ',' || *at == ' ' || *at == '\'')) {
            size_t next = strspn(at + 1, digits);
            bool is_lakh = next == 2 && at[3] == *at && *at == ',';
            if (!is_whole_part || run < 1 || run > 3 || (next != 3 && !is_lakh)) {
                return NAN;
            }
            run = 0;
            continue;
        }
        is_whole_part = is_whole_part && *at != decimal && *at != 'e' && *at != 'E';
        run = h2p_is_digit(*at) ? run + 1 : 0;
        bare[length++] = (char)(*at == decimal ? '.' : *at);
    }
    bare[length] = '\0';
    double value = NAN;
    return h2p_parse_number(bare, &value) ? value : (double)NAN;
}

h2p_cell_number h2p_read_cell_number(const char *cell) {
    char plain[LONGEST_NUMBER] = {0};
    if (!make_plain(cell, plain)) {
        return (h2p_cell_number){H2P_NOT_A_NUMBER, NAN, NAN};
    }
    if (means_no_value(plain)) {
        return (h2p_cell_number){H2P_NO_VALUE, NAN, NAN};
    }
    double by_point = value_with(plain, '.');
    const char *mark = strpbrk(plain, ".,");
    bool may_be_comma = mark && (*mark == ',' || strspn(mark + 1, digits) == 3);
    double by_comma = may_be_comma ? value_with(plain, ',') : (double)NAN;
    if (isnan(by_point) && isnan(by_comma)) {
        return (h2p_cell_number){H2P_NOT_A_NUMBER, NAN, NAN};
    }
    if (!mark) {
        return (h2p_cell_number){H2P_WHOLE, by_point, by_point};
    }
    bool is_point = isnan(by_comma) || (!isnan(by_point) && *mark == '.');
    double value = is_point ? by_point : by_comma;
    if (isnan(by_point) || isnan(by_comma) || plain[strspn(plain, "+-")] == '0' ||
        strpbrk(plain, " 'eE")) {
        return (h2p_cell_number){is_point ? H2P_DECIMAL_POINT : H2P_DECIMAL_COMMA, value, value};
    }
    return (h2p_cell_number){is_point ? H2P_UNCLEAR_POINT : H2P_UNCLEAR_COMMA, value,
                             is_point ? by_comma : by_point};
}

bool h2p_is_code(const char *cell) {
    enum { EXACT_DIGITS = 15 };
    size_t length = strspn(cell, digits);
    return cell[length] == '\0' && ((length > 1 && cell[0] == '0') || length > EXACT_DIGITS);
}

static bool skip_word(const char **at, const char *word) {
    bool found = strncasecmp(*at, word, strlen(word)) == 0;
    *at += found ? strlen(word) : 0;
    *at += strspn(*at, " ");
    return found;
}

/* 1 or -1, or 0 where none is named. */
static int skip_hemisphere(const char **at, const char *hemispheres) {
    bool is_latitude = hemispheres[0] == 'N';
    if (skip_word(at, is_latitude ? "N" : "E") || skip_word(at, is_latitude ? "北緯" : "東経")) {
        return 1;
    }
    return skip_word(at, is_latitude ? "S" : "W") || skip_word(at, is_latitude ? "南緯" : "西経")
               ? -1
               : 0;
}

/* Reads degrees, minutes or seconds and the sign that follows them. NaN if there are none. */
static double skip_measure(const char **at, size_t order) {
    static const char *const signs[][4] = {
        {"°", "º", "度", ":"}, {"'", "分", ":", "´"}, {"\"", "''", "秒", "´´"}};
    char number[LONGEST_NUMBER] = {0};
    size_t length = strspn(*at, "0123456789.,");
    memcpy(number, *at, length);
    *at += length;
    *at += strspn(*at, " ");
    for (size_t i = 0; i < H2P_COUNT_OF(*signs) && !skip_word(at, signs[order][i]); i++) {
    }
    return h2p_read_cell_number(number).value;
}

bool h2p_read_angle(const char *cell, const char *hemispheres, double *degrees) {
    char plain[LONGEST_NUMBER] = {0};
    const char *at = plain;
    if (!make_plain(cell, plain)) {
        return false;
    }
    int sign = skip_word(&at, "-") ? -1 : skip_hemisphere(&at, hemispheres);
    double total = skip_measure(&at, 0);
    double last = total;
    for (size_t order = 1; order <= 2 && h2p_is_digit(*at) && last == floor(last); order++) {
        last = skip_measure(&at, order);
        total += last < 60 ? last / (order == 1 ? 60 : 3600) : (double)NAN;
    }
    sign = sign ? sign : skip_hemisphere(&at, hemispheres);
    *degrees = sign < 0 ? -total : total;
    return *at == '\0' && !isnan(total);
}
