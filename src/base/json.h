/* Small additions to Jansson. */
#ifndef H2P_BASE_JSON_H
#define H2P_BASE_JSON_H

#include <jansson.h>
#include <math.h>

#include "base/status.h"

/* NaN and infinity, which JSON lacks, become null. For json_pack's "o". */
static inline json_t *h2p_json_number(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

/* NaN where the key is missing or holds no number. */
static inline double h2p_json_get(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : (double)NAN;
}

/* These three take ownership of their last argument, which is NULL if it could not be made. */

static inline h2p_status h2p_json_put(json_t *object, const char *key, json_t *value) {
    return json_object_set_new(object, key, value) == 0 ? H2P_OK : H2P_NO_MEMORY;
}

static inline h2p_status h2p_json_append(json_t *array, json_t *value) {
    return json_array_append_new(array, value) == 0 ? H2P_OK : H2P_NO_MEMORY;
}

static inline h2p_status h2p_json_merge(json_t *object, json_t *more) {
    return json_object_update_new(object, more) == 0 ? H2P_OK : H2P_NO_MEMORY;
}

#endif
