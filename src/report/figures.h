/* The charts that each kind of results calls for. */
#ifndef H2P_REPORT_FIGURES_H
#define H2P_REPORT_FIGURES_H

#include "report/chart/chart.h"
#include "report/report.h"

/* Where figures go: to the sink as files, and into the page. */
typedef struct {
    h2p_file_sink sink;
    void *context;
    h2p_error *error;
    h2p_text charts; /* HTML */
} h2p_gallery;

/* Draws the chart as figures/<name>.svg, unless it is empty. */
h2p_status h2p_gallery_add(h2p_gallery *gallery, const char *name, const h2p_chart *chart);

/* Counts, total cost and relative cost against share, for `model` and `simulate`. */
h2p_status h2p_cost_figures(const h2p_report *report, h2p_gallery *gallery);

/* κ against the number of stations or against compactness; distances and loads. */
h2p_status h2p_distance_figures(const json_t *results, h2p_gallery *gallery);

#endif
