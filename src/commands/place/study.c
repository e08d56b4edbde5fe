#include "commands/service/study.h"
#include "base/memory.h"
#include "commands/place/placement.h"
#include "commands/place/results.h"
#include "commands/serve.h"

static void plan_clear(h2p_placement *plan) {
    h2p_limited_service_clear(&plan->limited);
    h2p_layout_clear(&plan->layout);
    h2p_layout_solver_clear(&plan->solver);
    h2p_layout_clear(&plan->kept);
}

h2p_status h2p_place_for_mean(const h2p_placement *plan, h2p_layout_kind kind, size_t inside,
                              h2p_layout *layout, h2p_bound *bound, h2p_error *error) {
    /* A solver's table is made for one number of stations, so each call has its own. */
    h2p_selector_setup setup = plan->solver.setup;
    H2P_AUTO(h2p_layout_solver_clear) h2p_layout_solver solver = {0};
    H2P_TRY(h2p_layout_solver_make(&solver, &setup, &plan->outcome->warnings));
    if (kind == H2P_OPTIMAL && inside > h2p_layout_inside(&plan->kept)) {
        H2P_TRY(h2p_layout_solver_prepare(&solver, inside, inside, error));
    }
    h2p_layout_request request = h2p_untyped_request(&solver, kind, inside, plan->settings->seed);
    H2P_TRY(h2p_solve_layout(&solver, &request, layout, bound, error));
    h2p_settle_layout(plan->area->region, layout);
    return H2P_OK;
}

static h2p_status add_mean_bound(const h2p_placement *plan, h2p_bound bound) {
    const h2p_metric *metric = plan->area->travel;
    double gap = h2p_max(0, bound.mean_cost > 0 ? 1 - bound.lower_bound / bound.mean_cost : 0);
    // clang-format off
    return h2p_json_merge(plan->outcome->results, json_pack("{s:f, s:{s:f, s:f, s:f, s:I, s:b}}",
        "gap", gap,
        "bound",
            h2p_cost_key(metric, "mean").text, h2p_figure_of(metric, bound.mean_cost),
            h2p_unit_key(metric, "lower_bound").text, h2p_figure_of(metric, bound.lower_bound),
            "gap", gap,
            "demand_points", (json_int_t)bound.demand_points,
            "is_on_sample", !h2p_is_whole_demand(metric->demand, bound.demand_points)));
    // clang-format on
}

static h2p_status plan_for_mean(h2p_placement *plan, h2p_layout_kind kind, h2p_error *error) {
    size_t outside = plan->kept.count - h2p_layout_inside(&plan->kept);
    if (kind != H2P_OPTIMAL && !plan->area->demand->is_uniform) {
        h2p_warn(&plan->outcome->warnings,
                 "The %s layout ignores where the demand is: it only measures trips from there. To "
                 "put the stations near the demand, use --layout optimal.",
                 h2p_layout_kind_name(kind));
    }
    h2p_bound bound = {.lower_bound = NAN};
    H2P_TRY(h2p_place_for_mean(plan, kind, plan->goal.stations - outside, &plan->layout, &bound,
                               error));
    return isfinite(bound.lower_bound + bound.mean_cost) ? add_mean_bound(plan, bound) : H2P_OK;
}

static h2p_status state_goal(h2p_placement *plan, h2p_error *error) {
    const h2p_settings *settings = plan->settings;
    size_t kept_inside = h2p_layout_inside(&plan->kept);
    size_t inside = kept_inside + settings->added;
    if (settings->station_count_count > 0) {
        H2P_TRY(h2p_stations_asked_inside(plan->area, settings->station_counts[0], &inside, error));
    }
    bool is_free = settings->station_count_count == 0 && settings->added == 0;
    H2P_TRY(h2p_layout_solver_check(&plan->solver, plan->kept.count == 0 && is_free ? 1 : inside,
                                    error));
    plan->goal =
        (h2p_goal){.kind = settings->goal,
                   .stations = is_free ? 0 : inside + plan->kept.count - kept_inside,
                   .share = settings->cover_share,
                   .travel_price = h2p_yearly_trip_price(plan->area, settings),
                   .vehicles_per_weight = h2p_fuel_vehicles(settings) / plan->area->demand->total};
    if (settings->within_count == 1) {
        /* 0.57 km is a hair short of 570 m in binary, and a trip of just that length is within. */
        plan->goal.within =
            h2p_cost_of_figure(plan->area->travel, settings->within_km[0]) * (1 + 1e-13);
    }
    return H2P_OK;
}

static h2p_status place(const h2p_study_area *area, const h2p_settings *settings,
                        h2p_layout_kind kind, h2p_outcome *outcome, h2p_error *error) {
    H2P_AUTO(plan_clear)
    h2p_placement plan = {.area = area, .settings = settings, .outcome = outcome};

    H2P_TRY(h2p_untyped_kept(area, &outcome->warnings, &plan.kept));
    H2P_TRY(h2p_study_area_solver(area, settings, &plan.kept, &outcome->warnings, &plan.solver));
    H2P_TRY(state_goal(&plan, error));
    // clang-format off
    H2P_TRY(h2p_json_merge(outcome->results, json_pack("{s:s, s:s, s:s, s:o*}",
        "goal", h2p_goal_kind_name(settings->goal),
        "layout", h2p_layout_kind_name(kind),
        "effort", h2p_effort_name(settings->effort),
        "candidates", plan.solver.has_candidates ? json_integer((json_int_t)plan.solver.candidates.count) : NULL)));
    // clang-format on
    bool is_plain = settings->goal == H2P_GOAL_MEAN && !h2p_has_max_loads(settings);
    H2P_TRY(is_plain ? plan_for_mean(&plan, kind, error) : h2p_place_for_goal(&plan, error));
    H2P_TRY(settings->added > 0 ? h2p_list_added(&plan, error) : H2P_OK);
    if (settings->added > 0 && h2p_has_max_loads(settings)) {
        h2p_warn_of_unlimited_ranks(&outcome->warnings);
        H2P_TRY(h2p_serve_placement(&plan, error)); /* the stations are in a new order */
    }
    return h2p_report_service(area, settings, &plan.layout, &plan.limited, outcome, error);
}

/* With --share the vehicles run on hydrogen, so a kept station that sells only gas is none to them.
 */
h2p_status h2p_study_place(const h2p_study_area *area, const h2p_settings *settings,
                           h2p_outcome *outcome, h2p_error *error) {
    H2P_AUTO(h2p_layout_clear) h2p_layout useful = {0};
    for (size_t i = 0; i < area->kept.count; i++) {
        bool is_useful = settings->share_count == 0 || area->kept.stations[i].type != H2P_GAS;
        H2P_TRY(is_useful ? h2p_layout_add(&useful, area->kept.stations[i]) : H2P_OK);
    }
    if (useful.count < area->kept.count) {
        h2p_warn(&outcome->warnings,
                 "With --share, the plan is for hydrogen vehicles. They cannot use %zu of the kept "
                 "stations, which are left out of it and not counted.",
                 area->kept.count - useful.count);
    }
    h2p_study_area for_hydrogen = *area;
    for_hydrogen.kept = useful;
    h2p_layout_kind kind = settings->layout_count == 0 && settings->seeks_best
                               ? H2P_OPTIMAL
                               : h2p_chosen_layout(area, settings);
    return place(&for_hydrogen, settings, kind, outcome, error);
}
