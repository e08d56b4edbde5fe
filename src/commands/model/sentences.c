#include "commands/model/show.h"

static h2p_word share_of(const json_t *row) {
    return h2p_word_of("%s%%", h2p_plain(100 * h2p_json_get(row, "share")).text);
}

h2p_word h2p_sensitivity_subject(const json_t *results) {
    const json_t *sensitivity = h2p_at(results, "sensitivity");
    return h2p_word_of("in the %s model when %s use hydrogen", h2p_string_at(sensitivity, "model"),
                       share_of(sensitivity).text);
}

void h2p_add_opening(const json_t *results, const json_t *row, h2p_text *text) {
    h2p_text_add(text, "When %s of its %s use hydrogen, this region of %s needs ",
                 share_of(row).text,
                 h2p_counted(h2p_number_at(results, "parameters.vehicles"), "vehicle").text,
                 h2p_area_word(results, h2p_json_get(results, "area_km2")).text);
    h2p_add_counts(text, h2p_whole_counts(row));
    if (h2p_json_get(results, "kept") > 0) {
        h2p_text_add(text, ", counting the %s kept",
                     h2p_fixed(h2p_json_get(results, "kept"), 0).text);
    }
    h2p_text_add(text, ", by the %s model. ", h2p_string_at(row, "model"));
}

static void add_saving(const json_t *rows, h2p_text *text) {
    const json_t *best = NULL;
    double least = 1 - 1e-4;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = h2p_analytic_of(json_array_get(rows, i));
        if (h2p_json_get(row, "relative_cost") < least) {
            least = h2p_json_get(row, "relative_cost");
            best = row;
        }
    }
    if (best) {
        h2p_text_add(text,
                     "Hybrid stations, which sell both fuels, cut the cost by up to %s, when %s of "
                     "vehicles use hydrogen. ",
                     h2p_percent(1 - least).text, share_of(best).text);
    }
}

void h2p_add_effective(const json_t *results, const json_t *row, h2p_text *text) {
    const json_t *effective = h2p_at(h2p_analytic_of(row), "effective");
    if (effective) {
        h2p_text_add(text,
                     "The number of stations assumes evenly spread demand. If stations follow the "
                     "real demand, the formula gives %s and %s a year. ",
                     h2p_counted(h2p_json_get(effective, "stations"), "station").text,
                     h2p_money(h2p_json_get(effective, "total_cost"), h2p_currency(results)).text);
    }
}

h2p_status h2p_conclude_model(const json_t *results, h2p_text *text) {
    const json_t *row = h2p_leading_row_of(results);
    h2p_add_opening(results, row, text);
    h2p_text_add(text, "Running them and driving to them costs %s a year. ",
                 h2p_money(h2p_number_at(row, "whole.total_cost"), h2p_currency(results)).text);
    h2p_add_effective(results, row, text);
    add_saving(h2p_at(results, "rows"), text);
    return H2P_OK;
}

void h2p_cost_tiles(const json_t *results, h2p_text *html) {
    const json_t *row = h2p_leading_row_of(results);
    const json_t *built = h2p_whole_counts(row);
    h2p_add_tile(html, built, "stations", h2p_fixed(h2p_json_get(built, "stations"), 0),
                 h2p_word_of("stations, when %s%% of vehicles use hydrogen",
                             h2p_plain(100 * h2p_json_get(row, "share")).text)
                     .text);
    h2p_add_tile(html, built, "total_cost",
                 h2p_money(h2p_json_get(built, "total_cost"), h2p_currency(results)),
                 "a year, for stations and travel");
    h2p_add_tile(
        html, row, "difference.relative",
        h2p_word_of("%s%%", h2p_signed(100 * h2p_number_at(row, "difference.relative"), 2).text),
        "cost on the map, against the formula");
}
