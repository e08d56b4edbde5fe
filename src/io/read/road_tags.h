/* The OpenStreetMap tags that matter to a car, or the fields of a layer that are named like them.
 */
#ifndef H2P_IO_READ_ROAD_TAGS_H
#define H2P_IO_READ_ROAD_TAGS_H

#include <stdbool.h>
#include <stddef.h>

/* Within a run of tags for one thing, each overrules those after it. */
typedef enum {
    H2P_TAG_HIGHWAY,

    /* Each is followed by its forms for the way as drawn, and against. */
    H2P_TAG_MOTORCAR,
    H2P_TAG_MOTOR_VEHICLE = H2P_TAG_MOTORCAR + 3,
    H2P_TAG_VEHICLE = H2P_TAG_MOTOR_VEHICLE + 3,
    H2P_TAG_ACCESS = H2P_TAG_VEHICLE + 3,
    H2P_TAG_MAXSPEED = H2P_TAG_ACCESS + 3,

    H2P_TAG_MAXSPEED_TYPE = H2P_TAG_MAXSPEED + 3,
    H2P_TAG_SOURCE_MAXSPEED,
    H2P_TAG_ZONE_MAXSPEED,

    H2P_TAG_ONEWAY_MOTORCAR,
    H2P_TAG_ONEWAY_MOTOR_VEHICLE,
    H2P_TAG_ONEWAY_VEHICLE,
    H2P_TAG_ONEWAY,

    H2P_TAG_JUNCTION,
    H2P_TAG_AREA,
    H2P_TAG_SERVICE,
    H2P_TAG_IMPASSABLE,
    H2P_TAG_STATUS,
    H2P_TAG_SMOOTHNESS,
    H2P_TAG_CONSTRUCTION,
    H2P_TAG_PROPOSED,
    H2P_TAG_HOV,
    H2P_TAG_BRIDGE,
    H2P_TAG_TUNNEL,
    H2P_TAG_SPEED_KPH,
    H2P_ROAD_TAGS
} h2p_road_tag;

/* What to add to a tag that has a form for each way. */
typedef enum { H2P_FORWARD = 1, H2P_BACKWARD } h2p_drawn_way;

/* As OpenStreetMap spells it. */
const char *h2p_road_tag_key(h2p_road_tag tag);

/* In lower case and without spaces; "" where there is none. A line that was merged from several,
   as OSMnx merges them, has their values with '|' between. */
typedef struct {
    char text[64];
} h2p_tag_value;

typedef struct {
    h2p_tag_value of[H2P_ROAD_TAGS];
} h2p_road_tags;

h2p_tag_value h2p_tag_value_of(const char *text);
/* Takes the tags that are still empty from GDAL's `other_tags`, as in "oneway"=>"yes",... */
void h2p_road_tags_add_others(h2p_road_tags *tags, const char *other_tags);

/* The value of the first of these tags that has one. */
const char *h2p_first_tag(const h2p_road_tags *tags, h2p_road_tag first, h2p_road_tag last);
/* The tag's value for one way, or else for both. */
const char *h2p_tag_for_way(const h2p_road_tags *tags, h2p_road_tag tag, h2p_drawn_way way);

/* Takes the next part of a value, which ends at any of `separators`. False at the end. */
bool h2p_next_part(const char **rest, const char *separators, h2p_tag_value *part);

#endif
