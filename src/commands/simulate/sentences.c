#include "commands/simulate/show.h"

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
            farthest = row;
        }
    }
    const char *const causes[][2] = {
        {"whole_numbers", "only whole stations can be built"},
        {"kept_stations", "it would not have built all the stations that are kept"},
        {"real_kappa", h2p_number_at(farthest, "difference.total") > 0
                           ? "trips here are longer than it assumes"
                           : "trips here are shorter than it assumes"},
        {"shared_sites", "a hybrid station cannot stand in the best place for both fuels"}};
    const json_t *difference = h2p_at(farthest, "difference");
    const char *main_cause = NULL;
    double greatest_part = 0.5;
    for (size_t i = 0; i < H2P_COUNT_OF(causes); i++) {
        double part = h2p_json_get(difference, causes[i][0]) / h2p_json_get(difference, "total");
        if (part > greatest_part) {
            greatest_part = part;
            main_cause = causes[i][1];
        }
    }
    if (main_cause && json_array_size(rows) == 1) {
        h2p_text_add(text, "The formula is off mostly because %s. ", main_cause);
    } else if (main_cause) {
        h2p_text_add(text,
                     "The formula is furthest off, by %s, in the %s model when %s%% use hydrogen. "
                     "That is mostly because %s. ",
                     h2p_percent(gap).text, h2p_string_at(farthest, "model"),
                     h2p_plain(100 * h2p_json_get(farthest, "share")).text, main_cause);
    }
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
        h2p_text_add(text, "Trying a few more or fewer stations gave no clear saving. ");
    } else if (json_array_size(rows) == 1) {
        h2p_text_add(text, "With ");
        h2p_add_counts(text, h2p_at(rows, "0.search"));
        h2p_text_add(text, " instead, the cost is %s lower, which is more than chance. ",
                     h2p_percent(worst).text);
    } else {
        h2p_text_add(
            text, "In %s of the %s, other numbers of stations gave a clear saving, of at most %s. ",
            h2p_fixed(beaten, 0).text, h2p_counted((double)json_array_size(rows), "case").text,
            h2p_percent(worst).text);
    }
}

h2p_status h2p_conclude_simulate(const json_t *results, h2p_text *text) {
    const json_t *row = h2p_leading_row_of(results);
    h2p_add_opening(results, row, text);
    h2p_text_add(text,
                 "Laid out on the map, they cost %s a year to run and to drive to%s, %s the "
                 "formula's estimate. ",
                 h2p_money(h2p_number_at(row, "simulated.total_cost"), h2p_currency(results)).text,
                 h2p_at(results, "roads") ? " by road" : "",
                 h2p_against(h2p_number_at(row, "difference.relative")).text);
    double noise = h2p_number_at(row, "search.noise") / h2p_number_at(row, "analytic.total_cost");
    if (noise > 1e-6 && fabs(h2p_number_at(row, "difference.relative")) <= 2 * noise) {
        h2p_text_add(text, "Chance alone moves a layout's cost by about %s. ",
                     h2p_percent(noise).text);
    }
    h2p_add_effective(results, row, text);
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
