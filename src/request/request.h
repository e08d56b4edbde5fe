/* A command with its files and options, as they were given. */
#ifndef H2P_REQUEST_REQUEST_H
#define H2P_REQUEST_REQUEST_H

#include "base/meter.h"
#include "base/station.h"
#include "io/source/source.h"
#include "request/options.h"

typedef struct h2p_command h2p_command;

typedef struct {
    const h2p_option *option; /* NULL for a file that follows the command */
    char *value;              /* "" for a flag */
} h2p_argument;

struct h2p_request {
    const h2p_command *command;
    h2p_argument *arguments;
    size_t count;
    size_t capacity;
    bool wants_stations;
    h2p_progress_fn progress;
    void *user;
    h2p_meter *meter; /* the program's, for its bar; else NULL */
};

/* The value at an option's use number `index`, or NULL. The name "" stands for the files. */
const char *h2p_request_value_at(const h2p_request *request, const char *name, size_t index);
size_t h2p_request_count(const h2p_request *request, const char *name);

static inline const char *h2p_request_value(const h2p_request *request, const char *name) {
    return h2p_request_value_at(request, name, 0);
}

static inline bool h2p_argument_is_input(const h2p_argument *argument) {
    return !argument->option || (argument->option->traits & H2P_NAMES_INPUT);
}

/* An input's file, and the type that comes before it in a list's gas=FILE. */
typedef struct {
    const char *path;
    h2p_station_type type;
} h2p_typed_path;

h2p_typed_path h2p_typed_path_of(const h2p_option *option, const char *value);
h2p_typed_path h2p_request_path_at(const h2p_request *request, const char *name, size_t index);

/* An option such as --sites-where, for the file number `index` of its input. Given once it is for
   all the files. Else each file has its own, in order, and "-" stands for none. */
const char *h2p_request_detail_at(const h2p_request *request, const char *name, size_t index);

/* How to read an input. `role` is a literal such as "sites-", or "" for the boundary. The path is
   NULL if there is no such input. */
h2p_source h2p_request_source(const h2p_request *request, const char *role, size_t index);

bool h2p_request_is_local(const h2p_request *request);

#endif
