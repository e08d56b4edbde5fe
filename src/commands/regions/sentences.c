#include <string.h>

#include "commands/regions/show.h"
#include "report/text/travel.h"

static h2p_status add_kappa_sentence(const json_t *summaries, double assumed, h2p_text *text) {
    const double near = 0.05;
    H2P_AUTO_FREE double *kappas = H2P_NEW(double, json_array_size(summaries));
    H2P_NEED(kappas);
    size_t count = 0;
    size_t near_count = 0;
    for (size_t i = 0; i < json_array_size(summaries); i++) {
        kappas[count] = h2p_json_get(json_array_get(summaries, i), "kappa");
        near_count += fabs(kappas[count] / assumed - 1) <= near;
        count += isfinite(kappas[count]) != 0;
    }
    if (count == 0) {
        return H2P_OK;
    }
    h2p_sort_numbers(kappas, count);
    h2p_range stations = h2p_range_of(summaries, "stations");
    h2p_text_add(text, "With %s station%s in a region, the measured κ is %s",
                 h2p_span(h2p_fixed(stations.low, 0), h2p_fixed(stations.high, 0)).text,
                 stations.high == 1 ? "" : "s",
                 h2p_span(h2p_fixed(kappas[0], 3), h2p_fixed(kappas[count - 1], 3)).text);
    if (count > 1) {
        h2p_text_add(text,
                     ", with a median of %s. It is within %g%% of the assumed %s in %s of %s. ",
                     h2p_fixed((kappas[(count - 1) / 2] + kappas[count / 2]) / 2, 3).text,
                     100 * near, h2p_plain(assumed).text, h2p_fixed((double)near_count, 0).text,
                     h2p_counted((double)count, "region").text);
    } else {
        h2p_text_add(text, " against the assumed %s. ", h2p_plain(assumed).text);
    }
    return H2P_OK;
}

/* Pearson's r of κ with compactness, judged by Fisher's transformation at the 5% level. */
static void add_shape_sentence(const json_t *summaries, h2p_text *text) {
    enum { FEWEST_REGIONS = 8 };
    double n = 0;
    h2p_point mean = {0};
    h2p_point squares = {0};
    double products = 0;
    for (size_t i = 0; i < json_array_size(summaries); i++) {
        const json_t *summary = json_array_get(summaries, i);
        h2p_point at = {h2p_json_get(summary, "compactness"), h2p_json_get(summary, "kappa")};
        if (isfinite(at.x + at.y)) {
            h2p_point step = h2p_minus(at, mean);
            mean = h2p_plus(mean, h2p_scaled(step, 1 / ++n));
            squares =
                h2p_plus(squares, (h2p_point){step.x * (at.x - mean.x), step.y * (at.y - mean.y)});
            products += step.x * (at.y - mean.y);
        }
    }
    double r = fmax(-1, fmin(1, products / sqrt(squares.x * squares.y)));
    if (n < FEWEST_REGIONS || !(fmin(squares.x, squares.y) > 1e-12)) {
        return;
    }
    if (fabs(atanh(r)) * sqrt(n - 3) > 1.96) {
        h2p_text_add(text,
                     "Long or ragged regions have a %s κ than round ones, by more than chance "
                     "(correlation with compactness: %.2f). ",
                     r < 0 ? "higher" : "lower", r);
    } else {
        h2p_text_add(text,
                     "Any link between κ and a region's shape is within chance (correlation with "
                     "compactness: %.2f). ",
                     r);
    }
}

static double total_of(const json_t *summaries, const char *key) {
    double total = 0;
    for (size_t i = 0; i < json_array_size(summaries); i++) {
        total += fmax(0, h2p_json_get(json_array_get(summaries, i), key));
    }
    return total;
}

double h2p_regions_done(const json_t *summaries) {
    double done = 0;
    for (size_t i = 0; i < json_array_size(summaries); i++) {
        done += !h2p_at(json_array_get(summaries, i), "error");
    }
    return done;
}

/* "the 18 regions" */
static h2p_word regions_word(const json_t *summaries) {
    double done = h2p_regions_done(summaries);
    return done == 1 ? h2p_word_of("the one region")
                     : h2p_word_of("the %s", h2p_counted(done, "region").text);
}

void h2p_add_failed_regions(const json_t *summaries, h2p_text *text) {
    double failed = (double)json_array_size(summaries) - h2p_regions_done(summaries);
    if (failed > 0) {
        h2p_text_add(text, "%s failed, and %s not counted. ",
                     h2p_counted(failed, "more region").text, failed == 1 ? "is" : "are");
    }
}

h2p_status h2p_conclude_regions(const json_t *results, h2p_text *text) {
    json_auto_t *summaries = h2p_region_summaries(results);
    H2P_NEED(summaries);
    if (h2p_regions_done(summaries) > 0) {
        h2p_text_add(text,
                     "When %s%% of vehicles use hydrogen, %s need%s %s in all. Running them and "
                     "driving to them costs %s a year. ",
                     h2p_plain(100 * h2p_range_of(summaries, "share").low).text,
                     regions_word(summaries).text, h2p_regions_done(summaries) == 1 ? "s" : "",
                     h2p_counted(total_of(summaries, "stations"), "station").text,
                     h2p_money(total_of(summaries, "total_cost"), h2p_currency(results)).text);
    }
    h2p_add_failed_regions(summaries, text);
    return H2P_OK;
}

/* Each region weighs as its vehicles do. A mean trip by road is only of those that are not cut
   off. */
static double mean_over_vehicles(const json_t *summaries, const char *key, bool omits_cut_off) {
    double sum = 0;
    double weights = 0;
    for (size_t i = 0; i < json_array_size(summaries); i++) {
        const json_t *summary = json_array_get(summaries, i);
        double cut_off = omits_cut_off ? fmax(0, h2p_json_get(summary, "cut_off_share")) : 0;
        double weight = h2p_json_get(summary, "vehicles") * (1 - cut_off);
        if (isfinite(weight * h2p_json_get(summary, key))) {
            sum += weight * h2p_json_get(summary, key);
            weights += weight;
        }
    }
    return sum / weights;
}

/* The first region whose `key` has this value; NULL if there is none. */
static const json_t *region_with(const json_t *summaries, const char *key, double value) {
    for (size_t i = 0; i < json_array_size(summaries); i++) {
        if (h2p_json_get(json_array_get(summaries, i), key) == value) {
            return json_array_get(summaries, i);
        }
    }
    return NULL;
}

static const char *name_of(const json_t *summary) {
    const char *name = h2p_string_at(summary, "name");
    return name[0] != '\0' ? name : "the region without a name";
}

static bool is_timed(const json_t *summaries) {
    return strcmp(h2p_mean_trip_column(summaries).path, "mean_minutes") == 0;
}

/* "3.20 minutes", "1.25 km by road" or "1.25 km in a straight line". */
static h2p_word trip_word(const json_t *results, const json_t *summaries, double trip) {
    if (is_timed(summaries)) {
        return h2p_word_of("%s minutes", h2p_significant(trip, 3).text);
    }
    bool is_straight = strcmp(h2p_mean_trip_column(summaries).path, "mean_distance_km") == 0;
    return h2p_word_of("%s %s", h2p_length_word(results, trip).text,
                       is_straight ? "in a straight line" : "by road");
}

/* Ends the opening sentence with the answer to the goal, unless that is the mean trip. */
static bool add_goal_answer(const json_t *results, const json_t *summaries, h2p_text *text) {
    double covered = mean_over_vehicles(summaries, "covered_share", false);
    const char *longest_key = is_timed(summaries) ? "max_minutes" : "max_km";
    double longest = h2p_range_of(summaries, longest_key).high;
    const json_t *worst = region_with(summaries, longest_key, longest);
    if (isfinite(covered)) {
        double within =
            h2p_range_of(summaries, is_timed(summaries) ? "within_minutes" : "within_km").high;
        h2p_text_add(text, "%s of the vehicles have a station within %s. ",
                     h2p_share_word(covered).text, trip_word(results, summaries, within).text);
    } else if (h2p_string_is(worst, "goal", "max")) {
        h2p_text_add(text, "the longest trip is %s, in %s. ",
                     trip_word(results, summaries, longest).text, name_of(worst));
    } else if (total_of(summaries, "total_cost") > 0) {
        h2p_text_add(text, "the stations and travel cost %s a year. ",
                     h2p_money(total_of(summaries, "total_cost"), h2p_currency(results)).text);
    } else {
        return false;
    }
    return true;
}

static void add_trip_sentences(const json_t *results, const json_t *summaries, h2p_text *text) {
    const char *key = h2p_mean_trip_column(summaries).path;
    double kept = total_of(summaries, "kept");
    h2p_text_add(text, "With %s%s in %s, ",
                 h2p_counted(total_of(summaries, "stations"), "station").text,
                 kept > 0 ? h2p_word_of(" (%s kept)", h2p_fixed(kept, 0).text).text : "",
                 regions_word(summaries).text);
    bool has_goal = add_goal_answer(results, summaries, text);
    h2p_text_add(text, "%s mean trip is %s%s. ", has_goal ? "The" : "the",
                 trip_word(results, summaries, mean_over_vehicles(summaries, key, true)).text,
                 total_of(summaries, "cut_off_share") > 0 ? ", for those who can reach a station"
                                                          : "");
    h2p_range trips = h2p_range_of(summaries, key);
    if (trips.high > trips.low) {
        const json_t *highest = region_with(summaries, key, trips.high);
        const json_t *lowest = region_with(summaries, key, trips.low);
        h2p_text_add(text, "It is longest in %s (%s), and shortest in %s (%s). ", name_of(highest),
                     h2p_trip_at(results, highest, "mean").text, name_of(lowest),
                     h2p_trip_at(results, lowest, "mean").text);
    }
}

h2p_status h2p_conclude_trip_regions(const json_t *results, h2p_text *text) {
    json_auto_t *summaries = h2p_region_summaries(results);
    H2P_NEED(summaries);
    if (h2p_regions_done(summaries) > 0) {
        add_trip_sentences(results, summaries, text);
    }
    h2p_add_failed_regions(summaries, text);
    return H2P_OK;
}

h2p_status h2p_conclude_kappa_regions(const json_t *results, h2p_text *text) {
    json_auto_t *summaries = h2p_region_summaries(results);
    H2P_NEED(summaries);
    H2P_TRY(add_kappa_sentence(summaries, h2p_assumed_kappa(results), text));
    add_shape_sentence(summaries, text);
    h2p_add_failed_regions(summaries, text);
    return H2P_OK;
}
