/* Putting one set of results in the place of another, by renames that can be undone.

   While a commit is under way, the folder has no results.json, and never has files of both sets.
   These names are relative to the output folder. */
#ifndef H2P_RUN_OUTPUT_COMMIT_H
#define H2P_RUN_OUTPUT_COMMIT_H

#include "run/output/manifest.h"

#define H2P_STATE ".h2plan"
#define H2P_MANIFEST H2P_STATE "/manifest.json"
#define H2P_JOURNAL H2P_STATE "/journal.json" /* the next manifest, there only during a commit */
#define H2P_INCOMING H2P_STATE "/incoming"
#define H2P_OUTGOING H2P_STATE "/outgoing"

/* Replaces the files named in `outgoing` by those of `incoming`, which wait in H2P_INCOMING, and
   makes the journal the manifest. On failure errno has the cause, and the commit must be undone. */
bool h2p_commit(const char *folder, json_t *outgoing, json_t *incoming);

/* Brings the earlier results back if a commit failed or was killed, and clears up after it. */
bool h2p_commit_undo(const char *folder);

#endif
