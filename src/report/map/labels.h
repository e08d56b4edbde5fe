/* Names on a drawn map, none of which covers another. */
#ifndef H2P_REPORT_MAP_LABELS_H
#define H2P_REPORT_MAP_LABELS_H

#include "report/chart/svg.h"

enum { H2P_MOST_LABELS = 160 };

/* The ground that is taken, in pixels. Starts as all zeros. */
typedef struct {
    h2p_box taken[H2P_MOST_LABELS];
    size_t count;
} h2p_labels;

void h2p_labels_avoid(h2p_labels *labels, h2p_box box);

/* Draws `words` in the first free place that is `gap` pixels from the point, or not at all. */
void h2p_label_draw(h2p_labels *labels, h2p_text *svg, h2p_point at, double gap,
                    const char *attributes, const char *words);

#endif
