/* Shapes simplified and snapped to a grid for display, and the colours that shade them. */
#ifndef H2P_REPORT_MAP_SIMPLIFY_H
#define H2P_REPORT_MAP_SIMPLIFY_H

#include "geometry/geos.h"
#include "report/text/words.h"

/* The grid starts at `corner`, the north-west, and its y runs south. */
typedef struct {
    h2p_geos geos;
    h2p_point corner;
    double step_m;
} h2p_simplifier;

h2p_status h2p_simplifier_open(h2p_simplifier *simplifier, h2p_box bounds, double step_m);
void h2p_simplifier_close(h2p_simplifier *simplifier);

/* In whole steps. */
h2p_point h2p_simplify_point(const h2p_simplifier *simplifier, h2p_point point);

/* Adds two whole numbers of SVG path data, after a command's letter or " ". */
void h2p_add_path_pair(h2p_text *path, const char *before, h2p_point pair);

/* Adds rings as SVG path data, "M x y l dx dy ... z" for each, to within `tolerance` steps.
   A ring that is smaller than that is left out. */
h2p_status h2p_simplify_rings(const h2p_simplifier *simplifier, const h2p_polygons *polygons,
                              size_t first_ring, size_t end_ring, double tolerance, h2p_text *path);

/* Sets `path` to all the rings, as finely as fits in `most_bytes`, and tells how finely. */
h2p_status h2p_simplify_all(const h2p_simplifier *simplifier, const h2p_polygons *polygons,
                            size_t most_bytes, double *tolerance, h2p_text *path);

/* Classes of one round width. The first and the last also take whatever lies beyond them. */
typedef struct {
    double first_edge;
    double width;
    size_t count; /* 0 if there was no value */
} h2p_shades;

/* Reorders `values`, of which any may be NaN. */
h2p_shades h2p_shades_for(double *values, size_t count);
/* `shades.count` for NaN. */
size_t h2p_shade_of(h2p_shades shades, double value);
const char *h2p_shade_colour(h2p_shades shades, size_t shade);
/* The edge between this shade and the next. */
h2p_word h2p_shade_edge(h2p_shades shades, size_t shade);

#endif
