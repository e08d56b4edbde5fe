#include "commands/rollout/planner.h"

#include <stdlib.h>

#include "base/memory.h"
#include "commands/rollout/tuning.h"
#include "distance/tabulate.h"

/* What the periods of all futures would want, each on its own. */
typedef struct {
    double most;           /* stations */
    double fewest_selling; /* a fuel that is in use */
} likely_counts;

static likely_counts find_likely_counts(const h2p_planner *planner) {
    const h2p_settings *settings = planner->settings;
    likely_counts counts = {1, INFINITY};
    for (size_t i = 0; i < planner->futures->count; i++) {
        const h2p_adoption *adoption = &planner->futures->tables[i];
        for (const h2p_rollout_period *period = adoption->periods;
             period < adoption->periods + adoption->count; period++) {
            h2p_problem model =
                h2p_period_problem(&settings->scenario, settings->models[0], period);
            h2p_solution optimum = h2p_solve(&model);
            counts.most = fmax(counts.most, fmax(h2p_solution_stations(&optimum),
                                                 (double)period->min_hydrogen_sites));
            double trip_km =
                fmax(optimum.distance_km[H2P_GAS_FUEL], optimum.distance_km[H2P_HYDROGEN_FUEL]);
            double selling = model.area_km2 * pow(settings->scenario.kappa / trip_km, 2);
            /* A budget may hold a fuel to a single station. */
            counts.fewest_selling =
                isfinite(period->budget) ? 1 : fmin(counts.fewest_selling, selling);
        }
    }
    return counts;
}

/* A search fits its plan to the very points that it sees, so short lists do less harm than few
   clients, as long as each list is likely to hold several stations. */
static h2p_status choose_clients(h2p_planner *planner, double wanted, likely_counts counts) {
    const h2p_rollout_sizes *sizes = &h2p_rollout_sizes_by_effort[planner->settings->effort];
    const h2p_metric *travel = planner->area->travel;
    double points = (double)planner->demand.count;
    double listed_share = fmin(1, h2p_rollout_tuning.stations_in_a_list / counts.fewest_selling);
    double room = sizes->most_offers / (listed_share * (double)planner->sites.layout.count);
    bool has_zones = travel->demand->zone_count > 0;
    if (!has_zones && points <= fmin(sizes->most_whole_points, room)) {
        wanted = points;
    } else {
        wanted =
            fmin(wanted, fmax(room, h2p_rollout_tuning.fewest_clients_per_station * counts.most));
    }
    planner->is_sampled = wanted < points || (has_zones && !travel->graph);
    return h2p_sample_thin(&planner->demand, (size_t)wanted, travel->graph != NULL,
                           &planner->clients);
}

h2p_status h2p_planner_prepare(h2p_planner *planner, h2p_warnings *warnings, h2p_error *error) {
    const h2p_settings *settings = planner->settings;
    likely_counts counts = find_likely_counts(planner);
    double stations = counts.most;
    H2P_TRY(h2p_check_rollout_size(stations, error));
    double clients = h2p_rollout_sizes_by_effort[settings->effort].clients_per_station *
                     (stations + h2p_rollout_tuning.spare_stations);
    H2P_TRY(h2p_demand_points(planner->area->travel,
                              (size_t)(clients * h2p_rollout_tuning.points_per_client),
                              settings->seed, &planner->demand));
    if (!settings->forbids_new_sites) {
        H2P_TRY(h2p_add_empty_sites(planner->area, settings, &planner->demand, stations, warnings,
                                    &planner->sites));
    }
    if (planner->sites.layout.count == 0) {
        return H2P_REFUSE(error, "There is no station today, and nowhere to build one. List "
                                 "stations with --existing, or sites with --candidates.");
    }
    H2P_TRY(choose_clients(planner, clients, counts));
    return h2p_planner_tabulate(planner, error);
}

/* A client that can reach no site has no say in the plan. One that is cut off from some is charged
   far more in the search than in the plan's cost, so that the plan serves it if it can. */
static void weigh_clients(h2p_planner *planner) {
    planner->client_weight = 0;
    for (size_t i = 0; i < planner->costs.client_count; i++) {
        h2p_client *client = &planner->costs.clients[i];
        client->weight = client->count > 0 ? client->weight : 0;
        planner->client_weight += client->weight;
        planner->is_sampled |=
            planner->area->travel->graph && client->count < planner->costs.site_count;
    }
}

h2p_status h2p_planner_tabulate(h2p_planner *planner, h2p_error *error) {
    h2p_layout *layout = &planner->sites.layout;
    h2p_layout_number(layout, planner->area->last_id);
    H2P_AUTO(h2p_sample_clear) h2p_sample places = {0};
    free(planner->rules);
    planner->rules = H2P_NEW(h2p_rollout_site, layout->count);
    H2P_NEED(planner->rules);
    for (size_t site = 0; site < layout->count; site++) {
        planner->rules[site] = h2p_site_rules(&planner->sites, site);
        H2P_TRY(h2p_sample_add(&places,
                               (h2p_sample_point){layout->stations[site].at, 1, H2P_NOT_SAMPLED}));
    }
    const double tolerated = 1.25; /* whole lists are worth a little more memory */
    double share = h2p_rollout_sizes_by_effort[planner->settings->effort].most_offers /
                   ((double)planner->clients.count * (double)layout->count);
    h2p_table_request request = {.metric = planner->area->travel,
                                 .clients = &planner->clients,
                                 .sites = &places,
                                 .reach_share = share * tolerated < 1 ? share : 0,
                                 .workers = planner->settings->workers};
    h2p_cost_table_clear(&planner->costs);
    H2P_TRY(h2p_tabulate_costs(&request, &planner->costs, error));
    weigh_clients(planner);
    if (planner->client_weight == 0) {
        return H2P_REFUSE(error,
                          "No demand can reach any site by road. Check that the --roads file "
                          "covers the region and that its lines join.");
    }
    return H2P_OK;
}

void h2p_planner_clear(h2p_planner *planner) {
    h2p_layout_clear(&planner->sites.layout);
    free(planner->rules);
    h2p_sample_clear(&planner->demand);
    h2p_sample_clear(&planner->clients);
    h2p_cost_table_clear(&planner->costs);
    *planner = (h2p_planner){0};
}

double h2p_travel_price(const h2p_planner *planner, const h2p_rollout_period *period,
                        h2p_fuel fuel) {
    const h2p_scenario *scenario = &planner->settings->scenario;
    return h2p_period_problem(scenario, planner->settings->models[0], period)
               .cost_per_mean_km[fuel] *
           h2p_costed_km(planner->area->travel, scenario, 1);
}

static h2p_status cost_travel(const h2p_planner *planner, const h2p_rollout_period *period,
                              size_t t, h2p_plan *plan, h2p_error *error) {
    const h2p_study_area *area = planner->area;
    H2P_AUTO(h2p_layout_clear) h2p_layout stations = {0};
    H2P_TRY(h2p_stations_in(&planner->sites, plan->states + t * planner->sites.layout.count,
                            &stations, NULL));
    plan->accounts[t].travel_cost = 0;
    const h2p_scenario *scenario = &planner->settings->scenario;
    h2p_problem model = h2p_period_problem(scenario, planner->settings->models[0], period);
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        double price = model.cost_per_mean_km[fuel];
        if (price > 0) {
            h2p_score score;
            H2P_TRY(h2p_assign_reachable(area->travel, &stations, fuel, &score, NULL, error));
            plan->accounts[t].travel_cost +=
                price * h2p_costed_km_of_all(area->travel, scenario, &score);
            plan->unreachable_share =
                fmax(plan->unreachable_share, score.unreachable_demand / area->demand->total);
        }
    }
    return H2P_OK;
}

static h2p_status cost_on_whole_demand(const h2p_planner *planner,
                                       const h2p_rollout_problem *problem, h2p_plan *plan,
                                       h2p_error *error) {
    if (!isfinite(h2p_cost_rollout(problem, plan->states, plan->accounts))) {
        return H2P_REFUSE(error, "The plan leaves a fuel that vehicles use without a station.");
    }
    for (size_t t = 0; t < problem->period_count; t++) {
        H2P_TRY(cost_travel(planner, &problem->periods[t], t, plan, error));
        h2p_period_account *account = &plan->accounts[t];
        h2p_discount discount = h2p_period_discount(&problem->periods[t], problem->periods[0].year,
                                                    problem->discount_rate);
        account->present_cost = discount.once * account->change_cost +
                                discount.yearly * (account->operating_cost + account->travel_cost);
        plan->present_cost += account->present_cost;
    }
    return H2P_OK;
}

h2p_status h2p_make_plan(const h2p_planner *planner, h2p_plan_request request, h2p_plan *plan,
                         h2p_error *error) {
    const h2p_settings *settings = planner->settings;
    const h2p_scenario *scenario = &settings->scenario;
    const h2p_adoption *adoption = &planner->futures->tables[request.future];
    h2p_travel_weights weights[H2P_MAX_PERIODS];
    for (size_t t = 0; t < adoption->count; t++) {
        for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
            weights[t].of[fuel] =
                h2p_travel_price(planner, &adoption->periods[t], fuel) / planner->client_weight;
        }
    }
    const double *running = scenario->station_cost;
    h2p_rollout_problem problem = {
        .costs = &planner->costs,
        .sites = planner->rules,
        .period_count = adoption->count,
        .periods = adoption->periods,
        .travel_weights = weights,
        .discount_rate = scenario->discount_rate,
        .station_cost = {running[H2P_GAS], running[H2P_HYBRID], running[H2P_HYDROGEN]},
        .change_costs = scenario->change_costs,
        .forbids_hybrids = !h2p_model_has_hybrids(settings->models[0]),
        .policy = request.policy,
        .start = request.start,
        .fixed_periods = request.fixed_periods,
        .effort = request.effort,
        .enough_gap =
            planner->is_sampled ? h2p_rollout_sizes_by_effort[request.effort].enough_gap : 0,
        .seed = settings->seed,
        .workers = settings->workers};
    plan->states = H2P_NEW(h2p_site_state, adoption->count * planner->sites.layout.count);
    plan->accounts = H2P_NEW(h2p_period_account, adoption->count);
    H2P_NEED(plan->states && plan->accounts);
    H2P_TRY(h2p_solve_rollout(&problem, plan->states, &plan->searched, error));
    return cost_on_whole_demand(planner, &problem, plan, error);
}

bool h2p_take_if_cheaper(h2p_plan *plan, h2p_plan *other) {
    const double rounding = 1e-12;
    if (!(other->present_cost < plan->present_cost * (1 - rounding)) ||
        other->unreachable_share > plan->unreachable_share) {
        return false;
    }
    other->searched.lower_bound = plan->searched.lower_bound;
    h2p_plan_clear(plan);
    *plan = *other;
    *other = (h2p_plan){0};
    return true;
}

void h2p_plan_clear(h2p_plan *plan) {
    free(plan->states);
    free(plan->accounts);
    *plan = (h2p_plan){0};
}

/* Where the clients overstate the plan's cost, they are taken to overstate the bound as much. */
double h2p_plan_lower_bound(const h2p_plan *plan) {
    double bound = fmin(plan->searched.lower_bound, plan->searched.present_cost);
    bound *= fmin(1, plan->present_cost / plan->searched.present_cost);
    const double rounding = 1e-12; /* the two costs are summed in different orders */
    return bound < plan->present_cost * (1 - rounding) ? bound : plan->present_cost;
}
