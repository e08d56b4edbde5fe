/* Allocation that checks for overflow, and release at the end of a scope. */
#ifndef H2P_BASE_MEMORY_H
#define H2P_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

/* Zeroed memory for `count` items, to be freed with free(). NULL only when memory ran out. */
void *h2p_allocate(size_t count, size_t item_size);
#define H2P_NEW(type, count) ((type *)h2p_allocate(count, sizeof(type)))

/* Grows the array at `*array_address` to hold `needed` items; new ones are not zeroed.
   On failure the array is as it was. */
bool h2p_reserve(void *array_address, size_t *capacity, size_t needed, size_t item_size);
#define H2P_RESERVE(array, capacity, needed)                                                       \
    ((needed) <= (capacity) || h2p_reserve(&(array), &(capacity), needed, sizeof *(array)))

/* Calls release(&variable) when the variable leaves its scope, so that early returns are safe.
   A struct's _clear function fits, and accepts a struct that is all zeros. */
#define H2P_AUTO(release) __attribute__((cleanup(release), unused))

void h2p_free_at(void *pointer_address);
#define H2P_AUTO_FREE H2P_AUTO(h2p_free_at)

#define H2P_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
