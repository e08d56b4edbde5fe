/* A folder as --demand: all the data files in it and below it. */
#ifndef H2P_RUN_DEMAND_FOLDER_H
#define H2P_RUN_DEMAND_FOLDER_H

#include "base/json.h"
#include "base/text.h"
#include "request/request.h"

/* Adds the paths of the files that `path` stands for to the array `paths`: itself, unless it is a
   folder. Notes, results and the request's other inputs are left out. */
h2p_status h2p_list_demand_files(const h2p_request *request, const char *path,
                                 h2p_warnings *warnings, json_t *paths, h2p_error *error);

#endif
