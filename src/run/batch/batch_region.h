/* One region of a batch. */
#ifndef H2P_RUN_BATCH_BATCH_REGION_H
#define H2P_RUN_BATCH_BATCH_REGION_H

#include "run/inputs.h"
#include "run/output.h"

/* What all regions share, and none changes. */
typedef struct {
    const h2p_job *job;
    const h2p_inputs *inputs;
    const h2p_folder *folder;
    h2p_region_store *store; /* but each fills its own place in this */
    double total_demand;     /* of all the file's regions; unused if a field gives the vehicles */
    h2p_workers workers;     /* for the work within a region */
} h2p_batch;

/* Whether this is a failure of one region, and not of the whole run. */
static inline bool h2p_is_region_failure(h2p_status status) {
    return status == H2P_BAD_INPUT || status == H2P_INTERNAL;
}

/* These two put the region that has this place in the shard into the store. The first takes what an
   interrupted run left, and does nothing if there is no such thing. */
h2p_status h2p_region_resume(const h2p_batch *batch, size_t place, h2p_error *error);

/* Studies the region, and writes its layouts and a checkpoint. If the region itself is at fault,
   its results say so and the call succeeds. */
h2p_status h2p_region_run(const h2p_batch *batch, size_t place, h2p_error *error);

#endif
