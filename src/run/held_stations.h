/* The stations of a result, held in memory for a caller that wants no files. */
#ifndef H2P_RUN_HELD_STATIONS_H
#define H2P_RUN_HELD_STATIONS_H

#include "commands/command.h"

/* Starts as all zeros. */
typedef struct {
    h2p_result_station *items;
    size_t count;
    size_t capacity;
    json_t *strings; /* that the items point to */
} h2p_held_stations;

/* They are read back from the GeoJSON that would be written, so that the two cannot differ. */
h2p_status h2p_hold_stations(const h2p_command *command, const h2p_report *report,
                             h2p_held_stations *held, h2p_error *error);
void h2p_held_stations_clear(h2p_held_stations *held);

#endif
