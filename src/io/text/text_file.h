#ifndef H2P_IO_TEXT_TEXT_FILE_H
#define H2P_IO_TEXT_TEXT_FILE_H

#include "base/text.h"
#include "io/source/source.h"

/* Reads a whole text file, whatever its encoding, as UTF-8 without a byte-order mark. */
h2p_status h2p_read_text_file(const h2p_source *source, h2p_warnings *warnings, h2p_text *text,
                              h2p_error *error);

#endif
