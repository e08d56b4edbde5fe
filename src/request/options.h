/* The one table of options. Checking, --help, the man page and completion all read it. A command's
   descriptor names those that it takes, and run/job.c parses their values. */
#ifndef H2P_REQUEST_OPTIONS_H
#define H2P_REQUEST_OPTIONS_H

#include "base/spelling.h"
#include "base/status.h"

typedef enum {
    H2P_REPEATS = 1,
    H2P_NAMES_INPUT = 2,
    H2P_READS_INPUT = 4,   /* says how to read the input that it `needs`, or else the boundary */
    H2P_UNRECORDED = 8,    /* cannot change the results, so they do not mention it */
    H2P_PROGRAM_ONLY = 16, /* is about the terminal, and no part of a request */
    H2P_LISTS_SITES = 32   /* repeats, and its file may follow a type, as in gas=FILE */
} h2p_option_trait;

typedef struct {
    const char *name;
    const char *value; /* what --help calls it; NULL for a flag */
    const char *help;
    const char *why_not; /* a command does not take it; NULL if every command does */
    const char *heading; /* of the group that starts here */
    const char *needs;   /* an option without which it means nothing */
    uint64_t traits;
    h2p_name_fn *choices;
} h2p_option;

/* The first option if `option` is NULL, and NULL after the last. */
const h2p_option *h2p_option_after(const h2p_option *option);

#define H2P_FOR_EACH_OPTION(option)                                                                \
    for (const h2p_option *(option) = h2p_option_after(NULL); option;                              \
         (option) = h2p_option_after(option))

h2p_status h2p_option_find(const char *name, const h2p_option **option, h2p_error *error);

/* Whether it is one of the many like --sites-crs, which --help describes all at once. */
static inline bool h2p_option_is_detail(const h2p_option *option) {
    return (option->traits & H2P_READS_INPUT) && option->needs;
}

#endif
