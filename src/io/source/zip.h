/* The part of an input that is a zip. */
#ifndef H2P_IO_SOURCE_ZIP_H
#define H2P_IO_SOURCE_ZIP_H

#include "io/source/input.h"

/* Fills in the entries, and refuses a zip that passes the limits. */
h2p_status h2p_zip_list(h2p_input *input, h2p_error *error);
/* Fills in the members, and refuses a zip that has none. */
h2p_status h2p_zip_find_members(h2p_input *input, h2p_error *error);
/* Gives at most `most` bytes. The caller clears them, on failure too. */
h2p_status h2p_zip_unpack(const h2p_input *input, const char *entry, size_t most, h2p_bytes *bytes,
                          h2p_error *error);

#endif
