#include "base/station.h"

#include <string.h>

h2p_station_type h2p_station_type_named(const char *name, size_t length) {
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        const char *own = h2p_station_type_name(type);
        size_t same = 0;
        /* Not strncasecmp, since in a Turkish locale the capital of i is not I. */
        while (same < length && own[same] != '\0' && (name[same] | ' ') == own[same]) {
            same++;
        }
        if (same == length && length == strlen(own)) {
            return type;
        }
    }
    return H2P_UNTYPED;
}
