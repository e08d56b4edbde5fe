/* What the public functions share. */
#ifndef H2P_API_API_H
#define H2P_API_API_H

#include "base/locale.h"
#include "base/text.h"

/* The last step of a public call. `inner`, which started empty, is what the work wrote its message
   to. The caller's `error` gets it completed and safe to show, or empty on success. */
h2p_status h2p_api_return(h2p_status status, h2p_error *inner, h2p_error *error);

static inline const char *h2p_warning_at(const h2p_warnings *warnings, size_t index) {
    return index < warnings->count ? warnings->items[index] : NULL;
}

#endif
