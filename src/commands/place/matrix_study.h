/* `place --matrix`: choosing destinations by costs from any routing tool. */
#ifndef H2P_COMMANDS_PLACE_MATRIX_STUDY_H
#define H2P_COMMANDS_PLACE_MATRIX_STUDY_H

#include "commands/study.h"
#include "io/read/matrix_file.h"

/* `keep`, which may be NULL, lists the ids of destinations that stay. */
h2p_status h2p_study_matrix(const h2p_matrix_files *files, const h2p_source *keep,
                            const h2p_settings *settings, h2p_outcome *outcome, h2p_error *error);

#endif
