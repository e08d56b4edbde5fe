/* A quick pass over JSON for what GDAL would be slow to find, or would pass over in silence. */
#ifndef H2P_IO_SOURCE_JSON_GUARD_H
#define H2P_IO_SOURCE_JSON_GUARD_H

#include "base/status.h"
#include "io/source/source.h"

/* Refuses more positions than the limit, and a position with a number missing. */
h2p_status h2p_check_json_positions(const h2p_source *source, const char *json, size_t length,
                                    h2p_error *error);

#endif
