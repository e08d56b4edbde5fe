#include "commands/kappa/show.h"

const json_t *h2p_verdict_row(const json_t *region) {
    const json_t *rows = h2p_at(region, "rows");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        if (h2p_json_get(json_array_get(rows, i), "kappa_mean") ==
            h2p_number_at(region, "verdict.kappa")) {
            return json_array_get(rows, i);
        }
    }
    return json_array_get(rows, 0);
}

static void add_cheapest_tried(const json_t *results, h2p_text *text) {
    const json_t *verdict = h2p_at(results, "verdict");
    h2p_text_add(
        text,
        "No one κ fits every number of stations when sites are given or kept, so only the numbers "
        "that were tried are costed. If all vehicles use gas, the cheapest of them is %s, at %s a "
        "year. The formula suggests %s, at %s. ",
        h2p_counted(h2p_json_get(verdict, "measured_stations"), "station").text,
        h2p_money(h2p_json_get(verdict, "measured_cost"), h2p_currency(results)).text,
        h2p_fixed(h2p_json_get(verdict, "assumed_stations"), 0).text,
        h2p_money(h2p_json_get(verdict, "assumed_cost"), h2p_currency(results)).text);
}

static void add_consequence(const json_t *results, h2p_text *text) {
    const json_t *verdict = h2p_at(results, "verdict");
    const char *basis = h2p_at(results, "roads.speeds_from") ? "driving times" : "κ";
    if (h2p_at(verdict, "detour")) {
        h2p_text_add(text,
                     "Trips by road are %s times the straight line, where the model assumes %s. ",
                     h2p_fixed(h2p_json_get(verdict, "detour"), 2).text,
                     h2p_plain(h2p_number_at(results, "parameters.detour")).text);
        basis = "κ and detour";
    }
    double assumed = h2p_json_get(verdict, "assumed_stations");
    double measured = h2p_json_get(verdict, "measured_stations");
    h2p_word optimum = assumed == measured
                           ? h2p_word_of("stays at")
                           : h2p_word_of("moves from %s to", h2p_fixed(assumed, 0).text);
    h2p_text_add(
        text,
        "With the measured %s, the best number of stations for an all-gas fleet %s %s. "
        "They cost %s a year with travel, %s the formula's figure. ",
        basis, optimum.text, h2p_fixed(measured, 0).text,
        h2p_money(h2p_json_get(verdict, "measured_cost"), h2p_currency(results)).text,
        h2p_against(h2p_json_get(verdict, "measured_cost") / h2p_json_get(verdict, "assumed_cost") -
                    1)
            .text);
    if (assumed != measured) {
        double loss = h2p_json_get(verdict, "loss");
        h2p_text_add(text, "Building the formula's %s instead would cost %s more. ",
                     h2p_fixed(assumed, 0).text,
                     loss < 1e-4 ? "under 0.01%" : h2p_percent(loss).text);
    }
}

h2p_status h2p_conclude_kappa(const json_t *results, h2p_text *text) {
    const json_t *verdict = h2p_at(results, "verdict");
    const json_t *row = h2p_verdict_row(results);
    h2p_word assumed = h2p_plain(h2p_json_get(results, "kappa_assumed"));
    double kappa = h2p_json_get(row, "kappa_mean");
    bool has_interval = h2p_at(row, "kappa_ci95.0") != NULL && h2p_json_get(row, "trials") > 1;
    h2p_text_add(text, "With %s in the %s layout, κ here is %s",
                 h2p_counted(h2p_json_get(row, "stations"), "station").text,
                 h2p_string_at(row, "layout"), h2p_fixed(kappa, 4).text);
    if (has_interval && h2p_json_get(row, "kappa_sd") < 1e-12) {
        h2p_text_add(text, " in every trial");
    } else if (has_interval) {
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
        h2p_text_add(
            text,
            "That is within chance, so these trials give no reason to change the assumption. ");
    }
    (h2p_at(verdict, "among_tried") ? add_cheapest_tried : add_consequence)(results, text);
    return H2P_OK;
}

void h2p_kappa_tiles(const json_t *results, h2p_text *html) {
    h2p_add_tile(html, results, "verdict.kappa",
                 h2p_fixed(h2p_number_at(results, "verdict.kappa"), 3), "is the measured κ");
    h2p_add_tile(html, results, "kappa_assumed", h2p_plain(h2p_json_get(results, "kappa_assumed")),
                 "is what the model assumes");
}
