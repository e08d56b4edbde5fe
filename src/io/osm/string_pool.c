#include "io/osm/string_pool.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "io/text/encoding.h"

/* The slot that holds the string, or the empty one where it belongs. */
static uint32_t *slot_of(const h2p_string_pool *pool, const char *string) {
    uint64_t hash = 0;
    for (const char *at = string; *at; at++) {
        hash = h2p_derive_seed(hash, (unsigned char)*at);
    }
    for (;; hash++) {
        uint32_t *slot = &pool->slots[hash & (pool->slot_count - 1)];
        if (*slot == 0 || strcmp(pool->text.bytes + *slot, string) == 0) {
            return slot;
        }
    }
}

static h2p_status grow_slots(h2p_string_pool *pool) {
    size_t old_count = pool->slot_count;
    size_t count = old_count ? 2 * old_count : 64;
    uint32_t *slots = H2P_NEW(uint32_t, count);
    H2P_NEED(slots);
    H2P_AUTO_FREE uint32_t *old = pool->slots;
    pool->slots = slots;
    pool->slot_count = count;
    for (size_t i = 0; i < old_count; i++) {
        if (old[i] != 0) {
            *slot_of(pool, pool->text.bytes + old[i]) = old[i];
        }
    }
    return H2P_OK;
}

h2p_status h2p_string_pool_add(h2p_string_pool *pool, const char *bytes, size_t length,
                               uint32_t *string) {
    *string = 0;
    length = length > 0 ? strnlen(bytes, length) : 0;
    if (length == 0) {
        return H2P_OK;
    }
    if (2 * pool->string_count >= pool->slot_count) {
        H2P_TRY(grow_slots(pool));
    }
    /* It is written at the end, after a zero that closes the one before, and taken back if it
       turns out to be there already. */
    size_t old_length = pool->text.length;
    h2p_text_add_bytes(&pool->text, "", 1);
    h2p_decode(&(h2p_decoder){0}, bytes, length, &pool->text);
    H2P_NEED(!pool->text.failed && pool->text.length <= UINT32_MAX);
    uint32_t *slot = slot_of(pool, pool->text.bytes + old_length + 1);
    if (*slot == 0) {
        *slot = (uint32_t)old_length + 1;
        pool->string_count++;
    } else {
        pool->text.length = old_length;
    }
    *string = *slot;
    return H2P_OK;
}

void h2p_string_pool_clear(h2p_string_pool *pool) {
    h2p_text_clear(&pool->text);
    free(pool->slots);
    *pool = (h2p_string_pool){0};
}
