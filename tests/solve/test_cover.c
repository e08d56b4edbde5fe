/* The goals of cover and of the greatest trip, against trying every choice. */
#include "support/testing.h"

#include "base/random.h"
#include "solve/cover/exact.h"
#include "solve/cover/most.h"
#include "solve/site_solver.h"

enum { SITES = 11, CLIENTS = 30, TOWNS = 12 };

/* Costs are whole numbers, so that ties are common. Every third town has pairs with no route. */
typedef struct {
    double cost[CLIENTS][SITES];
    double weight[CLIENTS];
    double total;
    bool is_kept[SITES];
    h2p_cost_table table;
} town;

static void town_clear(town *made) {
    h2p_cost_table_clear(&made->table);
}

static void make_town(town *made, uint64_t seed) {
    h2p_random random = {seed};
    h2p_point sites[SITES];
    for (size_t j = 0; j < SITES; j++) {
        sites[j] = (h2p_point){20 * h2p_random_unit(&random), 20 * h2p_random_unit(&random)};
        made->is_kept[j] = seed % 2 && j % 6 == 5;
    }
    assert_ok(h2p_cost_table_make(&made->table, CLIENTS, SITES));
    for (size_t i = 0; i < CLIENTS; i++) {
        h2p_point at = {20 * h2p_random_unit(&random), 20 * h2p_random_unit(&random)};
        double weight = 1 + 3 * h2p_random_unit(&random);
        made->total += made->weight[i] = seed % 4 < 2 ? floor(weight) : weight;
        h2p_offer offers[SITES];
        h2p_client client = {offers, 0, made->weight[i], 1e6};
        for (uint32_t j = 0; j < SITES; j++) {
            bool has_route = seed % 3 || h2p_random_below(&random, 5);
            made->cost[i][j] = has_route ? round(h2p_distance(at, sites[j])) : 1e6;
            offers[client.count] = (h2p_offer){made->cost[i][j], j};
            client.count += has_route;
        }
        assert_ok(h2p_cost_table_set_client(&made->table, i, client, SITES, 1e6));
    }
    assert_ok(h2p_cost_table_index(&made->table));
}

/* Less is better, in both. The value is infinite for a choice that the goal rules out. */
typedef struct {
    double value;
    double travel;
} standing;

static standing judge(const town *made, h2p_goal goal, unsigned choice) {
    double covered = 0;
    double greatest = 0;
    standing found = {HUGE_VAL, 0};
    for (size_t i = 0; i < CLIENTS; i++) {
        double trip = 1e6;
        for (size_t j = 0; j < SITES; j++) {
            if (made->is_kept[j] && !(choice >> j & 1U)) {
                return found;
            }
            trip = choice >> j & 1U ? fmin(trip, made->cost[i][j]) : trip;
        }
        covered += trip <= goal.within ? made->weight[i] : 0;
        greatest = fmax(greatest, trip < 1e6 ? trip : HUGE_VAL);
        found.travel += made->weight[i] * trip;
    }
    size_t stations = (size_t)__builtin_popcount(choice);
    if (goal.stations == 0) {
        found.value = covered >= goal.share * made->total - 1e-9 ? (double)stations : HUGE_VAL;
    } else if (stations == goal.stations) {
        found.value = goal.kind == H2P_GOAL_MAX ? greatest : -covered;
    }
    return found;
}

static standing best_of_all(const town *made, h2p_goal goal) {
    standing best = {HUGE_VAL, HUGE_VAL};
    for (unsigned choice = 1; choice < 1U << SITES; choice++) {
        if (goal.stations && (size_t)__builtin_popcount(choice) != goal.stations) {
            continue;
        }
        standing found = judge(made, goal, choice);
        if (found.value < best.value - 1e-9 ||
            (found.value < best.value + 1e-9 && found.travel < best.travel)) {
            best = found;
        }
    }
    return best;
}

static unsigned as_bits(const uint8_t *is_open) {
    unsigned choice = 0;
    for (unsigned j = 0; j < SITES; j++) {
        choice |= (unsigned)is_open[j] << j;
    }
    return choice;
}

static void check_goal(const town *made, h2p_goal goal) {
    h2p_site_problem problem = {
        .costs = &made->table, .goal = goal, .is_kept = made->is_kept, .effort = H2P_NORMAL};
    uint8_t is_open[SITES];
    h2p_goal_result result;
    assert_ok(h2p_solve_sites(&problem, is_open, &result, &test_error));
    standing best = best_of_all(made, goal);
    if (best.value == HUGE_VAL) {
        assert_true(result.value == HUGE_VAL && result.bound == HUGE_VAL);
        return;
    }
    standing found = judge(made, goal, as_bits(is_open));
    assert_near(found.value, best.value, 1e-9);
    assert_near(found.travel, best.travel, 1e-6);
    assert_near(result.value, fabs(best.value), 1e-9);
    assert_near(result.bound, result.value, 0);
}

TEST(the_most_is_covered_and_ties_go_to_the_least_mean) {
    for (uint64_t seed = 0; seed < TOWNS; seed++) {
        H2P_AUTO(town_clear) town made = {0};
        make_town(&made, seed);
        check_goal(&made, (h2p_goal){.kind = H2P_GOAL_COVER,
                                     .stations = 1 + seed % 5,
                                     .within = (double)(3 + seed % 7)});
    }
}

TEST(the_fewest_stations_reach_a_share_or_everyone) {
    for (uint64_t seed = 0; seed < TOWNS; seed++) {
        H2P_AUTO(town_clear) town made = {0};
        make_town(&made, seed);
        check_goal(
            &made,
            (h2p_goal){.kind = H2P_GOAL_COVER, .within = (double)(4 + seed % 4), .share = 0.8});
        check_goal(
            &made,
            (h2p_goal){.kind = H2P_GOAL_COVER, .within = (double)(7 + seed % 5), .share = 1});
    }
}

TEST(the_greatest_trip_is_least) {
    for (uint64_t seed = 0; seed < TOWNS; seed++) {
        H2P_AUTO(town_clear) town made = {0};
        make_town(&made, seed);
        check_goal(&made, (h2p_goal){.kind = H2P_GOAL_MAX, .stations = 1 + seed % 5, .share = 0});
    }
}

/* The searches find these optima first, so branching is given none to start from. */
TEST(prices_bound_the_optimum_and_branching_alone_finds_it) {
    for (uint64_t seed = 0; seed < TOWNS; seed += 2) {
        H2P_AUTO(town_clear) town made = {0};
        make_town(&made, seed);
        h2p_goal goal = {.kind = H2P_GOAL_COVER, .stations = 3, .within = 6};
        H2P_AUTO(h2p_cover_clear) h2p_cover cover = {0};
        assert_ok(h2p_cover_of_table(&cover, &made.table, made.is_kept, goal.within, false));
        double least_missed = cover.open_weight + best_of_all(&made, goal).value;
        H2P_AUTO(h2p_cover_bound_clear) h2p_cover_bound priced = {0};
        h2p_bound_aim aim = {least_missed + 1, HUGE_VAL, 1000000};
        assert_ok(h2p_bound_missed(&cover, 3, aim, &priced));
        assert_true(priced.bound <= least_missed + 1e-9);

        h2p_exact_question question = {&cover, 3, least_missed + 2, &priced,
                                       h2p_cover_budget_of(H2P_NORMAL)};
        h2p_exact_answer answer;
        uint8_t is_open[SITES];
        assert_ok(h2p_cover_exactly(&question, is_open, &answer));
        assert_true(answer.has_choice && h2p_count_open(is_open, SITES) <= 3);
        assert_near(h2p_cover_missed(&cover, is_open), least_missed, 1e-9);
        assert_near(answer.bound, least_missed, 1e-6);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_most_is_covered_and_ties_go_to_the_least_mean),
        cmocka_unit_test(the_fewest_stations_reach_a_share_or_everyone),
        cmocka_unit_test(the_greatest_trip_is_least),
        cmocka_unit_test(prices_bound_the_optimum_and_branching_alone_finds_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
