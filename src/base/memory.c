#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void *h2p_allocate(size_t count, size_t item_size) {
    return calloc(count > 0 ? count : 1, item_size);
}

bool h2p_reserve(void *array_address, size_t *capacity, size_t needed, size_t item_size) {
    if (needed <= *capacity) {
        return true;
    }
    size_t grown = *capacity + *capacity / 2 + 8;
    if (grown < needed) {
        grown = needed;
    }
    void *array = NULL;
    memcpy(&array, array_address, sizeof array);
    array = grown <= SIZE_MAX / item_size ? realloc(array, grown * item_size) : NULL;
    if (!array) {
        return false;
    }
    memcpy(array_address, &array, sizeof array);
    *capacity = grown;
    return true;
}

void h2p_free_at(void *pointer_address) {
    void *pointer = NULL;
    memcpy(&pointer, pointer_address, sizeof pointer);
    free(pointer);
}
