#include "support/city.h"

#include "solve/lattice/lattice.h"
#include "solve/lattice/matching.h"
#include "solve/lattice/pattern.h"
#include "solve/layout_solver.h"

static const double KAPPAS[] = {0.3771967355, 0.3825978582, 0.4036466258, 0.5};

TEST(every_count_is_met_with_all_points_inside) {
    enum { MOST = 60 };
    h2p_random random = {1};
    H2P_AUTO(city_clear) city place = {0};
    add_jagged_island(&place.outline, (h2p_point){9e5, -4e5}, 900, &random); /* a far exclave */
    city_open_islands(&place, &random);
    for (h2p_layout_kind kind = H2P_HEX; kind <= H2P_RANDOM; kind++) {
        for (size_t count = 1; count <= MOST; count++) {
            h2p_point sites[MOST + 1] = {{0}};
            sites[count].x = -1;
            assert_ok(h2p_draw_pattern(&place.region, kind, count, count, sites));
            assert_near(sites[count].x, -1, 0);
            for (size_t i = 0; i < count; i++) {
                assert_true(h2p_region_contains(&place.region, sites[i]));
                assert_true(i == 0 || !h2p_same_point(sites[i], sites[i - 1]));
            }
        }
    }
}

TEST(the_constants_have_their_published_values) {
    for (h2p_layout_kind kind = H2P_HEX; kind <= H2P_RANDOM; kind++) {
        assert_near(h2p_unbounded_kappa(kind), KAPPAS[kind], 1e-10);
    }
    assert_near(h2p_disc_kappa(), 0.3761263890, 1e-10);
}

TEST(a_cell_far_from_the_edge_has_its_lattices_kappa) {
    enum { SITES = 200 };
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, 1000);
    for (h2p_layout_kind kind = H2P_HEX; kind < H2P_RANDOM; kind++) {
        h2p_point sites[SITES];
        h2p_cell cells[SITES];
        assert_ok(h2p_draw_pattern(&place.region, kind, SITES, 5, sites));
        city_score(&place, sites, SITES, cells);
        size_t inner = 0;
        for (size_t i = 0; i < SITES; i++) {
            if (h2p_distance(sites[i], (h2p_point){500, 500}) < 300) {
                assert_near(cells[i].mean_cost / sqrt(cells[i].demand), KAPPAS[kind], 1e-10);
                inner++;
            }
        }
        assert_true(inner > 40);
    }
}

TEST(random_points_fall_on_islands_by_area_though_their_boxes_overlap) {
    enum { SITES = 8000 };
    H2P_AUTO(city_clear) city place = {0};
    add_block(&place.outline, (h2p_point){0, 0}, (h2p_point){10, 10}, false);
    add_block(&place.outline, (h2p_point){1, 1}, (h2p_point){9, 9}, true);
    add_block(&place.outline, (h2p_point){2, 2}, (h2p_point){8, 8}, false);
    city_open(&place);
    static h2p_point sites[SITES];
    assert_ok(h2p_draw_pattern(&place.region, H2P_RANDOM, SITES, 1, sites));
    double on_inner = 0;
    for (size_t i = 0; i < SITES; i++) {
        on_inner += fmax(fabs(sites[i].x - 5), fabs(sites[i].y - 5)) < 3.5;
    }
    assert_near(on_inner / SITES, 0.5, 4 * sqrt(0.25 / SITES));
}

TEST(matching_shifts_a_chain_where_greed_would_strand_its_end) {
    enum { COUNT = 6 };
    h2p_point seekers[COUNT];
    h2p_point targets[COUNT];
    size_t target_of[COUNT];
    for (int i = 0; i < COUNT; i++) {
        seekers[i] = (h2p_point){i + 0.9, 0};
        targets[i] = (h2p_point){i, 0};
    }
    assert_ok(h2p_match_points(seekers, COUNT, targets, COUNT, target_of));
    for (size_t i = 0; i < COUNT; i++) {
        assert_int_equal(target_of[i], i);
    }
}

TEST(seekers_at_one_spot_all_get_different_targets) {
    enum { COUNT = 30 };
    h2p_random random = {4};
    h2p_point seekers[COUNT] = {{0}};
    h2p_point targets[COUNT];
    size_t target_of[COUNT];
    for (int i = 0; i < COUNT; i++) {
        targets[i] = random_point(&random, 0, 1);
    }
    assert_ok(h2p_match_points(seekers, COUNT, targets, COUNT, target_of));
    uint32_t taken = 0;
    for (size_t i = 0; i < COUNT; i++) {
        taken |= 1U << target_of[i];
    }
    assert_int_equal(taken, (1U << COUNT) - 1);
}

static double fuel_kappa(const city *place, const h2p_layout *layout, h2p_fuel fuel) {
    h2p_score score;
    assert_ok(h2p_score_fuel(place->metric, layout, fuel, &score, &test_error));
    double count = (double)h2p_counts_selling(h2p_layout_counts(layout), fuel);
    return score.mean_cost / sqrt(place->region.area_m2 / count);
}

/* Every other row of a hexagonal lattice, the natural half of it, has κ 0.405 before any edge
   effect, and a half taken at random about 0.45. */
TEST(both_fuels_are_well_spread_when_they_share_sites) {
    const h2p_counts mixes[] = {
        {{150, 150, 0}}, {{0, 90, 210}}, {{60, 200, 40}}, {{0, 300, 0}}, {{20, 280, 0}}};
    const h2p_layout none = {0};
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, 10000);
    for (size_t i = 0; i < H2P_COUNT_OF(mixes); i++) {
        H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
        assert_ok(h2p_lay_lattices(
            &place.region, &(h2p_layout_request){.seed = i, .counts = mixes[i], .kept = &none},
            &layout));
        h2p_counts counts = h2p_layout_counts(&layout);
        assert_memory_equal(&counts, &mixes[i], sizeof counts);
        double gas = fuel_kappa(&place, &layout, H2P_GAS_FUEL);
        double hydrogen = fuel_kappa(&place, &layout, H2P_HYDROGEN_FUEL);
        assert_true(fmin(gas, hydrogen) < 0.395);
        assert_true(fmax(gas, hydrogen) < 0.42);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_count_is_met_with_all_points_inside),
        cmocka_unit_test(the_constants_have_their_published_values),
        cmocka_unit_test(a_cell_far_from_the_edge_has_its_lattices_kappa),
        cmocka_unit_test(random_points_fall_on_islands_by_area_though_their_boxes_overlap),
        cmocka_unit_test(matching_shifts_a_chain_where_greed_would_strand_its_end),
        cmocka_unit_test(seekers_at_one_spot_all_get_different_targets),
        cmocka_unit_test(both_fuels_are_well_spread_when_they_share_sites),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
