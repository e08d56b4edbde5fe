/* Reading OpenStreetMap's three kinds of file from memory. `label` names the file in messages. */
#ifndef H2P_IO_OSM_OSM_FILE_H
#define H2P_IO_OSM_OSM_FILE_H

#include "io/osm/extract.h"
#include "io/source/file_format.h"

/* Fills an empty extract and finishes it. The caller clears it, on failure too. */
h2p_status h2p_osm_read(h2p_file_format format, const char *bytes, size_t length, const char *label,
                        h2p_osm_extract *extract, h2p_error *error);

/* What h2p_osm_read is made of. These stop early, with H2P_OK, when the extract has failed. */
h2p_status h2p_osm_read_pbf(const char *bytes, size_t length, const char *label,
                            h2p_osm_extract *extract, h2p_error *error);
h2p_status h2p_osm_read_xml(const char *bytes, size_t length, const char *label,
                            h2p_osm_extract *extract, h2p_error *error);
h2p_status h2p_osm_read_json(const char *bytes, size_t length, const char *label,
                             h2p_osm_extract *extract, h2p_error *error);

/* Overpass ends a download that it could not complete with a remark, in a well-formed file. */
h2p_status h2p_osm_check_remark(const char *remark, const char *label, h2p_error *error);

#endif
