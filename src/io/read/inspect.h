#ifndef H2P_IO_READ_INSPECT_H
#define H2P_IO_READ_INSPECT_H

#include "base/json.h"
#include "base/text.h"
#include "io/source/source.h"

/* Adds to `results` what a user needs to know of a file in order to choose from it. */
h2p_status h2p_inspect(const h2p_source *source, h2p_warnings *warnings, json_t *results,
                       h2p_error *error);

#endif
