/* Which lines a car may drive, and which way, by OpenStreetMap's tags or fields named like them. */
#ifndef H2P_IO_READ_ROAD_RULES_H
#define H2P_IO_READ_ROAD_RULES_H

#include <stdbool.h>

typedef enum {
    H2P_TAG_HIGHWAY,
    H2P_TAG_AREA,
    /* From here to `access`, a tag overrules those after it. */
    H2P_TAG_MOTORCAR,
    H2P_TAG_MOTOR_VEHICLE,
    H2P_TAG_VEHICLE,
    H2P_TAG_ACCESS,
    H2P_TAG_SERVICE,
    /* Likewise as far as `oneway`. */
    H2P_TAG_ONEWAY_MOTORCAR,
    H2P_TAG_ONEWAY_MOTOR_VEHICLE,
    H2P_TAG_ONEWAY,
    H2P_TAG_JUNCTION,
    H2P_TAG_BRIDGE,
    H2P_TAG_TUNNEL,
    H2P_ROAD_TAGS
} h2p_road_tag;

/* As OpenStreetMap spells it. */
const char *h2p_road_tag_key(h2p_road_tag tag);

/* In lower case; "" where there is none. */
typedef struct {
    char of[H2P_ROAD_TAGS][32];
} h2p_road_tags;

void h2p_road_tags_set(h2p_road_tags *tags, h2p_road_tag tag, const char *value);
/* Takes the tags that are still empty from GDAL's `other_tags`, as in "oneway"=>"yes",... */
void h2p_road_tags_add_others(h2p_road_tags *tags, const char *other_tags);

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

#endif
