/* Lists as options give them: "0.3", "0,0.5,1", "0:1:0.1", or any mix of these. */
#ifndef H2P_REQUEST_LISTS_H
#define H2P_REQUEST_LISTS_H

#include "base/status.h"

/* Starts as all zeros. */
typedef struct {
    double *items;
    size_t count;
    size_t capacity;
} h2p_numbers;

/* Adds the numbers in the order given, leaving out repeats, up to H2P_MAX_LIST_ITEMS. A range is
   FIRST:LAST or FIRST:LAST:STEP, holds LAST if a step lands on it, and gives the values that one
   would type: 0.3, never 0.30000000000000004. The caller clears `numbers`, on failure too. */
h2p_status h2p_parse_numbers(const char *text, h2p_numbers *numbers, h2p_error *error);
void h2p_numbers_clear(h2p_numbers *numbers);

#endif
