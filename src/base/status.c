#include "base/status.h"

#include "base/text.h"

static const char *general_message(h2p_status status) {
    switch (status) {
    case H2P_BAD_INPUT:
        return "the input cannot be used";
    case H2P_NO_MEMORY:
        return "out of memory; close other programs, or try fewer stations or threads";
    case H2P_WRITE_FAILED:
        return "the results could not be written";
    case H2P_CANCELLED:
        return "interrupted";
    default:
        return "an internal check failed; this is a fault in h2plan, not in the input";
    }
}

void h2p_error_set(h2p_error *error, const char *format, ...) {
    if (!error) {
        return;
    }
    h2p_error written;
    va_list arguments;
    va_start(arguments, format);
    h2p_vformat(written.message, sizeof written.message, format, arguments);
    va_end(arguments);
    *error = written;
}

void h2p_error_complete(h2p_error *error, h2p_status status) {
    if (error && status != H2P_OK && error->message[0] == '\0') {
        h2p_error_set(error, "%s", general_message(status));
    }
}
