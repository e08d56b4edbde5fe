/* Layouts and regions as RFC 7946 GeoJSON; in a local frame, coordinates stay in metres. */
#ifndef H2P_IO_WRITE_GEOJSON_H
#define H2P_IO_WRITE_GEOJSON_H

#include <stdio.h>

#include "io/read/site_list.h"
#include "problem/served_layout.h"

/* The caller finds failed writes by ferror and fclose. */
h2p_status h2p_write_stations(FILE *stream, const h2p_served_layout *served,
                              const h2p_site_lists *files, const h2p_frame *frame,
                              h2p_error *error);
h2p_status h2p_write_catchments(FILE *stream, const h2p_served_layout *served,
                                const h2p_frame *frame, h2p_error *error);

/* Goes on with a feature whose properties are open: adds the fields of the station's site, and its
   geometry. A field with the name of a property gains "site_" in front. */
h2p_status h2p_add_station_and_fields(h2p_text *feature, const h2p_station *station,
                                      const h2p_site_lists *lists, const h2p_frame *frame,
                                      h2p_error *error);
/* Adds those fields, named in the same way, to a flat object. */
h2p_status h2p_put_site_fields(json_t *record, const h2p_station *station,
                               const h2p_site_lists *lists);

#endif
