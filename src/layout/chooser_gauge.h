/* Distances to a set of points, by road or by straight line, so that the chooser is written once.
 */
#ifndef H2P_LAYOUT_CHOOSER_GAUGE_H
#define H2P_LAYOUT_CHOOSER_GAUGE_H

#include "distance/road_metric.h"

/* Read-only once made. The points and the graph, which is NULL for straight lines, are borrowed. */
typedef struct {
    const h2p_sample *points;
    const h2p_graph *graph;
    h2p_box_tree tree;
    h2p_targets targets;
} h2p_gauge;

h2p_status h2p_gauge_make(h2p_gauge *gauge, const h2p_sample *points, const h2p_graph *graph,
                          const h2p_workers *workers);
void h2p_gauge_clear(h2p_gauge *gauge);

/* A view of a road metric's own sample, which is not to be cleared. */
static inline h2p_gauge h2p_gauge_of_metric(const h2p_road_metric *road) {
    return (h2p_gauge){.points = &road->sample, .graph = &road->graph, .targets = road->demand};
}

/* What one thread needs in order to call h2p_gauge_within. */
h2p_status h2p_gauge_scratch(const h2p_gauge *gauge, h2p_round_trips *scratch);

/* As h2p_visit_trips_within and h2p_nearest_by_road. */
bool h2p_gauge_within(const h2p_gauge *gauge, h2p_round_trips *scratch, h2p_point from,
                      double radius_m, h2p_trip_visitor visit, void *context);
h2p_status h2p_gauge_nearest(const h2p_gauge *gauge, const h2p_point *sites, size_t count,
                             h2p_trip *nearest);

#endif
