/* The files that hold every region, written one region at a time. */
#ifndef H2P_RUN_BATCH_REGION_FILES_H
#define H2P_RUN_BATCH_REGION_FILES_H

#include "run/batch/region_store.h"
#include "run/output/folder.h"

/* Adds the run's results as JSON, with its regions in full. */
h2p_status h2p_spool_regions_json(const h2p_region_store *store, h2p_spool *json, h2p_error *error);

/* Their content is an h2p_region_store. */
h2p_writer h2p_write_regions_csv;
h2p_writer h2p_write_regions_geojson;

/* Fills an empty `outlines`, in degrees or plain metres, with no more detail than a map can show.
   Each ring's owner is its region's place. */
h2p_status h2p_outlines_for_map(const h2p_region_store *store, h2p_polygons *outlines,
                                h2p_error *error);

#endif
