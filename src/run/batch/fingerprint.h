/* What tells one batch from another, for resuming and for merging. */
#ifndef H2P_RUN_BATCH_FINGERPRINT_H
#define H2P_RUN_BATCH_FINGERPRINT_H

#include "run/job.h"

typedef struct {
    char text[17];
} h2p_fingerprint;

/* Covers the version, the command, the parameters, the options and the contents of the inputs, but
   neither the shard nor where the inputs lie. */
h2p_status h2p_fingerprint_of(const h2p_job *job, h2p_fingerprint *fingerprint, h2p_error *error);

#endif
