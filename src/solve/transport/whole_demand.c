/* The prices of a coarse copy of the demand leave little to move on a finer one, so the demand is
   shared out several times, each finer than the last. */
#include "solve/transport/whole_demand.h"

#include <stdlib.h>

#include "base/memory.h"
#include "distance/tabulate.h"
#include "solve/transport/tuning.h"

typedef struct {
    const h2p_limited_stations *stations;
    h2p_sample sites;
    h2p_sample points; /* all of them */
    double *prices;
    size_t list_length;
} sharing;

static void sharing_clear(sharing *work) {
    h2p_sample_clear(&work->sites);
    h2p_sample_clear(&work->points);
    free(work->prices);
}

void h2p_demand_flows_clear(h2p_demand_flows *flows) {
    h2p_sample_clear(&flows->points);
    h2p_assignment_clear(&flows->assignment);
}

static h2p_status tabulate(const sharing *work, size_t wanted, h2p_sample *points,
                           h2p_cost_table *costs, h2p_error *error) {
    const h2p_metric *metric = work->stations->metric;
    bool is_cut = work->list_length < work->sites.count;
    size_t room = H2P_MOST_SHARING_OFFERS / (is_cut ? work->list_length : work->sites.count);
    h2p_sample_clear(points);
    H2P_TRY(h2p_sample_thin(&work->points, wanted < room ? wanted : room, metric->graph != NULL,
                            points));
    h2p_table_request request = {
        .metric = metric,
        .clients = points,
        .sites = &work->sites,
        .reach_share = is_cut ? (double)work->list_length / (double)work->sites.count : 0,
        .workers = work->stations->workers};
    return h2p_tabulate_costs(&request, costs, error);
}

static h2p_load_problem problem_on(const sharing *work, const h2p_cost_table *costs,
                                   h2p_goal goal) {
    return (h2p_load_problem){.costs = costs,
                              .max_loads = work->stations->max_loads,
                              .goal = goal,
                              .workers = work->stations->workers,
                              .prices = work->prices};
}

static bool lengthen_lists(sharing *work, bool is_wanted) {
    is_wanted &= work->list_length < work->sites.count;
    work->list_length += is_wanted ? work->list_length * 2 / 3 : 0;
    return is_wanted;
}

/* The goal max becomes that of covering all within the least standard that can be met. */
static h2p_status settle_standard(sharing *work, h2p_goal *goal, h2p_error *error) {
    bool is_sure = goal->kind != H2P_GOAL_MAX;
    while (!is_sure) {
        H2P_AUTO(h2p_sample_clear) h2p_sample points = {0};
        H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
        H2P_TRY(tabulate(work, work->points.count, &points, &costs, error));
        h2p_load_problem problem = problem_on(work, &costs, *goal);
        H2P_TRY(h2p_least_longest_trip(&problem, &goal->within, &is_sure));
        goal->kind = H2P_GOAL_COVER;
        is_sure = !lengthen_lists(work, !is_sure);
    }
    return H2P_OK;
}

static h2p_status share_among(sharing *work, size_t wanted, h2p_goal goal, h2p_demand_flows *flows,
                              h2p_error *error) {
    do {
        H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
        H2P_TRY(tabulate(work, wanted, &flows->points, &costs, error));
        h2p_load_problem problem = problem_on(work, &costs, goal);
        H2P_TRY(h2p_assign_loads(&problem, &flows->assignment));
    } while (lengthen_lists(work, flows->assignment.wants_longer_lists));
    return H2P_OK;
}

h2p_status h2p_share_out_demand(const h2p_limited_stations *stations, h2p_demand_flows *flows,
                                h2p_error *error) {
    const h2p_layout *layout = stations->layout;
    H2P_AUTO(sharing_clear)
    sharing work = {.stations = stations,
                    .prices = H2P_NEW(double, layout->count),
                    .list_length = H2P_FIRST_OFFERS};
    H2P_NEED(work.prices);
    for (size_t i = 0; i < layout->count; i++) {
        H2P_TRY(h2p_sample_add(&work.sites,
                               (h2p_sample_point){.at = layout->stations[i].at, .weight = 1}));
    }
    H2P_TRY(h2p_demand_points(stations->metric, H2P_SHARING_ZONE_POINTS, 1, &work.points));
    h2p_goal goal = stations->goal;
    H2P_TRY(settle_standard(&work, &goal, error));
    size_t divisor = 1;
    while (work.points.count / (divisor * H2P_SHARING_REFINEMENT) >=
           H2P_COARSEST_PER_STATION * layout->count) {
        divisor *= H2P_SHARING_REFINEMENT;
    }
    for (; divisor > 0; divisor /= H2P_SHARING_REFINEMENT) {
        H2P_TRY(share_among(&work, work.points.count / divisor, goal, flows, error));
    }
    return H2P_OK;
}
