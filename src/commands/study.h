/* The studies behind the commands: study area and settings in, results and layouts out.
   docs/results.md gives the keys that each one adds to the results. */
#ifndef H2P_COMMANDS_STUDY_H
#define H2P_COMMANDS_STUDY_H

#include "distance/metric.h"
#include "model/model.h"
#include "problem/layout.h"

/* What is known of the place, in metres. All is borrowed. */
typedef struct {
    const h2p_region *region;
    const h2p_demand *demand; /* uniform if the user gave none */
    const h2p_metric *straight;
    const h2p_metric *road; /* NULL without roads */
    h2p_layout sites;       /* to evaluate */
    h2p_layout kept;
    h2p_layout candidates;
    bool sites_have_types; /* else they are all of type hydrogen */
    bool kept_have_types;
} h2p_study_area;

/* What the user asked for. All is borrowed. Where a list is empty or a number 0, the study has its
   own default; `models` and `shares` are never empty. */
typedef struct {
    h2p_scenario scenario; /* its area is the region's, where there is one */
    const h2p_model_kind *models;
    size_t model_count;
    const double *shares;
    size_t share_count;
    const h2p_layout_kind *layouts; /* at most one, except for kappa */
    size_t layout_count;
    const size_t *station_counts; /* exactly one for place */
    size_t station_count_count;
    const double *within_km;
    size_t within_count;
    size_t trials;
    double capacity; /* the vehicles that one station can serve */
    h2p_effort effort;
    uint64_t seed;
    bool wants_layouts;
    bool skips_comparison; /* of given stations with hex and optimal layouts */
    h2p_workers workers;
} h2p_settings;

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

/* The caller gives `results` as an object, and the rest as zeros. A point of the plane appears in
   the results as {"x", "y"} in metres, under the key `worst_served`, for the caller to unproject.
 */
typedef struct {
    json_t *results;
    h2p_warnings warnings;
    h2p_served_layout *served; /* none unless the settings want them */
    size_t served_count;
} h2p_outcome;

void h2p_outcome_clear(h2p_outcome *outcome);

typedef h2p_status h2p_study(const h2p_study_area *area, const h2p_settings *settings,
                             h2p_outcome *outcome, h2p_error *error);

h2p_study h2p_study_model; /* `area` is NULL without a boundary */
h2p_study h2p_study_simulate;
h2p_study h2p_study_kappa;
h2p_study h2p_study_place;
h2p_study h2p_study_evaluate;

#endif
