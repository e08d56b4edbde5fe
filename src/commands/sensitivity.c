#include "commands/sensitivity.h"

#include <stdlib.h>
#include <string.h>

#include "report/chart/tornado.h"

#define CHANGE 0.2

static const char *const static_keys[] = {"share",
                                          "vehicles",
                                          "area_km2",
                                          "kappa",
                                          "detour",
                                          "cost_per_km",
                                          "gas_refuels_per_year",
                                          "hydrogen_refuels_per_year",
                                          "gas_station_cost",
                                          "hybrid_station_cost",
                                          "hydrogen_station_cost"};
static const char *const rollout_keys[] = {
    "gas_build_cost",   "hydrogen_build_cost", "add_hydrogen_cost", "add_gas_cost",
    "remove_fuel_cost", "close_cost",          "discount_rate",     "final_years"};
enum { MOST_KEYS = H2P_COUNT_OF(static_keys) + H2P_COUNT_OF(rollout_keys) };

double h2p_varied_share(h2p_variation variation, double share) {
    return strcmp(variation.key, "share") == 0 ? fmin(1, share * variation.factor) : share;
}

double h2p_varied_vehicles(h2p_variation variation, double vehicles) {
    return strcmp(variation.key, "vehicles") == 0 ? vehicles * variation.factor : vehicles;
}

typedef struct {
    const char *key;
    size_t place; /* among the keys, which settles ties */
    double values[2];
    h2p_sensitivity_answer answers[2];
} parameter;

static h2p_status vary(const h2p_sensitivity_study *study, parameter *varied, size_t side) {
    h2p_scenario scenario = *study->scenario;
    h2p_variation variation = {&scenario, varied->key, side == 0 ? 1 - CHANGE : 1 + CHANGE};
    double *number = h2p_scenario_number(&scenario, varied->key);
    if (number) {
        *number *= variation.factor;
        scenario.detour = fmax(1, scenario.detour);
        scenario.final_years = round(scenario.final_years);
    }
    varied->values[side] = number ? *number : (double)NAN;
    h2p_status status = study->solve(study->context, variation, &varied->answers[side]);
    if (status == H2P_BAD_INPUT) {
        varied->answers[side] = (h2p_sensitivity_answer){NAN, {NAN, NAN, NAN}};
        return H2P_OK;
    }
    return status;
}

/* In millionths of the cost, so that parameters with one effect are not ordered by rounding. */
static double swing_of(const parameter *varied) {
    double low = varied->answers[0].cost;
    double high = varied->answers[1].cost;
    return isnan(low + high) ? (double)INFINITY : round(1e6 * fabs(high - low) / (high + low));
}

static int by_swing(const void *a, const void *b) {
    const parameter *first = a;
    const parameter *second = b;
    if (swing_of(first) != swing_of(second)) {
        return swing_of(first) > swing_of(second) ? -1 : 1;
    }
    return first->place < second->place ? -1 : 1;
}

static json_t *answer_json(const h2p_sensitivity_answer *answer) {
    const double *of = answer->stations;
    // clang-format off
    return json_pack("{s:o, s:o, s:o, s:o, s:o, s:o}",
        "cost", h2p_json_number(answer->cost),
        "gas", h2p_json_number(of[H2P_GAS]),
        "hybrid", h2p_json_number(of[H2P_HYBRID]),
        "hydrogen", h2p_json_number(of[H2P_HYDROGEN]),
        "stations", h2p_json_number(of[H2P_GAS] + of[H2P_HYBRID] + of[H2P_HYDROGEN]),
        "hydrogen_sites", h2p_json_number(of[H2P_HYBRID] + of[H2P_HYDROGEN]));
    // clang-format on
}

static h2p_status add_parameter(const parameter *varied, double cost, json_t *parameters) {
    json_t *entry = json_pack("{s:s}", "parameter", varied->key);
    H2P_TRY(h2p_json_append(parameters, entry));
    for (size_t side = 0; side < 2; side++) {
        json_t *answer = answer_json(&varied->answers[side]);
        H2P_TRY(h2p_json_put(entry, side == 0 ? "low" : "high", answer));
        H2P_TRY(h2p_json_put(answer, "value", h2p_json_number(varied->values[side])));
        H2P_TRY(h2p_json_put(answer, "cost_change",
                             h2p_json_number(varied->answers[side].cost / cost - 1)));
    }
    return H2P_OK;
}

static bool has_effect(const parameter *varied, double cost) {
    const double rounding = 1e-9;
    return !(fabs(varied->answers[0].cost - cost) + fabs(varied->answers[1].cost - cost) <
             rounding * cost);
}

h2p_status h2p_study_sensitivity(const h2p_sensitivity_study *study, json_t *sensitivity) {
    h2p_sensitivity_answer base;
    H2P_TRY(study->solve(study->context, (h2p_variation){study->scenario, "", 1}, &base));
    parameter varied[MOST_KEYS];
    size_t count = study->is_over_time ? MOST_KEYS : H2P_COUNT_OF(static_keys);
    for (size_t i = 0; i < count; i++) {
        varied[i].key = i < H2P_COUNT_OF(static_keys) ? static_keys[i]
                                                      : rollout_keys[i - H2P_COUNT_OF(static_keys)];
        varied[i].place = i;
        H2P_TRY(vary(study, &varied[i], 0));
        H2P_TRY(vary(study, &varied[i], 1));
    }
    qsort(varied, count, sizeof *varied, by_swing);
    H2P_TRY(h2p_json_put(sensitivity, "change", json_real(CHANGE)));
    H2P_TRY(h2p_json_merge(sensitivity, answer_json(&base)));
    json_t *parameters = json_array();
    H2P_TRY(h2p_json_put(sensitivity, "parameters", parameters));
    for (size_t i = 0; i < count; i++) {
        H2P_TRY(has_effect(&varied[i], base.cost) ? add_parameter(&varied[i], base.cost, parameters)
                                                  : H2P_OK);
    }
    return H2P_OK;
}

void h2p_add_sensitivity_table(const h2p_document *document, const json_t *results,
                               const char *cost, const char *counted) {
    static const h2p_column columns[] = {
        {NULL, "parameter", "parameter", H2P_AS_TEXT, 0},
        {"if it is 20% lower", "cost", "low.cost_change", H2P_AS_CHANGE, 2},
        {"if it is 20% lower", "gas", "low.gas", H2P_AS_FIXED, 1},
        {"if it is 20% lower", "hybrid", "low.hybrid", H2P_AS_FIXED, 1},
        {"if it is 20% lower", "hydrogen", "low.hydrogen", H2P_AS_FIXED, 1},
        {"if it is 20% higher", "cost", "high.cost_change", H2P_AS_CHANGE, 2},
        {"if it is 20% higher", "gas", "high.gas", H2P_AS_FIXED, 1},
        {"if it is 20% higher", "hybrid", "high.hybrid", H2P_AS_FIXED, 1},
        {"if it is 20% higher", "hydrogen", "high.hydrogen", H2P_AS_FIXED, 1},
    };
    const json_t *sensitivity = h2p_at(results, "sensitivity");
    if (!sensitivity) {
        return;
    }
    h2p_document_heading(document, "If one parameter is 20%% off: the %s, and the stations %s",
                         cost, counted);
    h2p_document_table(document, H2P_COLUMNS(columns, NULL), h2p_at(sensitivity, "parameters"));
    char note[400];
    h2p_format(note, sizeof note,
               "With every parameter as given, the formula gives %s gas, %s hybrid and %s hydrogen "
               "stations, and a %s of %s. Parameters that change nothing are left out.",
               h2p_fixed(h2p_json_get(sensitivity, "gas"), 1).text,
               h2p_fixed(h2p_json_get(sensitivity, "hybrid"), 1).text,
               h2p_fixed(h2p_json_get(sensitivity, "hydrogen"), 1).text, cost,
               h2p_money(h2p_json_get(sensitivity, "cost"), h2p_currency(results)).text);
    h2p_document_prose(document, note);
}

/* The bars are the changes in the figure `key`, as percentages. */
static h2p_status add_tornado(h2p_gallery *gallery, const char *name, const json_t *sensitivity,
                              const char *key, h2p_tornado *tornado) {
    const json_t *parameters = h2p_at(sensitivity, "parameters");
    double base = h2p_json_get(sensitivity, key);
    h2p_tornado_bar bars[MOST_KEYS];
    tornado->bars = bars;
    tornado->count = 0;
    for (size_t i = 0; base > 0 && i < json_array_size(parameters) && i < MOST_KEYS; i++) {
        const json_t *entry = json_array_get(parameters, i);
        bars[tornado->count++] =
            (h2p_tornado_bar){h2p_string_at(entry, "parameter"),
                              {100 * (h2p_json_get(h2p_at(entry, "low"), key) / base - 1),
                               100 * (h2p_json_get(h2p_at(entry, "high"), key) / base - 1)}};
    }
    H2P_AUTO(h2p_text_clear) h2p_text svg = {0};
    H2P_TRY(h2p_tornado_draw(tornado, &svg));
    tornado->bars = NULL;
    return h2p_gallery_add_svg(gallery, name, &svg);
}

h2p_status h2p_add_sensitivity_figures(h2p_gallery *gallery, const json_t *results,
                                       const char *cost, const char *counted) {
    const json_t *sensitivity = h2p_at(results, "sensitivity");
    h2p_tornado tornado = {.title = h2p_word_of("What moves the %s", cost),
                           .x_title = h2p_word_of("Change in %s (%%)", cost),
                           .sides = {"parameter 20% lower", "parameter 20% higher"}};
    h2p_format(tornado.note, sizeof tornado.note,
               "By formula, with the best stations for each case. With every parameter as given, "
               "the %s is %s.",
               cost, h2p_money(h2p_json_get(sensitivity, "cost"), h2p_currency(results)).text);
    H2P_TRY(add_tornado(gallery, "sensitivity-cost", sensitivity, "cost", &tornado));
    bool has_hydrogen = h2p_json_get(sensitivity, "hydrogen_sites") > 0;
    const char *key = has_hydrogen ? "hydrogen_sites" : "stations";
    const char *noun = has_hydrogen ? "stations that sell hydrogen" : "stations";
    tornado.title = h2p_word_of("What moves the number of %s", noun);
    tornado.x_title = h2p_word_of("Change in their number (%%)");
    h2p_format(tornado.note, sizeof tornado.note,
               "By formula. With every parameter as given, there are %s %s %s.",
               h2p_fixed(h2p_json_get(sensitivity, key), 1).text, noun, counted);
    return add_tornado(gallery, "sensitivity-stations", sensitivity, key, &tornado);
}
