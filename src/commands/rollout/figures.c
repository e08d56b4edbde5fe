#include "commands/rollout/show.h"
#include "commands/sensitivity.h"

static h2p_chart year_chart(const char *title, h2p_word y_title) {
    return (h2p_chart){.title = h2p_word_of("%s", title),
                       .x_title = h2p_word_of("Year"),
                       .y_title = y_title,
                       .x_is_years = true,
                       .y_from_zero = true};
}

static void add_over_years(h2p_chart *chart, const json_t *periods, const char *path, double factor,
                           bool is_marked) {
    for (size_t t = 0; t < json_array_size(periods); t++) {
        const json_t *period = json_array_get(periods, t);
        h2p_point at = {h2p_json_get(period, "year"), factor * h2p_number_at(period, path)};
        h2p_chart_curve(chart, at.x, at.y);
        if (is_marked) {
            h2p_chart_mark(chart, at.x, at.y);
        }
    }
}

static h2p_status add_counts(const json_t *results, h2p_gallery *gallery) {
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart = year_chart("Stations in each period", h2p_word_of("Stations"));
    h2p_format(chart.note, sizeof chart.note,
               "Solid: the plan%s. Dashed: the best numbers by formula, if changes were free and "
               "the demand were even.",
               h2p_plan_of(results) == results ? "" : " by formula");
    const json_t *periods = h2p_at(h2p_plan_of(results), "periods");
    for (size_t i = 0; i <= H2P_STATION_TYPES; i++) {
        bool is_total = i == H2P_STATION_TYPES;
        const char *key = is_total ? "stations" : h2p_station_type_name((h2p_station_type)i);
        h2p_look look = is_total ? (h2p_look){H2P_INK, H2P_TRIANGLE_MARK, NULL}
                                 : h2p_station_look((h2p_station_type)i);
        if (i == H2P_HYBRID && h2p_string_is(results, "model", "separate") &&
            h2p_range_of(periods, key).high == 0) {
            continue;
        }
        h2p_chart_series(&chart, is_total ? "all" : key, look);
        add_over_years(&chart, periods, key, 1, true);
        h2p_chart_series(&chart, "", (h2p_look){.colour = look.colour, .dashes = "4 4"});
        add_over_years(&chart, h2p_at(results, "formula.periods"),
                       h2p_word_of("static.%s", key).text, 1, false);
    }
    return h2p_gallery_add(gallery, "stations", &chart);
}

static double shortest_period(const json_t *periods) {
    return json_array_size(periods) > 1 ? h2p_range_of(periods, "years").low : 1;
}

/* Of one kind of action, or by formula of all. */
static double spent_on(const json_t *results, const json_t *period, const char *action) {
    const json_t *actions = h2p_at(results, "actions");
    double sum = actions ? 0 : h2p_json_get(period, "change_cost");
    for (size_t i = 0; i < json_array_size(actions); i++) {
        const json_t *entry = json_array_get(actions, i);
        if (h2p_json_get(entry, "year") == h2p_json_get(period, "year") &&
            h2p_string_is(entry, "action", action)) {
            sum += h2p_json_get(entry, "cost");
        }
    }
    return sum;
}

static h2p_status add_spending(const json_t *results, h2p_gallery *gallery) {
    static const char *const kinds[][3] = {{"convert", "converting", H2P_WINE},
                                           {"build", "building", H2P_SKY},
                                           {"close", "closing", H2P_GREY}};
    const json_t *periods = h2p_at(h2p_plan_of(results), "periods");
    h2p_magnitude unit = h2p_magnitude_of(h2p_range_of(periods, "change_cost").high);
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart = year_chart("Spending on changes in each period",
                                 h2p_word_of("Cost (%s%s)", unit.name, h2p_currency(results)));
    chart.bar_width = 0.6 * shortest_period(periods);
    h2p_format(chart.note, sizeof chart.note,
               "Paid at the start of each period, and not discounted.");
    H2P_AUTO_FREE double *tops = H2P_NEW(double, json_array_size(periods));
    H2P_NEED(tops);
    bool has_map = h2p_plan_of(results) == results;
    for (size_t kind = 0; kind < (has_map ? H2P_COUNT_OF(kinds) : 1); kind++) {
        h2p_chart_series(&chart, has_map ? kinds[kind][1] : "changes, by formula",
                         (h2p_look){kinds[kind][2], H2P_SQUARE_MARK, NULL});
        for (size_t t = 0; t < json_array_size(periods); t++) {
            const json_t *period = json_array_get(periods, t);
            double low = tops[t];
            tops[t] += spent_on(results, period, kinds[kind][0]) / unit.size;
            h2p_chart_add(&chart, (h2p_datum){.kind = H2P_BAR,
                                              .at = {h2p_json_get(period, "year"), tops[t]},
                                              .low = low,
                                              .high = tops[t]});
        }
    }
    h2p_chart_series(&chart, "budget", (h2p_look){H2P_INK, H2P_OPEN_DIAMOND, NULL});
    for (size_t t = 0; t < json_array_size(periods); t++) {
        const json_t *period = json_array_get(periods, t);
        h2p_chart_mark(&chart, h2p_json_get(period, "year"),
                       h2p_json_get(period, "budget") / unit.size);
    }
    return h2p_gallery_add(gallery, "spending", &chart);
}

static h2p_status add_yearly_cost(const json_t *results, h2p_gallery *gallery) {
    const json_t *periods = h2p_at(h2p_plan_of(results), "periods");
    h2p_magnitude unit = h2p_magnitude_of(h2p_range_of(periods, "travel_cost").high);
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart =
        year_chart("Yearly cost in each period",
                   h2p_word_of("Cost (%s%s a year)", unit.name, h2p_currency(results)));
    h2p_chart_series(&chart, "running the stations", (h2p_look){H2P_GREEN, H2P_SQUARE_MARK, NULL});
    add_over_years(&chart, periods, "operating_cost", 1 / unit.size, true);
    h2p_chart_series(&chart, "driving to them", (h2p_look){H2P_INK, H2P_CIRCLE, NULL});
    add_over_years(&chart, periods, "travel_cost", 1 / unit.size, true);
    return h2p_gallery_add(gallery, "cost", &chart);
}

static h2p_status add_trips(const json_t *results, h2p_gallery *gallery) {
    h2p_trip_words trips = h2p_trip_words_of(results);
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart =
        year_chart("Mean trip to the nearest station", h2p_word_of("Mean trip (%s)", trips.title));
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        h2p_chart_series(&chart, h2p_word_of("to %s", h2p_fuel_name(fuel)).text,
                         h2p_station_look(h2p_type_selling_only(fuel)));
        add_over_years(&chart, h2p_at(h2p_plan_of(results), "periods"), trips.mean_keys[fuel], 1,
                       true);
    }
    return h2p_gallery_add(gallery, "distance", &chart);
}

static h2p_status add_coverage(const json_t *results, h2p_gallery *gallery) {
    static const char *const dashes[] = {NULL, "6 4", "2 3"};
    h2p_trip_words trips = h2p_trip_words_of(results);
    const json_t *periods = h2p_at(results, "periods");
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart = year_chart("Demand that has a station nearby", h2p_word_of("Demand (%%)"));
    for (size_t i = 0; i < H2P_FUELS * H2P_COUNT_OF(dashes); i++) {
        h2p_fuel fuel = i % H2P_FUELS;
        h2p_word entry = h2p_word_of("service.%s.within.%zu", h2p_fuel_name(fuel), i / H2P_FUELS);
        double radius =
            h2p_range_of(periods, h2p_word_of("%s.%s", entry.text, trips.radius_key).text).low;
        h2p_look look = h2p_station_look(h2p_type_selling_only(fuel));
        look.dashes = dashes[i / H2P_FUELS];
        h2p_chart_series(
            &chart,
            h2p_word_of("%s within %s", h2p_fuel_name(fuel), h2p_radius_word(results, radius).text)
                .text,
            look);
        add_over_years(&chart, periods, h2p_word_of("%s.share", entry.text).text, 100, true);
    }
    return h2p_gallery_add(gallery, "coverage", &chart);
}

static h2p_status add_loads(const json_t *results, h2p_gallery *gallery) {
    const json_t *periods = h2p_at(results, "periods");
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart =
        year_chart("Hydrogen vehicles at a station", h2p_word_of("Vehicles at a station"));
    h2p_format(chart.note, sizeof chart.note,
               "Each bar reaches from the quietest station in the region to the busiest.");
    h2p_chart_series(&chart, "mean", h2p_station_look(H2P_HYDROGEN));
    for (size_t t = 0; t < json_array_size(periods); t++) {
        const json_t *period = json_array_get(periods, t);
        const json_t *service = h2p_at(period, "service.hydrogen");
        h2p_chart_add(&chart, (h2p_datum){.kind = H2P_MARKED,
                                          .at = {h2p_json_get(period, "year"),
                                                 h2p_json_get(service, "mean_load")},
                                          .low = h2p_json_get(service, "least_load"),
                                          .high = h2p_json_get(service, "most_load")});
    }
    h2p_chart_level(&chart, "break-even", h2p_json_get(results, "break_even"), "6 4");
    return h2p_gallery_add(gallery, "loads", &chart);
}

static h2p_status add_futures(const json_t *results, h2p_gallery *gallery) {
    static const char *const colours[] = {H2P_BLUE, H2P_VERMILION, H2P_GREEN, H2P_INK};
    static const h2p_marker markers[] = {H2P_SQUARE_MARK, H2P_CIRCLE, H2P_DIAMOND,
                                         H2P_TRIANGLE_MARK};
    const json_t *futures = h2p_at(h2p_plan_of(results), "futures");
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart =
        year_chart("Stations that sell hydrogen, in each future", h2p_word_of("Stations"));
    for (size_t i = 0; i < json_array_size(futures); i++) {
        const json_t *periods = h2p_at(json_array_get(futures, i), "periods");
        size_t look = i % H2P_COUNT_OF(colours);
        h2p_chart_series(&chart, h2p_string_at(json_array_get(futures, i), "adoption"),
                         (h2p_look){colours[look], markers[look], i == look ? NULL : "6 4"});
        for (size_t t = 0; t < json_array_size(periods); t++) {
            const json_t *period = json_array_get(periods, t);
            double count = h2p_json_get(period, "hybrid") + h2p_json_get(period, "hydrogen");
            h2p_chart_curve(&chart, h2p_json_get(period, "year"), count);
            h2p_chart_mark(&chart, h2p_json_get(period, "year"), count);
        }
    }
    return h2p_gallery_add(gallery, "futures", &chart);
}

h2p_status h2p_rollout_figures(const h2p_report *report, h2p_gallery *gallery) {
    static h2p_status (*const figures[])(const json_t *, h2p_gallery *) = {
        add_counts, add_spending, add_yearly_cost, add_trips, add_coverage, add_loads, add_futures};
    H2P_TRY(h2p_rollout_maps(report, gallery));
    for (size_t i = 0; i < H2P_COUNT_OF(figures); i++) {
        H2P_TRY(figures[i](report->results, gallery));
    }
    return h2p_add_sensitivity_figures(gallery, report->results, "present cost",
                                       h2p_sensitivity_year(report->results).text);
}
