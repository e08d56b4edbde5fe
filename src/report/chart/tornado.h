/* A tornado chart: for each cause, how far a figure moves each way, with the widest on top. */
#ifndef H2P_REPORT_CHART_TORNADO_H
#define H2P_REPORT_CHART_TORNADO_H

#include "report/text/words.h"

typedef struct {
    const char *label;
    double changes[2]; /* by side; NaN where there is none */
} h2p_tornado_bar;

typedef struct {
    h2p_word title;
    h2p_word x_title;
    const char *sides[2]; /* for the legend */
    char note[320];
    h2p_tornado_bar *bars;
    size_t count;
} h2p_tornado;

/* Sorts the bars, and leaves out those too short to see. Adds nothing if none is left. */
h2p_status h2p_tornado_draw(h2p_tornado *tornado, h2p_text *svg);

#endif
