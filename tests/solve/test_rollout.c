#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "solve/rollout/rollout.h"
#include "support/testing.h"

enum { MOST_SITES = 24, MOST_PERIODS = 6, TINY_SITES = 4, JOINT_STATES = 1 << 2 * TINY_SITES };

typedef struct {
    h2p_rollout_problem problem;
    h2p_cost_table costs;
    h2p_rollout_site sites[MOST_SITES];
    h2p_rollout_period periods[MOST_PERIODS];
    h2p_travel_weights weights[MOST_PERIODS];
    h2p_site_state plan[MOST_SITES * MOST_PERIODS];
    h2p_rollout_result result;
} town;

static void clear_town(town *made) {
    h2p_cost_table_clear(&made->costs);
}

/* Costs that follow no map leave gaps in the relaxation, and so exercise the branching. */
static void draw_costs(town *made, h2p_random *random, size_t site_count, size_t client_count,
                       size_t listed) {
    assert_ok(h2p_cost_table_make(&made->costs, client_count, site_count));
    for (size_t i = 0; i < client_count; i++) {
        h2p_offer offers[MOST_SITES];
        for (uint32_t site = 0; site < site_count; site++) {
            offers[site] = (h2p_offer){(double)h2p_random_below(random, 10), site};
        }
        h2p_client client = {offers, (uint32_t)site_count, (double)h2p_random_below(random, 4), 99};
        assert_ok(h2p_cost_table_set_client(&made->costs, i, client, listed, 99));
    }
    assert_ok(h2p_cost_table_index(&made->costs));
}

/* Gas stations, with the default costs in millions and no rules. */
static void make_town(town *made, h2p_random *random, size_t site_count, size_t period_count,
                      size_t listed) {
    draw_costs(made, random, site_count, 2 * site_count, listed);
    for (size_t site = 0; site < site_count; site++) {
        made->sites[site].today = H2P_SITE_GAS;
    }
    for (size_t period = 0; period < period_count; period++) {
        double share = (double)(period + 1) / (double)(period_count + 1);
        made->periods[period] =
            (h2p_rollout_period){.year = 2030 + 3 * (int)period, .years = 3, .budget = INFINITY};
        made->weights[period] = (h2p_travel_weights){{20 * (1 - share), 20 * share}};
    }
    made->problem = (h2p_rollout_problem){
        .costs = &made->costs,
        .sites = made->sites,
        .period_count = period_count,
        .periods = made->periods,
        .travel_weights = made->weights,
        .discount_rate = 0.04,
        .station_cost = {[H2P_GAS] = 45, [H2P_HYBRID] = 109, [H2P_HYDROGEN] = 79},
        .change_costs = {100, 450, 400, 60, 10, 20},
        .effort = H2P_QUICK};
}

static bool one_in(h2p_random *random, size_t count) {
    return h2p_random_below(random, count) == 0;
}

static void draw_tiny_town(town *made, uint64_t seed, size_t listed) {
    h2p_random random = {seed};
    size_t site_count = TINY_SITES - h2p_random_below(&random, 2) * h2p_random_below(&random, 4);
    make_town(made, &random, site_count, 1 + h2p_random_below(&random, 4), listed);
    for (size_t site = 0; site < site_count; site++) {
        made->sites[site] = (h2p_rollout_site){(h2p_site_state)h2p_random_below(&random, 4),
                                               one_in(&random, 8), one_in(&random, 10)};
    }
    for (size_t period = 0; period < made->problem.period_count; period++) {
        if (one_in(&random, 2)) {
            made->periods[period].budget = 50 * (double)h2p_random_below(&random, 16);
        }
        if (one_in(&random, 3)) {
            made->periods[period].min_hydrogen_sites = h2p_random_below(&random, site_count + 1);
        }
        for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
            made->weights[period].of[fuel] = 8 * (double)h2p_random_below(&random, 5);
        }
    }
    double drawn[6];
    for (size_t i = 0; i < H2P_COUNT_OF(drawn); i++) {
        drawn[i] = 50 * (double)h2p_random_below(&random, 8);
    }
    if (one_in(&random, 2)) {
        made->problem.change_costs =
            (h2p_change_costs){drawn[0], drawn[1], drawn[2], drawn[3], drawn[4], drawn[5]};
    }
    made->problem.forbids_hybrids = one_in(&random, 4);
    made->problem.policy = one_in(&random, 4) ? H2P_PLAN_NO_CONVERSION : H2P_PLAN_AHEAD;
}

static h2p_status solve(town *made) {
    return h2p_solve_rollout(&made->problem, made->plan, &made->result, &test_error);
}

/* The brute force packs all sites' states into one number, two bits each. */
static h2p_site_state state_in(size_t joint, size_t site) {
    return joint >> 2 * site & 3U;
}

static size_t joint_state(const town *made, size_t periods_done) {
    size_t joint = 0;
    size_t site_count = made->costs.site_count;
    for (size_t site = 0; site < site_count; site++) {
        size_t state = periods_done ? made->plan[(periods_done - 1) * site_count + site]
                                    : made->sites[site].today;
        joint |= state << 2 * site;
    }
    return joint;
}

static double yearly_cost(const town *made, size_t period, size_t joint) {
    double cost = 0;
    size_t hydrogen_sites = 0;
    for (size_t site = 0; site < made->costs.site_count; site++) {
        h2p_site_state state = state_in(joint, site);
        if (state != H2P_SITE_EMPTY && !made->sites[site].is_outside) {
            cost += made->problem.station_cost[h2p_type_of_state(state)];
            hydrogen_sites += state != H2P_SITE_GAS;
        }
    }
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        uint8_t is_open[TINY_SITES + 1] = {0};
        for (size_t site = 0; site < made->costs.site_count; site++) {
            is_open[site] = h2p_state_sells(state_in(joint, site), fuel);
        }
        double weight = made->weights[period].of[fuel];
        cost += weight > 0 && !memchr(is_open, 1, TINY_SITES) ? INFINITY : 0;
        for (size_t i = 0; i < made->costs.client_count; i++) {
            const h2p_client *client = &made->costs.clients[i];
            cost += weight * client->weight * h2p_cheapest_open(client, is_open).cost;
        }
    }
    return hydrogen_sites < made->periods[period].min_hydrogen_sites ? INFINITY : cost;
}

/* Lowers costs[to], for every joint state, to the cost of reaching it in `period` from `from`. */
static void step_from(const town *made, size_t period, size_t from, double cost,
                      const double *yearly, double *costs) {
    const h2p_rollout_problem *problem = &made->problem;
    h2p_change_table changes =
        h2p_cheapest_changes(&problem->change_costs, !problem->forbids_hybrids);
    h2p_discount discount = h2p_period_discount(&made->periods[period], 2030, 0.04);
    for (size_t to = 0; to < 1U << 2 * made->costs.site_count; to++) {
        double spent = 0;
        for (size_t site = 0; site < made->costs.site_count; site++) {
            h2p_site_state a = state_in(from, site);
            h2p_site_state b = state_in(to, site);
            bool is_barred = made->sites[site].is_kept || made->sites[site].is_outside ||
                             (problem->policy == H2P_PLAN_NO_CONVERSION && a && b);
            spent += a != b && is_barred ? INFINITY : changes.cost[a][b];
        }
        double total = cost + discount.once * spent + discount.yearly * yearly[to];
        if (spent <= made->periods[period].budget && total < costs[to]) {
            costs[to] = total;
        }
    }
}

/* The least cost of the periods from `first` to before `end`, after the town's plan so far. If
   `follows_plan`, only the plan's own states are tried, which checks it against every rule. */
static double brute_force(const town *made, size_t first, size_t end, bool follows_plan) {
    size_t joint_count = 1U << 2 * made->costs.site_count;
    double costs[JOINT_STATES];
    for (size_t joint = 0; joint < JOINT_STATES; joint++) {
        costs[joint] = joint == joint_state(made, first) ? 0 : INFINITY;
    }
    for (size_t period = first; period < end; period++) {
        double yearly[JOINT_STATES];
        double next[JOINT_STATES];
        for (size_t joint = 0; joint < JOINT_STATES; joint++) {
            bool is_tried =
                joint < joint_count && (!follows_plan || joint == joint_state(made, period + 1));
            yearly[joint] = is_tried ? yearly_cost(made, period, joint) : INFINITY;
            next[joint] = INFINITY;
        }
        for (size_t from = 0; from < joint_count; from++) {
            if (isfinite(costs[from])) {
                step_from(made, period, from, costs[from], yearly, next);
            }
        }
        memcpy(costs, next, sizeof costs);
    }
    double least = INFINITY;
    for (size_t joint = 0; joint < joint_count; joint++) {
        least = fmin(least, costs[joint]);
    }
    return least;
}

TEST(tiny_towns_reach_the_optimum_or_name_the_period_that_fails) {
    size_t impossible_count = 0;
    for (uint64_t seed = 0; seed < 250; seed++) {
        H2P_AUTO(clear_town) town made = {0};
        draw_tiny_town(&made, seed, TINY_SITES);
        size_t end = made.problem.period_count;
        double optimum = brute_force(&made, 0, end, false);
        if (isfinite(optimum)) {
            assert_ok(solve(&made));
            assert_relative(brute_force(&made, 0, end, true), optimum, 1e-9);
            assert_relative(made.result.present_cost, optimum, 1e-9);
            assert_relative(made.result.lower_bound, optimum, 1e-9);
            continue;
        }
        impossible_count++;
        assert_refused(solve(&made), "No plan is possible in 20");
        assert_int_equal(made.result.outcome, H2P_ROLLOUT_IMPOSSIBLE);
        assert_true(brute_force(&made, 0, made.result.failed_period, false) < INFINITY);
        assert_true(brute_force(&made, 0, made.result.failed_period + 1, false) == INFINITY);
    }
    assert_in_range(impossible_count, 20, 150);
}

TEST(cut_lists_keep_the_bound_true_for_the_whole_table) {
    for (uint64_t seed = 1000; seed < 1040; seed++) {
        H2P_AUTO(clear_town) town whole = {0};
        H2P_AUTO(clear_town) town cut = {0};
        draw_tiny_town(&whole, seed, TINY_SITES);
        draw_tiny_town(&cut, seed, 2);
        size_t end = whole.problem.period_count;
        double optimum = brute_force(&whole, 0, end, false);
        if (isfinite(optimum)) {
            assert_ok(solve(&cut));
            require(cut.result.lower_bound <= optimum * (1 + 1e-9),
                    "the bound %.17g is above %.17g", cut.result.lower_bound, optimum);
            assert_relative(cut.result.present_cost, brute_force(&cut, 0, end, true), 1e-9);
        }
    }
}

TEST(one_period_at_a_time_takes_each_periods_own_optimum) {
    for (uint64_t seed = 2000; seed < 2080; seed++) {
        H2P_AUTO(clear_town) town made = {0};
        draw_tiny_town(&made, seed, TINY_SITES);
        made.problem.policy = H2P_PLAN_EACH_PERIOD;
        size_t end = made.problem.period_count;
        if (solve(&made) != H2P_OK) {
            end = made.result.failed_period;
            assert_true(brute_force(&made, end, end + 1, false) == INFINITY);
        }
        assert_true(isnan(made.result.lower_bound));
        for (size_t period = 0; period < end; period++) {
            assert_relative(brute_force(&made, period, period + 1, true),
                            brute_force(&made, period, period + 1, false), 1e-9);
        }
    }
}

TEST(replanning_keeps_the_first_period_and_finds_the_best_rest) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        H2P_AUTO(clear_town) town made = {0};
        h2p_random random = {seed};
        make_town(&made, &random, TINY_SITES, 3, TINY_SITES);
        assert_ok(solve(&made));
        size_t first = joint_state(&made, 1);
        made.weights[1] = made.weights[2] = (h2p_travel_weights){{5, 90}};
        made.problem.start = made.plan;
        made.problem.fixed_periods = 1;
        double expected = brute_force(&made, 0, 1, true) + brute_force(&made, 1, 3, false);
        made.periods[0].budget = 0;
        assert_ok(solve(&made));
        assert_int_equal(joint_state(&made, 1), first);
        assert_relative(made.result.present_cost, expected, 1e-9);
        assert_relative(made.result.lower_bound, expected, 1e-9);
    }
}

TEST(a_fixed_period_without_a_fuel_in_use_is_impossible) {
    H2P_AUTO(clear_town) town made = {0};
    make_town(&made, &(h2p_random){1}, 3, 2, 3);
    memset(made.plan, H2P_SITE_GAS, sizeof made.plan);
    made.problem.start = made.plan;
    made.problem.fixed_periods = 1;
    assert_refused(solve(&made), "in 2030: hydrogen vehicles need a station, but that year is");
}

/* No budget pays for a hydrogen station outright, but one pays for gas and the next for hydrogen.
 */
TEST(a_plan_that_must_build_in_two_steps_is_found) {
    H2P_AUTO(clear_town) town made = {0};
    make_town(&made, &(h2p_random){1}, 8, 2, 8);
    memset(made.sites, 0, sizeof made.sites);
    memset(made.weights, 0, sizeof made.weights);
    made.periods[0].budget = 300;
    made.periods[1].budget = 1200;
    made.periods[1].min_hydrogen_sites = 3;
    assert_ok(solve(&made));
    assert_relative(made.result.present_cost,
                    300 + 1200 * pow(1.04, -3) +
                        (3 * 45 + 3 * 109 * pow(1.04, -3)) * (1 + 1 / 1.04 + pow(1.04, -2)),
                    1e-12);
    made.periods[1].budget = 1199.999;
    assert_refused(solve(&made), "in 2033: min_hydrogen_sites is 3, but the budgets up to that "
                                 "year let only 2 sites sell hydrogen");
}

TEST(an_impossible_request_says_why) {
    H2P_AUTO(clear_town) town made = {0};
    make_town(&made, &(h2p_random){1}, 3, 3, 3);
    made.periods[0].budget = 399;
    assert_refused(solve(&made), "in 2030: hydrogen vehicles need a station, but that year's "
                                 "budget lets no site sell hydrogen");
    made.periods[0].budget = INFINITY;
    made.periods[2].min_hydrogen_sites = 3;
    made.sites[0].is_kept = true;
    assert_refused(solve(&made), "in 2036: min_hydrogen_sites is 3, but only 2 sites can sell "
                                 "hydrogen by then, whatever the budget");
    memset(made.sites, 0, sizeof made.sites);
    made.periods[0].budget = 99;
    assert_refused(solve(&made), "in 2030: gasoline vehicles need a station");
}

TEST(threads_do_not_change_the_plan_and_a_start_is_never_made_worse) {
    H2P_AUTO(clear_town) town made = {0};
    make_town(&made, &(h2p_random){7}, 12, 4, 12);
    made.periods[0].budget = made.periods[1].budget = 900;
    assert_ok(solve(&made));
    town first = made;
    made.problem.workers.threads = 3;
    assert_ok(solve(&made));
    assert_memory_equal(made.plan, first.plan, sizeof made.plan);
    assert_true(made.result.lower_bound == first.result.lower_bound);
    made.problem.start = first.plan;
    made.problem.seed = 5;
    assert_ok(solve(&made));
    assert_true(made.result.present_cost <= first.result.present_cost);
}

TEST(a_search_that_may_stop_early_still_brackets_the_optimum) {
    H2P_AUTO(clear_town) town made = {0};
    make_town(&made, &(h2p_random){7}, 12, 4, 12);
    made.periods[0].budget = made.periods[1].budget = 900;
    assert_ok(solve(&made));
    h2p_rollout_result proved = made.result;
    assert_true(proved.lower_bound == proved.present_cost);
    made.problem.enough_gap = 0.2;
    assert_ok(solve(&made));
    assert_true(made.result.lower_bound < proved.present_cost);
    assert_true(made.result.lower_bound >= 0.8 * made.result.present_cost);
}

static bool refuse_to_go_on(void *user, const char *stage, size_t done, size_t total) {
    (void)user, (void)stage, (void)done, (void)total;
    return false;
}

TEST(the_search_can_be_cancelled) {
    H2P_AUTO(clear_town) town made = {0};
    make_town(&made, &(h2p_random){7}, 12, 4, 12);
    made.problem.workers.progress = refuse_to_go_on;
    assert_int_equal(solve(&made), H2P_CANCELLED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_towns_reach_the_optimum_or_name_the_period_that_fails),
        cmocka_unit_test(cut_lists_keep_the_bound_true_for_the_whole_table),
        cmocka_unit_test(one_period_at_a_time_takes_each_periods_own_optimum),
        cmocka_unit_test(replanning_keeps_the_first_period_and_finds_the_best_rest),
        cmocka_unit_test(a_fixed_period_without_a_fuel_in_use_is_impossible),
        cmocka_unit_test(a_plan_that_must_build_in_two_steps_is_found),
        cmocka_unit_test(an_impossible_request_says_why),
        cmocka_unit_test(threads_do_not_change_the_plan_and_a_start_is_never_made_worse),
        cmocka_unit_test(a_search_that_may_stop_early_still_brackets_the_optimum),
        cmocka_unit_test(the_search_can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
