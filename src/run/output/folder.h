/* The output folder. A run writes into a hidden part of it, and its files appear all together. */
#ifndef H2P_RUN_OUTPUT_FOLDER_H
#define H2P_RUN_OUTPUT_FOLDER_H

#include <stdio.h>

#include "base/text.h"
#include "commands/command.h"
#include "run/output/commit.h"

/* Stages of progress that the program tells from the rest. The second cannot be cancelled once it
   has been reported, and should not be cut short. */
#define H2P_STAGE_WAITING "Waiting for another run that is writing to the same folder"
#define H2P_STAGE_REPLACING "Putting the results in place"

#define H2P_WORK H2P_STATE "/work"

/* Starts as all zeros. */
typedef struct {
    const h2p_request *request;
    const char *path; /* NULL unless it is open */
    int lock;
    bool was_made;
    json_t *earlier; /* the manifest of the results that are there */
    char work[96];   /* where this run writes, relative to `path` */
} h2p_folder;

/* Opens the request's --out, once no other run has it. Fails now if it is plain that the results
   could not be put there later. The caller closes `folder`, on failure too. */
h2p_status h2p_folder_open(const h2p_request *request, const h2p_workers *workers,
                           h2p_folder *folder, h2p_error *error);

/* Drops what was not committed, unless there are checkpoints. */
void h2p_folder_close(h2p_folder *folder);

/* Before anything is written: goes on with what an earlier run of this `label` left unfinished. */
void h2p_folder_resume(h2p_folder *folder, const char *label);

/* Where a result waits to be committed, and where a checkpoint is. */
h2p_path h2p_folder_staged(const h2p_folder *folder, const char *name);
h2p_path h2p_folder_checkpoint(const h2p_folder *folder, size_t number);

typedef h2p_status h2p_writer(FILE *stream, const void *content, h2p_error *error);
h2p_writer h2p_text_writer; /* for an h2p_text */

/* Threads may call these at once, for different files. */
h2p_status h2p_folder_write(const h2p_folder *folder, const char *name, h2p_writer *write,
                            const void *content, h2p_error *error);
h2p_status h2p_folder_write_checkpoint(const h2p_folder *folder, size_t number,
                                       const h2p_text *content, h2p_error *error);

/* Replaces the earlier results by those that were written. */
h2p_status h2p_folder_commit(h2p_folder *folder, const h2p_workers *workers, h2p_warnings *warnings,
                             h2p_error *error);

#endif
