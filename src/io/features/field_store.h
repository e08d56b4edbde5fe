/* The fields of many features, packed until a few of them are wanted as JSON. */
#ifndef H2P_IO_FEATURES_FIELD_STORE_H
#define H2P_IO_FEATURES_FIELD_STORE_H

#include "base/json.h"
#include "io/features/features.h"

/* Starts as all zeros. */
typedef struct {
    char **keys; /* by field, each different; NULL for a field that is left out */
    size_t field_count;
    h2p_text packed;
} h2p_field_store;

h2p_status h2p_field_store_start(h2p_field_store *store, const h2p_features *features);
/* Adds the present feature's fields, and tells where they are. */
h2p_status h2p_field_store_add(h2p_field_store *store, h2p_features *features, size_t *offset);
/* A new object, or NULL when memory ran out. */
json_t *h2p_field_store_get(const h2p_field_store *store, size_t offset);
void h2p_field_store_clear(h2p_field_store *store);

#endif
