/* What h2plan's kernel is timed against. */
#ifndef TESTS_BENCH_RIVALS_H
#define TESTS_BENCH_RIVALS_H

#include "geometry/geos.h"

/* The region is converted and prepared once, outside the timing. */
typedef struct {
    h2p_geos geos;
    GEOSGeometry *region;
    const GEOSPreparedGeometry *prepared;
} geos_pipeline;

h2p_status geos_pipeline_open(geos_pipeline *pipeline, const h2p_polygons *outline);
void geos_pipeline_close(geos_pipeline *pipeline);

/* GEOS's Voronoi diagram, a prepared test that skips inner cells, an intersection for the rest, and
   h2plan's own closed-form integral. */
h2p_status geos_mean_distance_m(const geos_pipeline *pipeline, const h2p_point *sites, size_t count,
                                double *mean_m);

/* qhull's triangulation of the sites, and nothing else. */
h2p_status qhull_alone(const h2p_point *sites, size_t count);

#endif
