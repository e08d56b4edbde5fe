/* Made-up regions with all that a study needs, and a second opinion on distances in them. */
#ifndef TESTS_SUPPORT_CITY_H
#define TESTS_SUPPORT_CITY_H

#include "base/random.h"
#include "commands/study.h"
#include "support/testing.h"

/* It must not move once it is opened. Starts as all zeros. */
typedef struct {
    h2p_polygons outline;
    h2p_region region;
    h2p_demand demand;
    h2p_metric *metric;
    h2p_study_area area;
} city;

void add_block(h2p_polygons *polygons, h2p_point low, h2p_point high, bool is_hole);

/* A jagged shell between half the radius and all of it, with a jagged lake. */
void add_jagged_island(h2p_polygons *polygons, h2p_point centre, double radius, h2p_random *random);

/* Makes the region from `outline`. Demand is uniform unless some has been added. */
void city_open(city *place);
void city_open_square(city *place, double side_m);
void city_open_islands(city *place, h2p_random *random); /* two, within 0..10 km each way */
void city_clear(city *place);

h2p_score city_score(const city *place, const h2p_point *sites, size_t count, h2p_cell *cells);

/* The paper's scenario on the city's area, with no lists. */
h2p_settings city_settings(const city *place);

/* Runs a study that must succeed. */
h2p_outcome city_study(const city *place, h2p_study *study, const h2p_settings *settings);

h2p_point random_point(h2p_random *random, double low, double high);

#endif
