#include "report/conclusion.h"

#include <string.h>

#include "report/report.h"

/* Less than this reads as 0.00% in the tables. */
#define NO_CHANGE 5e-5

h2p_word h2p_against(double relative_change) {
    if (fabs(relative_change) < NO_CHANGE) {
        return h2p_word_of("level with");
    }
    return h2p_word_of("%s %s", h2p_percent(relative_change).text,
                       relative_change > 0 ? "above" : "below");
}

static h2p_word km_at(const json_t *results, const char *path) {
    return h2p_word_of("%s km", h2p_significant(h2p_number_at(results, path), 3).text);
}

static void add_consequence(const json_t *results, h2p_text *text) {
    const json_t *verdict = h2p_at(results, "verdict");
    if (h2p_at(verdict, "detour")) {
        h2p_text_add(text, "The roads have a detour of %s against the assumed %s. By both measures",
                     h2p_fixed(h2p_json_get(verdict, "detour"), 2).text,
                     h2p_plain(h2p_number_at(results, "parameters.detour")).text);
    } else {
        h2p_text_add(text, json_is_true(h2p_at(verdict, "significant")) ? "By the measured κ"
                                                                        : "Taken at face value");
    }
    double assumed = h2p_json_get(verdict, "assumed_stations");
    double measured = h2p_json_get(verdict, "measured_stations");
    h2p_word optimum = assumed == measured
                           ? h2p_word_of("stays at")
                           : h2p_word_of("moves from %s to", h2p_fixed(assumed, 0).text);
    h2p_text_add(
        text,
        ", the optimum for gasoline alone %s %s, and costs %s a year, %s the formula's figure",
        optimum.text, h2p_counted(measured, "station").text,
        h2p_money(h2p_json_get(verdict, "measured_cost"), h2p_currency(results)).text,
        h2p_against(h2p_json_get(verdict, "measured_cost") / h2p_json_get(verdict, "assumed_cost") -
                    1)
            .text);
    if (assumed == measured) {
        h2p_text_add(text, ". ");
        return;
    }
    double loss = h2p_json_get(verdict, "loss");
    h2p_text_add(text, "; building the assumed number adds %s to that. ",
                 loss < 1e-4 ? "under 0.01%" : h2p_percent(loss).text);
}

static h2p_status conclude_kappa(const json_t *results, h2p_text *text) {
    const json_t *verdict = h2p_at(results, "verdict");
    const json_t *row = h2p_verdict_row(results);
    h2p_word assumed = h2p_plain(h2p_json_get(results, "kappa_assumed"));
    double kappa = h2p_json_get(row, "kappa_mean");
    bool has_interval = h2p_at(row, "kappa_ci95.0") != NULL && h2p_json_get(row, "trials") > 1;
    h2p_text_add(text, "With %s in the %s layout, κ here is %s",
                 h2p_counted(h2p_json_get(row, "stations"), "station").text,
                 h2p_string_at(row, "layout"), h2p_fixed(kappa, 4).text);
    if (has_interval) {
        h2p_text_add(text, " (95%% interval %s to %s)",
                     h2p_fixed(h2p_number_at(row, "kappa_ci95.0"), 4).text,
                     h2p_fixed(h2p_number_at(row, "kappa_ci95.1"), 4).text);
    }
    h2p_text_add(text, ", %s the assumed %s. ",
                 h2p_against(kappa / h2p_json_get(results, "kappa_assumed") - 1).text,
                 assumed.text);
    if (!has_interval) {
        h2p_text_add(text,
                     "One trial cannot tell a difference from chance; run more with --trials. ");
    } else if (!json_is_true(h2p_at(verdict, "significant"))) {
        h2p_text_add(text, "That is within chance, so these trials give no reason to change it. ");
    }
    add_consequence(results, text);
    return H2P_OK;
}

static void add_road_sentences(const json_t *results, h2p_text *text) {
    h2p_text_add(text, "By road it is %s", km_at(results, "mean_road_distance_km").text);
    if (h2p_json_get(results, "road_sampling_error_km") > 0) {
        h2p_text_add(text, " (sampling error %s km)",
                     h2p_significant(h2p_json_get(results, "road_sampling_error_km"), 2).text);
    }
    if (h2p_at(results, "detour")) {
        h2p_text_add(text, ", a detour of %s against the assumed %s",
                     h2p_fixed(h2p_json_get(results, "detour"), 2).text,
                     h2p_plain(h2p_json_get(results, "detour_assumed")).text);
    }
    h2p_text_add(text, ". ");
    if (h2p_json_get(results, "unreachable_share") > 0) {
        h2p_text_add(text, "That leaves out %s of demand, which cannot reach a station. ",
                     h2p_percent(h2p_json_get(results, "unreachable_share")).text);
    }
}

static void add_service_sentences(const json_t *service, h2p_text *text) {
    if (h2p_at(service, "p90_km")) {
        h2p_text_add(text, "Nine trips in ten are within %s%s, and the longest is %s. ",
                     km_at(service, "p90_km").text,
                     json_is_true(h2p_at(service, "by_road")) ? " by road" : "",
                     km_at(service, "max_km").text);
    }
    double over = h2p_json_get(service, "over_capacity");
    if (h2p_json_get(service, "capacity") > 0) {
        h2p_text_add(text, "%s %s over the capacity of %s. ",
                     over > 0 ? h2p_counted(over, "station").text : "No station",
                     over > 1 ? "are" : "is",
                     h2p_counted(h2p_json_get(service, "capacity"), "vehicle").text);
    }
}

static void add_gap_sentence(double gap, const char *scope, h2p_text *text) {
    if (gap <= 1e-9) {
        h2p_text_add(text, "No other choice is better%s. ", scope);
    } else if (isfinite(gap)) {
        h2p_text_add(text, "It is within %s of the best possible choice%s. ",
                     gap < 1e-4 ? "0.01%" : h2p_percent(gap).text, scope);
    }
}

static h2p_status conclude_layout(const json_t *results, h2p_text *text) {
    double kept = h2p_json_get(results, "kept");
    h2p_text_add(text, "With %s", h2p_counted(h2p_json_get(results, "stations"), "station").text);
    if (kept > 0) {
        h2p_text_add(text, " (%s kept)", h2p_fixed(kept, 0).text);
    }
    h2p_text_add(
        text,
        " for %s km², the nearest is %s away on average in a straight line, which gives κ = %s",
        h2p_significant(h2p_json_get(results, "area_km2"), 4).text,
        km_at(results, "mean_distance_km").text, h2p_fixed(h2p_json_get(results, "kappa"), 3).text);
    if (isfinite(h2p_assumed_kappa(results))) {
        h2p_text_add(text, " against the assumed %s", h2p_plain(h2p_assumed_kappa(results)).text);
    }
    h2p_text_add(text, ". ");
    if (h2p_at(results, "mean_road_distance_km")) {
        add_road_sentences(results, text);
    }
    add_service_sentences(h2p_at(results, "service"), text);
    if (h2p_at(results, "fuels.1")) {
        h2p_text_add(
            text, "Not every station sells both fuels: %s is %s away on average, and %s %s. ",
            h2p_string_at(results, "fuels.0.fuel"), km_at(results, "fuels.0.mean_distance_km").text,
            h2p_string_at(results, "fuels.1.fuel"),
            km_at(results, "fuels.1.mean_distance_km").text);
    }
    if (h2p_at(results, "comparison.optimal.excess") && h2p_at(results, "comparison.hex.excess")) {
        h2p_text_add(text,
                     "The mean trip is %s that of a hexagonal layout of as many stations, and %s "
                     "that of the best layout found. ",
                     h2p_against(h2p_number_at(results, "comparison.hex.excess")).text,
                     h2p_against(h2p_number_at(results, "comparison.optimal.excess")).text);
    }
    add_gap_sentence(h2p_number_at(results, "bound.gap"),
                     " of candidates, on the demand points searched", text);
    return H2P_OK;
}

static h2p_status conclude_matrix(const json_t *results, h2p_text *text) {
    h2p_text_add(text,
                 "This choice of %s from %s serves %s at a weighted cost of %s, or %s for each "
                 "unit of demand. ",
                 h2p_fixed(h2p_json_get(results, "stations"), 0).text,
                 h2p_counted(h2p_json_get(results, "destinations"), "destination").text,
                 h2p_counted(h2p_json_get(results, "origins"), "origin").text,
                 h2p_plain(h2p_json_get(results, "objective")).text,
                 h2p_significant(h2p_json_get(results, "mean_cost"), 4).text);
    add_gap_sentence(h2p_json_get(results, "gap"), "", text);
    return H2P_OK;
}

/* Doubling the quote is how SQL keeps one inside a name or a value. */
static void add_sql_quoted(h2p_text *text, const char *string, char quote) {
    h2p_text_add_bytes(text, &quote, 1);
    for (; *string != '\0'; string++) {
        h2p_text_add_bytes(text, &quote, *string == quote);
        h2p_text_add_bytes(text, string, 1);
    }
    h2p_text_add_bytes(text, &quote, 1);
}

static void add_filter_example(const json_t *fields, h2p_text *text) {
    for (size_t i = 0; i < json_array_size(fields); i++) {
        const json_t *field = json_array_get(fields, i);
        const char *name = h2p_string_at(field, "name");
        if (!h2p_string_is(field, "type", "text") || !h2p_at(field, "samples.1")) {
            continue;
        }
        h2p_text_add(text, "To use only some features, give --where a condition such as ");
        if (name[strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_")] ==
            '\0') {
            h2p_text_add(text, "%s", name);
        } else {
            add_sql_quoted(text, name, '"');
        }
        h2p_text_add(text, " = ");
        add_sql_quoted(text, h2p_string_at(field, "samples.0"), '\'');
        h2p_text_add(text, ". ");
        return;
    }
}

static h2p_status conclude_inspect(const json_t *results, h2p_text *text) {
    size_t layers = json_array_size(h2p_at(results, "layers"));
    const json_t *layer = h2p_at(results, "layers.0");
    if (layers != 1) {
        h2p_text_add(text, "The file has %s%s. ", h2p_counted((double)layers, "layer").text,
                     layers > 1 ? "; --layer chooses one by its name" : "");
        return H2P_OK;
    }
    h2p_text_add(text, "The file has one layer");
    if (h2p_at(layer, "features")) {
        h2p_text_add(text, ", with %s",
                     h2p_counted(h2p_json_get(layer, "features"), "feature").text);
    }
    if (h2p_at(layer, "area_km2")) {
        h2p_text_add(text, " over %s km²",
                     h2p_significant(h2p_json_get(layer, "area_km2"), 5).text);
    }
    h2p_text_add(text, "%s. ",
                 h2p_at(layer, "problem") ? ", and it cannot be used as it stands" : "");
    add_filter_example(h2p_at(layer, "fields"), text);
    return H2P_OK;
}

h2p_status h2p_report_conclusion(const json_t *results, h2p_text *text) {
    static h2p_concluder *const concluders[H2P_RESULT_KINDS] = {
        [H2P_OF_MODEL] = h2p_conclude_model,    [H2P_OF_SIMULATE] = h2p_conclude_simulate,
        [H2P_OF_KAPPA] = conclude_kappa,        [H2P_OF_LAYOUT] = conclude_layout,
        [H2P_OF_MATRIX] = conclude_matrix,      [H2P_OF_INSPECT] = conclude_inspect,
        [H2P_OF_REGIONS] = h2p_conclude_regions};
    H2P_TRY(concluders[h2p_result_kind_of(results)](results, text));
    if (text->length > 0 && text->bytes[text->length - 1] == ' ') {
        text->bytes[--text->length] = '\0';
    }
    return h2p_text_status(text);
}
