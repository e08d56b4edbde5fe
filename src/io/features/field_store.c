#include "io/features/field_store.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/features/feature_reader.h"

/* Each value is a tag. NUMBER is followed by a double, and TEXT by text with its zero byte. */
enum { NO_VALUE = '0', YES = 'Y', NO = 'N', NUMBER = 'n', TEXT = 't' };

static bool is_left_out(const h2p_features *features, size_t field) {
    const h2p_records *records = features->records;
    bool is_geometry = field == records->location[0] && records->location[1] == H2P_NO_COLUMN;
    return is_geometry ||
           (features->layer->format == H2P_KML &&
            h2p_find_column(&records->names[field], 1,
                            "timestamp|begin|end|altitudemode|tessellate|extrude|visibility|"
                            "draworder|icon") == 0);
}

h2p_status h2p_field_store_start(h2p_field_store *store, const h2p_features *features) {
    json_auto_t *taken = json_object();
    store->keys = H2P_NEW(char *, h2p_features_field_count(features));
    H2P_NEED(taken && store->keys);
    store->field_count = h2p_features_field_count(features);
    for (size_t i = 0; i < store->field_count; i++) {
        if (is_left_out(features, i)) {
            continue;
        }
        const char *name = h2p_features_field_names(features)[i];
        h2p_text key = {0};
        h2p_text_add(&key, "%s", name[0] ? name : "column");
        while (!key.failed && json_object_get(taken, key.bytes)) {
            h2p_text_add(&key, "_%zu", i + 1);
        }
        store->keys[i] = key.bytes;
        H2P_TRY(h2p_text_status(&key));
        H2P_TRY(h2p_json_put(taken, key.bytes, json_null()));
    }
    return H2P_OK;
}

static void pack_value(h2p_text *packed, h2p_features *features, size_t field) {
    h2p_records *records = features->records;
    double number = NAN;
    /* A number that a double would spoil, or whose decimal mark is unclear, stays as written. */
    bool is_number = records->is_numeric(records, field) &&
                     records->number(records, field, &number, NULL) == H2P_OK &&
                     !(fabs(number) >= 0x1p53);
    const char *text = is_number ? "" : records->text(records, field);
    char tag = (char)(text[0] ? TEXT : is_number && !isnan(number) ? NUMBER : NO_VALUE);
    if (tag == NUMBER && records->is_boolean && records->is_boolean(records, field)) {
        tag = number != 0 ? YES : NO;
    }
    h2p_text_add_bytes(packed, &tag, 1);
    if (tag == NUMBER) {
        h2p_text_add_bytes(packed, (const char *)&number, sizeof number);
    } else if (tag == TEXT) {
        h2p_text_add_bytes(packed, text, strlen(text) + 1);
    }
}

h2p_status h2p_field_store_add(h2p_field_store *store, h2p_features *features, size_t *offset) {
    *offset = store->packed.length;
    for (size_t i = 0; i < store->field_count; i++) {
        if (store->keys[i]) {
            pack_value(&store->packed, features, i);
        }
    }
    return h2p_text_status(&store->packed);
}

static json_t *unpack_value(const char **at) {
    char tag = *(*at)++;
    if (tag == YES || tag == NO) {
        return json_boolean(tag == YES);
    }
    if (tag == NUMBER) {
        double number = 0;
        memcpy(&number, *at, sizeof number);
        *at += sizeof number;
        return number == floor(number) ? json_integer((json_int_t)number) : json_real(number);
    }
    const char *text = *at;
    *at += tag == TEXT ? strlen(text) + 1 : 0;
    return tag == TEXT ? json_string(text) : json_null();
}

json_t *h2p_field_store_get(const h2p_field_store *store, size_t offset) {
    json_auto_t *fields = json_object();
    const char *at = h2p_text_string(&store->packed) + offset;
    for (size_t i = 0; i < store->field_count; i++) {
        if (store->keys[i] && h2p_json_put(fields, store->keys[i], unpack_value(&at)) != H2P_OK) {
            return NULL;
        }
    }
    return json_incref(fields);
}

void h2p_field_store_clear(h2p_field_store *store) {
    for (size_t i = 0; i < store->field_count; i++) {
        free(store->keys[i]);
    }
    free(store->keys);
    h2p_text_clear(&store->packed);
    *store = (h2p_field_store){0};
}
