#ifndef H2P_BASE_NUMBER_H
#define H2P_BASE_NUMBER_H

#include <stdbool.h>

/* Reads a finite decimal number that fills `text`, but for spaces around it, in any locale.
   Hexadecimal, "inf" and "nan" are not numbers here. */
bool h2p_parse_number(const char *text, double *value);

#endif
