#include "support/city.h"

#include "geometry/integral.h"

enum { EDGES = 2 * H2P_EDGE_BATCH + 45 };

/* Simpson's rule along the edge, in long doubles. Each integral over the triangle is its doubled
   area times a mean along the edge. */
static void add_by_quadrature(h2p_point from, h2p_point to, h2p_integrals *sum) {
    enum { STEPS = 2000 };
    long double mean_r = 0;
    long double mean_inverse = 0;
    for (int i = 0; i <= STEPS; i++) {
        long double weight = (i == 0 || i == STEPS ? 1 : 2 + 2 * (i % 2)) / (3.0L * STEPS);
        long double x = from.x + (to.x - from.x) * (long double)i / STEPS;
        long double y = from.y + (to.y - from.y) * (long double)i / STEPS;
        long double r = sqrtl(x * x + y * y);
        mean_r += weight * r;
        mean_inverse += weight / r;
    }
    double twice_area = h2p_cross(from, h2p_minus(to, from));
    sum->area += twice_area / 2;
    sum->distance += twice_area * (double)mean_r / 3;
    sum->inverse_distance += twice_area * (double)mean_inverse;
    sum->gradient.x -= (double)mean_r * (to.y - from.y);
    sum->gradient.y += (double)mean_r * (to.x - from.x);
}

static void assert_integrals(h2p_integrals found, h2p_integrals expected) {
    assert_relative(found.area, expected.area, 1e-12);
    assert_relative(found.distance, expected.distance, 1e-12);
    assert_relative(found.inverse_distance, expected.inverse_distance, 1e-12);
    assert_near(h2p_distance(found.gradient, expected.gradient), 0, 1e-12 * expected.area);
}

/* Winds round the origin, in edges from a ten-thousandth of their distance to about all of it. */
static void make_coast(h2p_point *points) {
    h2p_random random = {1};
    double angle = 0;
    for (size_t i = 0; i <= EDGES; i++) {
        double turn = pow(10, -4 * h2p_random_unit(&random));
        angle += turn;
        double radius = 1000 * (1 + 0.2 * sin(5 * angle));
        points[i] = (h2p_point){radius * cos(angle), radius * sin(angle)};
    }
}

static h2p_integrals of_one_edge(h2p_instruction_set set, h2p_point from, h2p_point to) {
    h2p_edge_batch batch;
    h2p_set_edge(&batch, 0, from, to);
    h2p_integrate_edges(set, &batch, 1);
    return h2p_edge_integrals(&batch, 0);
}

TEST(edges_and_paths_of_every_length_agree_with_quadrature) {
    h2p_point points[EDGES + 1];
    make_coast(points);
    h2p_integrals sum = {0};
    double farthest_squared = h2p_dot(points[0], points[0]);
    for (size_t edges = 1; edges <= EDGES; edges++) {
        h2p_point from = points[edges - 1];
        h2p_point to = points[edges];
        h2p_integrals alone = {0};
        add_by_quadrature(from, to, &alone);
        assert_relative(of_one_edge(H2P_BASELINE, from, to).distance, alone.distance, 1e-10);
        add_by_quadrature(from, to, &sum);
        farthest_squared = h2p_max(farthest_squared, h2p_dot(to, to));
        h2p_path_integrals path = h2p_integrate_path(H2P_BASELINE, points, edges, (h2p_point){0});
        assert_integrals(path.sum, sum);
        assert_true(path.farthest_squared == farthest_squared);
    }
}

TEST(an_edge_through_or_from_the_station_encloses_nothing) {
    const h2p_point ends[][2] = {{{-3, 0}, {5, 0}}, {{0, 0}, {0, 4}}, {{0, 0}, {0, 0}}};
    const double integral_of_r[] = {(9 + 25) / 2.0, 16 / 2.0, 0};
    for (size_t i = 0; i < H2P_COUNT_OF(ends); i++) {
        h2p_integrals both[] = {of_one_edge(H2P_BASELINE, ends[i][0], ends[i][1]),
                                h2p_integrate_path(H2P_BASELINE, ends[i], 1, (h2p_point){0}).sum};
        for (size_t k = 0; k < H2P_COUNT_OF(both); k++) {
            assert_true(both[k].area == 0 && both[k].distance == 0);
            assert_true(both[k].inverse_distance == 0);
            assert_near(hypot(both[k].gradient.x, both[k].gradient.y), integral_of_r[i], 1e-13);
        }
    }
}

TEST(every_instruction_set_gives_the_same_bits) {
    if (h2p_widest_instruction_set() == H2P_BASELINE) {
        skip();
    }
    h2p_point points[EDGES + 1];
    make_coast(points);
    for (h2p_instruction_set set = H2P_AVX2; set <= h2p_widest_instruction_set(); set++) {
        for (size_t edges = 1; edges <= EDGES; edges++) {
            h2p_point station = {(double)edges, 7};
            h2p_path_integrals plain = h2p_integrate_path(H2P_BASELINE, points, edges, station);
            h2p_path_integrals wide = h2p_integrate_path(set, points, edges, station);
            assert_memory_equal(&wide, &plain, sizeof plain);
            plain.sum = of_one_edge(H2P_BASELINE, points[0], points[edges]);
            wide.sum = of_one_edge(set, points[0], points[edges]);
            assert_memory_equal(&wide, &plain, sizeof plain);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edges_and_paths_of_every_length_agree_with_quadrature),
        cmocka_unit_test(an_edge_through_or_from_the_station_encloses_nothing),
        cmocka_unit_test(every_instruction_set_gives_the_same_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
