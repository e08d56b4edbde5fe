#include "report/chart/svg.h"

#include <stdint.h>
#include <string.h>

#include "report/text/printable.h"

h2p_look h2p_station_look(h2p_station_type type) {
    static const h2p_look looks[H2P_STATION_TYPES] = {{H2P_ORANGE, H2P_CIRCLE, NULL},
                                                      {H2P_WINE, H2P_DIAMOND, NULL},
                                                      {H2P_BLUE, H2P_SQUARE_MARK, NULL}};
    return looks[type];
}

h2p_status h2p_svg_finish(h2p_text *svg, const char *title, double height, const h2p_text *body) {
    H2P_TRY(h2p_text_status(body));
    h2p_text_add(svg,
                 "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%.0f\" "
                 "viewBox=\"0 0 %d %.0f\" role=\"img\" "
                 "font-family=\"Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif\" "
                 "font-size=\"13\" fill=\"" H2P_INK "\">\n<title>",
                 H2P_SVG_WIDTH, height, H2P_SVG_WIDTH, height);
    h2p_add_markup(svg, title);
    h2p_text_add(svg, "</title>\n<rect width=\"%d\" height=\"%.0f\" fill=\"#fff\"/>\n",
                 H2P_SVG_WIDTH, height);
    h2p_svg_text(svg, (h2p_point){H2P_SVG_MARGIN, 24}, "font-size=\"15\" font-weight=\"bold\"",
                 title);
    h2p_text_add_bytes(svg, body->bytes, body->length);
    h2p_text_add(svg, "</svg>\n");
    return h2p_text_status(svg);
}

void h2p_svg_text(h2p_text *svg, h2p_point at, const char *attributes, const char *words) {
    h2p_text_add(svg, "<text x=\"%.1f\" y=\"%.1f\" %s>", at.x, at.y, attributes);
    h2p_add_markup(svg, words);
    h2p_text_add(svg, "</text>\n");
}

/* The shapes are scaled to about one area. */
void h2p_svg_marker(h2p_text *svg, h2p_point at, double radius, h2p_look look) {
    bool is_open = look.marker == H2P_OPEN_CIRCLE || look.marker == H2P_OPEN_DIAMOND;
    double r = is_open ? 1.25 * radius : radius;
    if (look.marker == H2P_CIRCLE || look.marker == H2P_OPEN_CIRCLE) {
        h2p_text_add(svg, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"", at.x, at.y, r);
    } else if (look.marker == H2P_SQUARE_MARK) {
        r *= 0.9;
        h2p_text_add(svg, "<path d=\"M%.1f %.1fh%.1fv%.1fh%.1fz\"", at.x - r, at.y - r, 2 * r,
                     2 * r, -2 * r);
    } else if (look.marker == H2P_DIAMOND || look.marker == H2P_OPEN_DIAMOND) {
        r *= 1.25;
        h2p_text_add(svg, "<path d=\"M%.1f %.1fl%.1f %.1f %.1f %.1f %.1f %.1fz\"", at.x, at.y - r,
                     r, r, -r, r, -r, -r);
    } else if (look.marker == H2P_TRIANGLE_MARK) {
        r *= 1.25;
        h2p_text_add(svg, "<path d=\"M%.1f %.1fl%.1f %.1fh%.1fz\"", at.x, at.y - 1.1 * r, r,
                     1.8 * r, -2 * r);
    } else {
        h2p_text_add(svg,
                     "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"#fff\" opacity=\"0.8\"/>\n",
                     at.x, at.y, 1.5 * r);
        h2p_text_add(svg,
                     "<path d=\"M%.1f %.1fl%.1f %.1fm0 %.1fl%.1f %.1f\" stroke=\"%s\" "
                     "stroke-width=\"2\"/>\n",
                     at.x - r, at.y - r, 2 * r, 2 * r, -2 * r, -2 * r, 2 * r, look.colour);
        return;
    }
    h2p_text_add(svg, " fill=\"%s\" stroke=\"%s\" stroke-width=\"%.1f\"/>\n",
                 is_open ? "none" : look.colour, is_open ? look.colour : "#fff",
                 is_open ? 1.3 : h2p_min(0.8, radius / 4));
}

void h2p_svg_line(h2p_text *svg, h2p_point from, h2p_point to, const char *colour) {
    h2p_text_add(svg, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\"/>\n", from.x, from.y, to.x,
                 to.y, colour);
}

void h2p_svg_box(h2p_text *svg, h2p_point from, h2p_point to, const char *colour) {
    h2p_text_add(svg, "<path d=\"M%.1f %.1fH%.1fV%.1fH%.1fz\" fill=\"%s\"/>\n", from.x, from.y,
                 to.x, to.y, from.x, colour);
}

void h2p_svg_open_curve(h2p_text *svg, h2p_look look) {
    h2p_text_add(svg,
                 "<path fill=\"none\" stroke=\"%s\" stroke-width=\"1.8\" stroke-linejoin=\"round\" "
                 "stroke-dasharray=\"%s\" d=\"",
                 look.colour, look.dashes ? look.dashes : "none");
}

void h2p_svg_key(h2p_text *svg, h2p_point *cursor, const char *label, h2p_look look, bool has_line,
                 bool has_marker) {
    /* The reader's font is not known, so this allows for a wide one. */
    const double letter_width = 7.1;
    double sample_width = has_line ? 28 : 10;
    double width = sample_width + 6 + letter_width * (double)h2p_display_width(label, SIZE_MAX);
    if (cursor->x + width > H2P_SVG_WIDTH - H2P_SVG_MARGIN) {
        *cursor = (h2p_point){H2P_SVG_MARGIN, cursor->y + H2P_SVG_LINE};
    }
    double middle = cursor->y - 4.5;
    if (has_line) {
        h2p_svg_open_curve(svg, look);
        h2p_text_add(svg, "M%.1f %.1fh%.0f\"/>\n", cursor->x, middle, sample_width);
    }
    if (has_marker) {
        h2p_svg_marker(svg, (h2p_point){cursor->x + sample_width / 2, middle}, 4.4, look);
    }
    h2p_svg_text(svg, (h2p_point){cursor->x + sample_width + 6, cursor->y}, "", label);
    cursor->x += width + 16;
}

double h2p_svg_note(h2p_text *svg, double y, const char *words) {
    enum { LETTERS_A_LINE = 86, LINE = 15 };
    for (y += 4; *words != '\0';) {
        size_t length = h2p_line_length(words, LETTERS_A_LINE);
        y += LINE;
        char line[4 * LETTERS_A_LINE];
        h2p_format(line, sizeof line, "%.*s", (int)length, words);
        h2p_svg_text(svg, (h2p_point){H2P_SVG_MARGIN, y},
                     "font-size=\"11.5\" fill=\"" H2P_GREY "\"", line);
        words += length + strspn(words + length, " ");
    }
    return y;
}
