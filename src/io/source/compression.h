/* Files that are packed whole, with gzip or bzip2. */
#ifndef H2P_IO_SOURCE_COMPRESSION_H
#define H2P_IO_SOURCE_COMPRESSION_H

#include "io/source/file_bytes.h"

/* Replaces packed bytes by what they hold, and leaves others alone. Refuses a file that is cut off
   or that unpacks to more than `most_bytes`; `label` names it. */
h2p_status h2p_decompress(h2p_bytes *bytes, size_t most_bytes, const char *label, h2p_error *error);

/* The length of a path without its .gz or .bz2. */
size_t h2p_unpacked_name_length(const char *path);

#endif
