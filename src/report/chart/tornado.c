#include "report/chart/tornado.h"

#include "base/memory.h"
#include "report/chart/axis.h"
#include "report/chart/svg.h"

enum { TOP = 42, LEFT = 190, RIGHT = H2P_SVG_WIDTH - 24, ROW = 22, THICKNESS = 8 };

static const h2p_look looks[2] = {{H2P_SKY, H2P_SQUARE_MARK, NULL},
                                  {H2P_WINE, H2P_SQUARE_MARK, NULL}};

static h2p_range span_of(h2p_range range, const h2p_tornado_bar *bar) {
    return h2p_range_with(h2p_range_with(range, bar->changes[0]), bar->changes[1]);
}

static double width_of(const h2p_tornado_bar *bar) {
    h2p_range span = span_of((h2p_range){0, 0}, bar);
    return span.high - span.low;
}

/* Bars of one width, but for rounding, keep their order. */
static void sort_bars(h2p_tornado *tornado) {
    const double rounding = 1e-4;
    for (size_t i = 1; i < tornado->count; i++) {
        h2p_tornado_bar bar = tornado->bars[i];
        size_t at = i;
        for (; at > 0 && width_of(&tornado->bars[at - 1]) < (1 - rounding) * width_of(&bar); at--) {
            tornado->bars[at] = tornado->bars[at - 1];
        }
        tornado->bars[at] = bar;
    }
}

static double across(const h2p_axis *axis, double value) {
    return LEFT + (RIGHT - LEFT) * h2p_axis_fraction(axis, value);
}

/* The two sides lie one above the other, since both may go the same way. */
static void draw_bar(h2p_text *svg, const h2p_axis *axis, const h2p_tornado_bar *bar,
                     double middle) {
    h2p_svg_text(svg, (h2p_point){LEFT - 8, middle + 4}, "font-size=\"12\" text-anchor=\"end\"",
                 bar->label);
    for (size_t side = 0; side < 2; side++) {
        double top = side == 0 ? middle - THICKNESS : middle;
        if (isfinite(bar->changes[side])) {
            h2p_svg_box(svg, (h2p_point){across(axis, 0), top},
                        (h2p_point){across(axis, bar->changes[side]), top + THICKNESS},
                        looks[side].colour);
        }
    }
}

h2p_status h2p_tornado_draw(h2p_tornado *tornado, h2p_text *svg) {
    sort_bars(tornado);
    size_t shown = 0;
    h2p_range range = {0, 0};
    while (shown < tornado->count &&
           width_of(&tornado->bars[shown]) > width_of(tornado->bars) / (RIGHT - LEFT)) {
        range = span_of(range, &tornado->bars[shown++]);
    }
    if (shown == 0) {
        return H2P_OK;
    }
    H2P_AUTO(h2p_text_clear) h2p_text body = {0};
    h2p_axis axis = h2p_linear_axis(range, 0);
    double bottom = TOP + ROW * (double)shown;
    for (size_t i = 0; i < axis.tick_count; i++) {
        double x = across(&axis, axis.ticks[i]);
        h2p_svg_line(&body, (h2p_point){x, TOP}, (h2p_point){x, bottom + 4}, "#e6e6e6");
        h2p_svg_text(&body, (h2p_point){x, bottom + 19}, "text-anchor=\"middle\"",
                     h2p_signed(axis.ticks[i], axis.decimals).text);
    }
    for (size_t i = 0; i < shown; i++) {
        draw_bar(&body, &axis, &tornado->bars[i], TOP + ROW * ((double)i + 0.5));
    }
    h2p_svg_line(&body, (h2p_point){across(&axis, 0), TOP},
                 (h2p_point){across(&axis, 0), bottom + 4}, H2P_INK);
    h2p_svg_text(&body, (h2p_point){(LEFT + RIGHT) / 2.0, bottom + 39}, "text-anchor=\"middle\"",
                 tornado->x_title.text);
    h2p_point cursor = {H2P_SVG_MARGIN, bottom + 64};
    for (size_t side = 0; side < 2; side++) {
        h2p_svg_key(&body, &cursor, tornado->sides[side], looks[side], false, true);
    }
    double last_line = h2p_svg_note(&body, cursor.y, tornado->note);
    return h2p_svg_finish(svg, tornado->title.text, last_line + H2P_SVG_MARGIN, &body);
}
