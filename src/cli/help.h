#ifndef H2P_CLI_HELP_H
#define H2P_CLI_HELP_H

#include "commands/command.h"

/* Prints the help of a command, or with NULL that of the program. */
void cli_print_help(const h2p_command *command);

#endif
