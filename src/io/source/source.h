#ifndef H2P_IO_SOURCE_SOURCE_H
#define H2P_IO_SOURCE_SOURCE_H

#include <stdbool.h>
#include <string.h>

/* An input file and the options that say how to read it. Any but `path` and `role` may be NULL. */
typedef struct {
    const char *path;
    /* "" for the boundary, else as in "sites-", so that a message can name --sites-crs. */
    const char *role;
    const char *layer;
    const char *where;
    const char *encoding;
    const char *crs;     /* "local" for plain metres, on every input if on the boundary */
    const char *columns; /* a table's, by name, where they cannot be told: "X,Y" */
} h2p_source;

static inline bool h2p_has_filter(const h2p_source *source) {
    return source->where && source->where[strspn(source->where, " ")];
}

#endif
