/* `place --add`: the new stations in the order of their worth, with the trips before and after. */
#include <stdlib.h>

#include "base/memory.h"
#include "commands/place/placement.h"
#include "commands/place/results.h"
#include "distance/tabulate.h"
#include "solve/worth.h"

static h2p_status tabulate(const h2p_placement *plan, h2p_cost_table *costs, h2p_error *error) {
    enum { POINTS = 40000, MOST_OFFERS = 2000000, FEWEST_CLIENTS = 2000 };
    const h2p_metric *metric = plan->area->travel;
    H2P_AUTO(h2p_sample_clear) h2p_sample points = {0};
    H2P_AUTO(h2p_sample_clear) h2p_sample clients = {0};
    H2P_AUTO(h2p_sample_clear) h2p_sample sites = {0};
    H2P_TRY(h2p_demand_points(metric, POINTS, plan->settings->seed, &points));
    double wanted = h2p_max(FEWEST_CLIENTS, MOST_OFFERS / h2p_max(1, (double)plan->layout.count));
    H2P_TRY(h2p_sample_thin(&points, (size_t)wanted, true, &clients));
    for (size_t i = 0; i < plan->layout.count; i++) {
        h2p_sample_point site = {plan->layout.stations[i].at, 1, H2P_NOT_SAMPLED};
        H2P_TRY(h2p_sample_add(&sites, site));
    }
    h2p_table_request request = {
        .metric = metric, .clients = &clients, .sites = &sites, .workers = plan->settings->workers};
    return h2p_tabulate_costs(&request, costs, error);
}

static h2p_status put_in_order(h2p_placement *plan, h2p_error *error) {
    size_t count = plan->layout.count;
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
    H2P_AUTO(h2p_layout_clear) h2p_layout unordered = {0};
    H2P_AUTO_FREE bool *is_kept = H2P_NEW(bool, count);
    H2P_AUTO_FREE uint8_t *is_open = H2P_NEW(uint8_t, count);
    H2P_AUTO_FREE size_t *order = H2P_NEW(size_t, count);
    H2P_AUTO_FREE double *site_costs = H2P_NEW(double, count);
    H2P_NEED(is_kept && is_open && order && site_costs);
    for (size_t i = 0; i < count; i++) {
        is_kept[i] = i < plan->kept.count;
        is_open[i] = 1;
    }
    H2P_TRY(tabulate(plan, &costs, error));
    H2P_TRY(h2p_station_costs(plan, &plan->layout, site_costs, error));
    h2p_site_problem problem = {
        .costs = &costs, .goal = plan->goal, .is_kept = is_kept, .site_costs = site_costs};
    H2P_TRY(h2p_order_by_worth(&problem, is_open, order));
    H2P_TRY(h2p_layout_append(&unordered, &plan->layout));
    for (size_t i = plan->kept.count; i < count; i++) {
        plan->layout.stations[i] = unordered.stations[order[i - plan->kept.count]];
    }
    return H2P_OK;
}

typedef struct {
    h2p_score score;
    double covered_share;
} stage;

typedef struct {
    const h2p_placement *plan;
    stage *stages; /* by the number of new stations built */
} staging;

static h2p_status measure_stage(void *context, size_t built, h2p_error *error) {
    const staging *work = context;
    const h2p_placement *plan = work->plan;
    const h2p_metric *metric = plan->area->travel;
    h2p_layout so_far = {plan->layout.stations, plan->kept.count + built, 0};
    stage *found = &work->stages[built];
    *found = (stage){{.mean_cost = NAN, .max_cost = NAN}, 0};
    if (so_far.count == 0) {
        return H2P_OK;
    }
    H2P_TRY(h2p_assign_reachable(metric, &so_far, H2P_HYDROGEN_FUEL, &found->score, NULL, error));
    if (plan->settings->within_count != 1) {
        return H2P_OK;
    }
    return h2p_covered_share(metric, &so_far, plan->goal.within, &found->covered_share, error);
}

static json_t *stage_json(const h2p_placement *plan, const stage *at) {
    const h2p_metric *metric = plan->area->travel;
    double unreachable = at->score.unreachable_demand / plan->area->demand->total;
    // clang-format off
    return json_pack("{s:o, s:o, s:o*, s:o*}",
        h2p_unit_key(metric, "mean").text, h2p_figure_json(metric, at->score.mean_cost),
        h2p_unit_key(metric, "max").text, h2p_figure_json(metric, at->score.max_cost),
        "covered_share", plan->settings->within_count == 1 ? json_real(at->covered_share) : NULL,
        "unreachable_share", unreachable > 0 ? json_real(unreachable) : NULL);
    // clang-format on
}

static json_t *row_json(const h2p_placement *plan, const stage *stages, size_t built) {
    const h2p_station *station = &plan->layout.stations[plan->kept.count + built];
    const h2p_site_list *list = plan->area->lists.of[station->origin];
    // clang-format off
    return json_pack("{s:I, s:I, s:o, s:{s:f, s:f}, s:o, s:o}",
        "rank", (json_int_t)built + 1,
        "id", (json_int_t)station->id,
        "name", list ? h2p_site_list_name(list, station->row) : json_null(),
        "location", "x", station->at.x, "y", station->at.y,
        "before", stage_json(plan, &stages[built]),
        "after", stage_json(plan, &stages[built + 1]));
    // clang-format on
}

h2p_status h2p_list_added(h2p_placement *plan, h2p_error *error) {
    size_t added = plan->layout.count - plan->kept.count;
    if (added > H2P_MOST_RANKED) {
        h2p_warn_of_unranked(&plan->outcome->warnings);
        return H2P_OK;
    }
    H2P_TRY(put_in_order(plan, error));
    h2p_layout_number(&plan->layout, plan->area->last_id);
    H2P_AUTO_FREE stage *stages = H2P_NEW(stage, added + 1);
    json_auto_t *rows = json_array();
    H2P_NEED(stages && rows);
    H2P_TRY(h2p_parallel_for(&plan->settings->workers, "Measuring each new station", added + 1,
                             measure_stage, &(staging){plan, stages}, error));
    for (size_t built = 0; built < added; built++) {
        H2P_TRY(h2p_json_append(rows, row_json(plan, stages, built)));
    }
    return h2p_put_added(plan->outcome, json_incref(rows));
}
