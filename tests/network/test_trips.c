/* Trips on random one-way grids, against Floyd and Warshall's method on a graph that has every
   point as a node. In half of them each street has its own speed. */
#include "support/testing.h"

#include "base/random.h"
#include "network/trips.h"
#include "support/streets.h"

enum { SIDE = 6, CORNERS = SIDE * SIDE, POINTS = 70, NODES = CORNERS + POINTS };

typedef struct {
    test_town town;
    h2p_point on_road[NODES];
    h2p_point points[POINTS];
    double leg_m[POINTS];
    double leg[POINTS];
    double drive[NODES][NODES];
    h2p_graph graph;
    h2p_targets targets;
} maze;

static void maze_clear(maze *made) {
    h2p_targets_clear(&made->targets);
    h2p_graph_clear(&made->graph);
    town_clear(&made->town);
}

/* With fewer blocks than the town has, some roads lie beyond every point. */
static void scatter_points(maze *made, size_t blocks, h2p_random *random) {
    for (size_t i = 0; i < POINTS; i++) {
        size_t corner = h2p_random_below(random, blocks) * SIDE + h2p_random_below(random, blocks);
        bool eastward = i % 2;
        /* In steps, so that two places are the same or else further apart than H2P_SAME_PLACE. */
        double fraction = i % 7 ? 0.2 + 0.01 * (double)h2p_random_below(random, 60) : 0;
        h2p_point foot = h2p_between(made->on_road[corner],
                                     made->on_road[corner + (eastward ? 1 : SIDE)], fraction);
        double leg_m = made->leg_m[i] = fraction > 0 ? 9 * h2p_random_unit(random) : 0;
        made->on_road[CORNERS + i] = foot;
        made->points[i] = h2p_plus(foot, eastward ? (h2p_point){0, leg_m} : (h2p_point){leg_m, 0});
    }
}

/* A street runs right across, so that the two-way rim keeps all connected. */
static void add_street(maze *made, size_t first, size_t stride, bool one_way, bool reversed,
                       double cost_per_m) {
    h2p_point course[SIDE];
    for (size_t i = 0; i < SIDE; i++) {
        course[i] = made->on_road[first + i * stride];
    }
    town_add_line(
        &made->town, course,
        (h2p_road_line){.count = SIDE, .one_way = one_way, .kind.cost_per_m = cost_per_m});
    if (reversed) {
        h2p_road_lines_reverse(&made->town.lines, made->town.lines.line_count - 1);
    }
    h2p_point along = h2p_scaled(h2p_minus(course[SIDE - 1], course[0]), reversed ? -1 : 1);
    for (size_t a = 0; a < NODES; a++) {
        for (size_t b = 0; b < NODES; b++) {
            h2p_point from = made->on_road[a];
            h2p_point to = made->on_road[b];
            if (h2p_cross(along, h2p_minus(from, course[0])) == 0 &&
                h2p_cross(along, h2p_minus(to, course[0])) == 0 &&
                (!one_way || h2p_dot(along, h2p_minus(to, from)) >= 0)) {
                made->drive[a][b] = cost_per_m * h2p_distance(from, to);
                if (a == b && a >= CORNERS) {
                    made->leg[a - CORNERS] = cost_per_m * made->leg_m[a - CORNERS];
                }
            }
        }
    }
}

static void maze_make(maze *made, uint64_t seed) {
    h2p_random random = {seed};
    town_make(&made->town, 3000, 3000);
    h2p_point lines[SIDE] = {{10, 10}};
    for (size_t i = 1; i < SIDE; i++) {
        lines[i].x = lines[i - 1].x + 50 + 500 * h2p_random_unit(&random);
        lines[i].y = lines[i - 1].y + 50 + 500 * h2p_random_unit(&random);
    }
    for (size_t i = 0; i < CORNERS; i++) {
        made->on_road[i] = (h2p_point){lines[i % SIDE].x, lines[i / SIDE].y};
    }
    scatter_points(made, SIDE - 1 - seed % 3, &random);
    for (size_t i = 0; i < (size_t)NODES * NODES; i++) {
        made->drive[i / NODES][i % NODES] = HUGE_VAL;
    }
    for (size_t i = 0; i < SIDE; i++) {
        bool one_way = seed % 5 && i > 0 && i < SIDE - 1;
        for (int is_northward = 0; is_northward < 2; is_northward++) {
            double cost_per_m = seed % 2 ? 0.1 + h2p_random_unit(&random) : 1;
            add_street(made, is_northward ? i : i * SIDE, is_northward ? SIDE : 1,
                       one_way && !(is_northward && i == seed % 9), h2p_random_below(&random, 2),
                       cost_per_m);
        }
    }
    for (size_t via = 0; via < NODES; via++) {
        for (size_t i = 0; i < (size_t)NODES * NODES; i++) {
            double *drive = &made->drive[i / NODES][i % NODES];
            *drive = h2p_min(*drive, made->drive[i / NODES][via] + made->drive[via][i % NODES]);
        }
    }
    H2P_AUTO(h2p_network_clear) h2p_network network = {0};
    assert_ok(h2p_network_make(&network, &made->town.lines, made->town.lines.points));
    assert_ok(h2p_region_graph(&(h2p_graph_source){.network = &network}, &made->town.region,
                               &made->graph, &test_error));
    assert_ok(h2p_targets_make(&made->targets, &made->graph, made->points, sizeof(h2p_point),
                               POINTS, &(h2p_workers){0}));
}

static double true_trip(const maze *made, size_t a, size_t b) {
    double round_trip =
        made->drive[CORNERS + a][CORNERS + b] + made->drive[CORNERS + b][CORNERS + a];
    return round_trip / 2 + made->leg[a] + made->leg[b];
}

TEST(each_point_uses_the_one_site_with_the_shortest_round_trip) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        H2P_AUTO(maze_clear) maze made = {0};
        maze_make(&made, seed);
        for (size_t sites = 1; sites < 25; sites += 2) {
            h2p_trip nearest[POINTS];
            assert_ok(h2p_nearest_by_road(&made.targets, made.points, sites, nearest));
            for (size_t i = 0; i < POINTS; i++) {
                double least = HUGE_VAL;
                for (size_t site = 0; site < sites; site++) {
                    least = fmin(least, true_trip(&made, i, site));
                }
                assert_near(nearest[i].cost, least, 1e-5);
                assert_near(true_trip(&made, i, nearest[i].site), least, 1e-5);
            }
        }
    }
}

static void add_visit(void *context, uint32_t target, double cost) {
    ((double *)context)[target] += 1 + cost;
}

TEST(a_radius_holds_just_the_trips_within_it_once_each) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        H2P_AUTO(maze_clear) maze made = {0};
        maze_make(&made, seed);
        H2P_AUTO(h2p_round_trips_clear) h2p_round_trips trips = {0};
        assert_ok(h2p_round_trips_make(&trips, &made.graph));
        for (size_t from = 0; from < POINTS; from++) {
            double radius = from ? 30.0 * (double)from : HUGE_VAL;
            double visits[POINTS] = {0};
            bool is_all = h2p_visit_trips_within(&trips, &made.targets, made.points[from], radius,
                                                 add_visit, visits);
            for (size_t to = 0; to < POINTS; to++) {
                double trip = true_trip(&made, from, to);
                assert_near(visits[to], trip <= radius ? 1 + trip : 0, 1e-6);
                assert_true(!is_all || visits[to] > 0);
            }
            assert_true(is_all || from > 0);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_point_uses_the_one_site_with_the_shortest_round_trip),
        cmocka_unit_test(a_radius_holds_just_the_trips_within_it_once_each),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
