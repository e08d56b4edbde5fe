/* A CRS can name grid and init files, which PROJ opens as soon as it parses it. */
#ifndef H2P_IO_CRS_CRS_GUARD_H
#define H2P_IO_CRS_CRS_GUARD_H

#include "base/status.h"
#include "io/source/source.h"

/* Refuses bytes that hold a CRS definition with a path or a URL in it. They may be a whole file. */
h2p_status h2p_check_crs_paths(const h2p_source *source, const char *bytes, size_t length,
                               h2p_error *error);

/* The same for JSON or XML, whose escapes could disguise a path. */
h2p_status h2p_check_escaped_crs_paths(const h2p_source *source, const char *bytes, size_t length,
                                       h2p_error *error);

#endif
