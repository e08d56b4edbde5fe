/* Japan's standard grid squares (JIS X 0410). */
#ifndef H2P_IO_TABLE_GRID_SQUARE_H
#define H2P_IO_TABLE_GRID_SQUARE_H

#include "geometry/point.h"

/* The lon/lat box of a code of 4 (80 km), 6 (10 km), 8 (1 km), 9 (500 m), 10 (250 m) or 11 digits
   (125 m). False if it is not the code of a square of Japan. */
bool h2p_grid_square(const char *code, h2p_box *box);

#endif
