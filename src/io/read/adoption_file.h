/* An adoption table: a row for each period of a roll-out. docs/rollout.md has its columns. */
#ifndef H2P_IO_READ_ADOPTION_FILE_H
#define H2P_IO_READ_ADOPTION_FILE_H

#include "io/source/source.h"
#include "model/adoption.h"

h2p_status h2p_adoption_read(const h2p_source *source, h2p_warnings *warnings,
                             h2p_adoption *adoption, h2p_error *error);

#endif
