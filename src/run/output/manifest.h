/* A manifest is a JSON object that maps the name of each result file to a digest of its contents.
   It is how h2plan tells its own files from the user's. */
#ifndef H2P_RUN_OUTPUT_MANIFEST_H
#define H2P_RUN_OUTPUT_MANIFEST_H

#include "base/parallel.h"
#include "run/output/files.h"

#define H2P_RESULTS_FILE "results.json"
#define H2P_REGIONS_FILE "regions.geojson"

/* Whether h2plan could have written a file of this name. No such name leads out of its folder. */
bool h2p_is_result_name(const char *name);

/* Reads the manifest `name` in `folder`, without the entries that h2plan cannot have made. One that
   is missing or damaged is empty. NULL when memory ran out. */
json_t *h2p_manifest_load(const char *folder, const char *name);

/* Adds every file below `folder` to `manifest`. */
h2p_status h2p_manifest_add_files(json_t *manifest, const char *folder, const h2p_workers *workers,
                                  h2p_error *error);

/* Whether the manifest has the file `name` in `folder`, just as it is now. */
bool h2p_manifest_matches(const json_t *manifest, const char *folder, const char *name);

#endif
