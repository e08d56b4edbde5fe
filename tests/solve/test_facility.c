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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_least_cost_is_found_and_proved_without_limits),
        cmocka_unit_test(the_least_cost_and_mean_are_found_and_proved_under_limits),
        cmocka_unit_test(standards_are_met_best_under_limits),
        cmocka_unit_test(too_little_room_is_refused_with_the_shortfall),
        cmocka_unit_test(the_bound_and_the_core_keep_the_best_choice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
