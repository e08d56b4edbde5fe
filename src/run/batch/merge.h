/* `h2plan merge`: the shards of a batch, joined into what one run would have given. */
#ifndef H2P_RUN_BATCH_MERGE_H
#define H2P_RUN_BATCH_MERGE_H

#include "run/output.h"

h2p_status h2p_run_merge(h2p_run *run, h2p_error *error);

#endif
