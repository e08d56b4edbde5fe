/* What a road metric holds, for the code that chooses sites on its roads. */
#ifndef H2P_DISTANCE_ROAD_METRIC_H
#define H2P_DISTANCE_ROAD_METRIC_H

#include "demand/sample.h"
#include "distance/metric.h"
#include "distance/road_zones.h"
#include "network/trips.h"

/* The points that catchments are traced from. */
typedef struct {
    h2p_probe_grid grid;
    h2p_targets targets;
} h2p_road_probes;

h2p_status h2p_road_probes_make(h2p_road_probes *probes, const h2p_metric *metric,
                                const h2p_workers *workers);
void h2p_road_probes_clear(h2p_road_probes *probes);

typedef struct {
    h2p_metric base;
    h2p_graph graph;
    h2p_sample sample;
    h2p_targets demand;     /* the sample's points, in its order */
    h2p_road_probes probes; /* if catchments were wanted */
    size_t joined_ends;
    double mean_leg_m;
    double max_leg_m;
} h2p_road_metric;

/* `metric` came from h2p_road_metric_new. */
static inline const h2p_road_metric *h2p_as_road_metric(const h2p_metric *metric) {
    return (const h2p_road_metric *)metric;
}

extern const h2p_metric_methods h2p_road_methods;

#endif
