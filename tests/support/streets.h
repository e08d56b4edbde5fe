/* A rectangular town with streets, for tests of roads and of choosing sites. */
#ifndef TESTS_SUPPORT_STREETS_H
#define TESTS_SUPPORT_STREETS_H

#include "distance/road.h"

/* It must not move once it is open. */
typedef struct {
    h2p_region region;
    h2p_demand demand;
    h2p_road_lines lines;
    h2p_cost_unit unit;      /* of the lines' costs */
    h2p_graph_source source; /* all but its network */
    h2p_warnings warnings;
    h2p_metric *straight;
    h2p_metric *road;
} test_town;

/* From the origin to (width, height). */
void town_make(test_town *town, double width_m, double height_m);
void town_clear(test_town *town);

void town_add_street(test_town *town, h2p_point from, h2p_point to, bool one_way);
/* A metre costs 1 unless the line says otherwise. */
void town_add_line(test_town *town, const h2p_point *points, h2p_road_line line);
/* Two-way streets `spacing_m` apart over the whole town, the first half a block from its edge. */
void town_add_grid(test_town *town, double spacing_m);

/* Makes the metrics. Demand is uniform unless some was added; without streets there is no road. */
h2p_status town_open(test_town *town);

static inline const h2p_metric *town_travel(const test_town *town) {
    return town->road ? town->road : town->straight;
}

h2p_score score_of(const h2p_metric *metric, const h2p_point *sites, size_t count);

/* Opens the town with a point of demand at `home`, and gives its trip; NaN if there is none. */
double town_trip(test_town *town, h2p_point home, h2p_point station);

#endif
