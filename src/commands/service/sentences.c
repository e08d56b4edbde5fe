#include "commands/service/show.h"
#include "report/text/travel.h"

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
}

static void add_travel_sentences(const json_t *results, h2p_text *text) {
    if (h2p_at(results, "mean_minutes")) {
        h2p_text_add(text, "The drive takes %s on average. ",
                     h2p_trip_at(results, results, "mean").text);
    } else if (h2p_at(results, "mean_road_distance_km")) {
        add_road_sentences(results, text);
    }
    if (h2p_json_get(results, "unreachable_share") > 0) {
        h2p_text_add(text,
                     "That leaves out the %s of demand that cannot reach a station. For the rest, "
                     "the straight line is %s. ",
                     h2p_percent(h2p_json_get(results, "unreachable_share")).text,
                     length_at(results, "reachable_mean_distance_km").text);
    }
}

static void add_fuel_sentence(const json_t *results, h2p_text *text) {
    const json_t *gas = h2p_at(results, "fuels.0");
    const json_t *hydrogen = h2p_at(results, "fuels.1");
    bool is_cut_off = h2p_at(gas, "unreachable_share") || h2p_at(hydrogen, "unreachable_share");
    h2p_text_add(
        text,
        "Not every station sells both fuels: gas is %s away on average%s, and hydrogen %s%s. ",
        h2p_trip_at(results, gas, "mean").text,
        h2p_at(gas, "mean_road_distance_km") ? " by road" : "",
        h2p_trip_at(results, hydrogen, "mean").text,
        is_cut_off ? ", each for those who can reach it" : "");
}

static void add_comparison_sentences(const json_t *results, h2p_text *text) {
    const json_t *comparison = h2p_at(results, "comparison");
    bool is_diverted = h2p_json_get(results, "diverted_share") > 0;
    static const char *const layouts[][2] = {{"hex", "a hexagonal layout of as many stations"},
                                             {"optimal", "the best layout found"}};
    for (size_t i = 0; comparison && i < H2P_COUNT_OF(layouts); i++) {
        const json_t *other = h2p_at(comparison, layouts[i][0]);
        if (h2p_at(other, "excess")) {
            h2p_text_add(text, "%s mean trip is %s that of %s. ",
                         is_diverted ? "Without the limits, the" : "The",
                         h2p_against(h2p_json_get(other, "excess")).text, layouts[i][1]);
        } else if (h2p_trip_figure(other, "mean") != 0) {
            h2p_text_add(text,
                         "The mean trip cannot be compared with that of %s, since other people can "
                         "reach that one. ",
                         layouts[i][1]);
        }
    }
}

static void add_service_sentences(const json_t *results, h2p_text *text) {
    const json_t *service = h2p_at(results, "service");
    if (isfinite(h2p_trip_figure(service, "p90"))) {
        h2p_text_add(text, "Nine trips in ten are within %s%s, and the longest is %s. ",
                     h2p_trip_at(results, service, "p90").text,
                     json_is_true(h2p_at(service, "by_road")) ? " by road" : "",
                     h2p_trip_at(results, service, "max").text);
    }
    double over = h2p_json_get(service, "over_capacity");
    if (h2p_json_get(service, "capacity") > 0) {
        h2p_text_add(text, "%s %s over the capacity of %s. ",
                     over > 0 ? h2p_counted(over, "station").text : "No station",
                     over > 1 ? "are" : "is",
                     h2p_counted(h2p_json_get(service, "capacity"), "vehicle").text);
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

/* Under limits on loads, the results' own mean is that of the trips made. */
static h2p_status add_nearest_sentences(const json_t *results, h2p_text *text) {
    json_auto_t *nearest = json_deep_copy(results);
    H2P_NEED(nearest);
    double mean = h2p_trip_figure(h2p_at(results, "diversion"), "nearest_mean");
    H2P_TRY(h2p_json_put(nearest, h2p_trip_key(results, "mean").text, h2p_json_number(mean)));
    add_opening(nearest, text);
    add_travel_sentences(nearest, text);
    return H2P_OK;
}

h2p_status h2p_conclude_service(const json_t *results, h2p_text *text) {
    if (h2p_at(results, "diversion")) {
        H2P_TRY(add_nearest_sentences(results, text));
    } else {
        add_opening(results, text);
        add_travel_sentences(results, text);
    }
    if (h2p_at(results, "service.fuel_share")) {
        h2p_text_add(
            text, "Loads count the %s, %s%% of all. ",
            h2p_counted(h2p_number_at(results, "service.vehicles"), "hydrogen vehicle").text,
            h2p_plain(100 * h2p_number_at(results, "service.fuel_share")).text);
    }
    h2p_add_diversion_sentences(results, text);
    add_service_sentences(results, text);
    if (h2p_at(results, "fuels.1")) {
        add_fuel_sentence(results, text);
    }
    add_comparison_sentences(results, text);
    h2p_add_time_basis(results, text);
    return H2P_OK;
}

void h2p_service_tiles(const json_t *results, h2p_text *html) {
    const char *count = h2p_at(results, "stations_inside") ? "stations_inside" : "stations";
    h2p_add_tile(html, results, count, h2p_fixed(h2p_json_get(results, count), 0), "stations");
    const json_t *service = h2p_at(results, "service");
    h2p_add_tile(html, results, h2p_trip_key(results, "mean").text,
                 h2p_trip_at(results, results, "mean"),
                 h2p_json_get(results, "diverted_share") > 0 ? "to a station with room, on average"
                 : json_is_true(h2p_at(service, "by_road"))  ? "to the nearest by road, on average"
                                                             : "to the nearest, on average");
    h2p_add_tile(html, service, h2p_trip_key(service, "p90").text,
                 h2p_trip_at(results, service, "p90"), "or less, for nine trips in ten");
}

double h2p_service_kappa(const json_t *results) {
    return h2p_json_get(results, "kappa");
}
