/* Strings kept once each, since an extract repeats a few keys and values millions of times. */
#ifndef H2P_IO_OSM_STRING_POOL_H
#define H2P_IO_OSM_STRING_POOL_H

#include <stdint.h>

#include "base/text.h"

/* Starts as all zeros. A string is known by its offset in `text`; 0 is the empty string. */
typedef struct {
    h2p_text text;
    uint32_t *slots;
    size_t slot_count;
    size_t string_count;
} h2p_string_pool;

/* Takes the bytes up to the first zero, and replaces any that are not UTF-8. */
h2p_status h2p_string_pool_add(h2p_string_pool *pool, const char *bytes, size_t length,
                               uint32_t *string);
void h2p_string_pool_clear(h2p_string_pool *pool);

#endif
