/* How vehicles travel, from the files of a request to one region. */
#ifndef H2P_RUN_LOAD_ROADS_H
#define H2P_RUN_LOAD_ROADS_H

#include "commands/study.h"
#include "io/read/boundary.h"
#include "io/read/road_file.h"
#include "network/network.h"
#include "request/request.h"

/* Starts as all zeros. Threads may share it. */
typedef struct {
    const char *path; /* NULL without --roads */
    h2p_road_file file;
    /* For many regions the roads are joined once, in a plane of their own, and the lines let go. */
    h2p_network *network;
    h2p_frame *frame;
} h2p_road_inputs;

/* The caller clears `inputs`, on failure too. */
h2p_status h2p_road_inputs_read(const h2p_request *request, const h2p_settings *settings,
                                h2p_warnings *warnings, h2p_road_inputs *inputs, h2p_error *error);
void h2p_road_inputs_clear(h2p_road_inputs *inputs);

/* Owns what a study area borrows. Starts as all zeros. */
typedef struct {
    h2p_metric *travel;
} h2p_loaded_roads;

/* Tells `area`, which has its region, demand, straight metric and stations, how trips are measured.
 */
h2p_status h2p_load_roads(const h2p_road_inputs *inputs, const h2p_boundary *boundary,
                          const h2p_settings *settings, h2p_outcome *outcome,
                          h2p_loaded_roads *roads, h2p_study_area *area, h2p_error *error);
void h2p_loaded_roads_clear(h2p_loaded_roads *roads);

#endif
