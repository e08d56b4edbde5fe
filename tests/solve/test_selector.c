#include "support/testing.h"

#include "base/random.h"
#include "solve/sites/selector.h"
#include "support/streets.h"

typedef struct {
    test_town town;
    h2p_layout candidates;
    h2p_layout kept;
    h2p_layout chosen;
    h2p_bound bound;
    int threads;
} trial;

static void trial_clear(trial *run) {
    town_clear(&run->town);
    h2p_layout_clear(&run->candidates);
    h2p_layout_clear(&run->kept);
    h2p_layout_clear(&run->chosen);
}

static void add_site(h2p_layout *layout, h2p_point at, h2p_origin origin) {
    assert_ok(h2p_layout_add(
        layout, (h2p_station){
                    .at = at, .type = H2P_HYDROGEN, .origin = origin, .row = 100 + layout->count}));
}

static h2p_point random_point(const test_town *town, h2p_random *random) {
    double x = town->region.bounds.high.x * h2p_random_unit(random);
    return (h2p_point){x, town->region.bounds.high.y * h2p_random_unit(random)};
}

static h2p_status choose(trial *run, h2p_counts counts, h2p_effort effort,
                         const h2p_layout *start) {
    size_t hydrogen = h2p_counts_selling(counts, H2P_HYDROGEN_FUEL);
    h2p_workers workers = {.threads = run->threads};
    h2p_selector_setup setup = {run->town.straight,
                                town_travel(&run->town),
                                &run->candidates,
                                &run->kept,
                                hydrogen,
                                h2p_counts_total(counts),
                                effort,
                                1,
                                workers};
    h2p_layout_request request = {.kind = H2P_OPTIMAL,
                                  .effort = effort,
                                  .seed = 1,
                                  .counts = counts,
                                  .fuel_weight = {1, 1},
                                  .kept = &run->kept,
                                  .workers = workers};
    h2p_site_selector *selector = NULL;
    H2P_TRY(h2p_selector_new(&setup, &selector, &test_error));
    h2p_layout_clear(&run->chosen);
    h2p_status status =
        h2p_select_sites(selector, &request, start, &run->chosen, &run->bound, &test_error);
    h2p_selector_free(selector);
    return status;
}

static double mean_m(const trial *run, const h2p_layout *layout, h2p_fuel fuel) {
    h2p_point sites[64];
    size_t count = h2p_layout_sites(layout, fuel, sites, NULL);
    return score_of(town_travel(&run->town), sites, count).mean_cost;
}

static double best_pair_m(const trial *run) {
    const h2p_station *sites = run->candidates.stations;
    double best_m = HUGE_VAL;
    for (size_t a = 0; a < run->candidates.count; a++) {
        for (size_t b = 0; b < a; b++) {
            h2p_station three[] = {run->kept.stations[0], sites[a], sites[b]};
            best_m = fmin(best_m, mean_m(run, &(h2p_layout){three, 3, 3}, H2P_HYDROGEN_FUEL));
        }
    }
    return best_m;
}

TEST(candidates_beside_a_kept_station_equal_brute_force) {
    for (uint64_t seed = 0; seed < 4; seed++) {
        h2p_random random = {seed};
        H2P_AUTO(trial_clear) trial run = {0};
        town_make(&run.town, 2000, 1000);
        for (int i = 0; i < (seed < 2 ? 300 : 8); i++) {
            h2p_point at = random_point(&run.town, &random);
            assert_ok(h2p_demand_add_point(&run.town.demand, at, 1 + i % 5));
        }
        if (seed % 2) {
            town_add_grid(&run.town, 200);
            run.town.lines.lines[25].one_way = run.town.lines.lines[40].one_way = true;
        }
        for (int i = 0; i < 20; i++) {
            add_site(&run.candidates, random_point(&run.town, &random), H2P_CANDIDATE);
        }
        add_site(&run.kept, random_point(&run.town, &random), H2P_KEPT);
        assert_ok(town_open(&run.town));
        assert_ok(choose(&run, (h2p_counts){{0, 0, 3}}, H2P_NORMAL, NULL));
        double best_m = best_pair_m(&run);
        assert_relative(mean_m(&run, &run.chosen, H2P_HYDROGEN_FUEL), best_m, 1e-9);
        assert_relative(run.bound.mean_cost, best_m, 1e-9);
        assert_true(run.bound.lower_bound <= best_m * (1 + 1e-9));
        assert_true(run.bound.lower_bound > 0.98 * best_m);
        assert_int_equal(run.chosen.stations[0].origin, H2P_KEPT);
        h2p_station last = run.chosen.stations[2];
        assert_true(h2p_same_point(last.at, run.candidates.stations[last.row - 100].at));
        assert_refused(choose(&run, (h2p_counts){{0, 0, 22}}, H2P_QUICK, NULL),
                       "only 20 candidate");
    }
}

TEST(many_candidates_come_near_the_four_squares_and_the_bound_holds) {
    h2p_random random = {1};
    H2P_AUTO(trial_clear) trial run = {0};
    town_make(&run.town, 2000, 2000);
    for (int i = 0; i < 6000; i++) {
        add_site(&run.candidates, random_point(&run.town, &random), H2P_CANDIDATE);
    }
    assert_ok(town_open(&run.town));
    assert_ok(choose(&run, (h2p_counts){{0, 0, 4}}, H2P_QUICK, NULL));
    assert_relative(mean_m(&run, &run.chosen, H2P_HYDROGEN_FUEL), 382.598, 0.005);
    assert_true(run.bound.lower_bound < 382.598 * 1.001 && run.bound.lower_bound > 360);
}

TEST(on_one_street_stations_stand_at_the_quarter_points) {
    H2P_AUTO(trial_clear) trial run = {0};
    town_make(&run.town, 4000, 100);
    town_add_street(&run.town, (h2p_point){-3000, 50}, (h2p_point){9000, 50}, false);
    assert_ok(town_open(&run.town));
    assert_ok(choose(&run, (h2p_counts){{0, 0, 2}}, H2P_QUICK, NULL));
    for (size_t i = 0; i < 2; i++) {
        assert_near(fabs(run.chosen.stations[i].at.x - 2000), 1000, 20);
        assert_near(run.chosen.stations[i].at.y, 50, 1e-9);
    }
    assert_true(isnan(run.bound.lower_bound));
}

TEST(two_fuels_on_roads_beat_the_start_at_any_number_of_threads) {
    h2p_random random = {2};
    H2P_AUTO(trial_clear) trial run = {0};
    town_make(&run.town, 2000, 2000);
    town_add_grid(&run.town, 100);
    assert_ok(town_open(&run.town));
    H2P_AUTO(h2p_layout_clear) h2p_layout start = {0};
    for (size_t i = 0; i < 21; i++) {
        add_site(&start, random_point(&run.town, &random), H2P_PLACED);
        start.stations[i].type = (h2p_station_type)(i % 3);
    }
    h2p_counts counts = h2p_layout_counts(&start);
    double cost_m[2] = {0};
    for (run.threads = 1; run.threads <= 2; run.threads++) {
        assert_ok(choose(&run, counts, H2P_QUICK, &start));
        h2p_counts got = h2p_layout_counts(&run.chosen);
        assert_memory_equal(&got, &counts, sizeof got);
        cost_m[run.threads - 1] =
            mean_m(&run, &run.chosen, H2P_GAS_FUEL) + mean_m(&run, &run.chosen, H2P_HYDROGEN_FUEL);
    }
    assert_near(cost_m[0], cost_m[1], 0);
    /* Square cells have a κ of 0.5, and the mean leg to a street adds a sixth of a block. */
    assert_true(cost_m[0] / 2 < 0.5 * 2000 / sqrt(14) + 100.0 / 6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(candidates_beside_a_kept_station_equal_brute_force),
        cmocka_unit_test(many_candidates_come_near_the_four_squares_and_the_bound_holds),
        cmocka_unit_test(on_one_street_stations_stand_at_the_quarter_points),
        cmocka_unit_test(two_fuels_on_roads_beat_the_start_at_any_number_of_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
