/* The paper's Figures 1 to 4, 6 and 7, with the rows of the results as points over the curves. */
#include "base/memory.h"
#include "commands/model/show.h"
#include "commands/sensitivity.h"
#include "model/model.h"

enum { MOST_POINTS = 51 };

typedef struct {
    const json_t *results;
    const json_t *rows;
    const json_t *plain;     /* the curves of each model */
    const json_t *effective; /* likewise, or NULL with even demand */
    bool is_simulated;
} study;

static size_t count_rows(const study *run, h2p_model_kind kind) {
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(run->rows); i++) {
        count += h2p_string_is(json_array_get(run->rows, i), "model", h2p_model_name(kind));
    }
    return count;
}

/* Of very many rows, evenly spaced ones are marked. */
static void mark_rows(h2p_chart *chart, const study *run, h2p_model_kind kind, const char *key,
                      double unit) {
    size_t stride = count_rows(run, kind) / (MOST_POINTS + 1) + 1;
    for (size_t i = 0, seen = 0; i < json_array_size(run->rows); i++) {
        const json_t *row = json_array_get(run->rows, i);
        if (h2p_string_is(row, "model", h2p_model_name(kind)) && seen++ % stride == 0) {
            const json_t *solution = h2p_at(row, run->is_simulated ? "simulated" : "whole");
            h2p_chart_mark(chart, 100 * h2p_json_get(row, "share"),
                           h2p_json_get(solution, key) / unit);
        }
    }
}

static h2p_chart share_chart(const study *run, h2p_word title, h2p_word y_title) {
    h2p_chart chart = {.title = title,
                       .x_title = h2p_word_of("Vehicles that use hydrogen (%%)"),
                       .y_title = y_title};
    if (run->is_simulated) {
        h2p_format(
            chart.note, sizeof chart.note,
            "Lines: the formula, with κ = %s. Points: measured on the map, with %s layouts%s.",
            h2p_plain(h2p_assumed_kappa(run->results)).text, h2p_string_at(run->results, "layout"),
            h2p_at(run->results, "roads") ? " and trips by road" : "");
    } else {
        h2p_format(chart.note, sizeof chart.note,
                   "Lines: the formula, with κ = %s. Points: the best whole numbers.",
                   h2p_plain(h2p_assumed_kappa(run->results)).text);
    }
    return chart;
}

static void add_curve(h2p_chart *chart, const json_t *curves, h2p_model_kind kind, const char *key,
                      double unit) {
    const json_t *steps = json_object_get(curves, h2p_model_name(kind));
    for (size_t i = 0; i < json_array_size(steps); i++) {
        const json_t *step = json_array_get(steps, i);
        h2p_chart_curve(chart, 100 * h2p_json_get(step, "share"), h2p_json_get(step, key) / unit);
    }
}

static h2p_status add_counts_figure(const study *run, h2p_model_kind kind, h2p_gallery *gallery) {
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart =
        share_chart(run, h2p_word_of("Number of stations in the %s model", h2p_model_name(kind)),
                    h2p_word_of("Stations"));
    chart.y_from_zero = true;
    h2p_chart_series(&chart, "all", (h2p_look){H2P_INK, H2P_TRIANGLE_MARK, NULL});
    add_curve(&chart, run->plain, kind, "stations", 1);
    mark_rows(&chart, run, kind, "stations", 1);
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        if (type != H2P_HYBRID || h2p_model_has_hybrids(kind)) {
            h2p_chart_series(&chart, h2p_station_type_name(type), h2p_station_look(type));
            add_curve(&chart, run->plain, kind, h2p_station_type_name(type), 1);
            mark_rows(&chart, run, kind, h2p_station_type_name(type), 1);
        }
    }
    if (kind == H2P_MODEL_SEPARATE_CAPPED) {
        h2p_chart_level(&chart, "cap", h2p_json_get(run->results, "max_stations"), "6 4");
    } else if (kind == H2P_MODEL_HYBRID_FLOORED) {
        h2p_chart_level(&chart, "floor", h2p_json_get(run->results, "min_stations"), "6 4");
    }
    if (run->effective) {
        h2p_chart_series(&chart, "all, if they follow the demand",
                         (h2p_look){.colour = H2P_INK, .dashes = "2 3"});
        add_curve(&chart, run->effective, kind, "stations", 1);
    }
    return h2p_gallery_add(gallery, h2p_word_of("stations-%s", h2p_model_name(kind)).text, &chart);
}

/* The limited models run along the free ones for long stretches, so they are dashed and open. */
static h2p_look model_look(h2p_model_kind kind) {
    static const h2p_look looks[H2P_MODEL_KINDS] = {{H2P_INK, H2P_CIRCLE, NULL},
                                                    {H2P_ORANGE, H2P_OPEN_CIRCLE, "6 4"},
                                                    {H2P_SKY, H2P_SQUARE_MARK, NULL},
                                                    {H2P_WINE, H2P_OPEN_DIAMOND, "4 5"}};
    return looks[kind];
}

static h2p_status add_cost_figure(const study *run, h2p_gallery *gallery) {
    h2p_magnitude unit = h2p_magnitude_of(h2p_number_at(run->plain, "separate.0.total_cost"));
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart =
        share_chart(run, h2p_word_of("Total cost of stations and travel"),
                    h2p_word_of("Cost (%s%s a year)", unit.name, h2p_currency(run->results)));
    for (h2p_model_kind kind = 0; kind < H2P_MODEL_KINDS; kind++) {
        if (count_rows(run, kind) > 0) {
            h2p_chart_series(&chart, h2p_model_name(kind), model_look(kind));
            add_curve(&chart, run->plain, kind, "total_cost", unit.size);
            mark_rows(&chart, run, kind, "total_cost", unit.size);
        }
    }
    const char *label = "each, if stations follow the demand";
    for (h2p_model_kind kind = 0; run->effective && kind < H2P_MODEL_KINDS; kind++) {
        if (count_rows(run, kind) > 0) {
            h2p_chart_series(&chart, label,
                             (h2p_look){.colour = model_look(kind).colour, .dashes = "1 4"});
            add_curve(&chart, run->effective, kind, "total_cost", unit.size);
            label = "";
        }
    }
    return h2p_gallery_add(gallery, "cost", &chart);
}

static h2p_status add_relative_figure(const study *run, h2p_gallery *gallery) {
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart = share_chart(run, h2p_word_of("Cost against having no hybrid stations"),
                                  h2p_word_of("Cost (%% of the separate model's)"));
    if (!run->is_simulated) {
        h2p_format(chart.note, sizeof chart.note, "The optimum of each model, with κ = %s.",
                   h2p_plain(h2p_assumed_kappa(run->results)).text);
    }
    for (h2p_model_kind kind = 0; kind < H2P_MODEL_KINDS; kind++) {
        h2p_chart_series(&chart, h2p_model_name(kind), model_look(kind));
        if (kind != H2P_MODEL_SEPARATE && count_rows(run, kind) == 0) {
            continue;
        }
        add_curve(&chart, run->plain, kind, "relative_cost", 0.01);
        mark_rows(&chart, run, kind, "relative_cost", 0.01);
    }
    return h2p_gallery_add(gallery, "relative-cost", &chart);
}

h2p_status h2p_cost_figures(const h2p_report *report, h2p_gallery *gallery) {
    const json_t *rows = h2p_at(report->results, "rows");
    study run = {report->results, rows, h2p_at(report->curves, "plain"),
                 h2p_at(report->curves, "effective"), h2p_at(rows, "0.simulated") != NULL};
    H2P_TRY(add_cost_figure(&run, gallery));
    H2P_TRY(add_relative_figure(&run, gallery));
    for (h2p_model_kind kind = 0; kind < H2P_MODEL_KINDS; kind++) {
        H2P_TRY(count_rows(&run, kind) > 0 ? add_counts_figure(&run, kind, gallery) : H2P_OK);
    }
    return h2p_add_sensitivity_figures(gallery, report->results, "yearly cost",
                                       h2p_sensitivity_subject(report->results).text);
}
