#include "io/table/grid_square.h"

#include <string.h>

bool h2p_grid_square(const char *code, h2p_box *box) {
    /* Whole numbers of the smallest square, so that neighbours of any size share their corners. */
    enum { SMALLEST_PER_LARGEST = 640 };
    size_t length = strspn(code, "0123456789");
    if (code[length] != '\0' || length < 4 || length == 5 || length == 7 || length > 11) {
        return false;
    }
    int row = (code[0] - '0') * 10 + (code[1] - '0');
    int column = (code[2] - '0') * 10 + (code[3] - '0');
    bool is_valid = row >= 30 && row <= 68 && column >= 22 && column <= 54;
    int size = SMALLEST_PER_LARGEST;
    row *= size;
    column *= size;
    for (size_t at = 4; at < length && at < 8; at += 2) {
        int parts = at == 4 ? 8 : 10;
        is_valid = is_valid && code[at] - '0' < parts && code[at + 1] - '0' < parts;
        size /= parts;
        row += (code[at] - '0') * size;
        column += (code[at + 1] - '0') * size;
    }
    for (size_t at = 8; at < length; at++) {
        int quarter = code[at] - '1'; /* south-west, south-east, north-west, north-east */
        is_valid = is_valid && quarter >= 0 && quarter < 4;
        size /= 2;
        row += quarter / 2 * size;
        column += quarter % 2 * size;
    }
    const double per_longitude = SMALLEST_PER_LARGEST;
    const double per_latitude = SMALLEST_PER_LARGEST * 1.5;
    *box = (h2p_box){{100 + column / per_longitude, row / per_latitude},
                     {100 + (column + size) / per_longitude, (row + size) / per_latitude}};
    return is_valid;
}
