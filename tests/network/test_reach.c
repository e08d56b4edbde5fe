/* A region that takes only the roads in its reach has the very trips that all the roads give. */
#include "support/testing.h"

#include "base/random.h"
#include "network/trips.h"
#include "support/streets.h"

enum { SIDE = 60, BLOCK_M = 200, HOMES = 60, STATIONS = 12, GROUPS = 2 };

static h2p_point corner(int column, int row) {
    return (h2p_point){(column - SIDE / 2.0) * BLOCK_M + 500, (row - SIDE / 2.0) * BLOCK_M + 500};
}

/* Streets of many speeds, some one-way and some missing, around the town. A river runs through it,
   with no bridge for `river` blocks either way. */
static void add_country(test_town *town, int river, h2p_random *random) {
    for (int i = 0; i < 2 * SIDE * SIDE; i++) {
        int column = i / 2 % SIDE;
        int row = i / 2 / SIDE;
        bool is_in_river = i % 2 && row == SIDE / 2 && abs(column - SIDE / 2) < river;
        if (is_in_river || h2p_random_below(random, 10) == 0) {
            continue;
        }
        h2p_road_line line = {.count = 2,
                              .one_way = h2p_random_below(random, 4) == 0,
                              .kind.cost_per_m = 0.03 + 0.2 * h2p_random_unit(random)};
        town_add_line(town,
                      (h2p_point[]){corner(column, row), corner(column + 1 - i % 2, row + i % 2)},
                      line);
        if (h2p_random_below(random, 2)) {
            h2p_road_lines_reverse(&town->lines, town->lines.line_count - 1);
        }
    }
}

static h2p_point point_within(h2p_random *random, double reach_m) {
    double x = 500 + reach_m * (2 * h2p_random_unit(random) - 1);
    return (h2p_point){x, 500 + reach_m * (2 * h2p_random_unit(random) - 1)};
}

static void assert_same_trips(const h2p_graph *graphs, const h2p_point *homes,
                              const h2p_point *sites, size_t count) {
    h2p_trip trips[2][HOMES];
    for (int i = 0; i < 2; i++) {
        H2P_AUTO(h2p_targets_clear) h2p_targets targets = {0};
        assert_ok(
            h2p_targets_make(&targets, &graphs[i], homes, sizeof *homes, HOMES, &(h2p_workers){0}));
        assert_ok(h2p_nearest_by_road(&targets, sites, count, trips[i]));
    }
    for (size_t i = 0; i < HOMES; i++) {
        assert_near(trips[1][i].cost, trips[0][i].cost, 1e-5);
    }
}

TEST(trips_are_the_same_on_far_fewer_roads) {
    size_t smaller = 0;
    for (uint64_t seed = 0; seed < 12; seed++) {
        h2p_random random = {seed};
        H2P_AUTO(town_clear) test_town town = {0};
        town_make(&town, 1000, 1000);
        add_country(&town, seed % 2 ? 0 : 2 * (int)seed, &random);
        h2p_point homes[HOMES];
        h2p_point sites[STATIONS];
        h2p_outside_station stations[STATIONS];
        for (size_t i = 0; i < HOMES; i++) {
            homes[i] = point_within(&random, 500);
        }
        for (size_t i = 0; i < STATIONS; i++) {
            sites[i] = point_within(&random, 5500);
            stations[i] = (h2p_outside_station){sites[i], (unsigned)i / (STATIONS / GROUPS)};
        }
        H2P_AUTO(h2p_network_clear) h2p_network network = {0};
        assert_ok(h2p_network_make(&network, &town.lines, town.lines.points));
        h2p_graph_source source = {
            .network = &network, .stations = stations, .station_count = seed % 3 ? STATIONS : 0};
        h2p_graph graphs[2];
        for (int i = 0; i < 2; i++) {
            source.takes_only_reach = i;
            assert_ok(h2p_region_graph(&source, &town.region, &graphs[i], &test_error));
        }
        for (size_t i = 0; i < 5; i++) {
            assert_same_trips(graphs, homes, homes + i, 1);
        }
        for (size_t first = 0; first < source.station_count; first += STATIONS / GROUPS) {
            assert_same_trips(graphs, homes, sites + first, STATIONS / GROUPS);
        }
        smaller += graphs[1].edge_count < graphs[0].edge_count / 2;
        h2p_graph_clear(&graphs[0]);
        h2p_graph_clear(&graphs[1]);
    }
    assert_true(smaller >= 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(trips_are_the_same_on_far_fewer_roads)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
