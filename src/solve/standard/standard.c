#include "solve/standard/standard.h"

#include "base/memory.h"
#include "solve/site_solver.h"
#include "solve/standard/limits.h"

/* NULL only when memory ran out. */
static double *figures_by_site(const h2p_shortlist *list, const h2p_site_figures *figures) {
    double *by_site = H2P_NEW(double, list->sites.count);
    for (size_t site = 0; by_site && figures && site < list->sites.count; site++) {
        const double *given = list->is_kept[site] ? figures->kept : figures->candidates;
        size_t index = list->is_kept[site] ? site : list->stations.stations[site].row;
        by_site[site] = given ? given[index] : figures->otherwise;
    }
    return by_site;
}

/* The model's number: stations cost b n, and travel about 0.4 √(area / n) for each trip. */
static double stations_worth_their_cost(const h2p_standard_search *search, const double *costs,
                                        size_t sites) {
    const h2p_metric *metric = search->metric;
    double mean_cost = 0;
    for (size_t site = 0; site < sites; site++) {
        mean_cost += costs[site] / (double)sites;
    }
    double lone_travel = search->goal.travel_price * metric->demand->total * metric->cost_per_m *
                         0.4 * sqrt(metric->region->area_m2);
    return h2p_min((double)sites, pow(lone_travel / (2 * mean_cost), 2.0 / 3));
}

/* Costs and capacities tie the sites together, so these goals are solved on one table. */
static h2p_status plan_on_table(h2p_standard_search *search, const h2p_standard *standard,
                                h2p_standard_findings *findings, h2p_error *error) {
    H2P_AUTO(h2p_shortlist_clear) h2p_shortlist list = {0};
    H2P_TRY(h2p_shortlist_region(&list, search, search->goal.share > 0 ? search->within : 0));
    H2P_TRY(h2p_check_room(&list, error));
    H2P_AUTO_FREE double *site_costs = figures_by_site(&list, standard->site_costs);
    H2P_AUTO_FREE double *max_loads = figures_by_site(&list, standard->max_loads);
    H2P_NEED(site_costs && max_loads);
    double stations = h2p_expected_stations(search);
    if (stations == 0) {
        stations = stations_worth_their_cost(search, site_costs, list.sites.count);
    }
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
    h2p_site_problem problem = h2p_shortlist_problem(&list, &costs);
    problem.goal.within = search->within;
    problem.site_costs = standard->site_costs ? site_costs : NULL;
    if (standard->max_loads) {
        problem.max_loads = max_loads;
        H2P_TRY(h2p_plan_within_limits(search, &list, problem, stations, findings, error));
    } else {
        /* Anywhere, the table need only tell how many stations pay. The mean's solvers place them.
         */
        problem.effort = search->has_candidates ? problem.effort : H2P_QUICK;
        double offers = h2p_standard_budget_of(problem.effort).offers;
        H2P_TRY(h2p_shortlist_costs(&list, stations, offers, &costs, error));
        H2P_TRY(h2p_solve_sites(&problem, list.is_open, &findings->result, error));
        H2P_TRY(h2p_take_choice(&list, search));
        findings->demand_points = costs.client_count;
    }
    findings->result.bound = search->has_candidates ? findings->result.bound : NAN;
    return H2P_OK;
}

static h2p_goal_steps *steps_for(const h2p_goal *goal) {
    if (goal->kind == H2P_GOAL_MAX) {
        return h2p_plan_least_greatest;
    }
    if (!h2p_goal_seeks_fewest(goal)) {
        return h2p_plan_most_cover;
    }
    return goal->share < 1 ? h2p_plan_share : h2p_plan_everyone;
}

h2p_status h2p_meet_standard(const h2p_standard *standard, h2p_layout *layout,
                             h2p_standard_findings *findings, h2p_error *error) {
    H2P_AUTO(h2p_standard_search_clear) h2p_standard_search search = {0};
    *findings = (h2p_standard_findings){.result.bound = NAN};
    H2P_TRY(h2p_standard_search_make(&search, standard, error));
    bool is_on_table = standard->site_costs || standard->max_loads;
    H2P_TRY(is_on_table ? plan_on_table(&search, standard, findings, error)
                        : steps_for(&search.goal)(&search, findings, error));
    if (isinf(findings->result.value)) {
        return H2P_OK;
    }
    bool has_witnesses =
        !is_on_table && (search.goal.kind == H2P_GOAL_MAX || search.goal.share == 1);
    findings->is_on_sample =
        !has_witnesses && !h2p_is_whole_demand(search.metric->demand, findings->demand_points);
    if (search.goal.kind == H2P_GOAL_COVER && !is_on_table) {
        H2P_TRY(h2p_trace_coverage(&search, findings, error));
    }
    for (size_t i = 0; i < search.layout.count; i++) {
        h2p_station station = search.layout.stations[i];
        if (i >= standard->setup->kept->count && search.has_candidates) {
            station = standard->setup->candidates->stations[station.row];
            station.type = H2P_HYDROGEN;
        } else if (i >= standard->setup->kept->count) {
            station.row = 0;
        }
        H2P_TRY(h2p_layout_add(layout, station));
    }
    return H2P_OK;
}
