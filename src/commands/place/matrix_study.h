/* `place --matrix`: choosing destinations by costs from any routing tool. */
#ifndef H2P_COMMANDS_PLACE_MATRIX_STUDY_H
#define H2P_COMMANDS_PLACE_MATRIX_STUDY_H

#include "commands/study.h"
#include "io/read/matrix_file.h"

/* Lists of destinations' ids, which together are one set. */
typedef struct {
    const h2p_source *items;
    size_t count;
} h2p_destination_lists;

typedef struct {
    h2p_matrix_files matrix;
    h2p_destination_lists keep;
    h2p_destination_lists candidates;
} h2p_matrix_inputs;

h2p_status h2p_study_matrix(const h2p_matrix_inputs *inputs, const h2p_settings *settings,
                            h2p_outcome *outcome, h2p_error *error);

#endif
