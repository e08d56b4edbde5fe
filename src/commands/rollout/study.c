#include "commands/rollout/study.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "commands/rollout/by_formula.h"
#include "commands/rollout/periods.h"
#include "commands/rollout/plans.h"

static void free_product(void *made) {
    h2p_rollout_product *product = made;
    h2p_layout_clear(&product->sites);
    free(product->states);
    h2p_actions_clear(&product->actions);
    free(product);
}

static h2p_status hand_over_plan(const h2p_planner *planner, const h2p_plan *plan,
                                 h2p_outcome *outcome) {
    h2p_rollout_product *product = H2P_NEW(h2p_rollout_product, 1);
    H2P_NEED(product);
    outcome->product = product;
    outcome->free_product = free_product;
    product->adoption = planner->futures->tables[0];
    size_t sites = planner->sites.layout.count;
    product->states = H2P_NEW(h2p_site_state, (1 + product->adoption.count) * sites);
    H2P_NEED(product->states);
    for (size_t site = 0; site < sites; site++) {
        product->states[site] = planner->rules[site].today;
    }
    memcpy(product->states + sites, plan->states, product->adoption.count * sites);
    H2P_TRY(h2p_layout_append(&product->sites, &planner->sites.layout));
    return h2p_list_actions(planner, 0, plan, &product->actions);
}

static h2p_status add_today(const h2p_planner *planner, json_t *results) {
    h2p_layout today = {planner->sites.layout.stations, planner->sites.today_count, 0};
    h2p_counts inside = h2p_layout_counts_inside(&today);
    const char *new_sites = planner->sites.is_anywhere ? "anywhere" : "candidates";
    // clang-format off
    return h2p_json_merge(results, json_pack("{s:s, s:s, s:{s:I, s:I, s:I, s:I, s:I, s:I, s:I}}",
        "effort", h2p_effort_name(planner->settings->effort),
        "new_sites", planner->settings->forbids_new_sites ? "none" : new_sites,
        "today",
            "gas", (json_int_t)inside.of[H2P_GAS],
            "hybrid", (json_int_t)inside.of[H2P_HYBRID],
            "hydrogen", (json_int_t)inside.of[H2P_HYDROGEN],
            "stations", (json_int_t)h2p_counts_total(inside),
            "kept", (json_int_t)h2p_layout_inside(&planner->area->kept),
            "laid_out", (json_int_t)planner->sites.laid_out,
            "outside", (json_int_t)(today.count - h2p_counts_total(inside))));
    // clang-format on
}

/* What the lower bound is a bound on. */
static h2p_status add_bound(const h2p_planner *planner, const h2p_plan *plan, json_t *results) {
    h2p_rollout_result searched = plan->searched;
    double gap = searched.present_cost > 0 ? 1 - searched.lower_bound / searched.present_cost : 0;
    // clang-format off
    return h2p_json_put(results, "bound", json_pack("{s:I, s:b, s:I, s:b, s:f, s:o, s:o}",
        "sites", (json_int_t)planner->sites.layout.count,
        "all_sites", !planner->sites.omits_some,
        "demand_points", (json_int_t)planner->clients.count,
        "all_demand", !planner->is_sampled,
        "present_cost", searched.present_cost,
        "lower_bound", h2p_json_number(fmin(searched.lower_bound, searched.present_cost)),
        "gap", h2p_json_number(fmax(0, gap))));
    // clang-format on
}

static json_t *rival_json(const h2p_rival *rival, const h2p_plan *best) {
    bool has_failed = isnan(rival->present_cost);
    double extra = rival->present_cost - best->present_cost;
    // clang-format off
    return json_pack("{s:o, s:o, s:o, s:s?}",
        "present_cost", h2p_json_number(rival->present_cost),
        "extra_cost", h2p_json_number(extra),
        "excess", h2p_json_number(extra / best->present_cost),
        "failure", has_failed ? rival->failure.message : NULL);
    // clang-format on
}

static h2p_status add_futures(const h2p_planner *planner, const h2p_plans *plans, json_t *results,
                              h2p_error *error) {
    json_t *entries = json_array();
    H2P_TRY(h2p_json_put(results, "futures", entries));
    for (size_t i = 0; i < planner->futures->count; i++) {
        json_t *entry = json_pack("{s:s}", "adoption", planner->futures->names[i]);
        H2P_TRY(h2p_json_append(entries, entry));
        H2P_TRY(h2p_add_plan(planner, i, &plans->of[i], entry));
        H2P_TRY(h2p_add_actions(planner, i, plans->of, entry, error));
    }
    H2P_TRY(h2p_add_regrets(planner->futures, &plans->replanning, entries));
    json_t *shared = json_array();
    H2P_TRY(h2p_json_put(results, "shared_actions", shared));
    const json_t *actions = json_object_get(results, "actions");
    for (size_t i = 0; i < json_array_size(actions); i++) {
        json_t *action = json_array_get(actions, i);
        if (json_is_true(json_object_get(action, "shared"))) {
            H2P_TRY(h2p_json_append(shared, json_incref(action)));
        }
    }
    return H2P_OK;
}

static h2p_status report_plans(const h2p_planner *planner, const h2p_plans *plans,
                               h2p_outcome *outcome, h2p_error *error) {
    const h2p_settings *settings = planner->settings;
    json_t *results = outcome->results;
    H2P_TRY(add_today(planner, results));
    if (settings->break_even > 0) {
        H2P_TRY(h2p_json_put(results, "break_even", json_real(settings->break_even)));
    }
    H2P_TRY(h2p_add_plan(planner, 0, plans->of, results));
    H2P_TRY(add_bound(planner, plans->of, results));
    H2P_TRY(h2p_add_period_service(planner, plans->of, outcome, error));
    H2P_TRY(h2p_add_actions(planner, 0, plans->of, results, error));
    if (!settings->skips_comparison) {
        // clang-format off
        H2P_TRY(h2p_json_put(results, "comparison", json_pack("{s:o, s:o}",
            "each_period", rival_json(&plans->rivals[H2P_EACH_PERIOD], plans->of),
            "no_conversion", rival_json(&plans->rivals[H2P_NO_CONVERSION], plans->of))));
        // clang-format on
    }
    H2P_TRY(planner->futures->count > 1 ? add_futures(planner, plans, results, error) : H2P_OK);
    h2p_warn_of_unreachable(&outcome->warnings, plans->of[0].unreachable_share);
    return settings->wants_layouts ? hand_over_plan(planner, plans->of, outcome) : H2P_OK;
}

/* The formula knows nothing of stations outside the region, so it may have no plan where the map
   has one. */
static h2p_status add_formula_beside_map(const h2p_formula_problem *formula,
                                         const h2p_futures *futures, h2p_outcome *outcome) {
    h2p_error failure = {0};
    h2p_status status = h2p_add_formula_rollout(formula, futures, outcome->results, &failure);
    if (status != H2P_BAD_INPUT) {
        return status;
    }
    h2p_warn(&outcome->warnings,
             "There is no plan by formula, which counts only the stations in the region. %s",
             failure.message);
    return h2p_json_put(outcome->results, "formula", json_null());
}

/* With no list every site is made up, and a long search would only polish an illustration. */
static h2p_effort chosen_effort(const h2p_study_area *area, const h2p_settings *settings) {
    const h2p_site_lists *lists = &area->lists;
    bool has_list = lists->of[H2P_EXISTING] || lists->of[H2P_KEPT] || lists->of[H2P_CANDIDATE];
    return has_list || settings->effort_is_given ? settings->effort : H2P_QUICK;
}

h2p_status h2p_study_rollout(const h2p_study_area *area, const h2p_settings *settings,
                             h2p_outcome *outcome, h2p_error *error) {
    H2P_AUTO_FREE h2p_futures *futures = h2p_futures_here(settings);
    H2P_NEED(futures);
    H2P_TRY(h2p_json_merge(outcome->results,
                           json_pack("{s:f, s:s, s:s}", "area_km2", settings->scenario.area_km2,
                                     "model", h2p_model_name(settings->models[0]), "adoption",
                                     futures->names[0])));
    h2p_formula_problem formula = h2p_formula_problem_of(settings, futures);
    if (!area) {
        return h2p_add_formula_rollout(&formula, futures, outcome->results, error);
    }
    h2p_settings chosen = *settings;
    chosen.effort = chosen_effort(area, settings);
    H2P_AUTO(h2p_planner_clear)
    h2p_planner planner = {.area = area, .settings = &chosen, .futures = futures};
    H2P_AUTO(h2p_plans_clear) h2p_plans plans = {0};
    H2P_TRY(h2p_find_todays_stations(area, settings, &formula, &outcome->warnings, &planner.sites,
                                     error));
    H2P_TRY(h2p_planner_prepare(&planner, &outcome->warnings, error));
    H2P_TRY(h2p_make_plans(&planner, &plans, error));
    H2P_TRY(report_plans(&planner, &plans, outcome, error));
    return add_formula_beside_map(&formula, futures, outcome);
}
