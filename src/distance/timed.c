/* Driving time where there are no roads: the straight line, at one cost for each metre. */
#include <stdlib.h>

#include "base/memory.h"
#include "distance/metric.h"

typedef struct {
    h2p_metric base;
    const h2p_metric *straight;
} timed_metric;

static const h2p_metric *straight_of(const h2p_metric *metric) {
    return ((const timed_metric *)metric)->straight;
}

static h2p_status score_sites(const h2p_metric *metric, const h2p_point *sites, size_t count,
                              h2p_score *score, h2p_cell *cells, h2p_error *error) {
    const h2p_metric *straight = straight_of(metric);
    H2P_TRY(straight->methods->score(straight, sites, count, score, cells, error));
    score->mean_cost *= metric->cost_per_m;
    score->max_cost *= metric->cost_per_m;
    for (size_t i = 0; cells && i < count; i++) {
        cells[i].mean_cost *= metric->cost_per_m;
        cells[i].max_cost *= metric->cost_per_m;
    }
    return H2P_OK;
}

static h2p_status distribute(const h2p_metric *metric, const h2p_point *sites, size_t count,
                             const h2p_distribution *distribution, h2p_error *error) {
    const h2p_metric *straight = straight_of(metric);
    H2P_AUTO_FREE double *radii_m = H2P_NEW(double, distribution->radius_count);
    H2P_NEED(radii_m);
    for (size_t i = 0; i < distribution->radius_count; i++) {
        /* The farthest point's own time must not be rounded to less than its distance. */
        radii_m[i] = distribution->radii[i] / metric->cost_per_m * (1 + 1e-14);
    }
    h2p_distribution in_metres = *distribution;
    in_metres.radii = radii_m;
    H2P_TRY(straight->methods->distribution(straight, sites, count, &in_metres, error));
    for (size_t i = 0; i < distribution->quantile_count; i++) {
        distribution->cost_at_quantile[i] *= metric->cost_per_m;
    }
    return H2P_OK;
}

static h2p_status outline_catchments(const h2p_metric *metric, const h2p_point *sites, size_t count,
                                     h2p_polygons *catchments, h2p_error *error) {
    const h2p_metric *straight = straight_of(metric);
    return straight->methods->catchments(straight, sites, count, catchments, error);
}

static h2p_status demand_points(const h2p_metric *metric, size_t wanted, uint64_t seed,
                                h2p_sample *points) {
    return h2p_demand_points(straight_of(metric), wanted, seed, points);
}

static h2p_status search_points(const h2p_metric *metric, h2p_search_needs needs,
                                h2p_sample *points) {
    const h2p_metric *straight = straight_of(metric);
    return straight->methods->search_points(straight, needs, points);
}

static void destroy(h2p_metric *metric) {
    free(metric);
}

h2p_status h2p_timed_metric_new(const h2p_metric *straight, double seconds_per_m,
                                h2p_metric **metric) {
    static const h2p_metric_methods methods = {score_sites,   distribute,    outline_catchments,
                                               demand_points, search_points, destroy};
    timed_metric *timed = H2P_NEW(timed_metric, 1);
    H2P_NEED(timed);
    *timed = (timed_metric){
        {&methods, straight->region, straight->demand, H2P_SECONDS, NULL, seconds_per_m}, straight};
    *metric = &timed->base;
    return H2P_OK;
}
