#include "api/api.h"

#include <string.h>

#include "base/memory.h"
#include "report/text/printable.h"

const char *h2p_version(void) {
    return H2P_BUILD_VERSION;
}

h2p_status h2p_api_return(h2p_status status, h2p_error *inner, h2p_error *error) {
    /* These come without a message, and must not show one of a failure that was got over. */
    if (status == H2P_OK || status == H2P_NO_MEMORY || status == H2P_CANCELLED) {
        inner->message[0] = '\0';
    }
    h2p_error_complete(inner, status);
    H2P_AUTO(h2p_text_clear) h2p_text clean = {0};
    for (char *rest = inner->message; rest && status != H2P_OK;) {
        h2p_add_printable(&clean, strsep(&rest, "\n"));
        h2p_text_add(&clean, "%s", rest ? "\n" : "");
    }
    h2p_error_set(error, "%s", clean.failed ? "out of memory" : h2p_text_string(&clean));
    return status;
}
