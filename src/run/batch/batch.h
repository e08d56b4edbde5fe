/* --by: one study for each region of a file. */
#ifndef H2P_RUN_BATCH_BATCH_H
#define H2P_RUN_BATCH_BATCH_H

#include "run/inputs.h"
#include "run/output.h"

h2p_status h2p_run_batch(h2p_run *run, const h2p_inputs *inputs, h2p_error *error);

#endif
