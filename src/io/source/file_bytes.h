/* A file's bytes in memory. Changing them never changes the file. */
#ifndef H2P_IO_SOURCE_FILE_BYTES_H
#define H2P_IO_SOURCE_FILE_BYTES_H

#include "base/status.h"

/* Starts as all zeros. They are mapped, so a large file costs only what is read of it, or else
   come from malloc. */
typedef struct {
    char *data;
    size_t length;
    bool is_mapped;
} h2p_bytes;

/* Takes a regular file, a pipe, or "-" for standard input, and unpacks gzip and bzip2. The caller
   clears `bytes`, on failure too. */
h2p_status h2p_bytes_read(h2p_bytes *bytes, const char *path, h2p_error *error);
void h2p_bytes_clear(h2p_bytes *bytes);

/* Refuses more than the limit on what is unpacked or decoded in memory. */
h2p_status h2p_check_unpacked_size(const char *path, size_t length, h2p_error *error);

#endif
