#include "commands/kappa/show.h"
#include "commands/regions/show.h"
#include "report/text/printable.h"

/* The legend names it, where no name can fall on another point. */
static h2p_status add_named_region(h2p_chart *chart, const json_t *summaries, const char *x_key,
                                   const char *y_key, bool is_highest) {
    h2p_range range = h2p_range_of(summaries, y_key);
    double y = is_highest ? range.high : range.low;
    h2p_look look = is_highest ? (h2p_look){H2P_VERMILION, H2P_OPEN_DIAMOND, NULL}
                               : (h2p_look){H2P_INK, H2P_OPEN_CIRCLE, NULL};
    enum { WIDEST_NAME = 20 };
    for (size_t i = 0; range.high > range.low && i < json_array_size(summaries); i++) {
        const json_t *summary = json_array_get(summaries, i);
        if (h2p_json_get(summary, y_key) == y) {
            H2P_AUTO(h2p_text_clear) h2p_text label = {0};
            h2p_text_add(&label, "%s: ", is_highest ? "highest" : "lowest");
            h2p_add_shortened(&label, h2p_string_at(summary, "name"), WIDEST_NAME);
            h2p_chart_series(chart, h2p_text_string(&label), look);
            h2p_chart_mark(chart, h2p_json_get(summary, x_key), y);
            return h2p_text_status(&label);
        }
    }
    return H2P_OK;
}

h2p_status h2p_region_figures(const h2p_report *report, h2p_gallery *gallery) {
    const json_t *summaries = report->region_summaries;
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart = h2p_kappa_chart("κ against compactness",
                                      "Compactness, 4π × area / perimeter² (a disc has 1)",
                                      h2p_assumed_kappa(report->results));
    chart.x_from_zero = true;
    h2p_range stations = h2p_range_of(summaries, "stations");
    h2p_format(chart.note, sizeof chart.note, "Stations in a region: %s.%s%s",
               h2p_span(h2p_fixed(stations.low, 0), h2p_fixed(stations.high, 0)).text,
               isfinite(h2p_range_of(summaries, "kappa_ci95.0").low) ? " Bars: 95% intervals." : "",
               h2p_chart_stride(summaries) > 1 ? " Only a sample of the regions is drawn." : "");
    h2p_chart_series(&chart, "a region", (h2p_look){H2P_BLUE, H2P_CIRCLE, NULL});
    for (size_t i = 0; i < json_array_size(summaries); i += h2p_chart_stride(summaries)) {
        h2p_chart_add(&chart,
                      h2p_kappa_datum(json_array_get(summaries, i), "compactness", "kappa"));
    }
    H2P_TRY(add_named_region(&chart, summaries, "compactness", "kappa", true));
    H2P_TRY(add_named_region(&chart, summaries, "compactness", "kappa", false));
    return h2p_gallery_add(gallery, "compactness", &chart);
}

static h2p_status add_trips_figure(const json_t *summaries, h2p_gallery *gallery) {
    h2p_column trip = h2p_mean_trip_column(summaries);
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart = {.title = h2p_word_of("Mean trip in each region"),
                       .x_title = h2p_word_of("Vehicles in the region"),
                       .y_title = h2p_word_of("%s", trip.title),
                       .x_from_zero = true,
                       .y_from_zero = true};
    h2p_format(chart.note, sizeof chart.note,
               "Towards the top right, many vehicles make long trips.%s",
               h2p_chart_stride(summaries) > 1 ? " Only a sample of the regions is drawn." : "");
    h2p_chart_series(&chart, "a region", (h2p_look){H2P_BLUE, H2P_CIRCLE, NULL});
    for (size_t i = 0; i < json_array_size(summaries); i += h2p_chart_stride(summaries)) {
        const json_t *summary = json_array_get(summaries, i);
        h2p_chart_mark(&chart, h2p_json_get(summary, "vehicles"), h2p_json_get(summary, trip.path));
    }
    H2P_TRY(add_named_region(&chart, summaries, "vehicles", trip.path, true));
    H2P_TRY(add_named_region(&chart, summaries, "vehicles", trip.path, false));
    return h2p_gallery_add(gallery, "trips", &chart);
}

h2p_status h2p_trip_region_figures(const h2p_report *report, h2p_gallery *gallery) {
    H2P_TRY(add_trips_figure(report->region_summaries, gallery));
    return h2p_region_figures(report, gallery);
}
