/* Results for people: sentences, tables, figures and a page. All are made from the results object,
   by its `command` and by whether it has `regions`. */
#ifndef H2P_REPORT_REPORT_H
#define H2P_REPORT_REPORT_H

#include "io/write/geojson.h"

/* The answer in a few plain sentences. */
h2p_status h2p_report_conclusion(const json_t *results, h2p_text *text);
/* For a terminal; it ends with the results' `conclusion`. */
h2p_status h2p_report_table(const json_t *results, h2p_text *text);
h2p_status h2p_report_csv(const json_t *results, h2p_text *text);

/* The one κ that stands for a region in the summary of --by; NaN if it has none. */
double h2p_report_region_kappa(const char *command, const json_t *region);

/* All is borrowed, and any but `results` may be missing. */
typedef struct {
    const json_t *results;
    const h2p_scenario *scenario;
    const h2p_boundary *boundary;
    const h2p_served_layout *served;
    size_t served_count;
    h2p_site_files site_files;
    const json_t *regions_geojson; /* with --by */
} h2p_report;

/* Receives a finished file, with a path relative to the output folder. */
typedef h2p_status (*h2p_file_sink)(void *context, const char *path, const h2p_text *content,
                                    h2p_error *error);

/* Hands `sink` each figure that applies, and report.html. */
h2p_status h2p_report_files(const h2p_report *report, h2p_file_sink sink, void *context,
                            h2p_error *error);

#endif
