/* Finding the name that the user meant. */
#ifndef H2P_BASE_SPELLING_H
#define H2P_BASE_SPELLING_H

#include <stddef.h>

/* Gives the names of a set in turn, in lower case, and NULL past the last. */
typedef const char *h2p_name_fn(size_t index);

/* The name that takes the fewest edits to reach from `typed`, or NULL if none is near. */
const char *h2p_nearest_name(const char *typed, h2p_name_fn *name_at);

#endif
