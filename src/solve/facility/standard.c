/* The goals cover and max under limits on loads. Ties go to the least mean trip. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/cover/most.h"
#include "solve/facility/gaps.h"
#include "solve/facility/ladder.h"
#include "solve/transport/assignment.h"
#include "solve/transport/recost.h"
#include "solve/transport/transport.h"

static h2p_status assign(const h2p_facility_problem *problem, h2p_goal goal, const uint8_t *is_open,
                         h2p_assignment *assignment) {
    h2p_load_problem loads = {problem->costs, is_open,          problem->max_loads,
                              goal,           problem->workers, NULL};
    return h2p_assign_loads(&loads, assignment);
}

static double total_weight(const h2p_cost_table *costs) {
    double weight = 0;
    for (size_t i = 0; i < costs->client_count; i++) {
        weight += costs->clients[i].weight;
    }
    return weight;
}

/* Shortens the mean trip of as many stations, and keeps the result if as much is within. With
   `may_cover_less` it is also kept if it finds room for demand that the first choice strands. */
static h2p_status break_ties(h2p_facility_problem problem, double within, bool may_cover_less,
                             uint8_t *is_open) {
    size_t sites = problem.costs->site_count;
    h2p_goal cover = {.kind = H2P_GOAL_COVER, .within = within};
    H2P_AUTO(h2p_assignment_clear) h2p_assignment before = {0};
    H2P_AUTO(h2p_assignment_clear) h2p_assignment after = {0};
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table ranked = {0};
    H2P_AUTO_FREE uint8_t *tried = H2P_NEW(uint8_t, sites);
    H2P_NEED(tried);
    memcpy(tried, is_open, sites);
    H2P_TRY(h2p_recost_by_priority(problem.costs, NULL, problem.most, within, &ranked));
    H2P_TRY(h2p_cost_table_index(&ranked));
    h2p_facility_problem by_priority = problem;
    by_priority.costs = &ranked;
    by_priority.budget = h2p_search_budget(problem.budget, 2 * h2p_facility_tuning.careful_share);
    h2p_goal_result unwanted;
    H2P_TRY(h2p_solve_facilities(&by_priority, tried, &unwanted));
    H2P_TRY(assign(&problem, cover, is_open, &before));
    H2P_TRY(assign(&problem, cover, tried, &after));
    double rounding = h2p_facility_tuning.proof * problem.room;
    bool makes_room = may_cover_less && before.shortfall > 0 && after.shortfall == 0;
    if (makes_room ||
        h2p_assigned_within(&after, within) >= h2p_assigned_within(&before, within) - rounding) {
        memcpy(is_open, tried, sites);
    }
    return H2P_OK;
}

/* Tight limits make each move slow, so a choice that was made for cover gets nowhere near the least
   mean. The best choice without limits takes its place, if that is the better start. */
static h2p_status start_for_mean(h2p_facility_problem problem, uint8_t *is_open) {
    size_t sites = problem.costs->site_count;
    H2P_AUTO_FREE uint8_t *other = H2P_NEW(uint8_t, sites);
    H2P_AUTO_FREE double *no_limits = H2P_NEW(double, sites);
    H2P_NEED(other && no_limits);
    for (size_t site = 0; site < sites; site++) {
        no_limits[site] = HUGE_VAL;
    }
    h2p_facility_problem unlimited = problem;
    unlimited.max_loads = no_limits;
    unlimited.has_limits = false;
    unlimited.budget = h2p_search_budget(problem.budget, h2p_facility_tuning.rough_share);
    h2p_goal_result of_other;
    h2p_goal_result of_given;
    H2P_TRY(h2p_solve_facilities(&unlimited, other, &of_other));
    problem.budget = h2p_search_budget(problem.budget, 0);
    H2P_TRY(h2p_solve_facilities(&problem, other, &of_other));
    H2P_TRY(h2p_solve_facilities(&problem, is_open, &of_given));
    if (of_other.value < of_given.value) {
        memcpy(is_open, other, sites);
    }
    return H2P_OK;
}

/* Where the limits and not the standard decide the number, the least mean trip may cover enough. */
static h2p_status try_least_mean(h2p_facility_problem problem, h2p_goal goal, uint8_t *is_open,
                                 bool *is_taken) {
    size_t sites = problem.costs->site_count;
    H2P_AUTO(h2p_assignment_clear) h2p_assignment assignment = {0};
    H2P_AUTO_FREE uint8_t *tried = H2P_NEW(uint8_t, sites);
    H2P_NEED(tried);
    memcpy(tried, is_open, sites);
    H2P_TRY(start_for_mean(problem, tried));
    problem.budget = h2p_search_budget(problem.budget, h2p_facility_tuning.careful_share);
    h2p_goal_result unwanted;
    H2P_TRY(h2p_solve_facilities(&problem, tried, &unwanted));
    H2P_TRY(assign(&problem, goal, tried, &assignment));
    *is_taken =
        h2p_assigned_within(&assignment, goal.within) >= goal.share * total_weight(problem.costs);
    if (*is_taken) {
        memcpy(is_open, tried, sites);
    }
    return H2P_OK;
}

static h2p_status left_with_all_open(const h2p_facility_problem *base, double within,
                                     double *left) {
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table cover = {0};
    H2P_AUTO(h2p_transport_clear) h2p_transport transport = {0};
    H2P_TRY(h2p_recost_by_cover(base->costs, NULL, within, &cover));
    H2P_TRY(h2p_transport_make(&transport, &cover, base->max_loads, NULL, NULL));
    bool is_settled = false;
    H2P_TRY(h2p_transport_settle(&transport, HUGE_VAL, &base->workers, &is_settled));
    *left = transport.cost;
    return H2P_OK;
}

/* Where lists are cut short, a shortfall may be only that of the lists. */
static bool are_lists_whole(const h2p_cost_table *costs) {
    return isinf(h2p_shortest_cut_list(costs));
}

/* The weight within the standard, or minus infinity where some demand finds no room. */
static h2p_status cover_with_room(const h2p_facility_problem *problem, h2p_goal goal,
                                  const uint8_t *is_open, double *covered) {
    H2P_AUTO(h2p_assignment_clear) h2p_assignment assignment = {0};
    H2P_TRY(assign(problem, goal, is_open, &assignment));
    bool is_short = assignment.shortfall > 0 && are_lists_whole(problem->costs);
    *covered = is_short ? -HUGE_VAL : h2p_assigned_within(&assignment, goal.within);
    return H2P_OK;
}

/* Serves everyone first, with ever more stations, until `wanted` is covered too. */
static h2p_status add_stations_for_room(h2p_facility_problem problem, h2p_goal goal, double wanted,
                                        uint8_t *is_open) {
    size_t sites = problem.costs->site_count;
    size_t first = h2p_count_open(is_open, sites);
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table ranked = {0};
    H2P_TRY(h2p_recost_by_priority(problem.costs, NULL, sites, goal.within, &ranked));
    H2P_TRY(h2p_cost_table_index(&ranked));
    h2p_facility_problem by_priority = problem;
    by_priority.costs = &ranked;
    by_priority.budget = h2p_search_budget(problem.budget, h2p_facility_tuning.rough_share);
    double covered = -HUGE_VAL;
    for (size_t count = first; covered < wanted && count <= sites;) {
        by_priority.fewest = by_priority.most = count;
        h2p_goal_result unwanted;
        H2P_TRY(h2p_solve_facilities(&by_priority, is_open, &unwanted));
        H2P_TRY(cover_with_room(&problem, goal, is_open, &covered));
        count += 1 + (size_t)fmin((double)(count - first), (double)(sites - count)) / 4;
    }
    return H2P_OK;
}

/* The ladder's choice may fail once those who list only a few sites are served too. */
static h2p_status mend_fewest(h2p_facility_problem problem, h2p_goal goal, uint8_t *is_open,
                              h2p_goal_result *result) {
    double wanted = (goal.share - 2 * h2p_facility_tuning.proof) * total_weight(problem.costs);
    double covered = 0;
    H2P_TRY(cover_with_room(&problem, goal, is_open, &covered));
    if (covered >= wanted) {
        return H2P_OK;
    }
    problem.fewest = (size_t)result->bound;
    h2p_gaps_result found;
    H2P_TRY(h2p_cover_with_gaps(&problem, goal, is_open, &found));
    if (!found.has_choice && !found.is_proved) {
        H2P_TRY(add_stations_for_room(problem, goal, wanted, is_open));
    }
    result->value = (double)h2p_count_open(is_open, problem.costs->site_count);
    result->bound = found.is_proved ? result->value : result->bound;
    return H2P_OK;
}

/* Takes the integer program's choice, unless it was stopped at a worse one. */
static h2p_status mend_cover(const h2p_facility_problem *problem, h2p_goal goal, uint8_t *is_open,
                             h2p_goal_result *result) {
    size_t sites = problem->costs->site_count;
    H2P_AUTO_FREE uint8_t *tried = H2P_NEW(uint8_t, sites);
    H2P_NEED(tried);
    h2p_gaps_result found;
    H2P_TRY(h2p_cover_with_gaps(problem, goal, tried, &found));
    double covered = -HUGE_VAL;
    H2P_TRY(found.has_choice ? cover_with_room(problem, goal, tried, &covered) : H2P_OK);
    if (covered > -HUGE_VAL &&
        covered >= result->value - h2p_facility_tuning.proof * problem->room) {
        memcpy(is_open, tried, sites);
        *result = (h2p_goal_result){covered, found.is_proved ? covered : result->bound};
    }
    return H2P_OK;
}

static h2p_status solve_fewest(const h2p_facility_problem *base, h2p_goal goal, uint8_t *is_open,
                               h2p_goal_result *result, h2p_error *error) {
    double weight = total_weight(base->costs);
    h2p_ladder steps = {*base, goal.within, NULL, base->fewest, base->most, is_open};
    steps.problem.enough = (1 - goal.share + h2p_facility_tuning.proof) * weight;
    steps.unproved = (size_t)fmin((double)base->most, fmax((double)base->fewest, result->bound));
    size_t sites = base->costs->site_count;
    H2P_AUTO_FREE uint8_t *guess = H2P_NEW(uint8_t, sites);
    H2P_NEED(guess);
    size_t guessed = 0;
    for (size_t site = 0; site < sites; site++) {
        guessed += guess[site] = is_open[site];
        is_open[site] = 1;
    }
    double left = 0;
    H2P_TRY(left_with_all_open(base, goal.within, &left));
    if (left > steps.problem.enough) {
        return H2P_REFUSE(
            error,
            "Even with a station at every site, the search covers only %.6g%% of the demand "
            "without breaking the limits on loads. Lower --cover, "
            "or raise --within or the loads.",
            100 * (1 - left / weight));
    }
    if (guessed >= steps.unproved && guessed < steps.met) {
        H2P_TRY(
            h2p_try_rung_from(&steps, guessed, guess,
                              h2p_search_budget(base->budget, h2p_facility_tuning.rough_share)));
    }
    H2P_TRY(h2p_climb_down(&steps));
    *result = (h2p_goal_result){(double)steps.met, (double)steps.unproved};
    h2p_facility_problem counted = *base;
    counted.fewest = counted.most = steps.met;
    bool is_taken = false;
    H2P_TRY(goal.share < 1 ? try_least_mean(counted, goal, is_open, &is_taken) : H2P_OK);
    H2P_TRY(is_taken ? H2P_OK : break_ties(counted, goal.within, false, is_open));
    return are_lists_whole(base->costs) ? mend_fewest(*base, goal, is_open, result) : H2P_OK;
}

static h2p_status solve_cover(const h2p_facility_problem *base, h2p_goal goal, uint8_t *is_open,
                              h2p_goal_result *result) {
    h2p_facility_problem problem = *base;
    problem.budget = h2p_budget_share(base->budget, 1 - 2 * h2p_facility_tuning.careful_share);
    h2p_goal_result left;
    H2P_TRY(h2p_leave_least(problem, goal.within, is_open, &left));
    bool is_whole = are_lists_whole(base->costs);
    H2P_TRY(break_ties(*base, goal.within, is_whole, is_open));
    double weight = total_weight(base->costs);
    double rounding = 2 * h2p_facility_tuning.proof * base->room;
    result->bound = fmin(result->bound, weight - left.bound);
    H2P_TRY(cover_with_room(base, goal, is_open, &result->value));
    if (is_whole && result->value < weight - left.value - rounding) {
        H2P_TRY(mend_cover(base, goal, is_open, result));
    }
    result->value = fmax(result->value, 0); /* the caller finds the shortfall, and refuses it */
    result->bound = result->bound - result->value <= rounding ? result->value : result->bound;
    return H2P_OK;
}

/* No trip is shorter than to the client's cheapest site. */
static double least_possible_max(const h2p_cost_table *costs) {
    double longest = 0;
    for (const h2p_client *client = costs->clients; client < costs->clients + costs->client_count;
         client++) {
        longest = fmax(longest, client->count && client->weight > 0 ? client->offers[0].cost : 0);
    }
    return longest;
}

/* Infinite where some demand finds no room at the sites that it lists. */
static h2p_status longest_trip(const h2p_facility_problem *base, const uint8_t *is_open,
                               double *cost) {
    const h2p_cost_table *costs = base->costs;
    for (const h2p_client *client = costs->clients; client < costs->clients + costs->client_count;
         client++) {
        if (client->count > 0 && client->weight > 0 &&
            h2p_cheapest_open(client, is_open).site == costs->site_count) {
            *cost = HUGE_VAL;
            return H2P_OK;
        }
    }
    h2p_load_problem loads = {costs, is_open, base->max_loads, .workers = base->workers};
    bool is_sure = false;
    return h2p_least_longest_trip(&loads, cost, &is_sure);
}

/* The first guess, once it has the count and the room, or else a choice for the mean. */
static h2p_status start_for_max(const h2p_facility_problem *base, uint8_t *is_open,
                                double *longest) {
    size_t sites = base->costs->site_count;
    H2P_AUTO_FREE uint8_t *for_mean = H2P_NEW(uint8_t, sites);
    H2P_NEED(for_mean);
    h2p_facility_problem problem = *base;
    h2p_goal_result unwanted;
    problem.budget = h2p_search_budget(base->budget, 0);
    H2P_TRY(h2p_solve_facilities(&problem, is_open, &unwanted));
    H2P_TRY(longest_trip(base, is_open, longest));
    memcpy(for_mean, is_open, sites);
    problem.budget = h2p_search_budget(base->budget, h2p_facility_tuning.rough_share);
    H2P_TRY(h2p_solve_facilities(&problem, for_mean, &unwanted));
    double other = 0;
    H2P_TRY(longest_trip(base, for_mean, &other));
    if (other < *longest) {
        *longest = other;
        memcpy(is_open, for_mean, sites);
    }
    return H2P_OK;
}

/* The top rung is the start's longest trip, or one past the last if it leaves demand unserved. */
static h2p_status solve_max(const h2p_facility_problem *base, uint8_t *is_open,
                            h2p_goal_result *result) {
    double longest = 0;
    H2P_TRY(start_for_max(base, is_open, &longest));
    double shortest = fmin(longest, fmax(result->bound, least_possible_max(base->costs)));
    H2P_AUTO_FREE double *standards = NULL;
    size_t count = 0;
    H2P_TRY(h2p_distinct_costs(base->costs, NULL, nextafter(shortest, -1), longest, &standards,
                               &count));
    h2p_ladder steps = {*base, 0, standards, 0, count - (longest < HUGE_VAL), is_open};
    steps.problem.enough = total_weight(base->costs) - base->room * (1 - h2p_facility_tuning.proof);
    H2P_TRY(h2p_climb_down(&steps));
    *result =
        (h2p_goal_result){HUGE_VAL, steps.unproved < count ? standards[steps.unproved] : HUGE_VAL};
    if (steps.met == count) {
        return H2P_OK;
    }
    H2P_TRY(break_ties(*base, standards[steps.met], false, is_open));
    return longest_trip(base, is_open, &result->value);
}

h2p_status h2p_solve_for_standard(const h2p_facility_problem *base, h2p_goal goal, uint8_t *is_open,
                                  h2p_goal_result *result, h2p_error *error) {
    if (goal.kind == H2P_GOAL_MAX) {
        return solve_max(base, is_open, result);
    }
    return h2p_goal_seeks_fewest(&goal) ? solve_fewest(base, goal, is_open, result, error)
                                        : solve_cover(base, goal, is_open, result);
}
