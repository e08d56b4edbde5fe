#include "support/testing.h"

#include "base/random.h"
#include "distance/evaluate.h"
#include "distance/tabulate.h"
#include "support/streets.h"

enum { CLIENTS = 60, SITES = 90 };
static const double SIDE_M = 1000;
static const double BLOCK_M = 100;

static h2p_point random_junction(h2p_random *random) {
    double x = floor(SIDE_M / BLOCK_M * h2p_random_unit(random));
    double y = floor(SIDE_M / BLOCK_M * h2p_random_unit(random));
    return (h2p_point){(x + 0.5) * BLOCK_M, (y + 0.5) * BLOCK_M};
}

/* Between the junctions of a street grid, the way by road is the Manhattan distance. */
static double true_cost(const h2p_table_request *asked, size_t client, size_t site) {
    h2p_point way = h2p_minus(asked->clients->points[client].at, asked->sites->points[site].at);
    return asked->metric->graph ? fabs(way.x) + fabs(way.y) : hypot(way.x, way.y);
}

static void check_table(const h2p_table_request *asked) {
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
    assert_ok(h2p_tabulate_costs(asked, &costs, &test_error));
    for (size_t i = 0; i < CLIENTS; i++) {
        const h2p_client *client = &costs.clients[i];
        bool is_listed[SITES] = {false};
        for (const h2p_offer *offer = client->offers; offer < client->offers + client->count;
             offer++) {
            assert_near(offer->cost, true_cost(asked, i, offer->site), 1e-9);
            assert_true(offer[0].cost <= offer[1].cost);
            is_listed[offer->site] = true;
        }
        for (size_t site = 0; site < SITES; site++) {
            double cost = true_cost(asked, i, site);
            assert_true(is_listed[site] || cost >= client->unlisted_cost);
            if (asked->reach_share == 0) {
                assert_int_equal(is_listed[site], asked->radius == 0 || cost <= asked->radius);
            }
        }
    }
}

TEST(tables_hold_the_true_costs_whatever_is_kept_and_from_either_end) {
    H2P_AUTO(town_clear) test_town town;
    town_make(&town, SIDE_M, SIDE_M);
    town_add_grid(&town, BLOCK_M);
    assert_ok(h2p_demand_add_point(&town.demand, (h2p_point){50, 50}, 1));
    assert_ok(town_open(&town));
    H2P_AUTO(h2p_sample_clear) h2p_sample clients = {0};
    H2P_AUTO(h2p_sample_clear) h2p_sample sites = {0};
    h2p_random random = {7};
    for (size_t i = 0; i < CLIENTS + SITES; i++) {
        assert_ok(h2p_sample_add(i < CLIENTS ? &clients : &sites,
                                 (h2p_sample_point){random_junction(&random), 1, 0}));
    }
    const h2p_metric *metrics[] = {town.straight, town.road};
    for (size_t i = 0; i < H2P_COUNT_OF(metrics); i++) {
        for (h2p_search_end end = H2P_FROM_EITHER; end <= H2P_FROM_SITES; end++) {
            check_table(&(h2p_table_request){metrics[i], &clients, &sites, 0, 0, end, {0}});
            check_table(&(h2p_table_request){metrics[i], &clients, &sites, 300, 0, end, {0}});
            check_table(&(h2p_table_request){metrics[i], &clients, &sites, 0, 0.1, end, {0}});
        }
    }
}

TEST(cells_go_by_station_and_those_without_the_fuel_serve_nothing) {
    H2P_AUTO(town_clear) test_town town;
    town_make(&town, 4000, 1000);
    assert_ok(town_open(&town));
    h2p_station stations[] = {{.at = {100, 500}, .type = H2P_GAS},
                              {.at = {500, 500}, .type = H2P_HYDROGEN},
                              {.at = {900, 500}, .type = H2P_GAS},
                              {.at = {1500, 500}, .type = H2P_HYBRID}};
    h2p_layout layout = {.stations = stations, .count = H2P_COUNT_OF(stations)};
    h2p_score score;
    h2p_cell cells[H2P_COUNT_OF(stations)];
    assert_ok(
        h2p_assign_demand(town.straight, &layout, H2P_HYDROGEN_FUEL, &score, cells, &test_error));
    const double areas_m2[] = {0, 1e6, 0, 3e6};
    for (size_t i = 0; i < layout.count; i++) {
        assert_near(cells[i].demand, areas_m2[i], 1e-3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_hold_the_true_costs_whatever_is_kept_and_from_either_end),
        cmocka_unit_test(cells_go_by_station_and_those_without_the_fuel_serve_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
