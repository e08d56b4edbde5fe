#include "commands/service/study.h"
#include "base/memory.h"

static json_t *bound_json(const h2p_metric *metric, h2p_bound bound) {
    double gap = bound.mean_cost > 0 ? 1 - bound.lower_bound / bound.mean_cost : 0;
    // clang-format off
    return json_pack("{s:f, s:f, s:f, s:I}",
        h2p_cost_key(metric, "mean").text, h2p_figure_of(metric, bound.mean_cost),
        h2p_unit_key(metric, "lower_bound").text, h2p_figure_of(metric, bound.lower_bound),
        "gap", h2p_max(0, gap),
        "demand_points", (json_int_t)bound.demand_points);
    // clang-format on
}

h2p_status h2p_study_place(const h2p_study_area *area, const h2p_settings *settings,
                           h2p_outcome *outcome, h2p_error *error) {
    size_t count = 0;
    H2P_TRY(h2p_stations_asked_inside(area, settings->station_counts[0], &count, error));
    h2p_layout_kind kind = h2p_chosen_layout(area, settings);
    H2P_AUTO(h2p_layout_clear) h2p_layout kept = {0};
    H2P_AUTO(h2p_layout_solver_clear) h2p_layout_solver solver = {0};
    H2P_TRY(h2p_untyped_kept(area, &outcome->warnings, &kept));
    H2P_TRY(h2p_study_area_solver(area, settings, &kept, &outcome->warnings, &solver));
    H2P_TRY(h2p_layout_solver_check(&solver, count, error));
    if (kind == H2P_OPTIMAL) {
        H2P_TRY(h2p_layout_solver_prepare(&solver, count, count, error));
    }
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
    h2p_layout_request request = h2p_untyped_request(&solver, kind, count, settings->seed);
    h2p_bound bound = {.lower_bound = NAN};
    H2P_TRY(h2p_solve_layout(&solver, &request, &layout, &bound, error));
    h2p_settle_layout(area->region, &layout);
    H2P_TRY(h2p_json_merge(outcome->results,
                           json_pack("{s:s, s:s}", "layout", h2p_layout_kind_name(kind), "effort",
                                     h2p_effort_name(settings->effort))));
    H2P_TRY(h2p_report_service(area, settings, &layout, outcome, error));
    bool has_bound = isfinite(bound.lower_bound + bound.mean_cost);
    return has_bound ? h2p_json_put(outcome->results, "bound", bound_json(area->travel, bound))
                     : H2P_OK;
}
