#include "io/read/road_rules.h"

#include <string.h>

static const char drivable_classes[] =
    "motorway motorway_link trunk trunk_link primary primary_link secondary secondary_link "
    "tertiary tertiary_link unclassified residential living_street service road";
/* Closed unless a tag opens them to cars. */
static const char tracks[] =
    "track track_grade1 track_grade2 track_grade3 track_grade4 track_grade5";
static const char paths[] = "footway path cycleway bridleway pedestrian busway";
static const char closed_classes[] =
    "steps corridor platform elevator via_ferrata bus_guideway raceway escape construction "
    "proposed planned abandoned disused razed";
static const char barring_access[] =
    "no private agricultural forestry emergency emergency_vehicle military official restricted psv "
    "bus minibus taxi share_taxi foot delivery permit customers residents";
static const char opening_access[] =
    "yes designated permissive destination motorcar motor_vehicle vehicle";
static const char negations[] = "no false f n 0 0.0 none null nan";

static bool is_word_of(const char *value, const char *words) {
    size_t length = strlen(value);
    for (const char *at = words; length > 0 && (at = strstr(at, value)); at += length) {
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}

/* Whether the value, or each part of one such as "agricultural;forestry", is among the words. */
static bool is_among(const char *value, const char *words) {
    bool is_given = value[0] != '\0';
    for (h2p_tag_value part; h2p_next_part(&value, ";|", &part);) {
        if (!is_word_of(part.text, words)) {
            return false;
        }
    }
    return is_given;
}

/* The same for any one of the lines that this one was merged from. */
static bool is_anywhere_among(const char *value, const char *words) {
    for (h2p_tag_value part; h2p_next_part(&value, "|", &part);) {
        if (is_among(part.text, words)) {
            return true;
        }
    }
    return false;
}

static bool has_other_than(const char *value, const char *words) {
    return value[0] && !is_among(value, words);
}

static bool is_blocked(const h2p_road_tags *tags) {
    static const struct {
        h2p_road_tag tag;
        const char *values;
    } blocks[] = {{H2P_TAG_HIGHWAY, closed_classes},     {H2P_TAG_AREA, "yes"},
                  {H2P_TAG_SERVICE, "emergency_access"}, {H2P_TAG_IMPASSABLE, "yes"},
                  {H2P_TAG_STATUS, "impassable"},        {H2P_TAG_SMOOTHNESS, "impassable"},
                  {H2P_TAG_HOV, "designated"},           {H2P_TAG_ONEWAY, "reversible"}};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) {
        if (is_anywhere_among(tags->of[blocks[i].tag].text, blocks[i].values)) {
            return true;
        }
    }
    /* Other files have fields of these two names that mean something else. */
    return tags->of[H2P_TAG_HIGHWAY].text[0] &&
           (has_other_than(tags->of[H2P_TAG_CONSTRUCTION].text, "no widening minor") ||
            has_other_than(tags->of[H2P_TAG_PROPOSED].text, negations));
}

static const char *access_for(const h2p_road_tags *tags, h2p_drawn_way way, h2p_road_tag last) {
    h2p_road_tag tag = H2P_TAG_MOTORCAR;
    while (tag < last && !h2p_tag_for_way(tags, tag, way)[0]) {
        tag += H2P_TAG_MOTOR_VEHICLE - H2P_TAG_MOTORCAR;
    }
    return h2p_tag_for_way(tags, tag, way);
}

static bool is_open(const h2p_road_tags *tags, h2p_drawn_way way, bool needs_class) {
    const char *class = tags->of[H2P_TAG_HIGHWAY].text;
    const char *access = access_for(tags, way, H2P_TAG_ACCESS);
    if (is_anywhere_among(access, barring_access)) {
        return false;
    }
    /* On a path, a bare access=yes is meant for those on foot. */
    if (is_anywhere_among(class, paths)) {
        return is_among(access_for(tags, way, H2P_TAG_VEHICLE), opening_access);
    }
    if (is_anywhere_among(class, tracks)) {
        return is_among(access, opening_access);
    }
    return !needs_class || is_among(class, drivable_classes);
}

static h2p_road_use use_by_oneway(const h2p_road_tags *tags) {
    const char *oneway = h2p_first_tag(tags, H2P_TAG_ONEWAY_MOTORCAR, H2P_TAG_ONEWAY);
    if (is_word_of(oneway, "t f b")) {
        return oneway[0] == 't' ? H2P_LETTER_T : oneway[0] == 'f' ? H2P_LETTER_F : H2P_LETTER_B;
    }
    if (is_anywhere_among(oneway, "yes true y 1 1.0 ft forward")) {
        return H2P_AS_DRAWN;
    }
    if (is_anywhere_among(oneway, "-1 -1.0 reverse tf backward")) {
        return H2P_AGAINST_DRAWN;
    }
    if (is_among(oneway, "no false n 0 0.0 both none null alternating")) {
        return H2P_BOTH_WAYS;
    }
    if (is_anywhere_among(tags->of[H2P_TAG_JUNCTION].text, "roundabout circular") ||
        is_anywhere_among(tags->of[H2P_TAG_HIGHWAY].text, "motorway")) {
        return H2P_AS_DRAWN;
    }
    return oneway[0] ? H2P_UNKNOWN_ONEWAY : H2P_BOTH_WAYS;
}

h2p_road_use h2p_road_use_of(const h2p_road_tags *tags, bool needs_class) {
    if (is_blocked(tags)) {
        return H2P_CLOSED_TO_CARS;
    }
    h2p_road_use use = use_by_oneway(tags);
    bool forward = is_open(tags, H2P_FORWARD, needs_class);
    bool backward = is_open(tags, H2P_BACKWARD, needs_class);
    if (forward && backward) {
        return use;
    }
    if (forward && use != H2P_AGAINST_DRAWN) {
        return H2P_AS_DRAWN;
    }
    return backward && use != H2P_AS_DRAWN ? H2P_AGAINST_DRAWN : H2P_CLOSED_TO_CARS;
}

bool h2p_road_is_off_ground(const h2p_road_tags *tags) {
    const char *tunnel = tags->of[H2P_TAG_TUNNEL].text;
    return has_other_than(tags->of[H2P_TAG_BRIDGE].text, negations) ||
           (has_other_than(tunnel, negations) && !is_among(tunnel, "building_passage"));
}

bool h2p_road_is_motorway(const h2p_road_tags *tags) {
    return is_among(tags->of[H2P_TAG_HIGHWAY].text, "motorway motorway_link");
}
