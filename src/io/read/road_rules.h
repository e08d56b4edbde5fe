/* Which lines a car may drive, and which way. The rules follow OSRM's car profile. */
#ifndef H2P_IO_READ_ROAD_RULES_H
#define H2P_IO_READ_ROAD_RULES_H

#include "io/read/road_tags.h"

typedef enum {
    H2P_CLOSED_TO_CARS,
    H2P_BOTH_WAYS,
    H2P_AS_DRAWN,
    H2P_AGAINST_DRAWN,
    /* True and false; but for Geofabrik "to" and "from", against and as drawn, beside B for both.
     */
    H2P_LETTER_T,
    H2P_LETTER_F,
    H2P_LETTER_B,
    H2P_UNKNOWN_ONEWAY /* `oneway` has a value that means nothing here */
} h2p_road_use;

/* With `needs_class`, a line must have a drivable `highway`. Else it must not have one that is
   known to be closed, since other files have classes of their own. */
h2p_road_use h2p_road_use_of(const h2p_road_tags *tags, bool needs_class);
bool h2p_road_is_off_ground(const h2p_road_tags *tags);
bool h2p_road_is_motorway(const h2p_road_tags *tags);

#endif
