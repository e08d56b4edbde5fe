/* Which files in the output folder are h2plan's to replace, and which are the user's. */
#ifndef H2P_RUN_OUTPUT_OWNERSHIP_H
#define H2P_RUN_OUTPUT_OWNERSHIP_H

#include "run/output/folder.h"

/* Refuses if a file that this command always writes would take the place of one of the user's. */
h2p_status h2p_check_usual_names(const h2p_folder *folder, h2p_error *error);

/* Objects whose keys are the names of files. Starts as all zeros. */
typedef struct {
    json_t *incoming;
    json_t *outgoing; /* earlier results, as h2plan left them */
    json_t *edited;   /* earlier results that the user has since changed or used as input */
    json_t *manifest; /* for afterwards */
} h2p_changes;

/* Changes nothing yet. The caller clears `changes`, on failure too. */
h2p_status h2p_changes_find(const h2p_folder *folder, const h2p_workers *workers,
                            h2p_warnings *warnings, h2p_changes *changes, h2p_error *error);
void h2p_changes_clear(h2p_changes *changes);

/* Renames the edited files, which are then the user's. On failure errno has the cause. */
bool h2p_set_edited_aside(const h2p_folder *folder, const h2p_changes *changes,
                          h2p_warnings *warnings);

#endif
