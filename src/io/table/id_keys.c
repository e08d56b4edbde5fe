#include "io/table/id_keys.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"

uint64_t h2p_hash_text(uint64_t hash, const char *text) {
    do {
        hash = h2p_derive_seed(hash, (unsigned char)*text);
    } while (*text++);
    return hash;
}

/* The prefix is a summary level of three digits, two or four more characters, and "US". */
static char *skip_census_prefix(char *id) {
    char *country = strstr(id, "us");
    bool has_prefix =
        strspn(id, "0123456789") >= 3 && country && (country == id + 5 || country == id + 7);
    return has_prefix && country[2] ? country + 2 : id;
}

static const char *meant_id(char *id) {
    for (char *at = id; *at; at++) {
        *at = (char)(*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at);
    }
    id = skip_census_prefix(id + (id[0] == '\''));
    char *end = id + strspn(id, "0123456789");
    if (end > id && strcmp(end, ".0") == 0) {
        *end = '\0';
    }
    while (id[0] == '0' && h2p_is_digit(id[1])) {
        id++;
    }
    return id;
}

static int compare_keys(const void *left, const void *right) {
    const h2p_id_key *a = left;
    const h2p_id_key *b = right;
    if (a->hash != b->hash) {
        return a->hash < b->hash ? -1 : 1;
    }
    return (a->row > b->row) - (a->row < b->row);
}

void h2p_sort_id_keys(h2p_id_keys *keys) {
    if (keys->count > 1) {
        qsort(keys->keys, keys->count, sizeof *keys->keys, compare_keys);
    }
}

h2p_status h2p_id_keys_make(const h2p_id_column *column, size_t row_count, h2p_id_reading reading,
                            h2p_id_keys *keys) {
    *keys = (h2p_id_keys){H2P_NEW(h2p_id_key, row_count), 0};
    H2P_NEED(keys->keys);
    H2P_AUTO(h2p_text_clear) h2p_text plain = {0};
    const char *id = h2p_text_string(&column->ids);
    for (size_t row = 0; row < row_count; row++, id += strlen(id) + 1) {
        plain.length = 0;
        h2p_add_plain_id(&plain, id);
        H2P_TRY(h2p_text_status(&plain));
        if (plain.length > 0) {
            const char *read = reading == H2P_AS_MEANT ? meant_id(plain.bytes) : plain.bytes;
            keys->keys[keys->count++] = (h2p_id_key){h2p_hash_text(0, read), row};
        }
    }
    h2p_sort_id_keys(keys);
    return H2P_OK;
}

const h2p_id_key *h2p_find_id_key(const h2p_id_keys *keys, uint64_t hash) {
    size_t low = 0;
    for (size_t high = keys->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (keys->keys[middle].hash < hash) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < keys->count && keys->keys[low].hash == hash ? &keys->keys[low] : NULL;
}
