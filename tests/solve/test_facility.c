#include <stdlib.h>

#include "solve/facility/core.h"
#include "solve/facility/facility.h"
#include "solve/site_solver.h"
#include "support/flows.h"
#include "support/testing.h"

enum { SITES = 7, CLIENTS = 12 };

typedef struct {
    h2p_cost_table costs;
    double weight;
    bool is_kept[SITES];
    double site_costs[SITES];
    double max_loads[SITES];
    h2p_goal goal;
} town;

static void town_clear(town *made) {
    h2p_cost_table_clear(&made->costs);
}

static town make_town(uint64_t seed, h2p_goal goal) {
    town made = {.goal = goal};
    h2p_random random = {seed};
    flow_town shape = {CLIENTS, SITES, seed % 5 == 4 ? 0.3 : 0, seed % 2 == 0};
    made.weight = make_flow_costs(shape, &random, &made.costs);
    for (size_t site = 0; site < SITES; site++) {
        made.site_costs[site] = 5 + 20 * h2p_random_unit(&random);
        made.max_loads[site] =
            made.weight * ((seed == 1 ? 0.8 : 0.25) + 0.2 * h2p_random_unit(&random));
    }
    made.is_kept[2] = seed % 3 == 0;
    return made;
}

/* What is to be made least, by linear programs alone; infinite for a choice against the rules. */
static double loss_of(const town *made, const uint8_t *is_open) {
    h2p_goal goal = made->goal;
    size_t count = 0;
    double room = 0;
    double site_costs = 0;
    for (size_t site = 0; site < SITES; site++) {
        count += is_open[site];
        room += is_open[site] ? made->max_loads[site] : 0;
        site_costs += is_open[site] ? made->site_costs[site] : 0;
        room -= made->is_kept[site] && !is_open[site] ? INFINITY : 0;
    }
    if (!(room >= made->weight) || (goal.stations > 0 && count != goal.stations)) {
        return INFINITY;
    }
    if (goal.kind == H2P_GOAL_MAX) {
        return least_longest_trip(&made->costs, is_open, made->max_loads);
    }
    bool is_cover = goal.kind == H2P_GOAL_COVER;
    double charge = least_charge(&made->costs, is_open, made->max_loads,
                                 is_cover ? charges_beyond(goal.within) : charges_by_cost);
    if (h2p_goal_seeks_fewest(&goal)) {
        return charge <= (1 - goal.share) * made->weight + 1e-9 ? (double)count : INFINITY;
    }
    return goal.kind == H2P_GOAL_COST ? site_costs + goal.travel_price * charge : charge;
}

static void unpack(unsigned choice, uint8_t *is_open) {
    for (unsigned site = 0; site < SITES; site++) {
        is_open[site] = choice >> site & 1U;
    }
}

static double try_every_choice(const town *made) {
    double least = INFINITY;
    for (unsigned choice = 1; choice < 1U << SITES; choice++) {
        uint8_t is_open[SITES];
        unpack(choice, is_open);
        least = fmin(least, loss_of(made, is_open));
    }
    return least;
}

static h2p_status solve(const town *made, h2p_site_solver *solver, uint8_t *is_open,
                        h2p_goal_result *result) {
    h2p_site_problem problem = {.costs = &made->costs,
                                .goal = made->goal,
                                .is_kept = made->is_kept,
                                .site_costs = made->site_costs,
                                .max_loads = isinf(made->max_loads[0]) ? NULL : made->max_loads,
                                .effort = H2P_QUICK};
    return solver(&problem, is_open, result, &test_error);
}

/* With and without the start that the solvers for no limits give. */
static void check_against_brute_force(const town *made) {
    h2p_site_solver *const solvers[] = {h2p_solve_sites, h2p_solve_capacitated};
    double least = try_every_choice(made);
    bool is_weight = made->goal.kind == H2P_GOAL_COVER && made->goal.stations > 0;
    for (size_t k = 0; k < H2P_COUNT_OF(solvers); k++) {
        uint8_t is_open[SITES];
        h2p_goal_result result;
        if (isinf(least)) {
            assert_refused(solve(made, solvers[k], is_open, &result), "the demand");
            continue;
        }
        assert_ok(solve(made, solvers[k], is_open, &result));
        assert_near(loss_of(made, is_open), least, 1e-7);
        assert_near(result.value, is_weight ? made->weight - least : least, 1e-7);
        assert_near(result.bound, result.value, 0);
    }
}

static void check_goal(h2p_goal goal, uint64_t towns) {
    for (uint64_t seed = 0; seed < towns; seed++) {
        H2P_AUTO(town_clear) town made = make_town(seed, goal);
        check_against_brute_force(&made);
    }
}

TEST(the_least_cost_is_found_and_proved_without_limits) {
    for (uint64_t seed = 0; seed < 6; seed++) {
        h2p_goal goal = {.kind = H2P_GOAL_COST, .stations = seed > 3 ? 3 : 0, .travel_price = 1.5};
        H2P_AUTO(town_clear) town made = make_town(seed, goal);
        for (size_t site = 0; site < SITES; site++) {
            made.max_loads[site] = INFINITY;
        }
        check_against_brute_force(&made);
    }
}

TEST(the_least_cost_and_mean_are_found_and_proved_under_limits) {
    check_goal((h2p_goal){.kind = H2P_GOAL_COST, .travel_price = 0.7}, 6);
    check_goal((h2p_goal){.kind = H2P_GOAL_COST, .stations = 4, .travel_price = 1}, 3);
    check_goal((h2p_goal){.kind = H2P_GOAL_COST}, 2);
    check_goal((h2p_goal){.kind = H2P_GOAL_MEAN, .stations = 3}, 8);
}

TEST(standards_are_met_best_under_limits) {
    check_goal((h2p_goal){.kind = H2P_GOAL_COVER, .stations = 3, .within = 3}, 5);
    check_goal((h2p_goal){.kind = H2P_GOAL_COVER, .within = 4, .share = 0.8}, 3);
    check_goal((h2p_goal){.kind = H2P_GOAL_COVER, .within = 5, .share = 1}, 3);
    check_goal((h2p_goal){.kind = H2P_GOAL_MAX, .stations = 3}, 5);
}

TEST(too_little_room_is_refused_with_the_shortfall) {
    H2P_AUTO(town_clear) town made = make_town(2, (h2p_goal){.stations = 2});
    for (size_t site = 0; site < SITES; site++) {
        made.max_loads[site] = (made.weight - 3) / 2;
    }
    uint8_t is_open[SITES];
    h2p_goal_result result;
    assert_refused(solve(&made, h2p_solve_sites, is_open, &result), "a shortfall of 3.");
}

/* The search finds the best of so small a town, which would hide a bound or a core that cut it off.
   So these are tried without it. */
TEST(the_bound_and_the_core_keep_the_best_choice) {
    for (uint64_t seed = 0; seed < 4; seed++) {
        h2p_goal goal = {.kind = H2P_GOAL_COST, .stations = seed % 2 ? 4 : 0, .travel_price = 1};
        H2P_AUTO(town_clear) town made = make_town(seed, goal);
        double least = try_every_choice(&made);
        h2p_facility_problem problem = {.costs = &made.costs,
                                        .is_kept = made.is_kept,
                                        .site_costs = made.site_costs,
                                        .max_loads = made.max_loads,
                                        .has_limits = true,
                                        .room = made.weight,
                                        .fewest = goal.stations,
                                        .most = goal.stations ? goal.stations : SITES,
                                        .enough = NAN,
                                        .budget = h2p_facility_budgets[H2P_QUICK]};
        H2P_AUTO(h2p_transport_clear) h2p_transport transport = {0};
        H2P_AUTO(h2p_facility_bound_clear) h2p_facility_bound bound = {0};
        uint8_t is_open[SITES] = {1, 1, 1, 1};
        assert_ok(h2p_transport_make(&transport, &made.costs, made.max_loads, is_open, NULL));
        assert_ok(h2p_facility_bound_make(&bound, &problem, &transport));
        for (int step = 0; step < 300; step++) {
            h2p_facility_bound_step(&bound, 1.001 * least);
        }
        assert_true(bound.bound <= least + 1e-9 && bound.bound > 0.9 * least);
        h2p_core_result found;
        assert_ok(h2p_solve_core(&bound, &transport, 1.001 * least, is_open, &found));
        assert_true(found.has_choice);
        assert_relative(loss_of(&made, is_open), least, 1e-9);
        assert_relative(found.bound, least, 1e-8);
    }
}

/* The weight within the standard, or -1 if someone who lists an open site finds no room. */
static double cover_with_room(const town *made, const uint8_t *is_open) {
    double cut_off = 0;
    for (size_t i = 0; i < CLIENTS; i++) {
        const h2p_client *client = &made->costs.clients[i];
        cut_off += h2p_cheapest_open(client, is_open).site == SITES ? client->weight : 0;
    }
    flow_charges charges = charges_beyond(INFINITY);
    if (least_charge(&made->costs, is_open, made->max_loads, charges) > cut_off + 1e-7) {
        return -1;
    }
    charges = (flow_charges){.within = made->goal.within, .beyond = 1, .unserved = 100};
    double charge = least_charge(&made->costs, is_open, made->max_loads, charges);
    return made->weight - cut_off - (charge - 100 * cut_off);
}

static double loss_with_room(const town *made, const uint8_t *is_open) {
    double loss = loss_of(made, is_open);
    double covered = isinf(loss) ? -1 : cover_with_room(made, is_open);
    if (covered < made->goal.share * made->weight - 1e-7) {
        return INFINITY;
    }
    return made->goal.stations > 0 ? made->weight - covered : loss;
}

/* Returns whether serving everyone changed the answer. */
static bool check_with_missing_costs(uint64_t seed, h2p_goal goal) {
    H2P_AUTO(town_clear) town made = make_town(seed, goal);
    town_clear(&made);
    flow_town shape = {CLIENTS, SITES, 0.75, seed % 2 == 0};
    double weight = make_flow_costs(shape, &(h2p_random){seed}, &made.costs);
    for (size_t site = 0; site < SITES; site++) {
        made.max_loads[site] *= weight / made.weight;
    }
    made.weight = weight;
    uint8_t is_open[SITES];
    double least = INFINITY;
    for (unsigned choice = 1; choice < 1U << SITES; choice++) {
        unpack(choice, is_open);
        least = fmin(least, loss_with_room(&made, is_open));
    }
    if (isinf(least)) {
        return false;
    }
    h2p_goal_result result;
    assert_ok(solve(&made, h2p_solve_sites, is_open, &result));
    assert_near(loss_with_room(&made, is_open), least, 1e-6);
    assert_near(result.value, goal.stations > 0 ? weight - least : least, 1e-6);
    assert_near(result.bound, result.value, 0);
    return least > try_every_choice(&made) + 1e-6;
}

TEST(cover_leaves_room_for_those_who_list_few_sites) {
    const h2p_goal goals[] = {{.kind = H2P_GOAL_COVER, .stations = 3, .within = 4},
                              {.kind = H2P_GOAL_COVER, .within = 5, .share = 0.6}};
    for (size_t k = 0; k < H2P_COUNT_OF(goals); k++) {
        int changed = 0;
        for (uint64_t seed = 0; seed < 40; seed++) {
            changed += check_with_missing_costs(seed, goals[k]);
        }
        assert_true(changed > 0);
    }
}

/* Without the integer program. A covers half, but then has a third to serve too, and is full. */
TEST(a_problem_too_large_to_branch_gets_more_stations_for_room) {
    enum { A, B, C, LISTED };
    h2p_offer offers[][2] = {{{1, A}}, {{9, A}, {9, B}}, {{9, C}}};
    const h2p_client clients[] = {{offers[0], 1, 5, FLOW_FALLBACK},
                                  {offers[1], 2, 3, FLOW_FALLBACK},
                                  {offers[2], 1, 2, FLOW_FALLBACK}};
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
    assert_ok(h2p_cost_table_make(&costs, H2P_COUNT_OF(clients), LISTED));
    for (size_t i = 0; i < H2P_COUNT_OF(clients); i++) {
        assert_ok(h2p_cost_table_set_client(&costs, i, clients[i], LISTED, FLOW_FALLBACK));
    }
    assert_ok(h2p_cost_table_index(&costs));
    h2p_facility_problem problem = {.costs = &costs,
                                    .is_kept = (bool[LISTED]){[C] = true},
                                    .site_costs = (double[LISTED]){0},
                                    .max_loads = (double[]){6, 6, 6},
                                    .has_limits = true,
                                    .room = 10,
                                    .fewest = 2,
                                    .most = LISTED,
                                    .enough = NAN,
                                    .budget = h2p_facility_budgets[H2P_QUICK]};
    problem.budget.core_offers = 0;
    uint8_t is_open[LISTED] = {0};
    h2p_goal_result result = {NAN, NAN};
    h2p_goal half = {.kind = H2P_GOAL_COVER, .within = 2, .share = 0.5};
    assert_ok(h2p_solve_for_standard(&problem, half, is_open, &result, &test_error));
    assert_near(result.value, 3, 0);
    assert_true(is_open[A] && is_open[B] && is_open[C] && result.bound <= 3);
}

/* Villages of 3 by 3 homes, each home a site. Homes are 1 apart, and villages' middles 4. */
enum { ACROSS = 12, HOMES = ACROSS * ACROSS, VILLAGE = 9, VILLAGES = HOMES / VILLAGE };

typedef struct {
    h2p_cost_table costs;
    bool is_kept[HOMES];
    double site_costs[HOMES];
    double max_loads[HOMES];
} county;

static void county_clear(county *made) {
    h2p_cost_table_clear(&made->costs);
}

static double home_at(size_t step) {
    size_t villages_before = step / 3;
    return (double)(step + villages_before);
}

/* As in a city, the `work` allows only a few moves. */
static h2p_facility_problem make_county(county *made, double site_cost, size_t max_load,
                                        double work) {
    assert_ok(h2p_cost_table_make(&made->costs, HOMES, HOMES));
    for (size_t i = 0; i < HOMES; i++) {
        h2p_offer offers[HOMES];
        for (uint32_t site = 0; site < HOMES; site++) {
            offers[site] = (h2p_offer){hypot(home_at(i % ACROSS) - home_at(site % ACROSS),
                                             home_at(i / ACROSS) - home_at(site / ACROSS)),
                                       site};
        }
        h2p_client home = {offers, HOMES, 1, FLOW_FALLBACK};
        assert_ok(h2p_cost_table_set_client(&made->costs, i, home, HOMES, FLOW_FALLBACK));
        made->site_costs[i] = site_cost;
        made->max_loads[i] = (double)max_load;
    }
    assert_ok(h2p_cost_table_index(&made->costs));
    return (h2p_facility_problem){.costs = &made->costs,
                                  .is_kept = made->is_kept,
                                  .site_costs = made->site_costs,
                                  .max_loads = made->max_loads,
                                  .has_limits = true,
                                  .room = HOMES,
                                  .fewest = HOMES / max_load,
                                  .most = HOMES,
                                  .enough = NAN,
                                  .budget = {.descent_work = work}};
}

/* A station costs less than the shortest trip, so every home should have one. */
TEST(stations_that_pay_are_opened_before_the_work_runs_out) {
    H2P_AUTO(county_clear) county made = {0};
    h2p_facility_problem problem = make_county(&made, 0.5, 3, 6e6);
    uint8_t is_open[HOMES] = {0};
    h2p_goal_result result;
    assert_ok(h2p_solve_facilities(&problem, is_open, &result));
    assert_near(result.value, 0.5 * HOMES, 1e-9);
}

/* Almost any stations with room meet the standard. The best are in the villages' middles. */
TEST(the_mean_is_least_where_limits_set_the_number) {
    H2P_AUTO(county_clear) county made = {0};
    h2p_facility_problem problem = make_county(&made, 0, VILLAGE, 3e6);
    uint8_t is_open[HOMES] = {0};
    h2p_goal_result result = {NAN, NAN};
    h2p_goal goal = {.kind = H2P_GOAL_COVER, .within = 5, .share = 0.9};
    assert_ok(h2p_solve_for_standard(&problem, goal, is_open, &result, &test_error));
    assert_near(result.value, VILLAGES, 0);
    assert_near(least_charge(&made.costs, is_open, made.max_loads, charges_by_cost),
                VILLAGES * (4 + 4 * sqrt(2)), 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_least_cost_is_found_and_proved_without_limits),
        cmocka_unit_test(the_least_cost_and_mean_are_found_and_proved_under_limits),
        cmocka_unit_test(standards_are_met_best_under_limits),
        cmocka_unit_test(too_little_room_is_refused_with_the_shortfall),
        cmocka_unit_test(the_bound_and_the_core_keep_the_best_choice),
        cmocka_unit_test(cover_leaves_room_for_those_who_list_few_sites),
        cmocka_unit_test(a_problem_too_large_to_branch_gets_more_stations_for_room),
        cmocka_unit_test(stations_that_pay_are_opened_before_the_work_runs_out),
        cmocka_unit_test(the_mean_is_least_where_limits_set_the_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
