/* From polygons as people drew them to valid ones. */
#ifndef H2P_GEOMETRY_REPAIR_H
#define H2P_GEOMETRY_REPAIR_H

#include "geometry/geos.h"

/* Starts as all zeros, and adds up what was done. */
typedef struct {
    size_t invalid_polygons;
    double invalid_change_m2; /* from the area that the shoelace formula gives them */
    double overlap_m2;        /* covered more than once, and now counted once */
    double gap_width_m;       /* up to which gaps were closed */
    double gap_m2;
    size_t slivers_kept; /* holes that are too wide to close, but too thin to be likely lakes */
    double sliver_m2;
} h2p_repairs;

/* Makes each polygon valid and adds their union to an empty `merged`, with owner 0. */
h2p_status h2p_merge_polygons(const h2p_geos *geos, const h2p_polygons *drawn, h2p_polygons *merged,
                              h2p_repairs *repairs, h2p_error *error);

/* The same, and then closes hairline gaps. `outline` may be left empty. */
h2p_status h2p_repair_outline(const h2p_polygons *drawn, h2p_polygons *outline,
                              h2p_repairs *repairs, h2p_error *error);

#endif
