#include "commands/place/show.h"
#include "report/text/travel.h"
#include "report/text/units.h"

static bool is_matrix(const json_t *results) {
    return h2p_at(results, "destinations") != NULL;
}

h2p_word h2p_trip_word(const json_t *results, const json_t *object, const char *stem) {
    return is_matrix(results) ? h2p_plain(h2p_json_get(object, stem))
                              : h2p_trip_at(results, object, stem);
}

h2p_word h2p_longest_trip_word(const json_t *results) {
    return is_matrix(results) ? h2p_trip_word(results, results, "max_cost")
                              : h2p_trip_word(results, h2p_at(results, "service"), "max");
}

static const char *way_of(const json_t *results) {
    return is_matrix(results) ? "" : h2p_way_of_trips(results);
}

h2p_word h2p_standard_word(const json_t *results) {
    if (is_matrix(results)) {
        return h2p_word_of("a cost of %s", h2p_plain(h2p_json_get(results, "within")).text);
    }
    double minutes = h2p_json_get(results, "within_minutes");
    if (isfinite(minutes)) {
        return h2p_word_of("%s minute%s", h2p_plain(minutes).text, minutes == 1 ? "" : "s");
    }
    char unit[] = "km";
    double scale = h2p_wants_miles(results) ? h2p_label_in_miles(unit) : 1;
    return h2p_word_of("%s %s%s", h2p_plain(scale * h2p_json_get(results, "within_km")).text, unit,
                       way_of(results));
}

static double count_new(const json_t *results) {
    return h2p_json_get(results, "stations") - h2p_json_get(results, "kept");
}

/* "12 stations", or "5 new stations and the 7 kept". */
static h2p_word stations_word(const json_t *results) {
    double kept = h2p_json_get(results, "kept");
    if (kept == 0) {
        return h2p_counted(count_new(results), "station");
    }
    if (count_new(results) == 0) {
        return h2p_word_of("the %s", h2p_counted(kept, "kept station").text);
    }
    return h2p_word_of("%s and the %s kept", h2p_counted(count_new(results), "new station").text,
                       h2p_fixed(kept, 0).text);
}

static void add_fewest(const json_t *results, h2p_text *text) {
    double wanted = h2p_json_get(results, "wanted_share");
    h2p_word covered = h2p_share_word(h2p_json_get(results, "covered_share"));
    if (count_new(results) == 0) {
        h2p_text_add(text, "No new station is needed: %s of the demand is already within %s. ",
                     covered.text, h2p_standard_word(results).text);
        return;
    }
    h2p_text_add(text, "It takes %s to bring %s the demand within %s. ",
                 stations_word(results).text,
                 wanted == 1 ? "all" : h2p_word_of("%s%% of", h2p_plain(100 * wanted).text).text,
                 h2p_standard_word(results).text);
    if (wanted < 1) {
        h2p_text_add(text, "This layout covers %s. ", covered.text);
    }
}

static h2p_word money_at(const json_t *results, const char *key) {
    double amount = h2p_json_get(results, key);
    return is_matrix(results) ? h2p_plain(amount) : h2p_money(amount, h2p_currency(results));
}

static void add_cost(const json_t *results, h2p_text *text) {
    h2p_text_add(text, "The cheapest plan found has %s, and costs %s%s. ",
                 stations_word(results).text,
                 money_at(results, is_matrix(results) ? "objective" : "total_cost").text,
                 is_matrix(results) ? "" : " a year");
    h2p_text_add(text, "Of that, %s is for the stations and %s is for travel. ",
                 money_at(results, "operating_cost").text, money_at(results, "travel_cost").text);
}

bool h2p_add_added_sentences(const json_t *results, h2p_text *text) {
    const json_t *added = h2p_at(results, "added");
    const json_t *before = h2p_at(added, "0.before");
    size_t count = json_array_size(added);
    if (!isfinite(is_matrix(results) ? h2p_json_get(before, "mean")
                                     : h2p_trip_figure(before, "mean"))) {
        return false;
    }
    const json_t *after = h2p_at(json_array_get(added, count - 1), "after");
    double cut_off_before = fmax(0, h2p_json_get(before, "unreachable_share"));
    double cut_off_after = fmax(0, h2p_json_get(after, "unreachable_share"));
    h2p_text_add(text, "Adding %s takes ", h2p_counted((double)count, "station").text);
    if (cut_off_after < cut_off_before) {
        h2p_text_add(
            text,
            "the demand that can reach no station from %s to %s. The mean trips before and "
            "after are of different people, so they cannot be compared. ",
            h2p_percent(cut_off_before).text,
            cut_off_after > 0 ? h2p_percent(cut_off_after).text : "none");
    } else {
        h2p_text_add(text, "the mean trip%s from %s to %s%s. ", way_of(results),
                     h2p_trip_word(results, before, "mean").text,
                     h2p_trip_word(results, after, "mean").text,
                     cut_off_after > 0 ? ", for those who can reach a station" : "");
    }
    const char *name = h2p_string_at(results, is_matrix(results) ? "added.0.id" : "added.0.name");
    if (name[0] != '\0') {
        h2p_text_add(text, count > 1 ? "The most useful is '%s'. " : "Its site is '%s'. ", name);
    }
    return cut_off_after >= cut_off_before;
}

bool h2p_add_goal_sentences(const json_t *results, h2p_text *text) {
    if (h2p_at(results, "wanted_share")) {
        add_fewest(results, text);
    } else if (h2p_string_is(results, "goal", "cover")) {
        h2p_text_add(text, "With %s, %s of the demand is within %s. ", stations_word(results).text,
                     h2p_share_word(h2p_json_get(results, "covered_share")).text,
                     h2p_standard_word(results).text);
    } else if (h2p_string_is(results, "goal", "max")) {
        h2p_text_add(text, "With %s, the longest trip%s %s %s. ", stations_word(results).text,
                     way_of(results), is_matrix(results) ? "costs" : "is",
                     h2p_longest_trip_word(results).text);
        if (h2p_json_get(results, "unreachable_share") > 0) {
            h2p_text_add(text, "But %s of the demand can reach no station at all. ",
                         h2p_percent(h2p_json_get(results, "unreachable_share")).text);
        }
    } else if (h2p_string_is(results, "goal", "cost")) {
        add_cost(results, text);
    } else {
        return false;
    }
    return true;
}

static void add_fewest_bound(const json_t *results, const char *among, double least,
                             h2p_text *text) {
    double kept = h2p_json_get(results, "kept");
    if (least >= h2p_json_get(results, "stations")) {
        h2p_text_add(text, "It cannot be done with fewer of the %s. ", among);
    } else {
        h2p_text_add(
            text,
            "The search found no way with fewer, but has proved only that at least %s %s needed. ",
            h2p_counted(least - kept, kept > 0 ? "new station" : "station").text,
            least - kept == 1 ? "is" : "are");
    }
}

static void add_gap(const json_t *results, const char *among, h2p_text *text) {
    const json_t *bound = is_matrix(results) ? results : h2p_at(results, "bound");
    double gap = h2p_json_get(results, "gap");
    bool is_best = gap <= 1e-9;
    h2p_word margin = gap < 1e-4 ? h2p_word_of("0.01%%") : h2p_percent(gap);
    if (h2p_at(results, "wanted_share")) {
        add_fewest_bound(results, among, h2p_json_get(bound, "lower_bound"), text);
        return;
    }
    h2p_text_add(text, "No other choice among the %s ", among);
    if (h2p_string_is(results, "goal", "cover")) {
        double most = h2p_json_get(results, "covered_share") / (1 - gap);
        h2p_text_add(text, is_best ? "covers more. " : "can cover more than %s%%. ",
                     h2p_fixed(ceil(1000 * fmin(1, most)) / 10, 1).text);
    } else if (h2p_string_is(results, "goal", "max")) {
        h2p_text_add(text,
                     is_best ? "makes the longest trip shorter. "
                             : "can bring the longest trip below %s. ",
                     h2p_trip_word(results, bound, "lower_bound").text);
    } else if (h2p_string_is(results, "goal", "cost")) {
        h2p_text_add(text, is_best ? "costs less. " : "can save more than %s. ", margin.text);
    } else {
        h2p_text_add(text,
                     is_best ? "gives a shorter mean trip. "
                             : "can shorten the mean trip by more than %s. ",
                     margin.text);
    }
}

void h2p_add_bound_sentences(const json_t *results, h2p_text *text) {
    if (h2p_at(results, "wanted_share") && !h2p_at(results, "gap") && count_new(results) > 1) {
        h2p_text_add(text,
                     "The search found no way with fewer, but has not proved that there is none. ");
    }
    if (!h2p_at(results, "gap") || !(count_new(results) > 0)) {
        return;
    }
    h2p_word among = is_matrix(results)
                         ? h2p_counted(h2p_json_get(results, "destinations"), "destination")
                         : h2p_counted(h2p_json_get(results, "candidates"), "candidate site");
    add_gap(results, among.text, text);
    if (json_is_true(h2p_at(results, "bound.is_on_sample"))) {
        h2p_text_add(text, "That check used %s to stand for the demand. ",
                     h2p_counted(h2p_number_at(results, "bound.demand_points"), "point").text);
    }
}
