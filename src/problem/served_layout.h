/* A layout with what each of its stations serves. */
#ifndef H2P_PROBLEM_SERVED_LAYOUT_H
#define H2P_PROBLEM_SERVED_LAYOUT_H

#include "geometry/polygons.h"
#include "problem/cell.h"
#include "problem/layout.h"

/* How one fuel is served. The arrays go by station, and are NULL for a fuel that nobody uses. */
typedef struct {
    h2p_cell *cells;         /* by straight lines, or by road where there are roads */
    double *area_km2;        /* of each catchment */
    double *vehicles;        /* each station's load, split evenly among stations at one spot */
    h2p_polygons catchments; /* owned by stations, in their order */
} h2p_service;

/* A layout to be written and drawn. A station's id is its index plus one. */
typedef struct {
    char stations_file[96]; /* relative to the output folder; models may share a layout at one share
                             */
    char catchments_file[96];
    h2p_layout layout;
    bool has_types;   /* else types and fuels go unsaid, and only the hydrogen service is filled */
    bool shows_types; /* on maps; given stations may, though they are served as one network */
    bool has_demand;  /* else a cell's demand is only its area */
    bool by_road;
    double vehicles; /* of both fuels */
    double capacity;
    h2p_service service[H2P_FUELS];
} h2p_served_layout;

#endif
