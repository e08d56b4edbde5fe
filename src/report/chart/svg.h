/* The parts that charts and maps share. Positions are in pixels, with y downwards. The SVG has no
   prologue, ids or styles, so the same text serves as a file and inside the page. */
#ifndef H2P_REPORT_CHART_SVG_H
#define H2P_REPORT_CHART_SVG_H

#include "base/station.h"
#include "base/text.h"
#include "geometry/point.h"

/* From Okabe and Ito's and Tol's palettes for colour-blind readers. Colour is never the only cue.
 */
#define H2P_INK "#222222"
#define H2P_GREY "#666666"
#define H2P_ORANGE "#E69F00"
#define H2P_VERMILION "#D55E00"
#define H2P_WINE "#882255"
#define H2P_BLUE "#0072B2"
#define H2P_SKY "#56B4E9"
#define H2P_GREEN "#009E73"

enum { H2P_SVG_WIDTH = 560, H2P_SVG_MARGIN = 14, H2P_SVG_LINE = 19 };

/* The open shapes are larger, so that a solid one at the same place shows within. */
typedef enum {
    H2P_CIRCLE,
    H2P_DIAMOND,
    H2P_SQUARE_MARK,
    H2P_TRIANGLE_MARK,
    H2P_CROSS,
    H2P_OPEN_CIRCLE,
    H2P_OPEN_DIAMOND
} h2p_marker;

typedef struct {
    const char *colour;
    h2p_marker marker;
    const char *dashes; /* NULL for a solid line */
} h2p_look;

h2p_look h2p_station_look(h2p_station_type type);

/* Wraps `body` in a figure of this height, under its title. */
h2p_status h2p_svg_finish(h2p_text *svg, const char *title, double height, const h2p_text *body);

/* `attributes` are markup; `words` are text. */
void h2p_svg_text(h2p_text *svg, h2p_point at, const char *attributes, const char *words);
void h2p_svg_marker(h2p_text *svg, h2p_point at, double radius, h2p_look look);
void h2p_svg_line(h2p_text *svg, h2p_point from, h2p_point to, const char *colour);
/* From one corner to the opposite one. */
void h2p_svg_box(h2p_text *svg, h2p_point from, h2p_point to, const char *colour);
/* Starts a path in this look, up to the quote that opens its data. */
void h2p_svg_open_curve(h2p_text *svg, h2p_look look);

/* Adds an entry to a legend that flows on from `*cursor`, a text's baseline, and moves that on. */
void h2p_svg_key(h2p_text *svg, h2p_point *cursor, const char *label, h2p_look look, bool has_line,
                 bool has_marker);

/* Adds small print in as many lines as it needs below the baseline `y`, and returns the last. */
double h2p_svg_note(h2p_text *svg, double y, const char *words);

#endif
