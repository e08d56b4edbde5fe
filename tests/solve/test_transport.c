#include "distance/tabulate.h"
#include "solve/transport/assignment.h"
#include "solve/transport/transport.h"
#include "solve/transport/whole_demand.h"
#include "support/city.h"
#include "support/flows.h"
#include "support/testing.h"

enum { SITES = 10, CLIENTS = 40 };

typedef struct {
    h2p_random random;
    h2p_cost_table costs;
    double weight;
    double max_loads[SITES];
    uint8_t is_open[SITES];
} town;

static void town_clear(town *made) {
    h2p_cost_table_clear(&made->costs);
}

/* From ample room to too little, with ties, gaps, a site of no room and one of no limit. */
static town make_town(uint64_t seed) {
    town made = {.random = {seed}};
    flow_town shape = {CLIENTS, SITES, seed % 3 == 0 ? 0.6 : 0, seed % 2 == 0};
    made.weight = make_flow_costs(shape, &made.random, &made.costs);
    for (size_t site = 0; site < SITES; site++) {
        double load = made.weight * (0.05 + 0.2 * h2p_random_unit(&made.random));
        made.max_loads[site] = shape.has_ties ? ceil(load) : load;
        made.is_open[site] = h2p_random_unit(&made.random) < 0.8;
    }
    made.max_loads[0] = seed % 5 == 0 ? 0 : made.max_loads[0];
    made.max_loads[1] = seed % 7 == 0 ? INFINITY : made.max_loads[1];
    return made;
}

static void settle_and_check(h2p_transport *transport, const town *made) {
    double best = least_charge(&made->costs, transport->is_open, made->max_loads, charges_by_cost);
    bool is_settled = false;
    assert_ok(h2p_transport_settle(transport, best * (1 + 1e-9), NULL, &is_settled));
    assert_true(is_settled);
    assert_relative(transport->cost, best, 1e-9);
    assert_ok(h2p_transport_settle(transport, best * (1 - 1e-6), NULL, &is_settled));
    assert_false(is_settled);
}

TEST(the_flow_stays_the_best_as_sites_open_and_close_and_changes_are_undone) {
    for (uint64_t seed = 0; seed < 14; seed++) {
        H2P_AUTO(town_clear) town made = make_town(seed);
        H2P_AUTO(h2p_transport_clear) h2p_transport transport = {0};
        assert_ok(h2p_transport_make(&transport, &made.costs, made.max_loads, made.is_open, NULL));
        transport.keeps_history = true;
        for (int change = 0; change < 12; change++) {
            settle_and_check(&transport, &made);
            size_t history_count = transport.history_count;
            uint32_t site = (uint32_t)h2p_random_below(&made.random, SITES);
            if (transport.is_open[site]) {
                h2p_transport_close(&transport, site);
            } else {
                double price = isinf(made.max_loads[site]) ? 0 : 4 * h2p_random_unit(&made.random);
                h2p_transport_open(&transport, site, price);
            }
            if (change % 3 == 0) {
                settle_and_check(&transport, &made);
                h2p_transport_undo(&transport, history_count);
            }
        }
    }
}

static h2p_assignment assign(const town *made, h2p_goal goal) {
    h2p_load_problem problem = {&made->costs, made->is_open, made->max_loads, goal, {0}, NULL};
    h2p_assignment assignment = {0};
    assert_ok(h2p_assign_loads(&problem, &assignment));
    double loads[SITES] = {0};
    for (size_t k = 0; k < assignment.flow_count; k++) {
        h2p_flow flow = assignment.flows[k];
        loads[flow.site] += flow.weight;
        assert_true(made->is_open[flow.site] &&
                    loads[flow.site] <= made->max_loads[flow.site] + 1e-9);
    }
    assert_near(assignment.served + assignment.shortfall + assignment.unreachable, made->weight,
                1e-8);
    assert_false(assignment.wants_longer_lists);
    return assignment;
}

TEST(each_goal_gets_the_assignment_that_the_linear_program_gives) {
    for (uint64_t seed = 0; seed < 14; seed++) {
        H2P_AUTO(town_clear) town made = make_town(seed);
        H2P_AUTO(h2p_assignment_clear) h2p_assignment mean = assign(&made, (h2p_goal){0});
        double unserved = mean.shortfall + mean.unreachable;
        assert_relative(mean.cost + FLOW_FALLBACK * unserved,
                        least_charge(&made.costs, made.is_open, made.max_loads, charges_by_cost),
                        1e-9);
        if (unserved > 0) {
            continue;
        }
        H2P_AUTO(h2p_assignment_clear)
        h2p_assignment cover = assign(&made, (h2p_goal){.kind = H2P_GOAL_COVER, .within = 3});
        flow_charges cover_first = {1, 3, 1000, 1e7};
        assert_relative(cover.cost + 1000 * (made.weight - h2p_assigned_within(&cover, 3)),
                        least_charge(&made.costs, made.is_open, made.max_loads, cover_first), 1e-9);
        H2P_AUTO(h2p_assignment_clear)
        h2p_assignment max = assign(&made, (h2p_goal){.kind = H2P_GOAL_MAX});
        assert_near(max.max_cost, least_longest_trip(&made.costs, made.is_open, made.max_loads), 0);
    }
}

/* Both prefer site 0, which has room for 5 of their 8. The second loses less by moving. */
TEST(the_client_that_loses_least_is_diverted_and_splits) {
    H2P_AUTO(town_clear) town made = {.weight = 8, .max_loads = {5, 9}, .is_open = {1, 1}};
    h2p_offer offers[2][2] = {{{1, 0}, {6, 1}}, {{2, 0}, {4, 1}}};
    assert_ok(h2p_cost_table_make(&made.costs, 2, 2));
    for (size_t i = 0; i < 2; i++) {
        assert_ok(
            h2p_cost_table_set_client(&made.costs, i, (h2p_client){offers[i], 2, 4, 7}, 2, 7));
    }
    H2P_AUTO(h2p_assignment_clear) h2p_assignment assignment = assign(&made, (h2p_goal){0});
    assert_int_equal(assignment.flow_count, 3);
    assert_near(assignment.diverted, 3, 1e-12);
    assert_near(assignment.extra_cost, 3 * (4 - 2), 1e-12);
    assert_near(assignment.cost, 4 * 1 + 1 * 2 + 3 * 4, 1e-12);

    made.costs.clients[0].count = 1; /* its list is cut, where site 1 might cost as little as 2 */
    made.costs.clients[0].offers[1] = (h2p_offer){4, 2};
    made.costs.clients[0].unlisted_cost = 2;
    h2p_load_problem problem = {&made.costs, NULL, made.max_loads, {0}, {0}, NULL};
    assert_ok(h2p_assign_loads(&problem, &assignment));
    assert_true(assignment.wants_longer_lists);
}

/* The demand crowds into a corner, so that some must go far past the end of its first list. */
TEST(a_maps_demand_is_shared_out_as_on_the_complete_table) {
    enum { STATIONS = 24, HOMES = 600 };
    h2p_random random = {3};
    H2P_AUTO(city_clear) city place = {0};
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
    H2P_AUTO(h2p_sample_clear) h2p_sample sites = {0};
    for (size_t i = 0; i < HOMES; i++) {
        assert_ok(h2p_demand_add_point(&place.demand, random_point(&random, 0, i % 4 ? 3 : 10), 1));
    }
    city_open_square(&place, 10);
    double max_loads[STATIONS];
    uint8_t is_open[STATIONS];
    for (size_t i = 0; i < STATIONS; i++) {
        h2p_point at = random_point(&random, 0, 10);
        assert_ok(h2p_layout_add(&layout, (h2p_station){.at = at}));
        assert_ok(h2p_sample_add(&sites, (h2p_sample_point){.at = at, .weight = 1}));
        max_loads[i] = 1.05 * HOMES / STATIONS;
        is_open[i] = 1;
    }
    H2P_AUTO(h2p_demand_flows_clear) h2p_demand_flows flows = {0};
    h2p_limited_stations stations = {place.metric, &layout, max_loads, {0}, {0}};
    assert_ok(h2p_share_out_demand(&stations, &flows, &test_error));
    assert_int_equal(flows.points.count, HOMES);
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
    h2p_table_request whole = {.metric = place.metric, .clients = &flows.points, .sites = &sites};
    assert_ok(h2p_tabulate_costs(&whole, &costs, &test_error));
    assert_relative(flows.assignment.cost,
                    least_charge(&costs, is_open, max_loads, charges_by_cost), 1e-9);

    stations.goal.kind = H2P_GOAL_MAX;
    assert_ok(h2p_share_out_demand(&stations, &flows, &test_error));
    double longest = flows.assignment.max_cost;
    assert_near(least_charge(&costs, is_open, max_loads, charges_beyond(longest)), 0, 1e-6);
    assert_true(least_charge(&costs, is_open, max_loads, charges_beyond(longest - 1e-9)) > 1e-3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_flow_stays_the_best_as_sites_open_and_close_and_changes_are_undone),
        cmocka_unit_test(each_goal_gets_the_assignment_that_the_linear_program_gives),
        cmocka_unit_test(a_maps_demand_is_shared_out_as_on_the_complete_table),
        cmocka_unit_test(the_client_that_loses_least_is_diverted_and_splits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
