#include "report/chart/chart.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "report/chart/axis.h"
#include "report/text/printable.h"

enum { TOP = 44, BOTTOM = 314, RIGHT = H2P_SVG_WIDTH - 24, TICK = 4, LABEL_COLUMN_PX = 7 };
#define DIGIT_WIDTH 7.6

void h2p_chart_series(h2p_chart *chart, const char *label, h2p_look look) {
    if (chart->series_count < H2P_MOST_SERIES) {
        chart->series[chart->series_count++] =
            (h2p_series){h2p_word_of("%s", label), look, chart->count};
    }
}

void h2p_chart_add(h2p_chart *chart, h2p_datum datum) {
    if (!isfinite(datum.at.x) || !isfinite(datum.at.y)) {
        return;
    }
    if (!H2P_RESERVE(chart->data, chart->capacity, chart->count + 1)) {
        chart->failed = true;
        return;
    }
    chart->data[chart->count++] = datum;
    chart->series[chart->series_count - 1].end = chart->count;
}

void h2p_chart_curve(h2p_chart *chart, double x, double y) {
    h2p_chart_add(chart, (h2p_datum){.kind = H2P_ON_CURVE, .at = {x, y}});
}

void h2p_chart_mark(h2p_chart *chart, double x, double y) {
    h2p_chart_add(chart, (h2p_datum){.kind = H2P_MARKED, .at = {x, y}});
}

void h2p_chart_level(h2p_chart *chart, const char *label, double y, const char *dashes) {
    h2p_chart_series(chart, label, (h2p_look){.colour = H2P_GREY, .dashes = dashes});
    h2p_chart_add(chart, (h2p_datum){.kind = H2P_LEVEL, .at = {0, y}});
}

void h2p_chart_clear(h2p_chart *chart) {
    free(chart->data);
    *chart = (h2p_chart){0};
}

typedef struct {
    const h2p_chart *chart;
    h2p_axis x;
    h2p_axis y;
    double left;
    h2p_text body;
} plot;

static void plot_clear(plot *drawing) {
    h2p_text_clear(&drawing->body);
}

static double across(const plot *drawing, double x) {
    return drawing->left + (RIGHT - drawing->left) * h2p_axis_fraction(&drawing->x, x);
}

static double down(const plot *drawing, double y) {
    return BOTTOM - (BOTTOM - TOP) * h2p_axis_fraction(&drawing->y, y);
}

/* False if there is nothing to draw. */
static bool fit_axes(plot *drawing) {
    const h2p_chart *chart = drawing->chart;
    h2p_range x = {NAN, NAN};
    h2p_range y = {NAN, NAN};
    for (size_t i = 0; i < chart->count; i++) {
        const h2p_datum *datum = &chart->data[i];
        x = datum->kind == H2P_LEVEL ? x : h2p_range_with(x, datum->at.x);
        y = h2p_range_with(y, datum->at.y);
        if (datum->kind == H2P_BAR) {
            x = h2p_range_with(x, datum->at.x - chart->bar_width / 2);
            x = h2p_range_with(x, datum->at.x + chart->bar_width / 2);
        }
        if (datum->high > datum->low) {
            y = h2p_range_with(h2p_range_with(y, datum->low), datum->high);
        }
    }
    if (isnan(x.low)) {
        return false;
    }
    x = chart->x_from_zero ? h2p_range_with(x, 0) : x;
    drawing->x = chart->x_is_logarithmic
                     ? h2p_logarithmic_axis(x)
                     : h2p_linear_axis(x, chart->x_is_whole || chart->x_is_years);
    drawing->y = h2p_linear_axis(chart->y_from_zero ? h2p_range_with(y, 0) : y, 0);
    drawing->left =
        44 +
        DIGIT_WIDTH * (double)strlen(h2p_fixed(drawing->y.range.high, drawing->y.decimals).text);
    return true;
}

static void draw_axes(plot *drawing) {
    h2p_text *svg = &drawing->body;
    double left = drawing->left;
    for (size_t i = 0; i < drawing->y.tick_count; i++) {
        double y = down(drawing, drawing->y.ticks[i]);
        h2p_svg_line(svg, (h2p_point){left, y}, (h2p_point){RIGHT, y}, "#e6e6e6");
        h2p_svg_line(svg, (h2p_point){left - TICK, y}, (h2p_point){left, y}, H2P_GREY);
        h2p_svg_text(svg, (h2p_point){left - 8, y + 4.5}, "text-anchor=\"end\"",
                     h2p_fixed(drawing->y.ticks[i], drawing->y.decimals).text);
    }
    for (size_t i = 0; i < drawing->x.tick_count; i++) {
        double x = across(drawing, drawing->x.ticks[i]);
        h2p_svg_line(svg, (h2p_point){x, BOTTOM}, (h2p_point){x, BOTTOM + TICK}, H2P_GREY);
        h2p_word label = drawing->chart->x_is_years
                             ? h2p_word_of("%.0f", drawing->x.ticks[i])
                             : h2p_fixed(drawing->x.ticks[i], drawing->x.decimals);
        double rightmost = H2P_SVG_WIDTH - DIGIT_WIDTH * (double)strlen(label.text) / 2;
        h2p_svg_text(svg, (h2p_point){fmin(x, rightmost), BOTTOM + 19}, "text-anchor=\"middle\"",
                     label.text);
    }
    h2p_svg_line(svg, (h2p_point){left, TOP}, (h2p_point){left, BOTTOM}, H2P_GREY);
    h2p_svg_line(svg, (h2p_point){left, BOTTOM}, (h2p_point){RIGHT, BOTTOM}, H2P_GREY);
    h2p_svg_text(svg, (h2p_point){(left + RIGHT) / 2, BOTTOM + 39}, "text-anchor=\"middle\"",
                 drawing->chart->x_title.text);
    h2p_svg_text(svg, (h2p_point){-(TOP + BOTTOM) / 2.0, H2P_SVG_MARGIN + 11},
                 "text-anchor=\"middle\" transform=\"rotate(-90)\"", drawing->chart->y_title.text);
}

static size_t series_start(const h2p_chart *chart, size_t series) {
    return series > 0 ? chart->series[series - 1].end : 0;
}

static size_t count_marked(const h2p_chart *chart, size_t series) {
    size_t marked = 0;
    for (size_t i = series_start(chart, series); i < chart->series[series].end; i++) {
        marked += chart->data[i].kind == H2P_MARKED || chart->data[i].kind == H2P_BAR;
    }
    return marked;
}

static bool has_curve(const h2p_chart *chart, size_t series) {
    return chart->series[series].end - series_start(chart, series) > count_marked(chart, series);
}

static void draw_curve(plot *drawing, size_t series) {
    const h2p_chart *chart = drawing->chart;
    h2p_svg_open_curve(&drawing->body, chart->series[series].look);
    char command = 'M';
    for (size_t i = series_start(chart, series); i < chart->series[series].end; i++) {
        h2p_point at = chart->data[i].at;
        if (chart->data[i].kind == H2P_LEVEL) {
            h2p_text_add(&drawing->body, "M%.1f %.1fH%d", drawing->left, down(drawing, at.y),
                         RIGHT);
        } else if (chart->data[i].kind == H2P_ON_CURVE) {
            h2p_text_add(&drawing->body, "%c%.1f %.1f", command, across(drawing, at.x),
                         down(drawing, at.y));
            command = 'L';
        }
    }
    h2p_text_add(&drawing->body, "\"/>\n");
}

static void draw_mark(plot *drawing, const h2p_datum *datum, h2p_look look, double radius) {
    h2p_point at = {across(drawing, datum->at.x), down(drawing, datum->at.y)};
    if (datum->high > datum->low) {
        h2p_text_add(&drawing->body,
                     "<path d=\"M%.1f %.1fh6m-3 0V%.1fm-3 0h6\" fill=\"none\" stroke=\"%s\" "
                     "opacity=\"0.6\"/>\n",
                     at.x - 3, down(drawing, datum->low), down(drawing, datum->high), look.colour);
    }
    h2p_svg_marker(&drawing->body, at, radius, look);
    if (datum->label.text[0] != '\0') {
        double label_px = LABEL_COLUMN_PX * (double)h2p_display_width(datum->label.text, SIZE_MAX);
        bool goes_left = at.x + 9 + label_px > H2P_SVG_WIDTH;
        h2p_point label = {at.x + (goes_left ? -9 : 9), at.y + (goes_left ? -5 : 12)};
        h2p_svg_text(&drawing->body, label,
                     goes_left ? "font-size=\"12\" text-anchor=\"end\"" : "font-size=\"12\"",
                     datum->label.text);
    }
}

static void draw_bar(plot *drawing, const h2p_datum *datum, h2p_look look) {
    double reach = drawing->chart->bar_width / 2;
    h2p_svg_box(&drawing->body,
                (h2p_point){across(drawing, datum->at.x - reach), down(drawing, datum->low)},
                (h2p_point){across(drawing, datum->at.x + reach), down(drawing, datum->high)},
                look.colour);
}

static void draw_marks(plot *drawing, size_t series) {
    const h2p_chart *chart = drawing->chart;
    size_t marked = count_marked(chart, series);
    double radius = marked > 300 ? 2 : marked > 30 ? 3.2 : 4.2;
    for (size_t i = series_start(chart, series); i < chart->series[series].end; i++) {
        if (chart->data[i].kind == H2P_MARKED) {
            draw_mark(drawing, &chart->data[i], chart->series[series].look, radius);
        } else if (chart->data[i].kind == H2P_BAR) {
            draw_bar(drawing, &chart->data[i], chart->series[series].look);
        }
    }
}

h2p_status h2p_chart_draw(const h2p_chart *chart, h2p_text *svg) {
    H2P_NEED(!chart->failed);
    H2P_AUTO(plot_clear) plot drawing = {.chart = chart};
    if (!fit_axes(&drawing)) {
        return H2P_OK;
    }
    draw_axes(&drawing);
    for (size_t s = 0; s < chart->series_count; s++) {
        if (has_curve(chart, s)) {
            draw_curve(&drawing, s);
        }
    }
    h2p_point cursor = {H2P_SVG_MARGIN, BOTTOM + 64};
    for (size_t s = 0; s < chart->series_count; s++) {
        const h2p_series *series = &chart->series[s];
        draw_marks(&drawing, s);
        if (series->label.text[0] != '\0' && series->end > series_start(chart, s)) {
            h2p_svg_key(&drawing.body, &cursor, series->label.text, series->look,
                        has_curve(chart, s), count_marked(chart, s) > 0);
        }
    }
    double last_line = h2p_svg_note(
        &drawing.body, cursor.y - (cursor.x == H2P_SVG_MARGIN ? H2P_SVG_LINE : 0), chart->note);
    return h2p_svg_finish(svg, chart->title.text, last_line + H2P_SVG_MARGIN, &drawing.body);
}
