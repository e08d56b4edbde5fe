/* Which options of `place` go together. */
#ifndef H2P_COMMANDS_PLACE_RULES_H
#define H2P_COMMANDS_PLACE_RULES_H

#include "request/request.h"

h2p_status h2p_check_place(const h2p_request *request, h2p_error *error);

#endif
