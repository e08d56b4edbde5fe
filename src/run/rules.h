/* Which files and options go together. */
#ifndef H2P_RUN_RULES_H
#define H2P_RUN_RULES_H

#include "commands/command.h"

/* Whether the request can take one more use of this option. */
h2p_status h2p_check_option(const h2p_request *request, const h2p_option *option, const char *value,
                            h2p_error *error);

/* Whether the request is complete and makes sense as a whole. No file is opened. */
h2p_status h2p_check_request(const h2p_request *request, h2p_error *error);

#endif
