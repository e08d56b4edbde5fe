/* What can only be judged once a whole matrix is read: repeated pairs, and missing ones. */
#ifndef H2P_IO_READ_MATRIX_CHECKS_H
#define H2P_IO_READ_MATRIX_CHECKS_H

#include "io/read/matrix_file.h"

h2p_status h2p_matrix_add_offer(h2p_matrix_origin *origin, h2p_offer offer);

/* Also removes repeats, and the offers of infinite cost that stand for pairs without a route. */
h2p_status h2p_matrix_check(h2p_matrix *matrix, bool has_weights, const char *path,
                            h2p_warnings *warnings, h2p_error *error);

#endif
