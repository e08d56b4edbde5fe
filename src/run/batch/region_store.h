/* The finished regions of a batch or a merge. Their results and outlines wait in a spool, and only
   a line's worth of each stays in memory. */
#ifndef H2P_RUN_BATCH_REGION_STORE_H
#define H2P_RUN_BATCH_REGION_STORE_H

#include "base/json.h"
#include "io/write/geojson_geometry.h"
#include "run/output/spool.h"

typedef struct {
    json_t *abridged; /* as h2p_abridge_region; NULL until the region is finished */
    h2p_spooled results;
    h2p_spooled points;
    h2p_spooled rings;
    bool has_outline;
    bool is_local;
    double perimeter; /* in the outline's own units */
} h2p_stored_region;

/* Starts as all zeros. */
typedef struct {
    const json_t *results; /* of the whole run; borrowed */
    h2p_stored_region *regions;
    size_t count;
    h2p_spool *spool;
} h2p_region_store;

h2p_status h2p_region_store_make(h2p_region_store *store, const json_t *results, size_t count);
void h2p_region_store_clear(h2p_region_store *store);

/* Threads may call these at once, for different places. `text`, which is empty, gets the results as
   JSON; it may be NULL. */
h2p_status h2p_store_results(h2p_region_store *store, size_t place, const json_t *region,
                             h2p_text *text, h2p_error *error);
h2p_status h2p_store_outline(h2p_region_store *store, size_t place,
                             const h2p_written_shape *outline, h2p_error *error);

/* Fills an empty `text` with the region's results as indented JSON, without a line end. */
h2p_status h2p_stored_results(const h2p_region_store *store, size_t place, h2p_text *text,
                              h2p_error *error);
/* Fills an empty `outline`. */
h2p_status h2p_stored_outline(const h2p_region_store *store, size_t place,
                              h2p_written_shape *outline, h2p_error *error);

#endif
