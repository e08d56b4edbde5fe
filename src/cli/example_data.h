/* The examples name files in data/, as in a checkout. They must also run once it is installed. */
#ifndef H2P_CLI_EXAMPLE_DATA_H
#define H2P_CLI_EXAMPLE_DATA_H

#include "base/text.h"

/* Gives the installed example that "data/NAME" or "TYPE=data/NAME" means, written in the empty
   `buffer`, if no file here has that name. Any other input is given back as it is. */
const char *cli_find_example(const char *input, h2p_text *buffer);

#endif
