/* A metric's costs to a set of points, so that solvers are written once for every metric. */
#ifndef H2P_DISTANCE_DISTANCE_INDEX_H
#define H2P_DISTANCE_DISTANCE_INDEX_H

#include "distance/road_metric.h"

/* Read-only once made. The points and the metric are borrowed. */
typedef struct {
    const h2p_sample *points;
    const h2p_metric *metric;
    h2p_box_tree tree;
    h2p_targets targets;
} h2p_distance_index;

h2p_status h2p_distance_index_make(h2p_distance_index *distance_index, const h2p_metric *metric,
                                   const h2p_sample *points, const h2p_workers *workers);
void h2p_distance_index_clear(h2p_distance_index *distance_index);

/* A view of a road metric's own sample, which is not to be cleared. */
static inline h2p_distance_index h2p_distance_index_of_metric(const h2p_road_metric *road) {
    return (h2p_distance_index){
        .points = &road->sample, .metric = &road->base, .targets = road->demand};
}

/* What one thread needs in order to call h2p_distance_index_within. */
h2p_status h2p_distance_index_scratch(const h2p_distance_index *distance_index,
                                      h2p_round_trips *scratch);

/* As h2p_visit_trips_within and h2p_nearest_by_road. */
bool h2p_distance_index_within(const h2p_distance_index *distance_index, h2p_round_trips *scratch,
                               h2p_point from, double radius, h2p_trip_visitor visit,
                               void *context);
h2p_status h2p_distance_index_nearest(const h2p_distance_index *distance_index,
                                      const h2p_point *sites, size_t count, h2p_trip *nearest);

#endif
