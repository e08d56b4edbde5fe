/* The results of `place --matrix`. docs/results.md has the keys. */
#include <string.h>

#include "base/memory.h"
#include "commands/place/matrix_problem.h"
#include "commands/place/results.h"
#include "commands/service/limits.h"
#include "solve/worth.h"

/* Of the demand that reaches a station, but for `all`. */
typedef struct {
    double demand;
    double cost;
    double greatest;
    double covered;
    double all;
} service;

static void add_trip(service *sum, double weight, double cost, double within) {
    sum->demand += weight;
    sum->cost += weight * cost;
    sum->greatest = h2p_max(sum->greatest, cost);
    sum->covered += cost <= within ? weight : 0;
}

/* `loads`, by site, may be NULL. */
static service serve(const h2p_matrix_problem *study, const uint8_t *is_open, service *loads) {
    const h2p_cost_table *costs = &study->costs;
    service whole = {0};
    for (const h2p_client *from = costs->clients; from < costs->clients + costs->client_count;
         from++) {
        h2p_offer used = h2p_cheapest_open(from, is_open);
        if (used.site < costs->site_count) {
            add_trip(&whole, from->weight, used.cost, study->problem.goal.within);
            if (loads) {
                add_trip(&loads[used.site], from->weight, used.cost, study->problem.goal.within);
            }
        }
    }
    for (size_t i = 0; i < study->matrix.origin_count; i++) {
        whole.all += study->matrix.origins[i].weight;
    }
    return whole;
}

/* Puts the flows under the limits in place of the trips to the cheapest stations. */
static h2p_status serve_within_limits(const h2p_matrix_problem *study, service *whole,
                                      service *loads, json_t *results, h2p_error *error) {
    const h2p_site_problem *problem = &study->problem;
    h2p_load_problem asked = {&study->costs, study->is_open,   problem->max_loads,
                              problem->goal, problem->workers, NULL};
    H2P_AUTO(h2p_assignment_clear) h2p_assignment assignment = {0};
    H2P_TRY(h2p_assign_loads(&asked, &assignment));
    if (assignment.shortfall > 0) {
        return H2P_REFUSE(
            error,
            "%s: the best choice found has a shortfall of %.8g, since some origins have "
            "costs only to stations that are full. Allow more stations, raise the "
            "limits, or add the missing costs.",
            study->path, assignment.shortfall);
    }
    double nearest_mean = whole->cost / whole->demand;
    *whole = (service){.all = whole->all};
    memset(loads, 0, study->site_count * sizeof *loads);
    for (size_t k = 0; k < assignment.flow_count; k++) {
        h2p_flow flow = assignment.flows[k];
        add_trip(whole, flow.weight, flow.cost, problem->goal.within);
        add_trip(&loads[flow.site], flow.weight, flow.cost, problem->goal.within);
    }
    if (whole->covered < (problem->goal.share - 1e-8) * whole->all) {
        return H2P_REFUSE(
            error,
            "%s: the best choice found covers only %.4g%% of the demand, since origins "
            "with few costs take up the room at their stations. Add the missing "
            "costs, or raise the limits.",
            study->path, 100 * whole->covered / whole->all);
    }
    // clang-format off
    return h2p_json_merge(results, json_pack("{s:f, s:{s:f, s:f, s:o}}",
        "diverted_share", assignment.diverted / whole->all,
        "diversion", "demand", assignment.diverted,
                     "extra_cost", assignment.extra_cost,
                     "nearest_mean_cost", h2p_json_number(nearest_mean)));
    // clang-format on
}

static h2p_status add_loads(const h2p_matrix_problem *study, const service *loads,
                            json_t *results) {
    json_auto_t *site_list = json_array();
    json_auto_t *load_list = json_array();
    for (size_t site = 0; site < study->site_count; site++) {
        if (study->is_open[site]) {
            const char *id = h2p_site_id(study, site);
            H2P_TRY(h2p_json_append(site_list, json_string(id)));
            json_t *load =
                json_pack("{s:s, s:f, s:o}", "id", id, "demand", loads[site].demand, "mean_cost",
                          h2p_json_number(loads[site].cost / loads[site].demand));
            H2P_TRY(h2p_json_append(load_list, load));
            if (study->problem.max_loads) {
                H2P_TRY(h2p_add_limit(load, loads[site].demand, study->max_loads[site]));
            }
        }
    }
    // clang-format off
    return h2p_json_merge(results, json_pack("{s:I, s:O, s:I, s:I, s:I, s:O}",
        "stations", (json_int_t)json_array_size(site_list),
        "sites", site_list,
        "origins", (json_int_t)study->matrix.origin_count,
        "destinations", (json_int_t)study->site_count,
        "kept", (json_int_t)study->kept,
        "loads", load_list));
    // clang-format on
}

static h2p_status add_objective(const h2p_matrix_problem *study, service whole, json_t *results) {
    const h2p_goal *goal = &study->problem.goal;
    double site_costs = 0;
    for (size_t site = 0; site < study->site_count; site++) {
        site_costs += study->is_open[site] ? study->site_costs[site] : 0;
    }
    bool is_fewest = h2p_goal_seeks_fewest(goal);
    const double values[H2P_GOAL_KINDS] = {[H2P_GOAL_MEAN] = whole.cost,
                                           [H2P_GOAL_COVER] =
                                               is_fewest ? study->result.value : whole.covered,
                                           [H2P_GOAL_MAX] = whole.greatest,
                                           [H2P_GOAL_COST] = site_costs + whole.cost};
    h2p_goal_result result = {values[goal->kind], study->result.bound};
    result.bound = h2p_goal_gap(study->result) < 1e-12 ? result.value : result.bound;
    bool is_most = goal->kind == H2P_GOAL_COVER && !is_fewest;
    // clang-format off
    return h2p_json_merge(results, json_pack("{s:f, s:o, s:o, s:o*, s:f, s:o, s:o}",
        "objective", result.value,
        is_most ? "upper_bound" : "lower_bound", h2p_json_number(result.bound),
        "gap", h2p_json_number(h2p_goal_gap(result)),
        "operating_cost", goal->kind == H2P_GOAL_COST ? json_real(site_costs) : NULL,
        "travel_cost", whole.cost,
        "mean_cost", h2p_json_number(whole.cost / whole.demand),
        "max_cost", h2p_json_number(whole.demand > 0 ? whole.greatest : NAN)));
    // clang-format on
}

static h2p_status add_cover(const h2p_matrix_problem *study, service whole, json_t *results,
                            h2p_error *error) {
    const h2p_site_problem *problem = &study->problem;
    // clang-format off
    H2P_TRY(h2p_json_merge(results, json_pack("{s:f, s:o*, s:f, s:f}",
        "within", problem->goal.within,
        "wanted_share", problem->goal.share > 0 ? json_real(problem->goal.share) : NULL,
        "covered_demand", whole.covered,
        "covered_share", whole.covered / whole.all)));
    // clang-format on
    if (problem->goal.kind != H2P_GOAL_COVER || problem->max_loads) {
        return H2P_OK;
    }
    H2P_AUTO(h2p_cover_clear) h2p_cover cover = {0};
    H2P_TRY(h2p_cover_of_table(&cover, &study->costs, study->is_kept, problem->goal.within, false));
    h2p_cover_job job = {&cover, problem->effort, problem->seed, problem->workers};
    h2p_cover_curve curve;
    H2P_TRY(h2p_trace_cover(&job, study->is_open, NULL, NULL, &curve, error));
    return h2p_json_put(results, "coverage", h2p_curve_json(&curve, 0));
}

static json_t *stage_json(const h2p_matrix_problem *study, const uint8_t *is_open) {
    service at = serve(study, is_open, NULL);
    bool has_within = study->settings->within_count > 0;
    double unreachable = 1 - at.demand / at.all;
    // clang-format off
    return json_pack("{s:o, s:o, s:o*, s:o*}",
        "mean", h2p_json_number(at.cost / at.demand),
        "max", h2p_json_number(at.demand > 0 ? at.greatest : NAN),
        "covered_share", has_within ? json_real(at.covered / at.all) : NULL,
        "unreachable_share", at.demand > 0 && unreachable > 0 ? json_real(unreachable) : NULL);
    // clang-format on
}

static h2p_status list_added(const h2p_matrix_problem *study, h2p_outcome *outcome) {
    size_t added = study->settings->added;
    if (added > H2P_MOST_RANKED) {
        h2p_warn_of_unranked(&outcome->warnings);
        return H2P_OK;
    }
    if (study->problem.max_loads) {
        h2p_warn_of_unlimited_ranks(&outcome->warnings);
    }
    H2P_AUTO_FREE size_t *order = H2P_NEW(size_t, added);
    H2P_AUTO_FREE uint8_t *is_built = H2P_NEW(uint8_t, study->site_count);
    json_auto_t *rows = json_array();
    H2P_NEED(order && is_built && rows);
    H2P_TRY(h2p_order_by_worth(&study->problem, study->is_open, order));
    for (size_t site = 0; site < study->site_count; site++) {
        is_built[site] = study->is_kept[site];
    }
    json_auto_t *before = stage_json(study, is_built);
    for (size_t i = 0; i < added; i++) {
        is_built[order[i]] = 1;
        json_auto_t *after = stage_json(study, is_built);
        H2P_TRY(h2p_json_append(rows, json_pack("{s:I, s:s, s:O, s:O}", "rank", (json_int_t)i + 1,
                                                "id", h2p_site_id(study, order[i]), "before",
                                                before, "after", after)));
        json_decref(before);
        before = json_incref(after);
    }
    return h2p_put_added(outcome, json_incref(rows));
}

static h2p_status add_unreachable(const h2p_matrix_problem *study, double all,
                                  h2p_outcome *outcome) {
    json_auto_t *ids = json_array();
    double unreachable = 0;
    for (size_t i = 0, client = 0; i < study->matrix.origin_count; i++) {
        bool is_client = client < study->costs.client_count && study->origin_of[client] == i;
        bool is_served = is_client && h2p_is_served(study, client);
        client += is_client;
        if (study->matrix.origins[i].weight > 0 && !is_served) {
            unreachable += study->matrix.origins[i].weight;
            H2P_TRY(h2p_json_append(ids, json_string(h2p_id_at(&study->matrix.origin_ids, i))));
        }
    }
    if (unreachable > 0) {
        h2p_warn(&outcome->warnings,
                 "%.3g%% of the demand reaches no station: %zu of the origins, such as '%s'. All "
                 "costs are those of the rest.",
                 100 * unreachable / all, json_array_size(ids),
                 json_string_value(json_array_get(ids, 0)));
    }
    return h2p_json_merge(outcome->results, json_pack("{s:f, s:O}", "unreachable_share",
                                                      unreachable / all, "unreachable", ids));
}

h2p_status h2p_add_matrix_results(const h2p_matrix_problem *study, bool lists_unreachable,
                                  h2p_outcome *outcome, h2p_error *error) {
    const h2p_settings *settings = study->settings;
    json_t *results = outcome->results;
    H2P_AUTO_FREE service *loads = H2P_NEW(service, study->site_count);
    H2P_NEED(loads);
    service whole = serve(study, study->is_open, loads);
    H2P_TRY(
        h2p_json_merge(results, json_pack("{s:s, s:s}", "goal", h2p_goal_kind_name(settings->goal),
                                          "effort", h2p_effort_name(settings->effort))));
    if (study->problem.max_loads) {
        H2P_TRY(serve_within_limits(study, &whole, loads, results, error));
    }
    H2P_TRY(add_objective(study, whole, results));
    H2P_TRY(settings->within_count > 0 ? add_cover(study, whole, results, error) : H2P_OK);
    H2P_TRY(add_loads(study, loads, results));
    H2P_TRY(settings->added > 0 ? list_added(study, outcome) : H2P_OK);
    return lists_unreachable ? add_unreachable(study, whole.all, outcome) : H2P_OK;
}
