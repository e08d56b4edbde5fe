/* How the results of `place --matrix` are shown. */
#ifndef H2P_COMMANDS_PLACE_MATRIX_SHOW_H
#define H2P_COMMANDS_PLACE_MATRIX_SHOW_H

#include "report/report.h"

extern const h2p_presenter h2p_matrix_presenter;

#endif
