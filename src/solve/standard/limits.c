/* Merged demand hides its remote corners, which matter to the goals that concern everyone. For
   those the farthest spots join the table as witnesses, of next to no weight. */
#include "solve/standard/limits.h"

#include "base/memory.h"
#include "base/random.h"
#include "solve/facility/facility.h"
#include "solve/site_solver.h"

/* Limits may call for more stations, and send clients further down their lists. Each move of the
   search also shifts many clients, so it is given fewer. */
static h2p_status tabulate_for_limits(const h2p_shortlist *list, const double *max_loads,
                                      double stations, h2p_cost_table *costs, h2p_error *error) {
    const h2p_standard_search *search = list->search;
    double total = search->metric->demand->total;
    double sites = (double)list->sites.count;
    double mean_load = 0;
    for (size_t site = 0; site < list->sites.count; site++) {
        mean_load += h2p_min(max_loads[site], total) / sites;
    }
    if (search->goal.stations == 0) {
        stations = h2p_max(stations, h2p_min(sites, total / mean_load));
    }
    double kept = (double)search->setup->kept->count;
    double spread = h2p_max(stations - kept, stations / 8) / H2P_LIMITED_LIST_GROWTH;
    double listed = sites * H2P_STATIONS_IN_A_LIST / h2p_max(H2P_STATIONS_IN_A_LIST, spread);
    double clients = h2p_max(H2P_LIMITED_CLIENTS_PER_STATION * stations,
                             search->budget.offers / h2p_max(listed, H2P_LIMITED_LEAST_LIST));
    bool are_counted_points = search->metric->demand->zone_count == 0;
    double offers = h2p_max(clients * listed, are_counted_points ? search->budget.offers / 4 : 0);
    return h2p_shortlist_costs_with(list, &search->witnesses, kept + spread, offers, costs, error);
}

static bool is_witness(const h2p_standard_search *search, h2p_point at) {
    for (size_t i = 0; i < search->witnesses.count; i++) {
        if (h2p_distance_squared(search->witnesses.points[i].at, at) == 0) {
            return true;
        }
    }
    return false;
}

/* Adds each station's farthest demand, where that is beyond `limit`. */
static h2p_status call_witnesses(h2p_standard_search *search, const h2p_layout *layout,
                                 double limit, double *greatest) {
    size_t count = layout->count + H2P_UNSERVED_SPOTS;
    H2P_AUTO_FREE h2p_far_spot *spots = H2P_NEW(h2p_far_spot, count);
    H2P_NEED(spots);
    H2P_TRY(h2p_find_farthest(search, layout, spots, greatest));
    for (size_t i = 0; i < count; i++) {
        if (spots[i].cost > limit && !is_witness(search, spots[i].at)) {
            h2p_sample_point point = {spots[i].at, 0, H2P_NOT_SAMPLED};
            H2P_TRY(h2p_sample_add(&search->witnesses, point));
        }
    }
    return H2P_OK;
}

/* The spots that are farthest from stations at random are those likely to trouble any choice. */
static h2p_status call_first_witnesses(h2p_standard_search *search, const h2p_shortlist *list,
                                       double stations) {
    h2p_random random = {search->setup->seed};
    for (int probe = 0; probe < H2P_WITNESS_PROBES; probe++) {
        H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
        do {
            size_t site = h2p_random_below(&random, list->stations.count);
            H2P_TRY(h2p_layout_add(&layout, list->stations.stations[site]));
        } while ((double)layout.count < h2p_min(stations, H2P_MOST_PROBE_STATIONS));
        double greatest = 0;
        H2P_TRY(call_witnesses(search, &layout, 0, &greatest));
    }
    return H2P_OK;
}

/* Mends the choice quickly while the whole demand has spots that it leaves too far. Witnesses only
   make the goal harder, so the last value serves as the next search's bound. */
static h2p_status hear_witnesses(h2p_standard_search *search, h2p_shortlist *list,
                                 h2p_site_problem problem, double stations, h2p_goal_result found,
                                 h2p_error *error) {
    bool is_max = problem.goal.kind == H2P_GOAL_MAX;
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
    problem.costs = &costs;
    problem.effort = H2P_QUICK;
    double least = HUGE_VAL;
    for (int rounds = is_max ? H2P_ROUNDS_FOR_MAX : H2P_ROUNDS_FOR_FEWEST;; rounds--) {
        size_t known = search->witnesses.count;
        double greatest = 0;
        H2P_TRY(h2p_shortlist_layout(list, list->is_open, &layout));
        H2P_TRY(
            call_witnesses(search, &layout, is_max ? found.value : search->goal.within, &greatest));
        if (!is_max || h2p_max(greatest, found.value) < least) {
            least = h2p_max(greatest, found.value);
            H2P_TRY(h2p_copy_layout(&search->layout, &layout));
        }
        if (rounds == 0 || search->witnesses.count == known) {
            return H2P_OK;
        }
        H2P_TRY(tabulate_for_limits(list, problem.max_loads, stations, &costs, error));
        found.bound = found.value;
        H2P_TRY(h2p_solve_capacitated_from(&problem, list->is_open, &found, error));
    }
}

h2p_status h2p_plan_within_limits(h2p_standard_search *search, h2p_shortlist *list,
                                  h2p_site_problem problem, double stations,
                                  h2p_standard_findings *findings, h2p_error *error) {
    bool is_for_everyone = problem.goal.kind == H2P_GOAL_MAX || problem.goal.share == 1;
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
    H2P_TRY(tabulate_for_limits(list, problem.max_loads, stations, &costs, error));
    bool needs_witnesses =
        is_for_everyone && !h2p_is_whole_demand(search->metric->demand, costs.client_count);
    findings->demand_points = costs.client_count;
    if (needs_witnesses) {
        H2P_TRY(call_first_witnesses(search, list, stations));
        H2P_TRY(tabulate_for_limits(list, problem.max_loads, stations, &costs, error));
    }
    problem.costs = &costs;
    H2P_TRY(h2p_solve_sites(&problem, list->is_open, &findings->result, error));
    H2P_TRY(h2p_take_choice(list, search));
    h2p_cost_table_clear(&costs);
    if (isinf(findings->result.value)) { /* some list is too short; the whole demand will tell */
        findings->result = (h2p_goal_result){0, NAN};
        return H2P_OK;
    }
    return needs_witnesses
               ? hear_witnesses(search, list, problem, stations, findings->result, error)
               : H2P_OK;
}
