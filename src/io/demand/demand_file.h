/* Demand from polygons, points, rasters and tables of grid squares. */
#ifndef H2P_IO_DEMAND_DEMAND_FILE_H
#define H2P_IO_DEMAND_DEMAND_FILE_H

#include "demand/demand.h"
#include "io/demand/count_table.h"
#include "io/read/boundary.h"

/* Threads may share it. */
typedef struct h2p_demand_file h2p_demand_file;

/* `weight_field` may be NULL. */
h2p_status h2p_demand_file_read(const h2p_source *source, const char *weight_field,
                                h2p_warnings *warnings, h2p_demand_file **file, h2p_error *error);
/* The same, with counts from a table. It marks the rows that it takes in `is_used`, which all the
   files of one table share. */
h2p_status h2p_demand_file_join(const h2p_source *source, const h2p_count_table *counts,
                                bool *is_used, h2p_warnings *warnings, h2p_demand_file **file,
                                h2p_error *error);
void h2p_warn_of_unused_counts(const h2p_count_table *counts, const bool *is_used,
                               h2p_warnings *warnings);
void h2p_demand_file_free(h2p_demand_file *file);

/* Call it once, when all are read. It leaves one zone for each grid square. */
h2p_status h2p_demand_files_merge_repeats(h2p_demand_file *const *files, size_t file_count,
                                          h2p_warnings *warnings);

/* Fills an empty `demand` with what the files have within the region, and refuses to leave it
   empty. Warns of missing counts, gaps and overlaps. */
h2p_status h2p_demand_from_files(h2p_demand_file *const *files, size_t file_count,
                                 const h2p_boundary *boundary, h2p_warnings *warnings,
                                 h2p_demand *demand, h2p_error *error);

#endif
