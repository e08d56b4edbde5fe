#include "commands/service/show.h"
#include "report/text/travel.h"

static h2p_status add_distance_figure(const json_t *results, h2p_gallery *gallery) {
    const json_t *service = h2p_at(results, "service");
    static const struct {
        const char *key;
        const char *label;
        double percent;
    } quantiles[] = {{"median", "half", 50}, {"p90", "nine in ten", 90}};
    bool in_minutes = h2p_at(service, "max_minutes") != NULL;
    const char *noun = in_minutes ? "Driving time" : "Distance";
    const char *way = json_is_true(h2p_at(service, "by_road")) ? " by road"
                      : in_minutes                             ? ""
                                                               : " in a straight line";
    const char *step_key = in_minutes ? "minutes" : "distance_km";
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart = {
        .title = h2p_word_of("%s to the %s", noun,
                             h2p_at(results, "diversion") ? "station used" : "nearest station"),
        .x_title = h2p_word_of("%s%s (%s)", noun, way, in_minutes ? "minutes" : "km"),
        .y_title = h2p_word_of("Demand within this %s (%%)", in_minutes ? "time" : "distance"),
        .x_from_zero = true,
        .y_from_zero = true};
    h2p_chart_series(&chart, "", (h2p_look){H2P_BLUE, H2P_CIRCLE, NULL});
    const json_t *steps = h2p_at(service, "distribution");
    if (h2p_json_get(h2p_at(steps, "0"), step_key) > 0) {
        h2p_chart_curve(&chart, 0, 0);
    }
    for (size_t i = 0; i < json_array_size(steps); i++) {
        const json_t *step = json_array_get(steps, i);
        h2p_chart_curve(&chart, h2p_json_get(step, step_key), 100 * h2p_json_get(step, "share"));
    }
    /* Quantiles are of the demand that reaches a station, and the curve is of all demand. */
    double reached = h2p_range_of(steps, "share").high;
    for (size_t i = 0; i < H2P_COUNT_OF(quantiles); i++) {
        double trip = h2p_trip_figure(service, quantiles[i].key);
        h2p_chart_add(&chart,
                      (h2p_datum){.kind = H2P_MARKED,
                                  .at = {trip, quantiles[i].percent * reached},
                                  .label = h2p_word_of(
                                      "%s within %s", quantiles[i].label,
                                      h2p_trip_at(results, service, quantiles[i].key).text)});
    }
    return h2p_gallery_add(gallery, "distance", &chart);
}

h2p_status h2p_add_load_figure(const json_t *results, const char *key, const char *y_title,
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
    for (size_t i = 0; count > 1 && i < count; i += h2p_chart_stride(loads)) {
        (count > MOST_MARKED ? h2p_chart_curve : h2p_chart_mark)(&chart, (double)i + 1,
                                                                 sorted[count - 1 - i]);
    }
    return h2p_gallery_add(gallery, "loads", &chart);
}

h2p_status h2p_service_figures(const h2p_report *report, h2p_gallery *gallery) {
    H2P_TRY(add_distance_figure(report->results, gallery));
    return h2p_add_load_figure(report->results, "vehicles", "Vehicles served", gallery);
}
