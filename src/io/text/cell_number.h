/* Numbers and angles as people and spreadsheets write them. */
#ifndef H2P_IO_TEXT_CELL_NUMBER_H
#define H2P_IO_TEXT_CELL_NUMBER_H

#include <stdbool.h>

/* What a cell shows of its decimal mark. Bits, so that a column's cells can be added up. */
typedef enum {
    H2P_NOT_A_NUMBER = 1,
    H2P_NO_VALUE = 2, /* empty, or a mark such as NA */
    H2P_WHOLE = 4,
    H2P_DECIMAL_POINT = 8,
    H2P_DECIMAL_COMMA = 16,
    H2P_UNCLEAR_POINT = 32, /* as in 1.234 */
    H2P_UNCLEAR_COMMA = 64, /* as in 1,234 */
} h2p_number_form;

typedef struct {
    h2p_number_form form;
    double value;      /* NaN if it has none; an unclear mark is taken as the decimal one */
    double if_grouped; /* the value if an unclear mark groups thousands instead */
} h2p_cell_number;

h2p_cell_number h2p_read_cell_number(const char *cell);

/* Whether digits are a code whose spelling matters, as with 01101, and not a quantity. */
bool h2p_is_code(const char *cell);

/* Decimal degrees or degrees, minutes and seconds, with a sign or with one of `hemispheres`, which
   is "EW" or "NS". */
bool h2p_read_angle(const char *cell, const char *hemispheres, double *degrees);

#endif
