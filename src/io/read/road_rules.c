#include "io/read/road_rules.h"

#include <stddef.h>
#include <string.h>

static const char drivable_classes[] =
    "motorway motorway_link trunk trunk_link primary primary_link secondary secondary_link "
    "tertiary tertiary_link unclassified residential living_street service road";
/* Closed unless a tag for cars opens them. */
static const char minor_classes[] = "track";
static const char closed_classes[] =
    "footway path cycleway bridleway steps pedestrian corridor platform elevator via_ferrata "
    "busway bus_guideway raceway escape construction proposed planned abandoned disused razed "
    "track_grade1 track_grade2 track_grade3 track_grade4 track_grade5";
static const char barring_access[] =
    "no private agricultural forestry emergency military psv bus delivery permit";
static const char opening_access[] = "yes designated permissive destination";
static const char negations[] = "no false f n 0 none null";

const char *h2p_road_tag_key(h2p_road_tag tag) {
    static const char *const keys[H2P_ROAD_TAGS] = {
        "highway",  "area",    "motorcar",        "motor_vehicle",        "vehicle",
        "access",   "service", "oneway:motorcar", "oneway:motor_vehicle", "oneway",
        "junction", "bridge",  "tunnel"};
    return keys[tag];
}

static void set_tag(h2p_road_tags *tags, h2p_road_tag tag, const char *value, size_t length) {
    char *text = tags->of[tag];
    size_t used = 0;
    for (size_t i = 0; i < length && used + 1 < sizeof tags->of[tag]; i++) {
        if (value[i] != ' ') {
            text[used++] =
                (char)(value[i] >= 'A' && value[i] <= 'Z' ? value[i] + 'a' - 'A' : value[i]);
        }
    }
    text[used] = '\0';
}

void h2p_road_tags_set(h2p_road_tags *tags, h2p_road_tag tag, const char *value) {
    set_tag(tags, tag, value, strlen(value));
}

/* Finds the next quoted text, and moves past it. NULL at the end. */
static const char *next_quoted(const char **rest, size_t *length) {
    const char *start = strchr(*rest, '"');
    if (!start) {
        return NULL;
    }
    const char *end = ++start;
    while (*end && *end != '"') {
        end += *end == '\\' && end[1] ? 2 : 1;
    }
    *length = (size_t)(end - start);
    *rest = end + (*end != '\0');
    return start;
}

void h2p_road_tags_add_others(h2p_road_tags *tags, const char *other_tags) {
    for (;;) {
        size_t key_length = 0;
        size_t value_length = 0;
        const char *key = next_quoted(&other_tags, &key_length);
        const char *value = key ? next_quoted(&other_tags, &value_length) : NULL;
        if (!value) {
            return;
        }
        for (h2p_road_tag tag = 0; tag < H2P_ROAD_TAGS; tag++) {
            const char *known = h2p_road_tag_key(tag);
            if (!tags->of[tag][0] && strlen(known) == key_length &&
                memcmp(known, key, key_length) == 0) {
                set_tag(tags, tag, value, value_length);
            }
        }
    }
}

/* Whether the value, or each part of one such as "agricultural;forestry", is among the words. */
static bool is_among(const char *value, const char *words) {
    size_t length = strcspn(value, ";");
    for (const char *word = words; *word && length > 0;) {
        size_t word_length = strcspn(word, " ");
        if (word_length == length && memcmp(word, value, length) == 0) {
            return value[length] == '\0' || is_among(value + length + 1, words);
        }
        word += word_length + (word[word_length] == ' ');
    }
    return false;
}

static const char *first_given(const h2p_road_tags *tags, h2p_road_tag first, h2p_road_tag last) {
    while (first < last && !tags->of[first][0]) {
        first++;
    }
    return tags->of[first];
}

static bool is_open_to_cars(const h2p_road_tags *tags, bool needs_class) {
    const char *class = tags->of[H2P_TAG_HIGHWAY];
    if (is_among(first_given(tags, H2P_TAG_MOTORCAR, H2P_TAG_ACCESS), barring_access) ||
        is_among(tags->of[H2P_TAG_AREA], "yes") ||
        is_among(tags->of[H2P_TAG_SERVICE], "emergency_access")) {
        return false;
    }
    if (is_among(class, minor_classes)) {
        return is_among(first_given(tags, H2P_TAG_MOTORCAR, H2P_TAG_MOTOR_VEHICLE), opening_access);
    }
    return needs_class ? is_among(class, drivable_classes) : !is_among(class, closed_classes);
}

h2p_road_use h2p_road_use_of(const h2p_road_tags *tags, bool needs_class) {
    if (!is_open_to_cars(tags, needs_class)) {
        return H2P_CLOSED_TO_CARS;
    }
    const char *oneway = first_given(tags, H2P_TAG_ONEWAY_MOTORCAR, H2P_TAG_ONEWAY);
    if (!oneway[0]) {
        bool is_implied = is_among(tags->of[H2P_TAG_JUNCTION], "roundabout circular") ||
                          is_among(tags->of[H2P_TAG_HIGHWAY], "motorway");
        return is_implied ? H2P_AS_DRAWN : H2P_BOTH_WAYS;
    }
    if (is_among(oneway, "t f")) {
        return oneway[0] == 't' ? H2P_LETTER_T : H2P_LETTER_F;
    }
    if (is_among(oneway, "b")) {
        return H2P_LETTER_B;
    }
    if (is_among(oneway, "yes true y 1 ft forward")) {
        return H2P_AS_DRAWN;
    }
    if (is_among(oneway, "-1 reverse tf backward")) {
        return H2P_AGAINST_DRAWN;
    }
    return is_among(oneway, "no false n 0 both none null alternating reversible")
               ? H2P_BOTH_WAYS
               : H2P_UNKNOWN_ONEWAY;
}

bool h2p_road_is_off_ground(const h2p_road_tags *tags) {
    const char *bridge = tags->of[H2P_TAG_BRIDGE];
    const char *tunnel = tags->of[H2P_TAG_TUNNEL];
    return (bridge[0] && !is_among(bridge, negations)) ||
           (tunnel[0] && !is_among(tunnel, negations) && !is_among(tunnel, "building_passage"));
}
