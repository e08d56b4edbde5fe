#include "support/testing.h"

#include "demand/sample.h"

static void add_zone(h2p_demand *demand, const h2p_point *corners, size_t count, double density) {
    H2P_AUTO(h2p_polygons_clear) h2p_polygons shape = {0};
    assert_ok(h2p_polygons_add_ring(&shape, corners, count, 0, false));
    assert_ok(h2p_demand_add_zone(demand, &shape, density));
}

static h2p_sample_sums sums_of_x(const h2p_sample *sample) {
    h2p_sample_sums sums = {0};
    for (const h2p_sample_point *point = sample->points; point < sample->points + sample->count;
         point++) {
        sums.weight[point->replicate] += point->weight;
        sums.weighted[point->replicate] += point->weight * point->at.x;
    }
    return sums;
}

/* Over many seeds, the errors in units of the stated error should have a mean square near 1. */
static void assert_honest_error(const h2p_demand *demand, double true_mean_x) {
    enum { SEEDS = 60 };
    double squares = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        H2P_AUTO(h2p_sample_clear) h2p_sample sample = {0};
        assert_ok(h2p_sample_demand(demand, 2000, seed, &sample));
        h2p_sample_sums sums = sums_of_x(&sample);
        double weight = 0;
        for (size_t r = 0; r <= H2P_REPLICATES; r++) {
            weight += sums.weight[r];
        }
        assert_relative(weight, demand->total, 1e-9);
        squares +=
            pow((h2p_sample_mean(&sums) - true_mean_x) / h2p_sample_standard_error(&sums), 2);
    }
    assert_near(squares / SEEDS, 1.15, 0.6);
}

TEST(the_stated_error_is_honest_for_a_triangle_and_a_point) {
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    add_zone(&demand, (h2p_point[]){{0, 0}, {30, 0}, {0, 20}}, 3, 2);
    assert_ok(h2p_demand_add_point(&demand, (h2p_point){50, 0}, 200));
    assert_honest_error(&demand, (600.0 * 10 + 200 * 50) / 800);
}

TEST(the_stated_error_is_honest_for_more_zones_than_points) {
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    double moment = 0;
    for (int row = 0; row < 30; row++) {
        for (int column = 0; column < 30; column++) {
            double x = column;
            double y = row;
            double density = row == column ? 30 : 1 + x / 10;
            add_zone(&demand, (h2p_point[]){{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}}, 4,
                     density);
            moment += density * (x + 0.5);
        }
    }
    assert_honest_error(&demand, moment / demand.total);
}

TEST(thinning_keeps_the_weight_and_its_centre) {
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    add_zone(&demand, (h2p_point[]){{0, 0}, {30, 0}, {0, 20}}, 3, 2);
    add_zone(&demand, (h2p_point[]){{900, 0}, {903, 0}, {900, 2}}, 3, 2);
    H2P_AUTO(h2p_sample_clear) h2p_sample sample = {0};
    H2P_AUTO(h2p_sample_clear) h2p_sample thinned = {0};
    assert_ok(h2p_sample_demand(&demand, 5000, 1, &sample));
    assert_ok(h2p_sample_thin(&sample, 100, false, &thinned));
    assert_int_equal(thinned.count, 100);
    h2p_sample_sums before = sums_of_x(&sample);
    h2p_sample_sums after = sums_of_x(&thinned);
    assert_relative(h2p_sample_mean(&after), h2p_sample_mean(&before), 1e-12);
    for (size_t i = 0; i < thinned.count; i++) {
        assert_true(thinned.points[i].at.x < 30 || thinned.points[i].at.x > 900);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_stated_error_is_honest_for_a_triangle_and_a_point),
        cmocka_unit_test(the_stated_error_is_honest_for_more_zones_than_points),
        cmocka_unit_test(thinning_keeps_the_weight_and_its_centre),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
