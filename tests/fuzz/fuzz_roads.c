#include "fuzzing.h"
#include "io/read/road_speeds.h"

/* The text is tried as GDAL's other_tags, and as the value of each tag. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = text_of(data, size);
    const h2p_speed_rules rules = {.limit_factor = 1, .otherwise_kph = 15};
    for (h2p_road_tag tag = 0; tag < H2P_ROAD_TAGS; tag++) {
        h2p_road_tags tags = {0};
        tags.of[tag] = h2p_tag_value_of(text);
        h2p_road_tags_add_others(&tags, text);
        h2p_road_use use = h2p_road_use_of(&tags, size % 2);
        double kph = h2p_road_speed_of(&rules, &tags, tags.of[H2P_TAG_HIGHWAY].text, use).kph;
        PROMISE(kph >= H2P_SLOWEST_KPH * 0.999 && kph <= H2P_FASTEST_KPH * 1.001);
        PROMISE(!h2p_road_is_off_ground(&tags) || text[0]);
    }
    free(text);
    return 0;
}
