/* Charts of κ, of distance and of load. */
#include "base/memory.h"
#include "report/figures.h"
#include "report/text/printable.h"
#include "report/text/results.h"

enum { MOST_POINTS = 2000, FIT_STEPS = 60 };

static size_t stride_for(const json_t *rows) {
    return json_array_size(rows) / (MOST_POINTS + 1) + 1;
}

static h2p_chart kappa_chart(const char *title, const char *x_title, double assumed) {
    h2p_chart chart = {.title = h2p_word_of("%s", title),
                       .x_title = h2p_word_of("%s", x_title),
                       .y_title = h2p_word_of("κ = mean distance / √(area / n)")};
    h2p_chart_level(&chart, h2p_word_of("assumed, %s", h2p_plain(assumed).text).text, assumed,
                    "6 4");
    return chart;
}

static h2p_datum with_interval(const json_t *row, const char *x_key, const char *y_key) {
    return (h2p_datum){.kind = H2P_MARKED,
                       .at = {h2p_json_get(row, x_key), h2p_json_get(row, y_key)},
                       .low = h2p_number_at(row, "kappa_ci95.0"),
                       .high = h2p_number_at(row, "kappa_ci95.1")};
}

static void add_fitted_curve(h2p_chart *chart, const json_t *results, const char *layout) {
    const json_t *fits = h2p_at(results, "fits");
    h2p_range sizes = h2p_range_of(h2p_at(results, "rows"), "stations");
    for (size_t i = 0; i < json_array_size(fits); i++) {
        const json_t *fit = json_array_get(fits, i);
        for (int step = 0; h2p_string_is(fit, "layout", layout) && step <= FIT_STEPS; step++) {
            double n = sizes.low * pow(sizes.high / sizes.low, (double)step / FIT_STEPS);
            h2p_chart_curve(chart, n,
                            h2p_json_get(fit, "kappa_limit") +
                                h2p_json_get(fit, "edge_coefficient") / sqrt(n));
        }
    }
}

static h2p_status add_kappa_figure(const json_t *results, h2p_gallery *gallery) {
    static const h2p_look looks[H2P_LAYOUT_KINDS] = {{H2P_BLUE, H2P_CIRCLE, NULL},
                                                     {H2P_ORANGE, H2P_SQUARE_MARK, NULL},
                                                     {H2P_GREEN, H2P_TRIANGLE_MARK, NULL},
                                                     {H2P_INK, H2P_OPEN_CIRCLE, NULL},
                                                     {H2P_WINE, H2P_DIAMOND, NULL}};
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart = kappa_chart("κ against the number of stations", "Number of stations, n",
                                  h2p_json_get(results, "kappa_assumed"));
    chart.x_is_logarithmic = true;
    h2p_format(chart.note, sizeof chart.note, "Points: means, with 95%% intervals.%s",
               h2p_at(results, "fits.0") ? " Lines: the fit of κ = limit + edge / √n." : "");
    h2p_chart_level(&chart, "disc", h2p_json_get(results, "kappa_floor"), "2 3");
    const json_t *rows = h2p_at(results, "rows");
    for (h2p_layout_kind kind = 0; kind < H2P_LAYOUT_KINDS; kind++) {
        h2p_chart_series(&chart, h2p_layout_kind_name(kind), looks[kind]);
        add_fitted_curve(&chart, results, h2p_layout_kind_name(kind));
        for (size_t i = 0; i < json_array_size(rows); i += stride_for(rows)) {
            if (h2p_string_is(json_array_get(rows, i), "layout", h2p_layout_kind_name(kind))) {
                h2p_chart_add(&chart,
                              with_interval(json_array_get(rows, i), "stations", "kappa_mean"));
            }
        }
    }
    return h2p_gallery_add(gallery, "kappa", &chart);
}

static h2p_status add_simulated_kappa_figure(const json_t *results, h2p_gallery *gallery) {
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart = kappa_chart("The real κ of each layout", "Stations that sell the fuel, n",
                                  h2p_assumed_kappa(results));
    chart.x_from_zero = chart.x_is_whole = true;
    h2p_format(chart.note, sizeof chart.note,
               "One point for each fuel in each layout. Hybrid stations count for both fuels.");
    const json_t *rows = h2p_at(results, "rows");
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        h2p_chart_series(&chart, h2p_fuel_name(fuel),
                         h2p_station_look(h2p_type_selling_only(fuel)));
        for (size_t i = 0; i < json_array_size(rows); i += stride_for(rows)) {
            const json_t *layout = h2p_at(json_array_get(rows, i), "simulated");
            h2p_chart_mark(
                &chart, h2p_json_get(layout, "hybrid") + h2p_json_get(layout, h2p_fuel_name(fuel)),
                h2p_json_get(layout, h2p_word_of("%s_kappa", h2p_fuel_name(fuel)).text));
        }
    }
    return h2p_gallery_add(gallery, "kappa", &chart);
}

/* The legend names it, where no name can fall on another point. */
static h2p_status add_named_region(h2p_chart *chart, const json_t *summaries, double kappa,
                                   const char *rank, h2p_look look) {
    enum { WIDEST_NAME = 20 };
    for (size_t i = 0; i < json_array_size(summaries); i++) {
        const json_t *summary = json_array_get(summaries, i);
        if (h2p_json_get(summary, "kappa") == kappa) {
            H2P_AUTO(h2p_text_clear) h2p_text label = {0};
            h2p_text_add(&label, "%s: ", rank);
            h2p_add_shortened(&label, h2p_string_at(summary, "name"), WIDEST_NAME);
            h2p_chart_series(chart, h2p_text_string(&label), look);
            h2p_chart_mark(chart, h2p_json_get(summary, "compactness"), kappa);
            return h2p_text_status(&label);
        }
    }
    return H2P_OK;
}

static h2p_status add_compactness_figure(const json_t *results, h2p_gallery *gallery) {
    json_auto_t *summaries = h2p_region_summaries(results);
    H2P_NEED(summaries);
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart =
        kappa_chart("κ against compactness", "Compactness, 4π × area / perimeter² (a disc has 1)",
                    h2p_assumed_kappa(results));
    chart.x_from_zero = true;
    h2p_range stations = h2p_range_of(summaries, "stations");
    h2p_format(chart.note, sizeof chart.note, "Stations in a region: %s.%s%s",
               h2p_span(h2p_fixed(stations.low, 0), h2p_fixed(stations.high, 0)).text,
               isfinite(h2p_range_of(summaries, "kappa_ci95.0").low) ? " Bars: 95% intervals." : "",
               stride_for(summaries) > 1 ? " Only a sample of the regions is drawn." : "");
    h2p_chart_series(&chart, "a region", (h2p_look){H2P_BLUE, H2P_CIRCLE, NULL});
    for (size_t i = 0; i < json_array_size(summaries); i += stride_for(summaries)) {
        h2p_chart_add(&chart, with_interval(json_array_get(summaries, i), "compactness", "kappa"));
    }
    h2p_range kappas = h2p_range_of(summaries, "kappa");
    if (kappas.high > kappas.low) {
        H2P_TRY(add_named_region(&chart, summaries, kappas.high, "highest",
                                 (h2p_look){H2P_VERMILION, H2P_OPEN_DIAMOND, NULL}));
        H2P_TRY(add_named_region(&chart, summaries, kappas.low, "lowest",
                                 (h2p_look){H2P_INK, H2P_OPEN_CIRCLE, NULL}));
    }
    return h2p_gallery_add(gallery, "compactness", &chart);
}

static h2p_status add_distance_figure(const json_t *service, h2p_gallery *gallery) {
    static const struct {
        const char *key;
        const char *label;
        double percent;
    } quantiles[] = {{"median_km", "half", 50}, {"p90_km", "nine in ten", 90}};
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart = {.title = h2p_word_of("Distance to the nearest station"),
                       .x_title =
                           h2p_word_of("Distance %s (km)", json_is_true(h2p_at(service, "by_road"))
                                                               ? "by road"
                                                               : "in a straight line"),
                       .y_title = h2p_word_of("Demand within this distance (%%)"),
                       .x_from_zero = true,
                       .y_from_zero = true};
    h2p_chart_series(&chart, "", (h2p_look){H2P_BLUE, H2P_CIRCLE, NULL});
    const json_t *steps = h2p_at(service, "distribution");
    if (h2p_number_at(steps, "0.distance_km") > 0) {
        h2p_chart_curve(&chart, 0, 0);
    }
    for (size_t i = 0; i < json_array_size(steps); i++) {
        const json_t *step = json_array_get(steps, i);
        h2p_chart_curve(&chart, h2p_json_get(step, "distance_km"),
                        100 * h2p_json_get(step, "share"));
    }
    /* Quantiles are of the demand that reaches a station, and the curve is of all demand. */
    double reached = h2p_range_of(steps, "share").high;
    for (size_t i = 0; i < H2P_COUNT_OF(quantiles); i++) {
        double km = h2p_json_get(service, quantiles[i].key);
        h2p_chart_add(&chart,
                      (h2p_datum){.kind = H2P_MARKED,
                                  .at = {km, quantiles[i].percent * reached},
                                  .label = h2p_word_of("%s within %s km", quantiles[i].label,
                                                       h2p_significant(km, 3).text)});
    }
    return h2p_gallery_add(gallery, "distance", &chart);
}

static h2p_status add_load_figure(const json_t *results, const char *key, const char *y_title,
                                  h2p_gallery *gallery) {
    enum { MOST_MARKED = 100 };
    const json_t *loads = h2p_at(results, "loads");
    size_t count = json_array_size(loads);
    H2P_AUTO_FREE double *sorted = H2P_NEW(double, count);
    H2P_NEED(sorted);
    for (size_t i = 0; i < count; i++) {
        sorted[i] = fmax(0, h2p_json_get(json_array_get(loads, i), key));
    }
    h2p_sort_numbers(sorted, count);
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart = {.title = h2p_word_of("Load of each station"),
                       .x_title = h2p_word_of("Stations, from the busiest"),
                       .y_title = h2p_word_of("%s", y_title),
                       .x_is_whole = true,
                       .y_from_zero = true};
    h2p_chart_level(&chart, "capacity", h2p_number_at(results, "service.capacity"), "6 4");
    h2p_chart_series(&chart, "", (h2p_look){H2P_BLUE, H2P_CIRCLE, NULL});
    for (size_t i = 0; count > 1 && i < count; i += stride_for(loads)) {
        (count > MOST_MARKED ? h2p_chart_curve : h2p_chart_mark)(&chart, (double)i + 1,
                                                                 sorted[count - 1 - i]);
    }
    return h2p_gallery_add(gallery, "loads", &chart);
}

h2p_status h2p_distance_figures(const json_t *results, h2p_gallery *gallery) {
    switch (h2p_result_kind_of(results)) {
    case H2P_OF_SIMULATE:
        return add_simulated_kappa_figure(results, gallery);
    case H2P_OF_KAPPA:
        return add_kappa_figure(results, gallery);
    case H2P_OF_REGIONS:
        return add_compactness_figure(results, gallery);
    case H2P_OF_MATRIX:
        return add_load_figure(results, "demand", "Demand served", gallery);
    case H2P_OF_LAYOUT:
        H2P_TRY(add_distance_figure(h2p_at(results, "service"), gallery));
        return add_load_figure(results, "vehicles", "Vehicles served", gallery);
    default:
        return H2P_OK;
    }
}
