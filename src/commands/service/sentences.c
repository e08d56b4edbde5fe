#include "commands/service/show.h"

static h2p_word length_at(const json_t *results, const char *path) {
    return h2p_length_word(results, h2p_number_at(results, path));
}

static void add_road_sentences(const json_t *results, h2p_text *text) {
    h2p_text_add(text, "By road it is %s", length_at(results, "mean_road_distance_km").text);
    if (h2p_json_get(results, "road_sampling_error_km") > 0) {
        h2p_text_add(text, " (sampling error %s)",
                     length_at(results, "road_sampling_error_km").text);
    }
    if (h2p_at(results, "detour")) {
        h2p_text_add(text, ", a detour of %s against the assumed %s",
                     h2p_fixed(h2p_json_get(results, "detour"), 2).text,
                     h2p_plain(h2p_json_get(results, "detour_assumed")).text);
    }
    h2p_text_add(text, ". ");
    if (h2p_json_get(results, "unreachable_share") > 0) {
        h2p_text_add(text, "That leaves out %s of demand, which cannot reach a station. ",
                     h2p_percent(h2p_json_get(results, "unreachable_share")).text);
    }
}

static void add_service_sentences(const json_t *results, h2p_text *text) {
    const json_t *service = h2p_at(results, "service");
    if (h2p_at(service, "p90_km")) {
        h2p_text_add(text, "Nine trips in ten are within %s%s, and the longest is %s. ",
                     length_at(results, "service.p90_km").text,
                     json_is_true(h2p_at(service, "by_road")) ? " by road" : "",
                     length_at(results, "service.max_km").text);
    }
    double over = h2p_json_get(service, "over_capacity");
    if (h2p_json_get(service, "capacity") > 0) {
        h2p_text_add(text, "%s %s over the capacity of %s. ",
                     over > 0 ? h2p_counted(over, "station").text : "No station",
                     over > 1 ? "are" : "is",
                     h2p_counted(h2p_json_get(service, "capacity"), "vehicle").text);
    }
}

void h2p_add_gap_sentence(double gap, const char *scope, h2p_text *text) {
    if (gap <= 1e-9) {
        h2p_text_add(text, "No other choice is better%s. ", scope);
    } else if (isfinite(gap)) {
        h2p_text_add(text, "It is within %s of the best possible choice%s. ",
                     gap < 1e-4 ? "0.01%" : h2p_percent(gap).text, scope);
    }
}

static void add_opening(const json_t *results, h2p_text *text) {
    double outside = h2p_json_get(results, "stations_outside");
    double kept = h2p_json_get(results, "kept");
    h2p_text_add(text, "With %s in the region's %s",
                 h2p_counted(h2p_json_get(results, "stations_inside"), "station").text,
                 h2p_area_word(results, h2p_json_get(results, "area_km2")).text);
    if (outside > 0) {
        h2p_text_add(text, " and %s outside it", h2p_fixed(outside, 0).text);
    }
    if (kept > 0) {
        h2p_text_add(text, " (%s kept)", h2p_fixed(kept, 0).text);
    }
    h2p_text_add(text, ", the nearest is %s away on average in a straight line. ",
                 length_at(results, "mean_distance_km").text);
    if (h2p_at(results, "kappa")) {
        h2p_text_add(text, "That gives κ = %s, where the model assumes %s. ",
                     h2p_fixed(h2p_json_get(results, "kappa"), 3).text,
                     h2p_plain(h2p_assumed_kappa(results)).text);
    }
}

h2p_status h2p_conclude_service(const json_t *results, h2p_text *text) {
    add_opening(results, text);
    if (h2p_at(results, "mean_road_distance_km")) {
        add_road_sentences(results, text);
    }
    add_service_sentences(results, text);
    if (h2p_at(results, "fuels.1")) {
        h2p_text_add(text,
                     "Not every station sells both fuels: %s is %s away on average, and %s %s. ",
                     h2p_string_at(results, "fuels.0.fuel"),
                     length_at(results, "fuels.0.mean_distance_km").text,
                     h2p_string_at(results, "fuels.1.fuel"),
                     length_at(results, "fuels.1.mean_distance_km").text);
    }
    if (h2p_at(results, "comparison.optimal.excess") && h2p_at(results, "comparison.hex.excess")) {
        h2p_text_add(text,
                     "The mean trip is %s that of a hexagonal layout of as many stations, and %s "
                     "that of the best layout found. ",
                     h2p_against(h2p_number_at(results, "comparison.hex.excess")).text,
                     h2p_against(h2p_number_at(results, "comparison.optimal.excess")).text);
    }
    h2p_add_gap_sentence(h2p_number_at(results, "bound.gap"),
                         " of candidates, on the demand points searched", text);
    return H2P_OK;
}

void h2p_service_tiles(const json_t *results, h2p_text *html) {
    const char *count = h2p_at(results, "stations_inside") ? "stations_inside" : "stations";
    h2p_add_tile(html, results, count, h2p_fixed(h2p_json_get(results, count), 0), "stations");
    bool by_road = h2p_at(results, "mean_road_distance_km") != NULL;
    const char *mean = by_road ? "mean_road_distance_km" : "mean_distance_km";
    h2p_add_tile(html, results, mean, length_at(results, mean),
                 by_road ? "to the nearest by road, on average" : "to the nearest, on average");
    h2p_add_tile(html, results, "service.p90_km", length_at(results, "service.p90_km"),
                 "or less, for nine trips in ten");
}

double h2p_service_kappa(const json_t *results) {
    return h2p_json_get(results, "kappa");
}
