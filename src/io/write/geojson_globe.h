/* Polygons of a frame's plane as valid lon/lat polygons on the grid that GeoJSON is written in. */
#ifndef H2P_IO_WRITE_GEOJSON_GLOBE_H
#define H2P_IO_WRITE_GEOJSON_GLOBE_H

#include "geometry/geos.h"
#include "io/crs/frame.h"

/* A step is about a centimetre. Whole numbers of them are exact in a double, so what is checked
   is what is written. */
#define H2P_STEPS_PER_DEGREE 1e7

static inline h2p_point h2p_to_steps(h2p_point lonlat) {
    return (h2p_point){rint(lonlat.x * H2P_STEPS_PER_DEGREE),
                       rint(lonlat.y * H2P_STEPS_PER_DEGREE)};
}

/* Replaces `shape` with the rings of `plane` from `first_ring` up to `end_ring`, in whole steps and
   split at the antimeridian. It is left empty if they are thinner than a step. */
h2p_status h2p_polygons_on_globe(const h2p_geos *geos, const h2p_frame *frame,
                                 const h2p_polygons *plane, size_t first_ring, size_t end_ring,
                                 h2p_polygons *shape, h2p_error *error);

#endif
