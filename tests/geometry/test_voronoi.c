#include "support/city.h"

#include "geometry/qhull_mesh.h"
#include "geometry/voronoi.h"

enum { SITES = 144 };
typedef enum { SCATTERED, GRID, ROW, CIRCLE, REPEATED, HUDDLED, ARRANGEMENTS } arrangement;

static h2p_point arranged(arrangement kind, int i, h2p_random *random) {
    int row = i / 12;
    switch (kind) {
    case GRID:
        return (h2p_point){i % 12 * 80.0, row * 80.0};
    case ROW:
        return (h2p_point){i * 6.0, i * 3.0};
    case CIRCLE:
        return (h2p_point){500 + 400 * cos(i * 2 * M_PI / SITES),
                           500 + 400 * sin(i * 2 * M_PI / SITES)};
    case REPEATED:
        return (h2p_point){i % 3 * 300.0, i % 4 * 200.0};
    case HUDDLED: /* too close together for qhull to tell apart */
        return i % 2 ? random_point(random, 0, 1000) : random_point(random, 500, 500.001);
    default:
        return random_point(random, 0, 1000);
    }
}

static void check_against_brute_force(const h2p_voronoi *diagram, const h2p_point *sites,
                                      h2p_box bounds, h2p_random *random) {
    const h2p_delaunay *mesh = &diagram->mesh;
    for (uint32_t edge = 0; edge < mesh->edge_count; edge += 3) {
        h2p_point corner = diagram->corners[edge / 3];
        double radius = h2p_distance(corner, h2p_edge_start(mesh, edge));
        for (int i = 0; i < SITES; i++) {
            require(h2p_distance(corner, sites[i]) > radius - 1e-5,
                    "a site is inside a circumcircle");
        }
    }
    for (int probe = 0; probe < 100; probe++) {
        h2p_point at = h2p_plus(bounds.low, random_point(random, 0, 1000));
        double least = HUGE_VAL;
        for (int i = 0; i < SITES; i++) {
            least = h2p_min(least, h2p_distance(at, sites[i]));
        }
        assert_near(h2p_distance(at, sites[h2p_voronoi_nearest(diagram, 0, at)]), least, 1e-5);
    }
}

TEST(every_arrangement_is_delaunay_even_far_from_the_origin) {
    h2p_random random = {1};
    for (int run = 0; run < 4 * ARRANGEMENTS; run++) {
        h2p_point offset = {run % 2 * 4e6, run % 2 * 3e6};
        h2p_box bounds = {offset, h2p_plus(offset, (h2p_point){1000, 1000})};
        h2p_point sites[SITES];
        for (int i = 0; i < SITES; i++) {
            sites[i] = h2p_plus(offset, arranged((arrangement)(run / 4), i, &random));
        }
        H2P_AUTO(h2p_voronoi_clear) h2p_voronoi diagram = {0};
        h2p_mesh_use use = run % 4 < 2 ? H2P_FOR_RESULT : H2P_FOR_SEARCH;
        assert_ok(h2p_voronoi_build_for(use, &diagram, sites, SITES, bounds));
        check_against_brute_force(&diagram, sites, bounds, &random);
        for (int i = 0; run / 4 == REPEATED && i < SITES; i++) {
            assert_int_equal(diagram.mesh.leaving[i] != H2P_NONE, i < 12);
        }
    }
}

TEST(qhull_itself_triangulates_ordinary_sites) {
    h2p_random random = {2};
    for (arrangement kind = SCATTERED; kind <= GRID; kind++) {
        h2p_point sites[SITES];
        for (int i = 0; i < SITES; i++) {
            sites[i] = arranged(kind, i, &random);
        }
        H2P_AUTO(h2p_delaunay_clear) h2p_delaunay mesh = {0};
        assert_ok(h2p_delaunay_build(&mesh, sites, SITES, (h2p_box){{0, 0}, {1000, 1000}},
                                     H2P_FOR_RESULT));
        assert_ok(h2p_qhull_triangulate(&mesh, kind == GRID));
        assert_int_equal(mesh.edge_count / 3,
                         2 * (SITES + H2P_GUARDS) - 2 - H2P_GUARDS); /* Euler */
    }
}

TEST(it_stays_delaunay_as_sites_creep_leap_and_merge) {
    h2p_random random = {3};
    h2p_box bounds = {{0, 0}, {1000, 1000}};
    h2p_point sites[SITES];
    for (int i = 0; i < SITES; i++) {
        sites[i] = arranged(GRID, i, &random);
    }
    H2P_AUTO(h2p_voronoi_clear) h2p_voronoi diagram = {0};
    assert_ok(h2p_voronoi_build(&diagram, sites, SITES, bounds));
    for (int step = 0; step < 40; step++) {
        double reach = step % 10 == 9 ? 900 : 0.1 * step;
        for (int i = 0; i < SITES; i++) {
            sites[i] = h2p_plus(sites[i], random_point(&random, -reach, reach));
        }
        sites[5] = step % 4 == 0 ? sites[70] : sites[5];
        assert_ok(h2p_voronoi_move(&diagram, sites));
        check_against_brute_force(&diagram, sites, bounds, &random);
    }
}

TEST(a_nan_is_an_error_and_not_a_crash) {
    const h2p_point sites[] = {{1, 1}, {NAN, 2}};
    H2P_AUTO(h2p_voronoi_clear) h2p_voronoi diagram = {0};
    assert_int_equal(h2p_voronoi_build(&diagram, sites, 2, (h2p_box){{0, 0}, {3, 3}}),
                     H2P_INTERNAL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_arrangement_is_delaunay_even_far_from_the_origin),
        cmocka_unit_test(qhull_itself_triangulates_ordinary_sites),
        cmocka_unit_test(it_stays_delaunay_as_sites_creep_leap_and_merge),
        cmocka_unit_test(a_nan_is_an_error_and_not_a_crash),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
