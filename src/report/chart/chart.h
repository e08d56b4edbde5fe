/* A chart of curves and points, with axes that fit them. */
#ifndef H2P_REPORT_CHART_CHART_H
#define H2P_REPORT_CHART_CHART_H

#include "base/json.h"
#include "report/chart/svg.h"
#include "report/text/words.h"

typedef enum { H2P_ON_CURVE, H2P_MARKED, H2P_LEVEL, H2P_BAR } h2p_datum_kind;

typedef struct {
    h2p_datum_kind kind; /* a level is a line across the chart, and has no x */
    h2p_point at;
    double low;  /* a marked point has an interval where high is above low */
    double high; /* a bar reaches from low to high */
    h2p_word label;
} h2p_datum;

typedef struct {
    h2p_word label; /* "" keeps it out of the legend */
    h2p_look look;
    size_t end; /* its data follow those of the series before */
} h2p_series;

enum { H2P_MOST_SERIES = 12 };

/* A failed allocation sticks. */
typedef struct {
    h2p_word title;
    h2p_word x_title;
    h2p_word y_title;
    char note[320];
    bool x_is_logarithmic;
    bool x_from_zero;
    bool x_is_whole;
    bool x_is_years;
    bool y_from_zero;
    double bar_width; /* in the unit of x */
    h2p_series series[H2P_MOST_SERIES];
    size_t series_count;
    h2p_datum *data;
    size_t count;
    size_t capacity;
    bool failed;
} h2p_chart;

/* Starts the series that data are added to from now on. */
void h2p_chart_series(h2p_chart *chart, const char *label, h2p_look look);

/* A datum that is not a number is passed over. */
void h2p_chart_add(h2p_chart *chart, h2p_datum datum);
void h2p_chart_curve(h2p_chart *chart, double x, double y);
void h2p_chart_mark(h2p_chart *chart, double x, double y);

/* A series of one level. */
void h2p_chart_level(h2p_chart *chart, const char *label, double y, const char *dashes);

/* Adds nothing if the chart has nothing but levels. */
h2p_status h2p_chart_draw(const h2p_chart *chart, h2p_text *svg);
void h2p_chart_clear(h2p_chart *chart);

/* Of very many rows, only every so many are drawn. */
static inline size_t h2p_chart_stride(const json_t *rows) {
    enum { MOST_POINTS = 2000 };
    return json_array_size(rows) / (MOST_POINTS + 1) + 1;
}

#endif
