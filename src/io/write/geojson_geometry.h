/* The text of GeoJSON geometries. */
#ifndef H2P_IO_WRITE_GEOJSON_GEOMETRY_H
#define H2P_IO_WRITE_GEOJSON_GEOMETRY_H

#include "base/json.h"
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

/* Polygons in the coordinates that they are written in: whole steps of longitude and latitude, or
   plain metres. Starts as all zeros. */
typedef struct {
    h2p_polygons polygons;
    bool is_local;
} h2p_written_shape;

/* These two fill an empty `shape`. The second takes a MultiPolygon that h2plan wrote, and gives
   H2P_BAD_INPUT, with no message, for a position that it cannot have. */
h2p_status h2p_shape_to_write(const h2p_frame *frame, const h2p_polygons *plane,
                              h2p_written_shape *shape, h2p_error *error);
h2p_status h2p_shape_as_written(const json_t *geometry, bool is_local, h2p_written_shape *shape);

void h2p_add_written_shape(h2p_text *text, const h2p_written_shape *shape);
void h2p_written_shape_clear(h2p_written_shape *shape);

#endif
