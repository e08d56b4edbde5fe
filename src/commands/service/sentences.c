#include "commands/service/show.h"
#include "report/text/travel.h"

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
    const json_t *best = h2p_at(results, "comparison.optimal");
    double excess = h2p_json_get(best, "excess");
    if (excess >= 5e-4) {
        h2p_text_add(
            text, "Moving every station to the best places found would cut the mean trip to %s%s. ",
            h2p_trip_at(results, best, "mean").text,
            h2p_json_get(results, "diverted_share") > 0 ? ", without limits on loads" : "");
    } else if (isfinite(excess)) {
        h2p_text_add(text, "A search found no better places for as many stations. ");
    } else if (best && h2p_trip_figure(best, "mean") != 0) {
        h2p_text_add(text, "The mean trip cannot be compared with that of the best layout found, "
                           "since different people can reach a station in each. ");
    }
}

static void add_service_sentences(const json_t *results, h2p_text *text) {
    const json_t *service = h2p_at(results, "service");
    if (isfinite(h2p_trip_figure(service, "p90"))) {
        h2p_text_add(text, "Nine trips in ten are within %s",
                     h2p_trip_at(results, service, "p90").text);
        /* With that goal, the longest trip has been given as the answer. */
        if (!h2p_string_is(results, "goal", "max")) {
            h2p_text_add(text, ", and the longest is %s",
                         h2p_trip_at(results, service, "max").text);
        }
        h2p_text_add(text, ". ");
    }
    double over = h2p_json_get(service, "over_capacity");
    if (h2p_json_get(service, "capacity") > 0) {
        h2p_text_add(text, "%s %s over the capacity of %s. ",
                     over > 0 ? h2p_counted(over, "station").text : "No station",
                     over > 1 ? "are" : "is",
                     h2p_counted(h2p_json_get(service, "capacity"), "vehicle").text);
    }
}

const json_t *h2p_hydrogen_sellers(const json_t *results) {
    const json_t *fuel = h2p_at(results, "fuels.1");
    bool are_fewer = h2p_json_get(fuel, "stations") < h2p_json_get(results, "stations_inside") +
                                                          h2p_json_get(results, "stations_outside");
    return are_fewer && h2p_at(results, "service.fuel_share") ? fuel : NULL;
}

static void add_count(const json_t *results, h2p_text *text) {
    const json_t *sellers = h2p_hydrogen_sellers(results);
    double inside = h2p_json_get(sellers ? sellers : results, "stations_inside");
    double outside = sellers ? h2p_json_get(sellers, "stations") - inside
                             : h2p_json_get(results, "stations_outside");
    double kept = h2p_json_get(results, "kept");
    h2p_text_add(text, "With %s%s", sellers ? "hydrogen on sale at " : "",
                 h2p_counted(inside, "station").text);
    if (outside > 0) {
        h2p_text_add(text, " in the region and %s outside it", h2p_fixed(outside, 0).text);
    }
    if (!sellers && kept > 0) {
        h2p_text_add(text, " (%s kept)", h2p_fixed(kept, 0).text);
    }
}

void h2p_add_mean_trip(const json_t *results, bool with_count, h2p_text *text) {
    if (with_count) {
        add_count(results, text);
    }
    /* Under limits on loads, the results' own mean is that of the trips made. */
    const json_t *diversion = h2p_at(results, "diversion");
    h2p_text_add(
        text, "%s mean trip to the nearest %s is %s%s. ", with_count ? ", the" : "The",
        h2p_hydrogen_sellers(results) ? "of them" : "station",
        h2p_trip_at(results, diversion ? diversion : results, diversion ? "nearest_mean" : "mean")
            .text,
        h2p_way_of_trips(results));
    if (h2p_json_get(results, "unreachable_share") > 0) {
        h2p_text_add(text, "That leaves out the %s of demand that cannot reach a station. ",
                     h2p_percent(h2p_json_get(results, "unreachable_share")).text);
    }
}

void h2p_add_other_trips(const json_t *results, h2p_text *text) {
    h2p_add_diversion_sentences(results, text);
    add_service_sentences(results, text);
    if (h2p_at(results, "fuels.1")) {
        add_fuel_sentence(results, text);
    }
    add_comparison_sentences(results, text);
}

h2p_status h2p_conclude_service(const json_t *results, h2p_text *text) {
    h2p_add_mean_trip(results, true, text);
    h2p_add_other_trips(results, text);
    return H2P_OK;
}

void h2p_service_tiles(const json_t *results, h2p_text *html) {
    const char *count = h2p_at(results, "stations_inside") ? "stations_inside" : "stations";
    const json_t *sellers = h2p_hydrogen_sellers(results);
    double stations = h2p_json_get(sellers ? sellers : results, count);
    h2p_add_tile(
        html, results, count, h2p_fixed(stations, 0),
        h2p_word_of("station%s%s", stations == 1 ? "" : "s", sellers ? " with hydrogen" : "").text);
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
