/* GNU has a strerror_r of its own, with another result. Without _GNU_SOURCE it is POSIX's. */
#undef _GNU_SOURCE

#include <string.h>

#include "base/text.h"

h2p_reason h2p_system_reason(int number) {
    h2p_reason reason;
    if (strerror_r(number, reason.text, sizeof reason.text) != 0) {
        h2p_format(reason.text, sizeof reason.text, "error %d", number);
    }
    return reason;
}
