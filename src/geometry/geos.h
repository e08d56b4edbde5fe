/* The bridge between h2p_polygons and GEOS. */
#ifndef H2P_GEOMETRY_GEOS_H
#define H2P_GEOMETRY_GEOS_H

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include "geometry/polygons.h"

/* One for each thread. It must not move while it is open, since GEOS writes to `problem`. */
typedef struct {
    GEOSContextHandle_t handle;
    char problem[256];
} h2p_geos;

h2p_status h2p_geos_open(h2p_geos *geos);
void h2p_geos_close(h2p_geos *geos);

/* The failure to return when a GEOS call gave nothing while `doing` something. */
void h2p_geos_explain(const h2p_geos *geos, const char *doing, h2p_error *error);
#define H2P_GEOS_FAIL(geos, doing, error) (h2p_geos_explain(geos, doing, error), H2P_INTERNAL)

/* A multipolygon of the rings from `first_ring` up to `end_ring`, which the caller destroys.
   NULL on failure. */
GEOSGeometry *h2p_geos_from_polygons(const h2p_geos *geos, const h2p_polygons *polygons,
                                     size_t first_ring, size_t end_ring);

/* Adds every polygon within `geometry`, at any depth. Lines and points are left out. */
h2p_status h2p_geos_to_polygons(const h2p_geos *geos, const GEOSGeometry *geometry, size_t owner,
                                h2p_polygons *polygons);

#endif
