/* The commands, with the words that describe them in --help and in the man page. */
#ifndef H2P_RUN_COMMANDS_H
#define H2P_RUN_COMMANDS_H

#include "base/status.h"

#define H2P_ABOUT                                                                                  \
    "h2plan works out how many gas, hybrid and hydrogen stations a city needs, by Honma and "      \
    "Kurita's models, and tests the answer on the city's real boundary, demand and roads."
#define H2P_EXIT_STATUSES                                                                          \
    "The exit status is 0 when done, 2 when the input or the usage is at fault, and 1 otherwise."

/* Bits, so that an option can name the commands that use it. */
typedef enum {
    H2P_SIMULATE = 1,
    H2P_MODEL = 2,
    H2P_KAPPA = 4,
    H2P_PLACE = 8,
    H2P_EVALUATE = 16,
    H2P_INSPECT = 32,
    H2P_MERGE = 64,
    H2P_PLACE_BY_MATRIX = 128 /* not a command of its own: `place --matrix` */
} h2p_command_id;

typedef struct {
    const char *purpose;
    const char *arguments;
} h2p_example;

typedef struct {
    h2p_command_id id;
    const char *name;
    const char *synopsis; /* what must follow the name */
    const char *summary;
    const char *description;
    h2p_example examples[5]; /* up to one that is all zeros */
} h2p_command;

/* These two give NULL past the last. */
const h2p_command *h2p_command_at(size_t index);
const char *h2p_command_name_at(size_t index);

h2p_status h2p_command_find(const char *name, const h2p_command **command, h2p_error *error);

#endif
