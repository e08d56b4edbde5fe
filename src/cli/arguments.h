/* The command line, turned into a request. */
#ifndef H2P_CLI_ARGUMENTS_H
#define H2P_CLI_ARGUMENTS_H

#include "commands/command.h"

typedef struct {
    const h2p_command *command; /* NULL if only the program's help or version is wanted */
    h2p_request *request;
    const char *out;
    bool json;
    bool quiet;
    bool help;
    bool version;
    bool uses_examples; /* an input was found among the installed examples */
} cli_arguments;

/* `words` follow the program's name and end with NULL. The caller clears `arguments`, which starts
   as all zeros, on failure too. */
h2p_status cli_parse(char *const *words, cli_arguments *arguments, h2p_error *error);
void cli_arguments_clear(cli_arguments *arguments);

#endif
