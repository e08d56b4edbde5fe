/* How the results of `inspect` are shown. */
#ifndef H2P_COMMANDS_INSPECT_SHOW_H
#define H2P_COMMANDS_INSPECT_SHOW_H

#include "report/report.h"

extern const h2p_presenter h2p_inspect_presenter;

#endif
