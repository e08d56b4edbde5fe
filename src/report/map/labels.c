#include "report/map/labels.h"

#include <stdint.h>

#include "base/memory.h"
#include "report/text/printable.h"
#include "report/text/words.h"

#define FONT_PX 10.0
#define COLUMN_PX 5.6

void h2p_labels_avoid(h2p_labels *labels, h2p_box box) {
    if (labels->count < H2P_MOST_LABELS) {
        labels->taken[labels->count++] = box;
    }
}

static bool is_free(const h2p_labels *labels, h2p_box box) {
    bool is_clear =
        labels->count < H2P_MOST_LABELS && box.low.x >= 0 && box.high.x <= H2P_SVG_WIDTH;
    for (size_t i = 0; is_clear && i < labels->count; i++) {
        is_clear = !h2p_boxes_meet(labels->taken[i], box);
    }
    return is_clear;
}

void h2p_label_draw(h2p_labels *labels, h2p_text *svg, h2p_point at, double gap,
                    const char *attributes, const char *words) {
    h2p_point half = {COLUMN_PX * (double)h2p_display_width(words, SIZE_MAX) / 2, FONT_PX / 2};
    h2p_point away = gap > 0 ? h2p_plus(half, (h2p_point){gap, gap}) : (h2p_point){0, FONT_PX + 2};
    const h2p_point shifts[] = {{away.x, 0}, {-away.x, 0}, {0, -away.y}, {0, away.y}};
    for (size_t i = 0; i < H2P_COUNT_OF(shifts); i++) {
        h2p_point centre = h2p_plus(at, shifts[i]);
        h2p_box box = {h2p_minus(centre, half), h2p_plus(centre, half)};
        if (is_free(labels, box)) {
            h2p_labels_avoid(labels, box);
            char all[256];
            h2p_format(
                all, sizeof all,
                "font-size=\"%g\" text-anchor=\"middle\" stroke=\"#fff\" stroke-width=\"2.5\" "
                "stroke-opacity=\"0.8\" stroke-linejoin=\"round\" paint-order=\"stroke\" %s",
                FONT_PX, attributes);
            h2p_svg_text(svg, (h2p_point){centre.x, centre.y + 0.35 * FONT_PX}, all, words);
            return;
        }
    }
}
