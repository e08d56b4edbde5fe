#include "io/read/road_tags.h"

#include <string.h>

#define WITH_WAYS(key) key, key ":forward", key ":backward"

const char *h2p_road_tag_key(h2p_road_tag tag) {
    // clang-format off
    static const char *const keys[H2P_ROAD_TAGS] = {
        "highway",
        WITH_WAYS("motorcar"), WITH_WAYS("motor_vehicle"), WITH_WAYS("vehicle"),
        WITH_WAYS("access"), WITH_WAYS("maxspeed"),
        "maxspeed:type", "source:maxspeed", "zone:maxspeed",
        "oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway",
        "junction", "area", "service", "impassable", "status", "smoothness", "construction",
        "proposed", "hov", "bridge", "tunnel", "speed_kph"};
    // clang-format on
    return keys[tag];
}

/* Where the items start in a list as Python and JSON write it, ['a', 'b'], or as GDAL does,
   (2:a,b). 0 if it is no list. */
static size_t start_of_items(const char *text, size_t length) {
    if (length >= 2 && text[0] == '[' && text[length - 1] == ']') {
        return 1;
    }
    size_t digits = length > 3 && text[0] == '(' ? strspn(text + 1, "0123456789") : 0;
    return digits > 0 && digits + 2 < length && text[digits + 1] == ':' ? digits + 2 : 0;
}

static h2p_tag_value tidied(const char *text, size_t length) {
    h2p_tag_value value = {{0}};
    size_t start = start_of_items(text, length);
    size_t end = start > 0 ? length - 1 : length;
    size_t used = 0;
    for (size_t i = start; i < end && used + 1 < sizeof value.text; i++) {
        char letter = (char)(text[i] >= 'A' && text[i] <= 'Z' ? text[i] + 'a' - 'A' : text[i]);
        if (start > 0 && letter == ',') {
            value.text[used++] = '|';
        } else if (!strchr(start > 0 ? " '\"" : " ", letter)) {
            value.text[used++] = letter;
        }
    }
    /* What pandas writes for a missing value. */
    return strcmp(value.text, "nan") == 0 ? (h2p_tag_value){{0}} : value;
}

h2p_tag_value h2p_tag_value_of(const char *text) {
    return tidied(text, strlen(text));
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
            if (!tags->of[tag].text[0] && strlen(known) == key_length &&
                memcmp(known, key, key_length) == 0) {
                tags->of[tag] = tidied(value, value_length);
            }
        }
    }
}

const char *h2p_first_tag(const h2p_road_tags *tags, h2p_road_tag first, h2p_road_tag last) {
    while (first < last && !tags->of[first].text[0]) {
        first++;
    }
    return tags->of[first].text;
}

const char *h2p_tag_for_way(const h2p_road_tags *tags, h2p_road_tag tag, h2p_drawn_way way) {
    const char *own = tags->of[(int)tag + (int)way].text;
    return own[0] ? own : tags->of[tag].text;
}

bool h2p_next_part(const char **rest, const char *separators, h2p_tag_value *part) {
    *rest += strspn(*rest, separators);
    size_t length = strcspn(*rest, separators);
    size_t kept = length < sizeof part->text ? length : sizeof part->text - 1;
    memcpy(part->text, *rest, kept);
    part->text[kept] = '\0';
    *rest += length;
    return length > 0;
}
