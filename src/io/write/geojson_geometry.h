/* The text of GeoJSON geometries. */
#ifndef H2P_IO_WRITE_GEOJSON_GEOMETRY_H
#define H2P_IO_WRITE_GEOJSON_GEOMETRY_H

#include "base/text.h"
#include "geometry/geos.h"
#include "io/crs/frame.h"

h2p_status h2p_add_point_geometry(h2p_text *text, const h2p_frame *frame, h2p_point point,
                                  h2p_error *error);

/* Adds the rings from `first_ring` up to `end_ring` as a MultiPolygon, even if there is one part,
   so that a GIS sees one kind of geometry in a file. `is_empty` tells if rounding left nothing. */
h2p_status h2p_add_polygon_geometry(h2p_text *text, const h2p_geos *geos, const h2p_frame *frame,
                                    const h2p_polygons *plane, size_t first_ring, size_t end_ring,
                                    bool *is_empty, h2p_error *error);

#endif
