/* What there is to map, for the figure and the page alike. */
#ifndef H2P_REPORT_MAP_MAP_DATA_H
#define H2P_REPORT_MAP_MAP_DATA_H

#include "io/read/districts.h"
#include "report/map/simplify.h"
#include "report/report.h"
#include "report/text/results.h"

typedef struct {
    const h2p_report *report;
    const h2p_polygons *outline; /* NULL if there is nothing to map */
    h2p_box bounds;
    const json_t *leading_row; /* where each of the presenter's `layout_rows` has a layout */
    const h2p_served_layout *leading_layout;
    h2p_districts districts;
    bool has_worst_spot;
    h2p_point worst_spot;

    /* With --by, in a plane of their own, owned by their places in `summaries`. */
    h2p_polygons regions;
    const json_t *summaries;
    const char *region_key; /* of the figure that shades them */
    h2p_word region_legend;
    double region_scale; /* into the legend's unit */
} h2p_map_data;

/* The map must not move afterwards. The caller clears it, on failure too. */
h2p_status h2p_map_data_make(const h2p_report *report, h2p_map_data *map_data, h2p_error *error);
void h2p_map_data_clear(h2p_map_data *map_data);

/* NULL if the row has none. */
const h2p_served_layout *h2p_layout_of_row(const h2p_report *report, const json_t *row);

/* Shapes, each shaded by a figure of its owner's. */
typedef struct {
    const h2p_polygons *shapes;
    double *values;
    h2p_shades shades;
    h2p_word legend;
} h2p_shaded;

h2p_status h2p_shade_catchments(const h2p_map_data *map_data, const h2p_served_layout *served,
                                h2p_fuel fuel, h2p_shaded *shaded);
h2p_status h2p_shade_regions(const h2p_map_data *map_data, h2p_shaded *shaded);
void h2p_shaded_clear(h2p_shaded *shaded);

/* Whether a station is among about `most` that stand for all of a layout's. They are picked at
   random, since every so many of a lattice would make stripes. */
bool h2p_station_is_shown(const h2p_served_layout *served, size_t station, size_t most);

/* Draws the leading layout, or the regions. Adds nothing if there is neither. */
h2p_status h2p_map_figure(const h2p_map_data *map_data, h2p_text *svg);

#endif
