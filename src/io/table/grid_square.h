/* The squares that statistics are published for, by their codes. */
#ifndef H2P_IO_TABLE_GRID_SQUARE_H
#define H2P_IO_TABLE_GRID_SQUARE_H

#include "geometry/point.h"

/* The lon/lat box of a Japanese square (JIS X 0410), whose code has 4 (80 km), 6 (10 km), 7 (5 km),
   8 (1 km), 9 (2 km or 500 m), 10 (250 m) or 11 digits (125 m). False for any other code. */
bool h2p_grid_square(const char *code, h2p_box *box);

/* Squares of 100 m also have ten digits, so only a whole table can show which size is meant. */
bool h2p_tenth_grid_square(const char *code, h2p_box *box);

/* The code of the Japanese square of 80 km at a point, or 0 if it has none. */
enum { H2P_LARGEST_SQUARES = 10000 };
size_t h2p_largest_square_at(h2p_point lonlat);

/* The box, in metres, of a European square: CRS3035RES1000mN2993000E4324000, perhaps after a
   country's prefix, or in short 1kmN2993E4324. */
bool h2p_inspire_square(const char *id, h2p_box *box, int *epsg);

#endif
