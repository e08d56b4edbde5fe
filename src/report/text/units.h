/* Lengths and areas in the units that the reader asked for. The results are always in kilometres.
 */
#ifndef H2P_REPORT_TEXT_UNITS_H
#define H2P_REPORT_TEXT_UNITS_H

#include "report/text/words.h"

bool h2p_wants_miles(const json_t *results);

/* "1.25 km" or "0.777 mi", and "437.0 km²" or "168.7 mi²". */
h2p_word h2p_length_word(const json_t *results, double km);
h2p_word h2p_area_word(const json_t *results, double km2);
/* "30 km/h" or "18.6 mph". */
h2p_word h2p_speed_word(const json_t *results, double kph);

/* Turns the word "km" or "km²" in a label of the program's own into miles, and returns what its
   figures must be multiplied by. Where there is no such word, that is 1. */
double h2p_label_in_miles(char *label);

/* Gives the lengths and areas that warnings tell of in miles. */
void h2p_warnings_to_miles(h2p_warnings *warnings);

#endif
