/* Travel along roads: half the cheapest round trip, with the legs to and from the road. */
#ifndef H2P_DISTANCE_ROAD_H
#define H2P_DISTANCE_ROAD_H

#include <stdint.h>

#include "base/json.h"
#include "base/parallel.h"
#include "base/text.h"
#include "distance/metric.h"
#include "network/region_graph.h"

/* Only the region and the demand are needed afterwards. */
typedef struct {
    const h2p_region *region;
    const h2p_demand *demand;
    h2p_graph_source roads;
    h2p_cost_unit unit;    /* of the network's costs */
    const char *file_name; /* for messages */
    uint64_t seed;
    bool wants_catchments; /* without it they can still be had, but each call takes longer */
    h2p_workers workers;
} h2p_road_setup;

h2p_status h2p_road_metric_new(const h2p_road_setup *setup, h2p_warnings *warnings,
                               h2p_metric **metric, h2p_error *error);

/* The `roads` object of the results. NULL when memory ran out. */
json_t *h2p_road_metric_describe(const h2p_metric *metric);

#endif
