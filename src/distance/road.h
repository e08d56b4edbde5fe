/* Distance along roads: half the shortest round trip, with the legs to and from the road. */
#ifndef H2P_DISTANCE_ROAD_H
#define H2P_DISTANCE_ROAD_H

#include <stdint.h>

#include "base/json.h"
#include "base/parallel.h"
#include "base/text.h"
#include "distance/metric.h"
#include "network/road_lines.h"

/* `roads` is not needed afterwards. `file_name` is for messages. */
h2p_status h2p_road_metric_new(const h2p_region *region, const h2p_demand *demand,
                               const h2p_road_lines *roads, const char *file_name, uint64_t seed,
                               const h2p_workers *workers, h2p_warnings *warnings,
                               h2p_metric **metric, h2p_error *error);

/* The `roads` object of the results. NULL when memory ran out. */
json_t *h2p_road_metric_describe(const h2p_metric *metric);

#endif
