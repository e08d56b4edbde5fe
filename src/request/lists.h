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

/* As h2p_parse_numbers, but "30%" is 0.3. A percent sign anywhere in a range is for all of it. */
h2p_status h2p_parse_shares(const char *text, h2p_numbers *numbers, h2p_error *error);

/* A list of lengths, which come out in km, or of times in minutes. Each item may end in km, m, mi
   or min, as in "800m,1:5mi". `measure` tells which kind the units were, and both kinds are
   refused. */
typedef enum { H2P_BARE_NUMBERS, H2P_LENGTHS, H2P_TIMES } h2p_measure;
h2p_status h2p_parse_measures(const char *text, h2p_numbers *numbers, h2p_measure *measure,
                              h2p_error *error);

void h2p_numbers_clear(h2p_numbers *numbers);

#endif
