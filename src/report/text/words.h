/* Numbers as people write them. What does not exist is a dash. */
#ifndef H2P_REPORT_TEXT_WORDS_H
#define H2P_REPORT_TEXT_WORDS_H

#include "base/json.h"
#include "base/text.h"

#define H2P_MISSING "–"

/* Returned by value, so that `.text` can go straight into a format's arguments. */
typedef struct {
    char text[96];
} h2p_word;

h2p_word h2p_word_of(const char *format, ...) H2P_PRINTF(1, 2);

/* With commas between thousands. */
h2p_word h2p_fixed(double value, int decimals);
/* With a plus where it is more than zero as shown. */
h2p_word h2p_signed(double value, int decimals);
/* With at least this many significant digits, and all of the whole part. */
h2p_word h2p_significant(double value, int digits);
/* With no more decimals than it needs, up to six significant digits. */
h2p_word h2p_plain(double value);
/* "1 station", "1,200 stations". */
h2p_word h2p_counted(double count, const char *noun);
/* The size of a fraction as a percentage with at least two significant digits: "0.43%". */
h2p_word h2p_percent(double fraction);
/* A percentage that is rounded down, so that a standard just missed never reads as met. */
h2p_word h2p_share_word(double share);

/* "2.1% above", "0.43% below" or "level with". */
h2p_word h2p_against(double relative_change);

/* "0.394 to 0.412", or one figure where the ends read the same. */
h2p_word h2p_span(h2p_word low, h2p_word high);

/* "12 gas, 140 hybrid and 3 hydrogen stations", from an object with those counts. */
void h2p_add_counts(h2p_text *text, const json_t *counts);

typedef struct {
    double size;
    const char *name; /* "", or as in "million " */
} h2p_magnitude;

/* The greatest of one, a thousand, a million and so on that `value` reaches. */
h2p_magnitude h2p_magnitude_of(double value);
/* "33.57 billion JPY". */
h2p_word h2p_money(double amount, const char *currency);

/* The least of 1, 2 or 5 times a power of ten that is at least `rough`, which is positive. */
double h2p_round_step(double rough);
/* The decimals that tell multiples of `step` apart. */
int h2p_step_decimals(double step);

#endif
