#include "commands/simulate/show.h"
#include "report/text/travel.h"

/* Of the row that is farthest from the formula, if that is far enough to want a reason, and clear
 * of the noise. */
static void add_main_cause(const json_t *results, h2p_text *text) {
    const json_t *rows = h2p_at(results, "rows");
    const json_t *farthest = NULL;
    double gap = 0.01;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        const json_t *difference = h2p_at(row, "difference");
        bool exceeds_noise =
            fabs(h2p_json_get(difference, "total")) > 2 * h2p_number_at(row, "search.noise");
        if (exceeds_noise && fabs(h2p_json_get(difference, "relative")) > gap) {
            gap = fabs(h2p_json_get(difference, "relative"));
            farthest = difference;
        }
    }
    const char *const causes[][2] = {
        {"whole_numbers", "building a whole number of stations"},
        {"kept_stations", "keeping stations that the formula would not have built"},
        {"real_kappa", h2p_at(results, "roads.speeds_from") ? "the real κ, detour and speeds"
                       : h2p_at(results, "roads")           ? "the real κ and detour"
                                                            : "the real κ"},
        {"shared_sites", "sharing sites between the fuels"}};
    const char *main_cause = NULL;
    double greatest_part = 0.5;
    for (size_t i = 0; i < H2P_COUNT_OF(causes); i++) {
        double part = h2p_json_get(farthest, causes[i][0]) / h2p_json_get(farthest, "total");
        if (part > greatest_part) {
            greatest_part = part;
            main_cause = causes[i][1];
        }
    }
    if (main_cause) {
        h2p_text_add(text, "The %sgap comes mostly from %s. ",
                     json_array_size(rows) > 1 ? "widest clear " : "", main_cause);
    }
}

static void add_fit(const json_t *results, h2p_text *text) {
    const json_t *rows = h2p_at(results, "rows");
    h2p_range change = h2p_range_of(rows, "difference.relative");
    h2p_range gas = h2p_range_of(rows, "simulated.gas_kappa");
    h2p_range kappa = h2p_range_of(rows, "simulated.hydrogen_kappa");
    kappa = h2p_range_with(h2p_range_with(kappa, gas.low), gas.high);
    if (json_array_size(rows) > 1) {
        h2p_text_add(
            text, "Over all %s, the real cost differs from the formula's by %s, and the real κ is ",
            h2p_counted((double)json_array_size(rows), "case").text,
            h2p_span(h2p_word_of("%s%%", h2p_signed(100 * change.low, 1).text),
                     h2p_word_of("%s%%", h2p_signed(100 * change.high, 1).text))
                .text);
    } else {
        h2p_text_add(text, "The real κ is ");
    }
    h2p_text_add(text, "%s against the assumed %s. ",
                 h2p_span(h2p_fixed(kappa.low, 3), h2p_fixed(kappa.high, 3)).text,
                 h2p_plain(h2p_assumed_kappa(results)).text);
}

/* `significant` already allows for the number of searches, so each one counts as a finding. */
static void add_search(const json_t *rows, h2p_text *text) {
    double beaten = 0;
    double worst = 0;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *search = h2p_at(json_array_get(rows, i), "search");
        if (json_is_true(h2p_at(search, "significant"))) {
            beaten++;
            worst =
                fmax(worst, h2p_json_get(search, "loss") / h2p_json_get(search, "formula_cost"));
        }
    }
    if (isnan(h2p_range_of(rows, "search.loss_ci95.0").low)) {
        h2p_text_add(text, "One trial cannot tell whether other numbers of stations do better; run "
                           "more with --trials. ");
    } else if (beaten == 0) {
        h2p_text_add(
            text,
            "No nearby number of stations did better than the formula's by more than chance. ");
    } else if (json_array_size(rows) == 1) {
        h2p_text_add(text, "With ");
        h2p_add_counts(text, h2p_at(rows, "0.search"));
        h2p_text_add(text, " the cost is %s lower, which is more than chance. ",
                     h2p_percent(worst).text);
    } else {
        h2p_text_add(
            text,
            "In %s other numbers of stations did better by more than chance, saving at most %s. ",
            h2p_counted(beaten, "case").text, h2p_percent(worst).text);
    }
}

h2p_status h2p_conclude_simulate(const json_t *results, h2p_text *text) {
    const json_t *row = h2p_leading_row_of(results);
    h2p_add_opening(results, row, text);
    h2p_text_add(text,
                 ". Laid out here, running them and driving to them%s costs %s a year, %s the "
                 "formula's %s. ",
                 h2p_at(results, "roads") ? " on the real roads" : "",
                 h2p_money(h2p_number_at(row, "simulated.total_cost"), h2p_currency(results)).text,
                 h2p_against(h2p_number_at(row, "difference.relative")).text,
                 h2p_money(h2p_number_at(row, "analytic.total_cost"), h2p_currency(results)).text);
    h2p_add_time_basis(results, text);
    h2p_add_time_cost(results, text);
    double noise = h2p_number_at(row, "search.noise") / h2p_number_at(row, "analytic.total_cost");
    if (noise > 1e-6) {
        h2p_text_add(text, "Chance alone moves a layout's cost by about %s. ",
                     h2p_percent(noise).text);
    }
    h2p_add_effective(results, row, text);
    h2p_add_ends(results, row, text);
    add_fit(results, text);
    add_main_cause(results, text);
    add_search(h2p_at(results, "rows"), text);
    return H2P_OK;
}

void h2p_add_case_summary(const json_t *results, const json_t *row, h2p_text *text) {
    h2p_add_counts(text, h2p_at(row, "simulated"));
    h2p_text_add(text, ": %s a year, %s the formula.",
                 h2p_money(h2p_number_at(row, "simulated.total_cost"), h2p_currency(results)).text,
                 h2p_against(h2p_number_at(row, "difference.relative")).text);
}
