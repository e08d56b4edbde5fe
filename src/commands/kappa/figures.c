#include "commands/kappa/show.h"

enum { FIT_STEPS = 60 };

h2p_chart h2p_kappa_chart(const char *title, const char *x_title, double assumed) {
    h2p_chart chart = {.title = h2p_word_of("%s", title),
                       .x_title = h2p_word_of("%s", x_title),
                       .y_title = h2p_word_of("κ = mean distance / √(area / n)")};
    h2p_chart_level(&chart, h2p_word_of("assumed, %s", h2p_plain(assumed).text).text, assumed,
                    "6 4");
    return chart;
}

h2p_datum h2p_kappa_datum(const json_t *row, const char *x_key, const char *y_key) {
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

h2p_status h2p_kappa_figures(const h2p_report *report, h2p_gallery *gallery) {
    const json_t *results = report->results;
    static const h2p_look looks[H2P_LAYOUT_KINDS] = {{H2P_BLUE, H2P_CIRCLE, NULL},
                                                     {H2P_ORANGE, H2P_SQUARE_MARK, NULL},
                                                     {H2P_GREEN, H2P_TRIANGLE_MARK, NULL},
                                                     {H2P_INK, H2P_OPEN_CIRCLE, NULL},
                                                     {H2P_WINE, H2P_DIAMOND, NULL}};
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart = h2p_kappa_chart("κ against the number of stations", "Number of stations, n",
                                      h2p_json_get(results, "kappa_assumed"));
    chart.x_is_logarithmic = true;
    h2p_format(chart.note, sizeof chart.note, "Points: means, with 95%% intervals.%s",
               h2p_at(results, "fits.0") ? " Lines: the fit of κ = limit + edge / √n." : "");
    h2p_chart_level(&chart, "least possible with even demand", h2p_json_get(results, "kappa_floor"),
                    "2 3");
    const json_t *rows = h2p_at(results, "rows");
    for (h2p_layout_kind kind = 0; kind < H2P_LAYOUT_KINDS; kind++) {
        h2p_chart_series(&chart, h2p_layout_kind_name(kind), looks[kind]);
        add_fitted_curve(&chart, results, h2p_layout_kind_name(kind));
        for (size_t i = 0; i < json_array_size(rows); i += h2p_chart_stride(rows)) {
            if (h2p_string_is(json_array_get(rows, i), "layout", h2p_layout_kind_name(kind))) {
                h2p_chart_add(&chart,
                              h2p_kappa_datum(json_array_get(rows, i), "stations", "kappa_mean"));
            }
        }
    }
    return h2p_gallery_add(gallery, "kappa", &chart);
}
