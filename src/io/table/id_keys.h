/* A column of ids as numbers that sort and compare fast. */
#ifndef H2P_IO_TABLE_ID_KEYS_H
#define H2P_IO_TABLE_ID_KEYS_H

#include <stdint.h>

#include "io/table/id_table.h"

typedef enum {
    H2P_AS_SPELLED,
    /* Without case, leading zeros, a last ".0", or the US census's prefix as in 1400000US. */
    H2P_AS_MEANT,
    H2P_ID_READINGS
} h2p_id_reading;

typedef struct {
    uint64_t hash;
    size_t row;
} h2p_id_key;

/* In order of hash and then of row. Empty ids are left out. */
typedef struct {
    h2p_id_key *keys;
    size_t count;
} h2p_id_keys;

/* The caller frees `keys->keys`, on failure too. */
h2p_status h2p_id_keys_make(const h2p_id_column *column, size_t row_count, h2p_id_reading reading,
                            h2p_id_keys *keys);
void h2p_sort_id_keys(h2p_id_keys *keys);

/* The first key with that hash, or NULL. */
const h2p_id_key *h2p_find_id_key(const h2p_id_keys *keys, uint64_t hash);

/* Hashes `text` with its zero byte, on top of `hash`. */
uint64_t h2p_hash_text(uint64_t hash, const char *text);

#endif
