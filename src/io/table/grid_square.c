#include "io/table/grid_square.h"

#include <string.h>
#include <strings.h>

#include "io/text/utf8.h"

/* In whole units, so that neighbours of any size share their corners. */
enum { UNITS_PER_LARGEST = 3200 };

typedef struct {
    int row;
    int column;
    int size;
    bool is_valid;
} square;

static bool is_in_japan(double row, double column) {
    return row >= 30 && row <= 68 && column >= 22 && column <= 54;
}

static int digit_at(const char *code, size_t at) {
    return code[at] - '0';
}

static void narrow(square *found, int parts, int row, int column) {
    found->is_valid &= row >= 0 && row < parts && column >= 0 && column < parts;
    found->size /= parts;
    found->row += row * found->size;
    found->column += column * found->size;
}

/* 1 to 4 are south-west, south-east, north-west and north-east. */
static void take_quarter(square *found, int digit) {
    narrow(found, 2, (digit - 1) / 2, (digit - 1) % 2);
}

/* The square of the code's first `length` digits, which are 4, 6, 8 or 10. */
static square square_by_pairs(const char *code, size_t length) {
    int row = digit_at(code, 0) * 10 + digit_at(code, 1);
    int column = digit_at(code, 2) * 10 + digit_at(code, 3);
    square found = {row * UNITS_PER_LARGEST, column * UNITS_PER_LARGEST, UNITS_PER_LARGEST,
                    is_in_japan(row, column)};
    for (size_t at = 4; at < length; at += 2) {
        narrow(&found, at == 4 ? 8 : 10, digit_at(code, at), digit_at(code, at + 1));
    }
    return found;
}

static bool box_of(square found, h2p_box *box) {
    const double per_longitude = UNITS_PER_LARGEST;
    const double per_latitude = UNITS_PER_LARGEST * 1.5;
    *box = (h2p_box){{100 + found.column / per_longitude, found.row / per_latitude},
                     {100 + (found.column + found.size) / per_longitude,
                      (found.row + found.size) / per_latitude}};
    return found.is_valid;
}

static size_t count_digits(const char *code) {
    size_t length = strspn(code, "0123456789");
    return code[length] == '\0' ? length : 0;
}

bool h2p_grid_square(const char *code, h2p_box *box) {
    size_t length = count_digits(code);
    if (length < 4 || length == 5 || length > 11) {
        return false;
    }
    size_t paired = length >= 8 ? 8 : length - length % 2;
    square found = square_by_pairs(code, paired);
    if (length == 9 && code[8] == '5') {
        /* A square of 2 km is named by its south-western kilometre. */
        found.is_valid &= digit_at(code, 6) % 2 == 0 && digit_at(code, 7) % 2 == 0;
        found.size *= 2;
        return box_of(found, box);
    }
    for (size_t at = paired; at < length; at++) {
        take_quarter(&found, digit_at(code, at));
    }
    return box_of(found, box);
}

bool h2p_tenth_grid_square(const char *code, h2p_box *box) {
    return count_digits(code) == 10 && box_of(square_by_pairs(code, 10), box);
}

size_t h2p_largest_square_at(h2p_point lonlat) {
    double row = floor(lonlat.y * 1.5);
    double column = floor(lonlat.x - 100);
    return is_in_japan(row, column) ? (size_t)(100 * row + column) : 0;
}

static bool skip(const char **at, const char *word) {
    bool found = strncasecmp(*at, word, strlen(word)) == 0;
    *at += found ? strlen(word) : 0;
    return found;
}

/* NaN unless there are from one to eight digits. */
static double read_whole(const char **at) {
    double value = 0;
    size_t length = 0;
    for (; h2p_is_digit(**at); ++*at, length++) {
        value = 10 * value + (**at - '0');
    }
    return length >= 1 && length <= 8 ? value : (double)NAN;
}

bool h2p_inspire_square(const char *id, h2p_box *box, int *epsg) {
    const char *at = strcasestr(id, "CRS");
    bool is_long = at != NULL;
    at = is_long ? at + strlen("CRS") : id;
    double code = is_long ? read_whole(&at) : 3035;
    if (isnan(code) || (is_long && !skip(&at, "RES"))) {
        return false;
    }
    double size_m = read_whole(&at);
    size_m *= skip(&at, "km") ? H2P_M_PER_KM : skip(&at, "m") ? 1 : (double)NAN;
    /* The short form drops as many zeros from the corner as the size ends in. */
    double unit_m = 1;
    while (!is_long && size_m > 0 && fmod(size_m, 10 * unit_m) == 0) {
        unit_m *= 10;
    }
    h2p_point corner = {NAN, NAN};
    for (int i = 0; i < 2; i++) {
        if (skip(&at, "N")) {
            corner.y = unit_m * read_whole(&at);
        } else if (skip(&at, "E")) {
            corner.x = unit_m * read_whole(&at);
        }
    }
    *box = (h2p_box){corner, {corner.x + size_m, corner.y + size_m}};
    *epsg = (int)code;
    return *at == '\0' && size_m > 0 && !isnan(corner.x + corner.y);
}
