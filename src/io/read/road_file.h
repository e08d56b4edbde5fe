/* Roads from OpenStreetMap or from any layer of lines. */
#ifndef H2P_IO_READ_ROAD_FILE_H
#define H2P_IO_READ_ROAD_FILE_H

#include "io/read/road_speeds.h"

typedef struct {
    h2p_road_lines lines; /* in lon/lat unless local; one-way ones run with the traffic */
    bool is_local;
} h2p_road_file;

/* With `speeds` a road's cost is its driving time in seconds, and with NULL its length. The caller
   clears the file's lines, on failure too. */
h2p_status h2p_road_file_read(const h2p_source *source, const h2p_speed_rules *speeds,
                              h2p_warnings *warnings, h2p_road_file *file, h2p_error *error);

#endif
