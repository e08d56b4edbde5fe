#include "commands/rollout/by_formula.h"

#include <string.h>

#include "commands/model/study.h"
#include "commands/sensitivity.h"

bool h2p_scenario_gives_today(const h2p_scenario *scenario) {
    const double *of = scenario->stations_today;
    return !isnan(of[H2P_GAS]) || !isnan(of[H2P_HYBRID]) || !isnan(of[H2P_HYDROGEN]);
}

h2p_formula_problem h2p_formula_problem_of(const h2p_settings *settings,
                                           const h2p_futures *futures) {
    h2p_formula_problem problem = {.scenario = &settings->scenario,
                                   .adoption = &futures->tables[0],
                                   .kind = settings->models[0]};
    h2p_rollout_period before = {.vehicles = problem.adoption->periods[0].vehicles};
    h2p_problem model = h2p_period_problem(problem.scenario, problem.kind, &before);
    h2p_solution optimum = h2p_solve(&model);
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        problem.today[type] = h2p_scenario_gives_today(problem.scenario)
                                  ? fmax(0, problem.scenario->stations_today[type])
                                  : optimum.stations[type];
    }
    return problem;
}

json_t *h2p_period_json(const h2p_rollout_period *period) {
    // clang-format off
    return json_pack("{s:i, s:i, s:f, s:f, s:o, s:I}",
        "year", period->year,
        "years", period->years,
        "share", period->share,
        "vehicles", period->vehicles,
        "budget", h2p_json_number(period->budget),
        "min_hydrogen_sites", (json_int_t)period->min_hydrogen_sites);
    // clang-format on
}

size_t h2p_leading_period(const h2p_adoption *adoption) {
    size_t leading = 0;
    for (size_t t = 1; t < adoption->count; t++) {
        bool is_nearer =
            fabs(adoption->periods[t].share - 0.5) < fabs(adoption->periods[leading].share - 0.5);
        leading = is_nearer ? t : leading;
    }
    return leading;
}

h2p_status h2p_name_the_future(h2p_status status, const h2p_futures *futures, size_t index,
                               h2p_error *error) {
    if (status == H2P_BAD_INPUT && futures->count > 1) {
        h2p_error_set(error, "%s: %s", futures->names[index], error->message);
    }
    return status;
}

static h2p_status add_period(const h2p_formula_problem *problem, const h2p_formula_plan *plan,
                             size_t t, json_t *periods) {
    const h2p_formula_period *period = &plan->periods[t];
    json_t *entry = h2p_period_json(&problem->adoption->periods[t]);
    H2P_TRY(h2p_json_append(periods, entry));
    H2P_TRY(h2p_json_merge(entry, h2p_solution_json(&period->year, false)));
    h2p_problem alone =
        h2p_period_problem(problem->scenario, problem->kind, &problem->adoption->periods[t]);
    h2p_solution optimum = h2p_solve(&alone);
    // clang-format off
    return h2p_json_merge(entry, json_pack("{s:f, s:f, s:f, s:f, s:o}",
        "built", period->built,
        "converted", period->converted,
        "closed", period->closed,
        "change_cost", period->change_cost,
        "static", h2p_solution_json(&optimum, false)));
    // clang-format on
}

static h2p_status add_plan(const h2p_formula_problem *problem, const h2p_formula_plan *plan,
                           json_t *object) {
    H2P_TRY(h2p_json_put(object, "present_cost", json_real(plan->present_cost)));
    json_t *periods = json_array();
    H2P_TRY(h2p_json_put(object, "periods", periods));
    for (size_t t = 0; t < problem->adoption->count; t++) {
        H2P_TRY(add_period(problem, plan, t, periods));
    }
    return H2P_OK;
}

/* The least present cost of `problem` once its first period is `first`; NaN if no plan works. */
static h2p_status replan(h2p_formula_problem problem, const h2p_formula_period *first,
                         double *cost) {
    const h2p_rollout_period *periods = problem.adoption->periods;
    double rate = problem.scenario->discount_rate;
    h2p_problem model = h2p_period_problem(problem.scenario, problem.kind, periods);
    *cost = first->change_cost + h2p_period_discount(periods, periods->year, rate).yearly *
                                     h2p_cost_of_real(&model, first->year.stations).total_cost;
    h2p_adoption rest = {.count = problem.adoption->count - 1};
    if (rest.count > 0) {
        memcpy(rest.periods, periods + 1, rest.count * sizeof *periods);
        problem.adoption = &rest;
        for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
            problem.today[type] = first->year.stations[type] - problem.kept[type];
        }
        h2p_formula_plan plan;
        h2p_status status = h2p_solve_formula(&problem, &plan, NULL);
        H2P_TRY(status == H2P_BAD_INPUT ? H2P_OK : status);
        *cost += h2p_period_discount(periods + 1, periods->year, rate).once *
                 (status == H2P_OK ? plan.present_cost : (double)NAN);
    }
    *cost = isfinite(*cost) ? *cost : (double)NAN;
    return H2P_OK;
}

static h2p_status add_futures(h2p_formula_problem problem, const h2p_futures *futures,
                              json_t *formula, h2p_error *error) {
    json_t *entries = json_array();
    H2P_TRY(h2p_json_put(formula, "futures", entries));
    h2p_replanning replanning;
    for (size_t started = 0; started < futures->count; started++) {
        h2p_formula_plan plan;
        problem.adoption = &futures->tables[started];
        H2P_TRY(h2p_name_the_future(h2p_solve_formula(&problem, &plan, error), futures, started,
                                    error));
        json_t *entry = json_pack("{s:s}", "adoption", futures->names[started]);
        H2P_TRY(h2p_json_append(entries, entry));
        H2P_TRY(add_plan(&problem, &plan, entry));
        for (size_t came = 0; came < futures->count; came++) {
            double *cost = &replanning.cost[started][came];
            problem.adoption = &futures->tables[came];
            const double *first = plan.periods[0].year.stations;
            replanning.breaks_rules[started][came] =
                h2p_breaks_rules(problem.adoption->periods, plan.periods[0].change_cost,
                                 first[H2P_HYBRID] + first[H2P_HYDROGEN]);
            *cost = plan.present_cost;
            H2P_TRY(came == started ? H2P_OK : replan(problem, plan.periods, cost));
        }
    }
    return h2p_add_regrets(futures, &replanning, entries);
}

/* Today's stations are a fact, so they stay as they are when a parameter is off. */
static h2p_status solve_variation(const void *context, h2p_variation variation,
                                  h2p_sensitivity_answer *answer) {
    h2p_formula_problem problem = *(const h2p_formula_problem *)context;
    size_t leading = h2p_leading_period(problem.adoption);
    h2p_adoption adoption = h2p_adoption_in(problem.adoption, variation.scenario);
    for (h2p_rollout_period *period = adoption.periods; period < adoption.periods + adoption.count;
         period++) {
        period->share = h2p_varied_share(variation, period->share);
        period->vehicles = h2p_varied_vehicles(variation, period->vehicles);
    }
    problem.scenario = variation.scenario;
    problem.adoption = &adoption;
    h2p_formula_plan plan;
    H2P_TRY(h2p_solve_formula(&problem, &plan, NULL));
    answer->cost = plan.present_cost;
    memcpy(answer->stations, plan.periods[leading].year.stations, sizeof answer->stations);
    return H2P_OK;
}

static json_t *today_json(const h2p_formula_problem *problem) {
    json_auto_t *today = json_object();
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        if (h2p_json_put(today, h2p_station_type_name(type),
                         json_real(problem->today[type] + problem->kept[type])) != H2P_OK) {
            return NULL;
        }
    }
    return json_incref(today);
}

h2p_status h2p_add_formula_rollout(const h2p_formula_problem *problem, const h2p_futures *futures,
                                   json_t *results, h2p_error *error) {
    h2p_formula_plan plan;
    H2P_TRY(h2p_name_the_future(h2p_solve_formula(problem, &plan, error), futures, 0, error));
    json_auto_t *formula = json_pack("{s:o}", "today", today_json(problem));
    H2P_NEED(formula);
    H2P_TRY(add_plan(problem, &plan, formula));
    H2P_TRY(futures->count > 1 ? add_futures(*problem, futures, formula, error) : H2P_OK);
    H2P_TRY(h2p_json_put(results, "formula", json_incref(formula)));

    const h2p_adoption *adoption = problem->adoption;
    json_t *sensitivity =
        json_pack("{s:i}", "year", adoption->periods[h2p_leading_period(adoption)].year);
    H2P_TRY(h2p_json_put(results, "sensitivity", sensitivity));
    h2p_sensitivity_study study = {problem->scenario, true, solve_variation, problem};
    return h2p_study_sensitivity(&study, sensitivity);
}
