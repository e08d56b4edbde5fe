/* The goals that concern everyone: the least greatest trip, and a standard that all must meet. No
   sample is safe for these, so the whole demand's farthest spots become witnesses. */
#include <stdlib.h>

#include "base/memory.h"
#include "distance/evaluate.h"
#include "solve/cover/everyone.h"
#include "solve/cover/ties.h"
#include "solve/site_solver.h"
#include "solve/standard/shortlist.h"

/* A shortlist with its witnesses. It must not move. */
typedef struct {
    h2p_standard_search *search;
    h2p_shortlist list;
    h2p_distance_index sites;
    h2p_round_trips scratch;
    h2p_offer *offers;
    uint32_t offer_count;
    h2p_witnesses witnesses;
    h2p_layout checked;
} hearing;

static void hearing_clear(hearing *heard) {
    h2p_witnesses_clear(&heard->witnesses);
    h2p_round_trips_clear(&heard->scratch);
    h2p_distance_index_clear(&heard->sites);
    h2p_shortlist_clear(&heard->list);
    h2p_layout_clear(&heard->checked);
    free(heard->offers);
    *heard = (hearing){0};
}

static void note_offer(void *context, uint32_t site, double cost) {
    hearing *heard = context;
    heard->offers[heard->offer_count++] = (h2p_offer){cost, site};
}

static h2p_status call_witness(hearing *heard, h2p_point at) {
    enum { WORK_PER_ROAD_OFFER = 100 };
    heard->offer_count = 0;
    h2p_distance_index_within(&heard->sites, &heard->scratch, at, heard->witnesses.reach,
                              note_offer, heard);
    if (heard->search->metric->graph) {
        heard->witnesses.work += (size_t)WORK_PER_ROAD_OFFER * heard->offer_count;
    }
    return h2p_witnesses_add(&heard->witnesses, heard->offers, heard->offer_count);
}

static size_t work_of_a_check(const h2p_standard_search *search) {
    enum { PER_CORNER = 6, PER_POINT = 8, PER_NODE = 60, PER_STATION = 1000 };
    const h2p_demand *demand = search->metric->demand;
    const h2p_graph *graph = search->metric->graph;
    return PER_STATION * search->layout.count +
           (graph ? PER_NODE * graph->node_count + PER_POINT * search->points.count
                  : PER_CORNER * demand->zones.point_count + PER_POINT * demand->point_count);
}

static h2p_status check_whole(void *context, const uint8_t *is_open, double limit,
                              h2p_witnesses *witnesses, double *greatest, h2p_error *error) {
    (void)error;
    hearing *heard = context;
    H2P_TRY(h2p_shortlist_layout(&heard->list, is_open, &heard->checked));
    size_t count = heard->checked.count + H2P_UNSERVED_SPOTS;
    H2P_AUTO_FREE h2p_far_spot *spots = H2P_NEW(h2p_far_spot, count);
    H2P_NEED(spots);
    H2P_TRY(h2p_find_farthest(heard->search, &heard->checked, spots, greatest));
    witnesses->work += work_of_a_check(heard->search);
    for (size_t i = 0; i < count; i++) {
        if (spots[i].cost > limit) {
            h2p_sample_point point = {spots[i].at, 1, H2P_NOT_SAMPLED};
            H2P_TRY(h2p_sample_add(&heard->search->witnesses, point));
            H2P_TRY(call_witness(heard, spots[i].at));
        }
    }
    return H2P_OK;
}

/* Call it once the hearing has its list. With a `reach`, the search's earlier witnesses are called.
 */
static h2p_status open_hearing(hearing *heard, h2p_standard_search *search, h2p_effort effort,
                               double reach) {
    const h2p_selector_setup *setup = search->setup;
    heard->search = search;
    heard->witnesses = (h2p_witnesses){.check = check_whole,
                                       .context = heard,
                                       .is_kept = heard->list.is_kept,
                                       .effort = effort,
                                       .workers = setup->workers,
                                       .random = {setup->seed},
                                       .costs.site_count = heard->list.sites.count,
                                       .reach = reach};
    heard->offers = H2P_NEW(h2p_offer, heard->list.sites.count);
    H2P_NEED(heard->offers);
    H2P_TRY(h2p_distance_index_make(&heard->sites, search->metric, &heard->list.sites,
                                    &setup->workers));
    H2P_TRY(h2p_distance_index_scratch(&heard->sites, &heard->scratch));
    if (reach == 0) {
        search->witnesses.count = 0;
    }
    for (size_t i = 0; i < search->witnesses.count; i++) {
        H2P_TRY(call_witness(heard, search->witnesses.points[i].at));
    }
    return H2P_OK;
}

h2p_status h2p_ease_within(h2p_standard_search *search, double limit, h2p_error *error) {
    int zooms = search->has_candidates ? 0 : search->budget.zooms;
    for (int zoom = -1; zoom < zooms; zoom += h2p_has_few_points(search) ? 1 : 2) {
        H2P_AUTO(hearing_clear) hearing heard = {0};
        H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
        H2P_TRY(zoom < 0 ? h2p_shortlist_region(&heard.list, search, 0)
                         : h2p_shortlist_nearby(&heard.list, search, zoom));
        h2p_effort effort = search->has_candidates ? search->setup->effort : H2P_QUICK;
        H2P_TRY(open_hearing(&heard, search, effort, limit));
        H2P_TRY(h2p_shortlist_costs(&heard.list, (double)search->layout.count,
                                    search->budget.offers / (zoom < 0 ? 1 : 4), &costs, error));
        h2p_site_problem problem = h2p_shortlist_problem(&heard.list, &costs);
        problem.effort = effort;
        H2P_TRY(h2p_break_ties_for_everyone(&problem, &heard.witnesses, limit, heard.list.is_open,
                                            error));
        H2P_TRY(h2p_take_choice(&heard.list, search));
    }
    return H2P_OK;
}

static h2p_status waive_unreachable(h2p_standard_search *search, const h2p_layout *stations) {
    H2P_AUTO_FREE h2p_trip *trips = H2P_NEW(h2p_trip, search->points.count);
    H2P_NEED(trips);
    H2P_TRY(h2p_trips_to_fuel(&search->demand, stations, H2P_HYDROGEN_FUEL, trips));
    for (size_t i = 0; i < search->points.count; i++) {
        search->is_waived[i] = trips[i].site == H2P_NOWHERE;
    }
    return H2P_OK;
}

/* With too few stations for every separate network of roads, those that the least mean would leave
   without one are left without. */
static h2p_status give_up_on_networks(h2p_standard_search *search, h2p_shortlist *list,
                                      size_t stations, h2p_error *error) {
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
    H2P_TRY(h2p_shortlist_costs(list, 1, search->budget.offers, &costs, error));
    h2p_site_problem problem = h2p_shortlist_problem(list, &costs);
    problem.goal = (h2p_goal){.kind = H2P_GOAL_MEAN, .stations = stations};
    h2p_goal_result result;
    H2P_TRY(h2p_solve_sites(&problem, list->is_open, &result, error));
    H2P_TRY(h2p_take_choice(list, search));
    return waive_unreachable(search, &search->layout);
}

static h2p_status choose_in_region(h2p_standard_search *search, size_t stations, h2p_effort effort,
                                   double reach, h2p_goal_result *result, h2p_error *error) {
    H2P_AUTO(hearing_clear) hearing heard = {0};
    H2P_TRY(h2p_shortlist_region(&heard.list, search, reach));
    H2P_TRY(h2p_check_room(&heard.list, error));
    stations = stations < heard.list.sites.count ? stations : heard.list.sites.count;
    H2P_TRY(search->metric->graph ? waive_unreachable(search, &heard.list.stations) : H2P_OK);
    H2P_TRY(open_hearing(&heard, search, effort, 0));
    H2P_TRY(h2p_least_greatest(&heard.witnesses, stations, heard.list.is_open, result, error));
    if (isinf(result->value)) {
        H2P_TRY(give_up_on_networks(search, &heard.list, stations, error));
        hearing_clear(&heard);
        H2P_TRY(h2p_shortlist_region(&heard.list, search, reach));
        H2P_TRY(open_hearing(&heard, search, effort, 0));
        H2P_TRY(h2p_least_greatest(&heard.witnesses, stations, heard.list.is_open, result, error));
    }
    return h2p_take_choice(&heard.list, search);
}

static h2p_status refine_on_roads(h2p_standard_search *search, double enough, double *greatest,
                                  h2p_error *error) {
    for (int zoom = 0; zoom<search->budget.zooms && * greatest> enough; zoom++) {
        H2P_AUTO(hearing_clear) hearing heard = {0};
        H2P_TRY(h2p_shortlist_nearby(&heard.list, search, zoom));
        H2P_TRY(open_hearing(&heard, search, H2P_QUICK, *greatest));
        h2p_goal_result result;
        H2P_TRY(h2p_least_greatest(&heard.witnesses, search->layout.count, heard.list.is_open,
                                   &result, error));
        *greatest = result.value;
        H2P_TRY(h2p_take_choice(&heard.list, search));
    }
    return H2P_OK;
}

static h2p_status refine(h2p_standard_search *search, double enough, double *greatest,
                         h2p_error *error) {
    H2P_TRY(h2p_find_farthest(search, &search->layout, NULL, greatest));
    if (search->has_candidates || search->layout.count == search->setup->kept->count) {
        return H2P_OK;
    }
    return search->metric->graph ? refine_on_roads(search, enough, greatest, error)
                                 : h2p_centre_stations(search, enough, greatest, error);
}

/* A second shortlist knows the trip to beat: it has sites for whoever is that remote, and among few
   points it has every site that could do better. */
static h2p_status try_again(h2p_standard_search *search, double *greatest, h2p_error *error) {
    enum { MOST_ROUNDS = 8 };
    int rounds = h2p_has_few_points(search) ? MOST_ROUNDS : 0;
    for (double before = HUGE_VAL; rounds-- > 0 && *greatest < before * (1 - 1e-6);) {
        before = *greatest;
        h2p_goal_result result;
        H2P_TRY(choose_in_region(search, search->goal.stations, search->setup->effort,
                                 before * (1 - 1e-4), &result, error));
        H2P_TRY(refine(search, 0, greatest, error));
    }
    return H2P_OK;
}

/* Half the spacing of so many stations over the region, or near it. */
static double likely_trip(const h2p_standard_search *search) {
    const h2p_metric *metric = search->metric;
    return metric->cost_per_m * sqrt(metric->region->area_m2 / (double)search->goal.stations) / 2;
}

h2p_status h2p_plan_least_greatest(h2p_standard_search *search, h2p_standard_findings *findings,
                                   h2p_error *error) {
    h2p_goal_result *result = &findings->result;
    h2p_announce_stage(&search->setup->workers, 0.6);
    H2P_TRY(choose_in_region(search, search->goal.stations, search->setup->effort,
                             likely_trip(search), result, error));
    findings->demand_points = search->witnesses.count;
    H2P_TRY(refine(search, 0, &result->value, error));
    H2P_TRY(try_again(search, &result->value, error));
    H2P_TRY(h2p_ease_within(search, result->value * (1 + 1e-12), error));
    H2P_TRY(h2p_find_farthest(search, &search->layout, NULL, &result->value));
    result->bound = search->has_candidates ? h2p_min(result->bound, result->value) : NAN;
    return H2P_OK;
}

h2p_status h2p_spread_stations(h2p_standard_search *search, size_t stations, h2p_error *error) {
    h2p_goal_result result;
    H2P_TRY(choose_in_region(search, stations, H2P_QUICK, search->within, &result, error));
    return refine(search, 0, &result.value, error);
}

static h2p_status attempt_everyone(h2p_standard_search *search, size_t stations, double *suggested,
                                   h2p_error *error) {
    double greatest = 0;
    H2P_TRY(stations == search->layout.count ? refine(search, 0, &greatest, error)
                                             : h2p_spread_stations(search, stations, error));
    H2P_TRY(h2p_find_farthest(search, &search->layout, NULL, &greatest));
    double ratio = h2p_min(2, greatest / search->within);
    for (size_t i = 0; i < search->points.count; i++) {
        ratio = search->is_waived[i] ? 2 : ratio;
    }
    *suggested = (double)stations * ratio * ratio;
    return H2P_OK;
}

h2p_status h2p_plan_everyone(h2p_standard_search *search, h2p_standard_findings *findings,
                             h2p_error *error) {
    H2P_AUTO(hearing_clear) hearing heard = {0};
    h2p_goal_result *result = &findings->result;
    H2P_TRY(h2p_shortlist_region(&heard.list, search, search->within));
    bool is_last_word = search->has_candidates || h2p_has_few_points(search);
    H2P_TRY(open_hearing(&heard, search, is_last_word ? search->setup->effort : H2P_QUICK, 0));
    h2p_announce_stage(&search->setup->workers, search->has_candidates ? 0.5 : 0.1);
    H2P_TRY(h2p_fewest_for_everyone(&heard.witnesses, search->within, heard.list.is_open, result,
                                    error));
    findings->demand_points = search->witnesses.count;
    if (isinf(result->value)) {
        return h2p_covered_share(search->metric, &heard.list.stations, search->goal.within,
                                 &result->bound, error);
    }
    H2P_TRY(h2p_take_choice(&heard.list, search));
    if (!is_last_word) {
        size_t stations = 0;
        H2P_TRY(h2p_settle_count(search, attempt_everyone, search->layout.count, &stations, error));
        *result = (h2p_goal_result){(double)search->layout.count, NAN};
    }
    result->bound = search->has_candidates ? result->bound : NAN;
    return h2p_ease_within(search, search->within, error);
}
