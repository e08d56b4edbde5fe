/* Demand from polygons, points, rasters and Japan's grid-square tables. */
#ifndef H2P_IO_DEMAND_DEMAND_FILE_H
#define H2P_IO_DEMAND_DEMAND_FILE_H

#include "demand/demand.h"
#include "io/read/boundary.h"

/* Threads may share it. */
typedef struct h2p_demand_file h2p_demand_file;

/* `weight_field` may be NULL. */
h2p_status h2p_demand_file_read(const h2p_source *source, const char *weight_field,
                                h2p_warnings *warnings, h2p_demand_file **file, h2p_error *error);
void h2p_demand_file_free(h2p_demand_file *file);

/* Fills an empty `demand` with what the files have within the region, and refuses to leave it
   empty. Warns of missing counts. */
h2p_status h2p_demand_from_files(h2p_demand_file *const *files, size_t file_count,
                                 const h2p_boundary *boundary, h2p_warnings *warnings,
                                 h2p_demand *demand, h2p_error *error);

#endif
