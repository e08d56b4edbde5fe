/* The scale and the ticks of a chart's axis. */
#ifndef H2P_REPORT_CHART_AXIS_H
#define H2P_REPORT_CHART_AXIS_H

#include "report/text/results.h"
#include "report/text/words.h"

enum { H2P_MOST_TICKS = 12 };

typedef struct {
    h2p_range range;
    bool is_logarithmic;
    double ticks[H2P_MOST_TICKS];
    size_t tick_count;
    int decimals;
} h2p_axis;

/* From a round number to a round number, with ticks at least `least_step` apart. */
h2p_axis h2p_linear_axis(h2p_range data, double least_step);

/* For counts, which are at least 1. */
h2p_axis h2p_logarithmic_axis(h2p_range data);

/* From 0 at the axis's start to 1 at its end. */
double h2p_axis_fraction(const h2p_axis *axis, double value);

#endif
