/* The one interface to travel cost. A metric knows the region, the demand and how trips are
   measured, so that studies and solvers need not. Every cost and radius is in its unit. It is
   read-only once made, and threads may share it. */
#ifndef H2P_DISTANCE_METRIC_H
#define H2P_DISTANCE_METRIC_H

#include "demand/sample.h"
#include "problem/cell.h"

#define H2P_S_PER_MINUTE 60.0

typedef enum { H2P_METRES, H2P_SECONDS } h2p_cost_unit;

typedef struct {
    double mean_cost; /* over the demand that can reach a station */
    double max_cost;
    h2p_point worst_point;
    double sampling_error; /* the standard error of the mean; 0 where it is exact */

    /* These are all 0 unless some demand can reach no station. */
    double unreachable_demand;
    uint64_t unreachable_set;      /* the same in two scores if it is the same demand */
    double reached_straight_m;     /* the mean straight line to a station, for the rest */
    double unreachable_straight_m; /* and for that demand */
} h2p_score;

/* Questions about how distance is distributed, and room for the answers. Shares are of all demand
   in the region; quantiles are of the demand that can reach a station. */
typedef struct {
    size_t radius_count;
    const double *radii;
    double *share_within;
    size_t quantile_count;
    const double *quantiles;
    double *cost_at_quantile;
} h2p_distribution;

/* What a search among sites wants of the demand. */
typedef struct {
    size_t stations; /* the most that it will place */
    bool keeps_all;  /* no points are to be merged */
    uint64_t seed;
} h2p_search_needs;

typedef struct h2p_metric h2p_metric;

/* `count` is at least 1. */
typedef struct {
    /* `cells`, one for each site, may be NULL. If no demand is reached, the costs are NaN. */
    h2p_status (*score)(const h2p_metric *metric, const h2p_point *sites, size_t count,
                        h2p_score *score, h2p_cell *cells, h2p_error *error);
    h2p_status (*distribution)(const h2p_metric *metric, const h2p_point *sites, size_t count,
                               const h2p_distribution *distribution, h2p_error *error);
    /* As h2p_voronoi_catchments, but by this metric's nearness. */
    h2p_status (*catchments)(const h2p_metric *metric, const h2p_point *sites, size_t count,
                             h2p_polygons *catchments, h2p_error *error);
    /* As h2p_demand_points. */
    h2p_status (*demand_points)(const h2p_metric *metric, size_t wanted, uint64_t seed,
                                h2p_sample *points);
    /* Points on which to search for the least mean cost. They may leave out a part of each trip
       that no choice of station changes. */
    h2p_status (*search_points)(const h2p_metric *metric, h2p_search_needs needs,
                                h2p_sample *points);
    void (*destroy)(h2p_metric *metric);
} h2p_metric_methods;

/* The region and the demand are borrowed, and outlive the metric. */
struct h2p_metric {
    const h2p_metric_methods *methods;
    const h2p_region *region;
    const h2p_demand *demand;
    h2p_cost_unit unit;
    const struct h2p_graph *graph; /* the roads that trips follow; NULL for straight lines */
    double cost_per_m;             /* of a straight line exactly, and of a road on average */
};

/* Straight lines, integrated exactly. */
h2p_status h2p_straight_metric_new(const h2p_region *region, const h2p_demand *demand,
                                   h2p_metric **metric);
/* As exact, and faster, for layouts that are tried but not reported. It scores without qhull. */
h2p_status h2p_straight_metric_for_search(const h2p_region *region, const h2p_demand *demand,
                                          h2p_metric **metric);

/* The same lines in seconds. `straight` is borrowed. */
h2p_status h2p_timed_metric_new(const h2p_metric *straight, double seconds_per_m,
                                h2p_metric **metric);

/* Fills an empty sample with points whose trips are whole. By straight lines they are those of
   h2p_sample_demand. By road they are the very points that the metric scores, however many. */
static inline h2p_status h2p_demand_points(const h2p_metric *metric, size_t wanted, uint64_t seed,
                                           h2p_sample *points) {
    return metric->methods->demand_points(metric, wanted, seed, points);
}

/* What a search charges demand that can reach no station: four times across the region. */
static inline double h2p_unreachable_cost(const h2p_metric *metric) {
    h2p_box bounds = metric->region->bounds;
    return 4 * h2p_distance(bounds.low, bounds.high) * metric->cost_per_m;
}

static inline void h2p_metric_free(h2p_metric *metric) {
    if (metric) {
        metric->methods->destroy(metric);
    }
}

#endif
