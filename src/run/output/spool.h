/* Bytes that are needed again only at the end of a run. The first few megabytes stay in memory, and
   more go to a temporary file that has no name, so that nothing is left however the run ends. */
#ifndef H2P_RUN_OUTPUT_SPOOL_H
#define H2P_RUN_OUTPUT_SPOOL_H

#include <stdio.h>

#include "base/text.h"

enum { H2P_SPOOL_MEMORY_BYTES = 2 << 20 };

typedef struct h2p_spool h2p_spool;

typedef struct {
    size_t start;
    size_t length;
} h2p_spooled;

h2p_status h2p_spool_new(h2p_spool **spool);
void h2p_spool_free(h2p_spool *spool);

/* Threads may add at once. `where` may be NULL. If no file can be made, all stays in memory. */
h2p_status h2p_spool_add(h2p_spool *spool, const void *bytes, size_t length, h2p_spooled *where,
                         h2p_error *error);

/* These are for when the adding is over. */

h2p_status h2p_spool_read(const h2p_spool *spool, h2p_spooled where, void *bytes, h2p_error *error);

/* An h2p_writer of all that a spool holds. */
h2p_status h2p_spool_writer(FILE *stream, const void *spool, h2p_error *error);

/* All of it as one string, which lasts as long as the spool. What is in the file takes up memory
   only when the string is read. */
h2p_status h2p_spool_string(h2p_spool *spool, const char **string, h2p_error *error);

#endif
