/* A request with its values parsed. */
#ifndef H2P_RUN_JOB_H
#define H2P_RUN_JOB_H

#include "commands/command.h"
#include "request/lists.h"

typedef struct {
    size_t number; /* from 1 */
    size_t count;  /* 0 without --shard */
} h2p_shard;

/* Starts as all zeros, and is not to be copied, since `settings` points into it. */
typedef struct {
    const h2p_request *request;
    const h2p_command *command; /* in the form that the request calls for */
    h2p_settings settings;
    h2p_shard shard;
    bool sets_vehicles; /* by --set, so that even the paper's number is meant */

    h2p_model_kind models[H2P_MODEL_KINDS];
    h2p_layout_kind layouts[H2P_LAYOUT_KINDS];
    h2p_numbers shares;
    h2p_numbers within_km;
    size_t *station_counts;
    void *input;
} h2p_job;

/* Checks the request, and reads the scenario's file and the command's own input. The caller clears
   `job`, on failure too. */
h2p_status h2p_job_make(const h2p_request *request, h2p_warnings *warnings, h2p_job *job,
                        h2p_error *error);
void h2p_job_clear(h2p_job *job);

#endif
