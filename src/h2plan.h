/* h2plan: how many refuelling stations a region should have, of which kinds, and where. */
#ifndef H2PLAN_H
#define H2PLAN_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define H2P_API __attribute__((visibility("default")))

typedef enum {
    H2P_OK = 0,
    H2P_BAD_INPUT = 1, /* a file, an option or a parameter is at fault */
    H2P_NO_MEMORY = 2,
    H2P_WRITE_FAILED = 3,
    H2P_CANCELLED = 4,
    H2P_INTERNAL = 5 /* a fault in h2plan or in a library that it uses */
} h2p_status;

/* Why a call failed, in UTF-8: the file, the cause and the cure. */
typedef struct {
    char message[2048];
} h2p_error;

typedef struct {
    double x;
    double y;
} h2p_point;

/* Told of work done, by one thread at a time. Returns false to cancel. */
typedef bool (*h2p_progress_fn)(void *user, const char *stage, size_t done, size_t total);

#ifdef __cplusplus
}
#endif

#endif
