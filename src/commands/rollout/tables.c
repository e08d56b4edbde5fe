#include <string.h>

#include "base/units.h"
#include "commands/rollout/show.h"
#include "commands/sensitivity.h"
#include "report/text/travel.h"
#include "report/text/units.h"

enum { MOST_SITES_SHOWN = 8, MOST_RADII_SHOWN = 3 };

#define YEAR_COLUMN                                                                                \
    { NULL, "year", "year", H2P_AS_TEXT, 0 }

h2p_trip_words h2p_trip_words_of(const json_t *results) {
    const json_t *period = h2p_last_period(results);
    if (json_object_get(period, "gas_minutes")) {
        return (h2p_trip_words){
            {"gas_minutes", "hydrogen_minutes"}, "max_minutes", "minutes", "minutes", "minutes"};
    }
    if (json_object_get(period, "gas_road_distance_km")) {
        return (h2p_trip_words){{"gas_road_distance_km", "hydrogen_road_distance_km"},
                                "max_km",
                                "distance_km",
                                "km",
                                "km by road"};
    }
    return (h2p_trip_words){
        {"gas_distance_km", "hydrogen_distance_km"}, "max_km", "distance_km", "km", "km"};
}

h2p_word h2p_radius_word(const json_t *results, double radius) {
    const char *unit = h2p_trip_words_of(results).unit;
    return strcmp(unit, "km") == 0 && h2p_wants_miles(results)
               ? h2p_word_of("%s mi", h2p_plain(round(1e3 * radius / H2P_KM_PER_MILE) / 1e3).text)
               : h2p_word_of("%s %s", h2p_plain(radius).text, unit);
}

h2p_word h2p_sensitivity_year(const json_t *results) {
    return h2p_word_of("in %.0f, by formula", h2p_number_at(results, "sensitivity.year"));
}

static h2p_word money_unit(const h2p_document *document, const json_t *results) {
    return h2p_word_of("%s%s", document->money.name, h2p_currency(results));
}

static h2p_status add_periods(const h2p_document *document, const json_t *results) {
    const json_t *plan = h2p_plan_of(results);
    int digits = plan == results ? 0 : 1;
    const h2p_column columns[] = {
        YEAR_COLUMN,
        {NULL, "hydrogen\nshare", "share", H2P_AS_SHARE, 0},
        {"stations", "gas", "gas", H2P_AS_FIXED, digits},
        {"stations", "hybrid", "hybrid", H2P_AS_FIXED, digits},
        {"stations", "hydrogen", "hydrogen", H2P_AS_FIXED, digits},
        {"changes", "build", "built", H2P_AS_FIXED, digits},
        {"changes", "convert", "converted", H2P_AS_FIXED, digits},
        {"changes", "close", "closed", H2P_AS_FIXED, digits},
        {"changes", "cost", "change_cost", H2P_AS_MONEY, 0},
        {"changes", "budget", "budget", H2P_AS_MONEY, 0},
        {"cost a year", "running", "operating_cost", H2P_AS_MONEY, 0},
        {"cost a year", "travel", "travel_cost", H2P_AS_MONEY, 0},
    };
    json_auto_t *rows = json_pack("[o]", json_copy(h2p_at(plan, "today")));
    H2P_TRY(h2p_json_put(json_array_get(rows, 0), "year", json_string("today")));
    H2P_NEED(json_array_extend(rows, h2p_at(plan, "periods")) == 0);
    h2p_document_heading(document, "The plan%s for %s (costs in %s)",
                         plan == results ? "" : " by formula", h2p_string_at(results, "adoption"),
                         money_unit(document, results).text);
    h2p_document_table(document, H2P_COLUMNS(columns, NULL), rows);
    h2p_document_prose(
        document,
        h2p_word_of("Each row holds from that year until the next row. The last period lasts %s.",
                    h2p_counted(h2p_json_get(h2p_last_period(results), "years"), "year").text)
            .text);
    return H2P_OK;
}

/* A summary has only the first few. */
static void add_site_table(const h2p_document *document, h2p_columns columns, const json_t *rows) {
    h2p_document shorter = *document;
    shorter.most_rows = document->is_brief ? MOST_SITES_SHOWN : document->most_rows;
    h2p_document_table(&shorter, columns, rows);
}

/* With several futures, those that all of them share come first. */
static h2p_status add_first_actions(const h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        {NULL, "site", "site", H2P_AS_TEXT, 0},
        {NULL, "action", "action", H2P_AS_TEXT, 0},
        {NULL, "from", "from", H2P_AS_TEXT, 0},
        {NULL, "to", "to", H2P_AS_TEXT, 0},
        {NULL, "cost", "cost", H2P_AS_MONEY, 0},
        {NULL, "longitude", "lon", H2P_AS_FIXED, 5},
        {NULL, "latitude", "lat", H2P_AS_FIXED, 5},
        {NULL, "x", "x", H2P_AS_FIXED, 0},
        {NULL, "y", "y", H2P_AS_FIXED, 0},
        {NULL, "in every\nfuture", "shared", H2P_AS_FIXED, 0},
    };
    const json_t *actions = h2p_at(results, "actions");
    double year = h2p_number_at(actions, "0.year");
    if (isnan(year)) {
        return H2P_OK;
    }
    json_t *shared = h2p_at(results, "shared_actions");
    json_auto_t *rows = shared ? json_copy(shared) : json_array();
    H2P_NEED(rows);
    for (size_t i = 0; h2p_json_get(json_array_get(actions, i), "year") == year; i++) {
        json_t *action = json_array_get(actions, i);
        bool is_listed = json_is_true(json_object_get(action, "shared"));
        H2P_TRY(is_listed ? H2P_OK : h2p_json_append(rows, json_incref(action)));
    }
    h2p_document_heading(document, "The first actions, in %.0f (costs in %s)", year,
                         money_unit(document, results).text);
    add_site_table(document, H2P_COLUMNS(columns, NULL), rows);
    if (!document->is_brief) {
        h2p_document_prose(document, "In the output folder, actions.csv has every year's actions.");
    }
    return H2P_OK;
}

static const json_t *radii_of(const json_t *periods, h2p_fuel fuel) {
    h2p_word path = h2p_word_of("service.%s.within", h2p_fuel_name(fuel));
    for (size_t t = 0; t < json_array_size(periods); t++) {
        if (h2p_at(json_array_get(periods, t), path.text)) {
            return h2p_at(json_array_get(periods, t), path.text);
        }
    }
    return NULL;
}

static void add_service(const h2p_document *document, const json_t *results, h2p_fuel fuel) {
    const json_t *periods = h2p_at(results, "periods");
    const json_t *radii = radii_of(periods, fuel);
    if (!radii) {
        return;
    }
    h2p_trip_words trips = h2p_trip_words_of(results);
    const char *name = h2p_fuel_name(fuel);
    h2p_word trip = h2p_word_of("trip, %s", trips.title);
    h2p_word longest = h2p_word_of("service.%s.%s", name, trips.max_key);
    h2p_column columns[8 + MOST_RADII_SHOWN] = {
        YEAR_COLUMN,
        {trip.text, "mean", trips.mean_keys[fuel], H2P_AS_FIXED, 2},
        {trip.text, "longest", longest.text, H2P_AS_FIXED, 2}};
    size_t count = 3;
    h2p_word titles[MOST_RADII_SHOWN];
    h2p_word paths[H2P_COUNT_OF(columns)];
    for (size_t i = 0; i < json_array_size(radii) && i < MOST_RADII_SHOWN; i++, count++) {
        titles[i] =
            h2p_radius_word(results, h2p_json_get(json_array_get(radii, i), trips.radius_key));
        paths[count] = h2p_word_of("service.%s.within.%zu.share", name, i);
        columns[count] =
            (h2p_column){"demand within", titles[i].text, paths[count].text, H2P_AS_PERCENT, 1};
    }
    h2p_word cut_off = h2p_word_of("service.%s.unreachable_share", name);
    double most_cut_off = h2p_range_of(periods, cut_off.text).high;
    if (most_cut_off > 0) {
        columns[count++] = (h2p_column){NULL, "cut\noff", cut_off.text, H2P_AS_PERCENT, 1};
    }
    static const char *const loads[] = {"least", "mean", "most"};
    for (size_t i = 0; i < H2P_COUNT_OF(loads); i++, count++) {
        paths[count] = h2p_word_of("service.%s.%s_load", name, loads[i]);
        columns[count] =
            (h2p_column){"vehicles at a station", loads[i], paths[count].text, H2P_AS_FIXED, 0};
    }
    if (fuel == H2P_HYDROGEN_FUEL) {
        columns[count++] =
            (h2p_column){NULL, "stations below\nbreak-even", "below_break_even", H2P_AS_FIXED, 0};
    }
    h2p_document_heading(document, "Trips and loads of the vehicles that use %s", name);
    h2p_document_table(document, (h2p_columns){columns, count, NULL}, periods);
    h2p_explain_cut_off(document, most_cut_off);
}

static void add_below_break_even(const h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        {NULL, "site", "site", H2P_AS_TEXT, 0},
        {NULL, "id", "id", H2P_AS_TEXT, 0},
        {NULL, "hydrogen vehicles", "hydrogen_vehicles", H2P_AS_FIXED, 0},
    };
    const json_t *periods = h2p_at(results, "periods");
    for (size_t t = 0; t < json_array_size(periods); t++) {
        const json_t *period = json_array_get(periods, t);
        if (h2p_json_get(period, "below_break_even") > 0) {
            h2p_document_heading(
                document, "Stations that sell hydrogen to fewer than %s vehicles in %.0f",
                h2p_plain(h2p_json_get(results, "break_even")).text, h2p_json_get(period, "year"));
            add_site_table(document, H2P_COLUMNS(columns, NULL),
                           h2p_at(period, "sites_below_break_even"));
            return;
        }
    }
}

static h2p_status add_comparison(const h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        {NULL, "way of deciding", "way", H2P_AS_TEXT, 0},
        {NULL, "present cost", "present_cost", H2P_AS_MONEY, 0},
        {"against this plan", "extra cost", "extra_cost", H2P_AS_MONEY, 0},
        {"against this plan", "change", "excess", H2P_AS_CHANGE, 2},
    };
    static const char *const ways[][2] = {{"each_period", "one period at a time"},
                                          {"no_conversion", "never converting a station"}};
    if (!h2p_at(results, "comparison")) {
        return H2P_OK;
    }
    json_auto_t *rows = json_pack("[{s:s, s:O}]", "way", "planning ahead, as above", "present_cost",
                                  h2p_at(results, "present_cost"));
    for (size_t i = 0; i < H2P_COUNT_OF(ways); i++) {
        json_t *row = json_copy(h2p_at(h2p_at(results, "comparison"), ways[i][0]));
        H2P_TRY(h2p_json_append(rows, row));
        H2P_TRY(h2p_json_put(row, "way", json_string(ways[i][1])));
    }
    h2p_document_heading(document, "What planning ahead is worth (%s)",
                         money_unit(document, results).text);
    h2p_document_table(document, H2P_COLUMNS(columns, NULL), rows);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        if (h2p_at(row, "failure")) {
            H2P_AUTO(h2p_text_clear) h2p_text note = {0};
            h2p_text_add(&note, "There is no plan by \"%s\". %s", h2p_string_at(row, "way"),
                         h2p_string_at(row, "failure"));
            H2P_TRY(h2p_text_status(&note));
            h2p_document_prose(document, note.bytes);
        }
    }
    return H2P_OK;
}

static h2p_status add_regrets(const h2p_document *document, const json_t *futures) {
    static const h2p_column columns[] = {
        {NULL, "start on the plan for", "started", H2P_AS_TEXT, 0},
        {NULL, "what comes true", "adoption", H2P_AS_TEXT, 0},
        {NULL, "present cost", "present_cost", H2P_AS_MONEY, 0},
        {"extra cost", "amount", "regret", H2P_AS_MONEY, 0},
        {"extra cost", "share", "relative", H2P_AS_CHANGE, 2},
        {NULL, "breaks\nits rules", "breaks_rules", H2P_AS_FIXED, 0},
    };
    json_auto_t *rows = json_array();
    bool some_fail = false;
    bool some_break = false;
    for (size_t started = 0; started < json_array_size(futures); started++) {
        const json_t *future = json_array_get(futures, started);
        for (size_t came = 0; came < json_array_size(futures); came++) {
            if (came != started) {
                json_t *row = json_copy(json_array_get(h2p_at(future, "regrets"), came));
                H2P_TRY(h2p_json_append(rows, row));
                H2P_TRY(h2p_json_put(row, "started", json_incref(h2p_at(future, "adoption"))));
                if (json_is_true(h2p_at(row, "breaks_rules"))) {
                    some_break = true;
                } else {
                    json_object_del(row, "breaks_rules");
                }
                some_fail = some_fail || !h2p_at(row, "regret");
            }
        }
    }
    h2p_document_heading(document, "If the first period is planned for the wrong future");
    h2p_document_table(document, H2P_COLUMNS(columns, NULL), rows);
    h2p_document_prose(document,
                       "The later periods are planned again for the future that comes true. The "
                       "extra cost, or regret, is measured against that future's own plan.");
    if (some_break) {
        h2p_document_prose(document,
                           "A start breaks the other future's rules if it spends more than that "
                           "future's first budget, or has fewer sites than its min_hydrogen_sites. "
                           "That is why it may cost less than that future's own plan.");
    }
    if (some_fail) {
        h2p_document_prose(
            document, "Where no cost is shown, no way was found to go on from that start and still "
                      "sell each fuel, keep to the later budgets and reach min_hydrogen_sites.");
    }
    return H2P_OK;
}

static h2p_status add_futures(const h2p_document *document, const json_t *results) {
    const json_t *futures = h2p_at(h2p_plan_of(results), "futures");
    int digits = h2p_plan_of(results) == results ? 0 : 1;
    const h2p_column columns[] = {
        {NULL, "future", "adoption", H2P_AS_TEXT, 0},
        {NULL, "present cost", "present_cost", H2P_AS_MONEY, 0},
        {"in the first period", "build", "periods.0.built", H2P_AS_FIXED, digits},
        {"in the first period", "convert", "periods.0.converted", H2P_AS_FIXED, digits},
        {"in the first period", "close", "periods.0.closed", H2P_AS_FIXED, digits},
        {"in the first period", "cost", "periods.0.change_cost", H2P_AS_MONEY, 0},
        {NULL, "extra cost\nat worst", "worst_regret", H2P_AS_MONEY, 0},
    };
    if (!futures) {
        return H2P_OK;
    }
    h2p_document_heading(document, "A plan for each future (costs in %s)",
                         money_unit(document, results).text);
    h2p_document_table(document, H2P_COLUMNS(columns, NULL), futures);
    h2p_document_prose(
        document,
        "The extra cost is that of starting on this plan when another of the futures comes true.");
    return document->is_brief ? H2P_OK : add_regrets(document, futures);
}

static void add_formula(const h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        YEAR_COLUMN,
        {"planned by formula", "gas", "gas", H2P_AS_FIXED, 1},
        {"planned by formula", "hybrid", "hybrid", H2P_AS_FIXED, 1},
        {"planned by formula", "hydrogen", "hydrogen", H2P_AS_FIXED, 1},
        {"planned by formula", "all", "stations", H2P_AS_FIXED, 1},
        {"if changes were free", "gas", "static.gas", H2P_AS_FIXED, 1},
        {"if changes were free", "hybrid", "static.hybrid", H2P_AS_FIXED, 1},
        {"if changes were free", "hydrogen", "static.hydrogen", H2P_AS_FIXED, 1},
        {"if changes were free", "all", "static.stations", H2P_AS_FIXED, 1},
        {"formula's trip, km", "gas", "gas_distance_km", H2P_AS_FIXED, 2},
        {"formula's trip, km", "hydrogen", "hydrogen_distance_km", H2P_AS_FIXED, 2},
    };
    if (h2p_at(results, "formula")) {
        h2p_document_heading(document, "Stations by formula, with and without the costs of change");
        h2p_document_table(document, H2P_COLUMNS(columns, NULL),
                           h2p_at(results, "formula.periods"));
    }
}

h2p_status h2p_rollout_tables(h2p_document *document, const json_t *results) {
    /* One station's cost keeps two digits, unless the totals would then have more than seven. */
    double travel = h2p_range_of(h2p_at(h2p_plan_of(results), "periods"), "travel_cost").high;
    document->money = h2p_magnitude_of(
        fmax(h2p_number_at(results, "parameters.gas_station_cost") / 10, travel / 1e4));
    H2P_TRY(add_periods(document, results));
    H2P_TRY(add_first_actions(document, results));
    add_service(document, results, H2P_HYDROGEN_FUEL);
    h2p_document_sentences(document, h2p_explain_time, results);
    H2P_TRY(add_futures(document, results));
    if (!document->is_brief) {
        add_below_break_even(document, results);
        add_service(document, results, H2P_GAS_FUEL);
        H2P_TRY(add_comparison(document, results));
        add_formula(document, results);
        h2p_add_sensitivity_table(document, results, "present cost",
                                  h2p_sensitivity_year(results).text);
    }
    return H2P_OK;
}
