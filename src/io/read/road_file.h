/* Roads from OpenStreetMap or from any layer of lines. */
#ifndef H2P_IO_READ_ROAD_FILE_H
#define H2P_IO_READ_ROAD_FILE_H

#include "io/read/boundary.h"
#include "network/road_lines.h"

/* Threads may share it. */
typedef struct h2p_road_file h2p_road_file;

h2p_status h2p_road_file_read(const h2p_source *source, h2p_warnings *warnings,
                              h2p_road_file **file, h2p_error *error);
void h2p_road_file_free(h2p_road_file *file);

/* Fills an empty `roads`, in metres. Roads outside the region stay. */
h2p_status h2p_road_file_project(const h2p_road_file *file, const h2p_boundary *boundary,
                                 h2p_road_lines *roads, h2p_error *error);

#endif
