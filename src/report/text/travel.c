#include "report/text/travel.h"

#include <math.h>
#include <string.h>

#include "report/text/units.h"

h2p_word h2p_trip_key(const json_t *object, const char *stem) {
    static const char *const endings[] = {"minutes", "road_distance_km", "distance_km"};
    for (size_t i = 0; i < H2P_COUNT_OF(endings); i++) {
        h2p_word key = h2p_word_of("%s_%s", stem, endings[i]);
        if (json_object_get(object, key.text)) {
            return key;
        }
    }
    return h2p_word_of("%s_km", stem);
}

double h2p_trip_figure(const json_t *object, const char *stem) {
    return h2p_json_get(object, h2p_trip_key(object, stem).text);
}

h2p_word h2p_trip_at(const json_t *results, const json_t *object, const char *stem) {
    double figure = h2p_trip_figure(object, stem);
    return strstr(h2p_trip_key(object, stem).text, "_minutes")
               ? h2p_word_of("%s minutes", h2p_significant(figure, 3).text)
               : h2p_length_word(results, figure);
}

static void add_speed_sources(const json_t *results, h2p_text *text) {
    const json_t *shares = h2p_at(results, "roads.speeds_from");
    const json_t *time = h2p_at(results, "time");
    const struct {
        const char *key;
        h2p_word words;
    } sources[] = {
        {"speed_kph", h2p_word_of("the field speed_kph")},
        {"maxspeed", h2p_word_of("%s%% of the speed limit",
                                 h2p_plain(100 * h2p_json_get(time, "maxspeed_factor")).text)},
        {"class", h2p_word_of("the class of road")},
        {"scenario", h2p_word_of("the scenario's %s",
                                 h2p_speed_word(results, h2p_json_get(time, "speed_kph")).text)}};
    size_t left = 0;
    for (size_t i = 0; i < H2P_COUNT_OF(sources); i++) {
        left += h2p_json_get(shares, sources[i].key) > 0;
    }
    h2p_text_add(text, "Speeds come ");
    const char *whole = " of the road length";
    for (size_t i = 0; i < H2P_COUNT_OF(sources); i++) {
        double share = h2p_json_get(shares, sources[i].key);
        if (share > 0) {
            left--;
            h2p_text_add(text, "from %s on %s%s%s", sources[i].words.text, h2p_percent(share).text,
                         whole,
                         left > 1    ? ", "
                         : left == 1 ? ", and "
                                     : ". ");
            whole = "";
        }
    }
}

void h2p_add_time_basis(const json_t *results, h2p_text *text) {
    const json_t *time = h2p_at(results, "time");
    if (h2p_at(results, "roads.speeds_from")) {
        add_speed_sources(results, text);
        h2p_text_add(text, "No time is added for junctions or traffic. ");
    } else if (time) {
        h2p_text_add(text, "Without roads, a drive is taken as %s times the straight line, at %s. ",
                     h2p_plain(h2p_json_get(time, "detour")).text,
                     h2p_speed_word(results, h2p_json_get(time, "speed_kph")).text);
    }
}

void h2p_add_time_cost(const json_t *results, h2p_text *text) {
    if (h2p_at(results, "time")) {
        h2p_text_add(text, "An hour of driving costs %s %s. ",
                     h2p_plain(h2p_number_at(results, "time.cost_per_hour")).text,
                     h2p_currency(results));
    }
}

void h2p_explain_time(const json_t *results, h2p_text *text) {
    h2p_add_time_basis(results, text);
    h2p_add_time_cost(results, text);
}

const char *h2p_way_of_trips(const json_t *results) {
    return h2p_at(results, "time")    ? ""
           : h2p_at(results, "roads") ? " by road"
                                      : " in a straight line";
}

void h2p_explain_cut_off(const h2p_document *document, double greatest_share) {
    if (greatest_share > 0) {
        h2p_document_prose(
            document,
            "\"Cut off\" is the demand that can reach no station by road. It is left out of trips "
            "by road and of detours. It still counts in straight-line distances and in costs.");
    }
}
