/* Reporting failure. A function that can only run out of memory takes no h2p_error. */
#ifndef H2P_BASE_STATUS_H
#define H2P_BASE_STATUS_H

#include "h2plan.h"

#define H2P_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

/* `error` may be NULL. The arguments may include the error's present message. */
void h2p_error_set(h2p_error *error, const char *format, ...) H2P_PRINTF(2, 3);

/* Gives a failure that came without a message the general one for its status. */
void h2p_error_complete(h2p_error *error, h2p_status status);

typedef struct {
    char text[128];
} h2p_reason;

/* The system's words for an errno. */
h2p_reason h2p_system_reason(int number);

/* Macros, so that static analysis sees which status comes back. */
#define H2P_FAIL(error, status, ...) (h2p_error_set(error, __VA_ARGS__), (status))
#define H2P_REFUSE(error, ...) H2P_FAIL(error, H2P_BAD_INPUT, __VA_ARGS__)

#define H2P_TRY(call)                                                                              \
    do {                                                                                           \
        h2p_status tried_ = (call);                                                                \
        if (tried_ != H2P_OK) {                                                                    \
            return tried_;                                                                         \
        }                                                                                          \
    } while (0)

/* Returns H2P_NO_MEMORY from the caller unless the allocation worked. */
#define H2P_NEED(allocated)                                                                        \
    do {                                                                                           \
        if (!(allocated)) {                                                                        \
            return H2P_NO_MEMORY;                                                                  \
        }                                                                                          \
    } while (0)

#endif
