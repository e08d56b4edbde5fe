/* The conclusions of `model` and `simulate`. */
#include "base/memory.h"
#include "base/station.h"
#include "report/conclusion.h"

void h2p_add_counts(h2p_text *text, const json_t *counts) {
    size_t kinds = 0;
    double total = 0;
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        kinds += h2p_json_get(counts, h2p_station_type_name(type)) > 0;
        total += h2p_json_get(counts, h2p_station_type_name(type));
    }
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        double count = h2p_json_get(counts, h2p_station_type_name(type));
        if (count > 0) {
            kinds--;
            h2p_text_add(text, "%s %s%s", h2p_fixed(count, 0).text, h2p_station_type_name(type),
                         kinds > 1    ? ", "
                         : kinds == 1 ? " and "
                                      : " ");
        }
    }
    h2p_text_add(text, "%s", total == 1 ? "station" : total > 0 ? "stations" : "no stations");
}

static const json_t *row_near(const json_t *results, double share) {
    const json_t *rows = h2p_at(results, "rows");
    return json_array_get(rows, h2p_leading_row(rows, share));
}

static const json_t *whole_counts(const json_t *row) {
    return h2p_at(row, h2p_at(row, "simulated") ? "simulated" : "whole");
}

static h2p_word share_of(const json_t *row) {
    return h2p_word_of("%s%%", h2p_plain(100 * h2p_json_get(row, "share")).text);
}

static void add_opening(const json_t *results, const json_t *row, h2p_text *text) {
    h2p_text_add(text, "For %s in %s km², %s of them fuel-cell, the %s model wants ",
                 h2p_counted(h2p_number_at(results, "parameters.vehicles"), "vehicle").text,
                 h2p_significant(h2p_json_get(results, "area_km2"), 4).text, share_of(row).text,
                 h2p_string_at(row, "model"));
    h2p_add_counts(text, whole_counts(row));
    if (h2p_at(results, "kept")) {
        h2p_text_add(text, ", counting the %s kept",
                     h2p_fixed(h2p_json_get(results, "kept"), 0).text);
    }
}

/* The counts at the lowest and the highest share, where those are not the leading row's. */
static void add_ends(const json_t *results, const json_t *leading, h2p_text *text) {
    const char *start =
        h2p_at(results, "kept") ? "With those kept, the formula wants " : "The formula wants ";
    for (int share = 0; share <= 1; share++) {
        const json_t *row = row_near(results, share);
        if (row != leading) {
            h2p_text_add(text, "%s", start);
            h2p_add_counts(text, whole_counts(row));
            h2p_text_add(text, " at a share of %s", share_of(row).text);
            start = ", and ";
        }
    }
    h2p_text_add(text, "%s", start[0] == ',' ? ". " : "");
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
        h2p_text_add(
            text,
            "Of the shares run, hybrid stations save most at %s: %s of the cost of separate ones. ",
            share_of(best).text, h2p_percent(1 - least).text);
    }
}

static void add_effective(const json_t *results, const json_t *row, h2p_text *text) {
    const json_t *effective = h2p_at(h2p_analytic_of(row), "effective");
    if (effective) {
        h2p_text_add(text,
                     "Demand is uneven, with an effective area of %s km²; by that the formula "
                     "gives %s and %s a year. ",
                     h2p_significant(h2p_json_get(results, "effective_area_km2"), 4).text,
                     h2p_counted(h2p_json_get(effective, "stations"), "station").text,
                     h2p_money(h2p_json_get(effective, "total_cost"), h2p_currency(results)).text);
    }
}

h2p_status h2p_conclude_model(const json_t *results, h2p_text *text) {
    const json_t *row = row_near(results, H2P_LEADING_SHARE);
    add_opening(results, row, text);
    h2p_text_add(text, ". Running them and driving to them costs %s a year. ",
                 h2p_money(h2p_number_at(row, "whole.total_cost"), h2p_currency(results)).text);
    add_effective(results, row, text);
    add_ends(results, row, text);
    add_saving(h2p_at(results, "rows"), text);
    return H2P_OK;
}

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
        {"real_kappa", h2p_at(results, "roads") ? "the real κ and detour" : "the real κ"},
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
    const json_t *row = row_near(results, H2P_LEADING_SHARE);
    add_opening(results, row, text);
    h2p_text_add(text,
                 ". Laid out here, running them and driving to them%s costs %s a year, %s the "
                 "formula's %s. ",
                 h2p_at(results, "roads") ? " on the real roads" : "",
                 h2p_money(h2p_number_at(row, "simulated.total_cost"), h2p_currency(results)).text,
                 h2p_against(h2p_number_at(row, "difference.relative")).text,
                 h2p_money(h2p_number_at(row, "analytic.total_cost"), h2p_currency(results)).text);
    double noise = h2p_number_at(row, "search.noise") / h2p_number_at(row, "analytic.total_cost");
    if (noise > 1e-6) {
        h2p_text_add(text, "Chance alone moves a layout's cost by about %s. ",
                     h2p_percent(noise).text);
    }
    add_effective(results, row, text);
    add_ends(results, row, text);
    add_fit(results, text);
    add_main_cause(results, text);
    add_search(h2p_at(results, "rows"), text);
    return H2P_OK;
}
