/* The one interface to distance. A metric knows the region, the demand and how trips are measured,
   so that studies and layouts need not. It is read-only once made, and threads may share it. */
#ifndef H2P_DISTANCE_METRIC_H
#define H2P_DISTANCE_METRIC_H

#include "demand/demand.h"
#include "problem/cell.h"

typedef struct {
    double mean_cost; /* over the demand that can reach a station */
    double max_cost;
    h2p_point worst_point;
    double unreachable_demand;
    double sampling_error; /* the standard error of the mean; 0 where it is exact */
} h2p_score;

/* Questions about how distance is distributed, and room for the answers. Shares are of all demand
   in the region; quantiles are of the demand that can reach a station. */
typedef struct {
    size_t radius_count;
    const double *radii_m;
    double *share_within;
    size_t quantile_count;
    const double *quantiles;
    double *quantile_costs;
} h2p_distribution;

typedef struct h2p_metric h2p_metric;

/* `count` is at least 1. */
typedef struct {
    /* `cells`, one for each site, may be NULL. */
    h2p_status (*score)(const h2p_metric *metric, const h2p_point *sites, size_t count,
                        h2p_score *score, h2p_cell *cells, h2p_error *error);
    h2p_status (*distribution)(const h2p_metric *metric, const h2p_point *sites, size_t count,
                               const h2p_distribution *distribution, h2p_error *error);
    /* As h2p_voronoi_catchments, but by this metric's nearness. */
    h2p_status (*catchments)(const h2p_metric *metric, const h2p_point *sites, size_t count,
                             h2p_polygons *catchments, h2p_error *error);
    void (*destroy)(h2p_metric *metric);
} h2p_metric_methods;

/* The region and the demand are borrowed, and outlive the metric. */
struct h2p_metric {
    const h2p_metric_methods *methods;
    const h2p_region *region;
    const h2p_demand *demand;
};

/* Straight lines, integrated exactly. */
h2p_status h2p_straight_metric_new(const h2p_region *region, const h2p_demand *demand,
                                   h2p_metric **metric);

static inline void h2p_metric_free(h2p_metric *metric) {
    if (metric) {
        metric->methods->destroy(metric);
    }
}

#endif
