/* `place` on a map, for the goals that the solvers for a standard handle. */
#include <stdlib.h>

#include "base/memory.h"
#include "commands/place/placement.h"
#include "commands/place/results.h"
#include "commands/serve.h"
#include "commands/site_numbers.h"
#include "report/text/words.h"

typedef struct {
    double *candidates;
    double *kept;
    h2p_site_figures figures;
} site_figures;

static void site_figures_clear(site_figures *made) {
    free(made->candidates);
    free(made->kept);
}

static h2p_status make_figures(const h2p_placement *plan, double otherwise, site_figures *made) {
    made->candidates = H2P_NEW(double, plan->solver.candidates.count);
    made->kept = H2P_NEW(double, plan->kept.count);
    H2P_NEED(made->candidates && made->kept);
    made->figures = (h2p_site_figures){plan->solver.has_candidates ? made->candidates : NULL,
                                       made->kept, otherwise};
    return H2P_OK;
}

h2p_status h2p_station_costs(const h2p_placement *plan, const h2p_layout *layout, double *costs,
                             h2p_error *error) {
    h2p_site_field field = {"cost-field", plan->settings->cost_field, 0};
    for (size_t i = 0; i < layout->count; i++) {
        h2p_station *station = &layout->stations[i];
        field.otherwise = field.field && station->origin == H2P_CANDIDATE
                              ? NAN
                              : plan->settings->scenario.station_cost[H2P_HYDROGEN];
        H2P_TRY(station->is_outside
                    ? H2P_OK
                    : h2p_read_site_numbers(plan->area, &(h2p_layout){station, 1, 1}, field,
                                            &costs[i], NULL, error));
    }
    return H2P_OK;
}

static h2p_status read_site_costs(const h2p_placement *plan, site_figures *costs,
                                  h2p_error *error) {
    H2P_TRY(make_figures(plan, plan->settings->scenario.station_cost[H2P_HYDROGEN], costs));
    H2P_TRY(h2p_station_costs(plan, &plan->solver.candidates, costs->candidates, error));
    return h2p_station_costs(plan, &plan->kept, costs->kept, error);
}

/* The user gives vehicles, and the solvers count the demand's own weight. */
static h2p_status read_max_loads(const h2p_placement *plan, site_figures *loads, h2p_error *error) {
    const h2p_settings *settings = plan->settings;
    h2p_site_field field = {"max-load-field", settings->max_load_field,
                            settings->max_load > 0 ? settings->max_load : HUGE_VAL};
    double weight_per_vehicle = plan->area->demand->total / h2p_fuel_vehicles(settings);
    H2P_TRY(make_figures(plan, field.otherwise * weight_per_vehicle, loads));
    H2P_TRY(h2p_read_site_numbers(plan->area, &plan->kept, field, loads->kept, NULL, error));
    field.otherwise = settings->max_load > 0 ? settings->max_load : NAN;
    H2P_TRY(h2p_read_site_numbers(plan->area, &plan->solver.candidates, field, loads->candidates,
                                  NULL, error));
    for (size_t i = 0; i < plan->kept.count; i++) {
        loads->kept[i] *= weight_per_vehicle;
    }
    for (size_t i = 0; i < plan->solver.candidates.count; i++) {
        loads->candidates[i] *= weight_per_vehicle;
    }
    return H2P_OK;
}

typedef struct {
    double stations;
    double travel;
} yearly_costs;

static h2p_status cost_of(const h2p_placement *plan, const h2p_layout *layout, yearly_costs *costs,
                          h2p_error *error) {
    H2P_AUTO_FREE double *own = H2P_NEW(double, layout->count);
    H2P_NEED(own);
    H2P_TRY(h2p_station_costs(plan, layout, own, error));
    h2p_score score = plan->limited.score;
    if (!plan->limited.cells) {
        H2P_TRY(h2p_score_fuel(plan->area->travel, layout, H2P_HYDROGEN_FUEL, &score, error));
    }
    double km = h2p_costed_km_of_all(plan->area->travel, &plan->settings->scenario, &score);
    *costs = (yearly_costs){0, h2p_fuel_cost_per_mean_km(plan->settings) * km};
    for (size_t i = 0; i < layout->count; i++) {
        costs->stations += own[i];
    }
    return H2P_OK;
}

/* Takes the layout of least mean trip with so many stations if it costs less than the plan's. */
static h2p_status try_count(h2p_placement *plan, size_t inside, double *least, bool *is_cheaper,
                            h2p_error *error) {
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
    h2p_bound bound;
    yearly_costs costs;
    H2P_TRY(h2p_place_for_mean(plan, H2P_OPTIMAL, inside, &layout, &bound, error));
    H2P_TRY(cost_of(plan, &layout, &costs, error));
    *is_cheaper = costs.stations + costs.travel < *least;
    if (*is_cheaper) {
        *least = costs.stations + costs.travel;
        h2p_layout_clear(&plan->layout);
        plan->layout = layout;
        layout = (h2p_layout){0};
    }
    return H2P_OK;
}

/* Where all new stations cost the same, the shortlist has only told how many are wanted. With few,
   one more or less matters, and is tried too. */
static h2p_status place_freely(h2p_placement *plan, h2p_error *error) {
    enum { FEW = 30 };
    yearly_costs costs;
    H2P_TRY(cost_of(plan, &plan->layout, &costs, error));
    double least = costs.stations + costs.travel;
    size_t first = h2p_layout_inside(&plan->layout);
    size_t fewest = plan->kept.count > 0 ? h2p_layout_inside(&plan->kept) : 1;
    bool is_cheaper = false;
    H2P_TRY(try_count(plan, first, &least, &is_cheaper, error));
    if (plan->goal.stations > 0 || first - fewest > FEW) {
        return H2P_OK;
    }
    is_cheaper = true;
    for (size_t count = first + 1; is_cheaper; count++) {
        H2P_TRY(try_count(plan, count, &least, &is_cheaper, error));
    }
    is_cheaper = h2p_layout_inside(&plan->layout) == first;
    for (size_t count = first; is_cheaper && count > fewest; count--) {
        H2P_TRY(try_count(plan, count - 1, &least, &is_cheaper, error));
    }
    return H2P_OK;
}

/* A bound from the demand points searched keeps its gap, and moves to the whole demand's figure. */
static h2p_goal_result rescaled(h2p_goal_result found, double value) {
    return (h2p_goal_result){value, value * (1 - h2p_goal_gap(found))};
}

static h2p_status add_costs(const h2p_placement *plan, h2p_goal_result *result, h2p_error *error) {
    yearly_costs costs;
    H2P_TRY(cost_of(plan, &plan->layout, &costs, error));
    *result = rescaled(*result, costs.stations + costs.travel);
    return h2p_json_merge(plan->outcome->results,
                          json_pack("{s:f, s:f, s:f}", "total_cost", result->value,
                                    "operating_cost", costs.stations, "travel_cost", costs.travel));
}

static size_t count_uncounted(const h2p_placement *plan) {
    return plan->kept.count - h2p_stations_counted(plan->area, &plan->kept);
}

static h2p_status add_cover(const h2p_placement *plan, const h2p_cover_curve *curve,
                            h2p_error *error) {
    const h2p_metric *metric = plan->area->travel;
    double share = 0;
    H2P_TRY(h2p_share_covered(plan, &share, error));
    // clang-format off
    return h2p_json_merge(plan->outcome->results, json_pack("{s:f, s:o*, s:f, s:o}",
        h2p_unit_key(metric, "within").text, plan->settings->within_km[0],
        "wanted_share", plan->goal.share > 0 ? json_real(plan->goal.share) : NULL,
        "covered_share", share,
        "coverage", h2p_curve_json(curve, count_uncounted(plan))));
    // clang-format on
}

static h2p_status add_bound(const h2p_placement *plan, const h2p_standard_findings *findings) {
    const h2p_metric *metric = plan->area->travel;
    h2p_goal_result result = findings->result;
    h2p_key key = {"lower_bound"};
    double bound = result.bound;
    if (h2p_goal_seeks_fewest(&plan->goal)) {
        result.value -= (double)count_uncounted(plan);
        bound = result.bound -= (double)count_uncounted(plan);
    } else if (plan->goal.kind == H2P_GOAL_COVER) {
        key = (h2p_key){"upper_bound"};
    } else if (plan->goal.kind != H2P_GOAL_COST) {
        key = h2p_unit_key(metric, "lower_bound");
        bound = h2p_figure_of(metric, bound);
    }
    double gap = h2p_goal_gap(result);
    // clang-format off
    return h2p_json_merge(plan->outcome->results, json_pack("{s:f, s:{s:f, s:f, s:I, s:b}}",
        "gap", gap,
        "bound", key.text, bound,
                 "gap", gap,
                 "demand_points", (json_int_t)findings->demand_points,
                 "is_on_sample", findings->is_on_sample));
    // clang-format on
}

static h2p_status refuse_share(const h2p_placement *plan, double most, h2p_error *error) {
    h2p_word sites =
        plan->solver.has_candidates
            ? h2p_word_of("a station at every one of the %s",
                          h2p_counted((double)plan->solver.candidates.count, "candidate site").text)
            : h2p_word_of("stations all over the region");
    return h2p_refuse_share(plan->goal.share, most, sites.text, error);
}

h2p_status h2p_place_for_goal(h2p_placement *plan, h2p_error *error) {
    bool has_costs = plan->goal.kind == H2P_GOAL_COST;
    bool has_loads = h2p_has_max_loads(plan->settings);
    H2P_AUTO(site_figures_clear) site_figures costs = {0};
    H2P_AUTO(site_figures_clear) site_figures loads = {0};
    H2P_TRY(has_costs ? read_site_costs(plan, &costs, error) : H2P_OK);
    H2P_TRY(has_loads ? read_max_loads(plan, &loads, error) : H2P_OK);
    h2p_standard standard = {.setup = &plan->solver.setup,
                             .has_candidates = plan->solver.has_candidates,
                             .goal = plan->goal,
                             .site_costs = has_costs ? &costs.figures : NULL,
                             .max_loads = has_loads ? &loads.figures : NULL};
    h2p_standard_findings findings;
    H2P_TRY(has_loads ? h2p_place_within_limits(plan, standard, &findings, error)
                      : h2p_meet_standard(&standard, &plan->layout, &findings, error));
    if (plan->layout.count == 0) {
        return refuse_share(plan, findings.result.bound, error);
    }
    H2P_TRY(has_loads ? h2p_check_limited_placement(plan, &standard, &findings.result, error)
                      : H2P_OK);
    if (has_costs && !has_loads && !plan->solver.has_candidates) {
        H2P_TRY(place_freely(plan, error));
    }
    H2P_TRY(has_costs ? add_costs(plan, &findings.result, error) : H2P_OK);
    H2P_TRY(plan->goal.kind == H2P_GOAL_COVER ? add_cover(plan, &findings.curve, error) : H2P_OK);
    return isfinite(findings.result.bound) ? add_bound(plan, &findings) : H2P_OK;
}
