/* Results for people: sentences, tables, figures and a page. A presenter says what they hold. */
#ifndef H2P_REPORT_REPORT_H
#define H2P_REPORT_REPORT_H

#include "distance/metric.h"
#include "io/write/geojson.h"
#include "report/chart/chart.h"
#include "report/text/csv.h"
#include "report/text/document.h"

typedef struct h2p_presenter h2p_presenter;

/* All is borrowed, and any but `presenter` and `results` may be missing. */
typedef struct {
    const h2p_presenter *presenter;
    const json_t *results;
    const json_t *curves; /* from the command's `curves` */
    const void *product;  /* this and the layouts are the outcome's */
    const h2p_served_layout *served;
    size_t served_count;
    const h2p_boundary *boundary;
    h2p_site_lists site_lists;
    const h2p_boundary_file
        *boundary_file; /* these two for what the map shows under the stations */
    const h2p_metric *travel;
    /* These two with --by. An outline is in degrees or plain metres, and its owner is its region.
     */
    const h2p_polygons *region_outlines;
    const json_t *region_summaries;
} h2p_report;

/* Receives a finished file, with a path relative to the output folder. */
typedef h2p_status (*h2p_file_sink)(void *context, const char *path, const h2p_text *content,
                                    h2p_error *error);

/* Where figures go: to the sink as files, and into the page. */
typedef struct {
    h2p_file_sink sink;
    void *context;
    h2p_error *error;
    bool in_miles;
    h2p_text charts; /* HTML */
} h2p_gallery;

/* Each sentence ends with a space, for the next. */
typedef h2p_status h2p_concluder(const json_t *results, h2p_text *text);
typedef h2p_status h2p_tables_writer(h2p_document *document, const json_t *results);
typedef h2p_status h2p_figures_writer(const h2p_report *report, h2p_gallery *gallery);
typedef void h2p_tiles_writer(const json_t *results, h2p_text *html);

/* How one kind of results is shown. Those from `figures` on may be NULL. */
struct h2p_presenter {
    const char *title;
    const char *details; /* what --verbose adds to the tables; NULL if they are always whole */
    h2p_concluder *conclusion;
    h2p_tables_writer *tables;
    h2p_csv_collector *csv;
    h2p_figures_writer *figures;
    h2p_tiles_writer *tiles; /* the few large figures at the top of the page */
    /* Of results that have `rows`: the one that stands for them, on the map and under --by. */
    const json_t *(*leading_row)(const json_t *results);
    /* The key of the rows that each have a layout, and a sentence for the map about one of them. */
    const char *layout_rows;
    void (*layout_summary)(const json_t *results, const json_t *row, h2p_text *text);
    double (*kappa)(const json_t *results); /* the one that stands for a region under --by */
    const h2p_presenter *for_regions;       /* under --by, where the usual one does not fit */
    /* Of such a presenter: the figure that shades the regions, if not their stations. */
    h2p_column (*shading)(const json_t *summaries);
    /* Of such a presenter: copies what its conclusion and tables read of a region. */
    h2p_status (*abridge)(const json_t *region, json_t *abridged);
};

h2p_status h2p_report_conclusion(const h2p_presenter *presenter, const json_t *results,
                                 h2p_text *text);
/* For a terminal: the results' `conclusion`, and then a summary that fits a screen or all the
   tables. */
h2p_status h2p_report_summary(const h2p_presenter *presenter, const json_t *results,
                              h2p_text *text);
h2p_status h2p_report_table(const h2p_presenter *presenter, const json_t *results, h2p_text *text);
h2p_status h2p_report_csv(const h2p_presenter *presenter, const json_t *results, h2p_text *text);
/* Hands `sink` each figure, and report.html. */
h2p_status h2p_report_files(const h2p_report *report, h2p_file_sink sink, void *context,
                            h2p_error *error);

/* The presenter's tables and then, unless the document is brief, the facts of the region. */
h2p_status h2p_add_tables(const h2p_presenter *presenter, h2p_document document,
                          const json_t *results);

/* Draws the chart as figures/<name>.svg, unless it is empty. An axis whose title has the word km is
   first turned into miles, if those are wanted. */
h2p_status h2p_gallery_add(h2p_gallery *gallery, const char *name, h2p_chart *chart);
/* The same for a figure that is drawn already. */
h2p_status h2p_gallery_add_svg(h2p_gallery *gallery, const char *name, const h2p_text *svg);

/* Adds nothing unless `object` has `path`. `label` is HTML. */
void h2p_add_tile(h2p_text *html, const json_t *object, const char *path, h2p_word figure,
                  const char *label);

#endif
