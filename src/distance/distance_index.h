/* Distances to a set of points, by road or by straight line, so that the selector is written once.
 */
#ifndef H2P_DISTANCE_DISTANCE_INDEX_H
#define H2P_DISTANCE_DISTANCE_INDEX_H

#include "distance/road_metric.h"

/* Read-only once made. The points and the graph, which is NULL for straight lines, are borrowed. */
typedef struct {
    const h2p_sample *points;
    const h2p_graph *graph;
    h2p_box_tree tree;
    h2p_targets targets;
} h2p_distance_index;

h2p_status h2p_distance_index_make(h2p_distance_index *distance_index, const h2p_sample *points,
                                   const h2p_graph *graph, const h2p_workers *workers);
void h2p_distance_index_clear(h2p_distance_index *distance_index);

/* A view of a road metric's own sample, which is not to be cleared. */
static inline h2p_distance_index h2p_distance_index_of_metric(const h2p_road_metric *road) {
    return (h2p_distance_index){
        .points = &road->sample, .graph = &road->graph, .targets = road->demand};
}

/* What one thread needs in order to call h2p_distance_index_within. */
h2p_status h2p_distance_index_scratch(const h2p_distance_index *distance_index,
                                      h2p_round_trips *scratch);

/* As h2p_visit_trips_within and h2p_nearest_by_road. */
bool h2p_distance_index_within(const h2p_distance_index *distance_index, h2p_round_trips *scratch,
                               h2p_point from, double radius_m, h2p_trip_visitor visit,
                               void *context);
h2p_status h2p_distance_index_nearest(const h2p_distance_index *distance_index,
                                      const h2p_point *sites, size_t count, h2p_trip *nearest);

#endif
