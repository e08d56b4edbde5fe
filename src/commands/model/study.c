#include "commands/model/study.h"

#include "commands/model/show.h"
#include "commands/sensitivity.h"
#include "model/periods.h"

static json_t *count_json(double count, bool whole) {
    return whole ? json_integer((json_int_t)count) : h2p_json_number(count);
}

json_t *h2p_solution_json(const h2p_solution *solution, bool whole) {
    // clang-format off
    return json_pack("{s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o}",
        "gas", count_json(solution->stations[H2P_GAS], whole),
        "hybrid", count_json(solution->stations[H2P_HYBRID], whole),
        "hydrogen", count_json(solution->stations[H2P_HYDROGEN], whole),
        "stations", count_json(h2p_solution_stations(solution), whole),
        "gas_distance_km", h2p_json_number(solution->distance_km[H2P_GAS_FUEL]),
        "hydrogen_distance_km", h2p_json_number(solution->distance_km[H2P_HYDROGEN_FUEL]),
        "operating_cost", h2p_json_number(solution->operating_cost),
        "travel_cost", h2p_json_number(solution->travel_cost),
        "total_cost", h2p_json_number(solution->total_cost));
    // clang-format on
}

static void warn_of_limits(const h2p_problem *problem, h2p_counts counts, h2p_warnings *warnings) {
    if ((double)h2p_counts_total(counts) > problem->max_stations) {
        h2p_warn(warnings,
                 "The separate-capped model allows only %.3g stations here. That is too few to "
                 "sell each fuel in use, so its whole numbers go over the cap. Set the cap with "
                 "--set max_stations=N.",
                 problem->max_stations);
    }
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        if (problem->cost_per_mean_km[fuel] == 0 && counts.of[h2p_type_selling_only(fuel)] > 0) {
            h2p_warn(warnings,
                     "At a share of %g, the hybrid-floored model has %s stations that no vehicle "
                     "uses. They are there only as the cheapest way to reach min_stations.",
                     problem->share, h2p_fuel_name(fuel));
        }
    }
}

static h2p_status add_effective(const h2p_study_area *area, const h2p_scenario *scenario,
                                const h2p_problem *problem, json_t *row) {
    if (!area || !area->demand || area->demand->is_uniform) {
        return H2P_OK;
    }
    h2p_scenario effective = *scenario;
    effective.area_km2 = h2p_demand_effective_area_m2(area->demand) / H2P_M2_PER_KM2;
    if (isnan(effective.area_km2)) {
        return h2p_json_put(row, "effective", json_null());
    }
    h2p_solution solution = h2p_solve_scenario(&effective, problem->kind, problem->share);
    return h2p_json_put(row, "effective", h2p_solution_json(&solution, false));
}

h2p_status h2p_model_row(const h2p_study_area *area, const h2p_scenario *scenario,
                         h2p_model_kind kind, double share, h2p_warnings *warnings, json_t **row,
                         h2p_error *error) {
    h2p_problem problem = h2p_problem_make(scenario, kind, share);
    h2p_counts counts;
    H2P_TRY(h2p_solve_whole(&problem, (h2p_counts){{0}}, &counts, error));
    warn_of_limits(&problem, counts, warnings);
    h2p_solution real = h2p_solve(&problem);
    h2p_solution whole = h2p_cost_of(&problem, counts);
    double relative =
        real.total_cost / h2p_solve_scenario(scenario, H2P_MODEL_SEPARATE, share).total_cost;
    h2p_period period = h2p_period_at(scenario, kind, share);

    json_auto_t *made = json_pack("{s:s, s:f, s:s}", "model", h2p_model_name(kind), "share", share,
                                  "period", period.name);
    H2P_NEED(made);
    H2P_TRY(h2p_json_merge(made, h2p_solution_json(&real, false)));
    H2P_TRY(h2p_json_put(made, "relative_cost", h2p_json_number(relative)));
    H2P_TRY(h2p_json_put(made, "whole", h2p_solution_json(&whole, true)));
    H2P_TRY(add_effective(area, scenario, &problem, made));
    *row = json_incref(made);
    return H2P_OK;
}

static h2p_status append_period_changes(const h2p_scenario *scenario, h2p_model_kind kind,
                                        json_t *list) {
    h2p_period_changes changes = h2p_find_period_changes(scenario, kind);
    for (size_t i = 0; i < changes.count; i++) {
        const struct h2p_period_change *change = &changes.items[i];
        H2P_TRY(h2p_json_append(list, json_pack("{s:s, s:f, s:s, s:s}", "model",
                                                h2p_model_name(kind), "share", change->share,
                                                "from", change->from.name, "to", change->to.name)));
    }
    return H2P_OK;
}

h2p_status h2p_model_summary(const h2p_settings *settings, h2p_outcome *outcome) {
    const h2p_scenario *scenario = &settings->scenario;
    json_auto_t *changes = json_array();
    H2P_NEED(changes);
    for (size_t i = 0; i < settings->model_count; i++) {
        H2P_TRY(append_period_changes(scenario, settings->models[i], changes));
        if (h2p_model_has_hybrids(settings->models[i])) {
            h2p_scenario_warn(scenario, &outcome->warnings);
        }
    }
    double most = h2p_problem_make(scenario, H2P_MODEL_SEPARATE_CAPPED, 0).max_stations;
    double least = h2p_problem_make(scenario, H2P_MODEL_HYBRID_FLOORED, 0).min_stations;
    return h2p_json_merge(outcome->results,
                          json_pack("{s:f, s:f, s:O}", "max_stations", most, "min_stations", least,
                                    "period_changes", changes));
}

static h2p_status solve_variation(const void *context, h2p_variation variation,
                                  h2p_sensitivity_answer *answer) {
    const h2p_problem *problem = context;
    h2p_solution best = h2p_solve_scenario(variation.scenario, problem->kind,
                                           h2p_varied_share(variation, problem->share));
    const double *of = best.stations;
    *answer =
        (h2p_sensitivity_answer){best.total_cost, {of[H2P_GAS], of[H2P_HYBRID], of[H2P_HYDROGEN]}};
    return H2P_OK;
}

/* For the row that the answer leads with. */
static h2p_status add_sensitivity(const h2p_scenario *scenario, json_t *results) {
    const json_t *row = h2p_leading_row_of(results);
    h2p_problem leading = {.share = h2p_json_get(row, "share")};
    while (!h2p_string_is(row, "model", h2p_model_name(leading.kind))) {
        leading.kind++;
    }
    json_t *sensitivity =
        json_pack("{s:s, s:f}", "model", h2p_model_name(leading.kind), "share", leading.share);
    H2P_TRY(h2p_json_put(results, "sensitivity", sensitivity));
    h2p_sensitivity_study study = {scenario, false, solve_variation, &leading};
    return h2p_study_sensitivity(&study, sensitivity);
}

h2p_status h2p_study_model(const h2p_study_area *area, const h2p_settings *settings,
                           h2p_outcome *outcome, h2p_error *error) {
    json_auto_t *rows = json_array();
    H2P_NEED(rows);
    for (size_t m = 0; m < settings->model_count; m++) {
        for (size_t s = 0; s < settings->share_count; s++) {
            json_t *row = NULL;
            H2P_TRY(h2p_model_row(area, &settings->scenario, settings->models[m],
                                  settings->shares[s], &outcome->warnings, &row, error));
            H2P_TRY(h2p_json_append(rows, row));
        }
    }
    H2P_TRY(h2p_json_put(outcome->results, "area_km2", json_real(settings->scenario.area_km2)));
    H2P_TRY(h2p_model_summary(settings, outcome));
    H2P_TRY(h2p_json_put(outcome->results, "rows", json_incref(rows)));
    return add_sensitivity(&settings->scenario, outcome->results);
}
