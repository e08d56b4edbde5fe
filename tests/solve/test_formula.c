#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/read/adoption_file.h"
#include "solve/formula/formula.h"
#include "support/scenarios.h"

static h2p_adoption adoption_of(const h2p_scenario *scenario, const double *shares, size_t count) {
    h2p_adoption adoption = {.count = count};
    for (size_t t = 0; t < count; t++) {
        adoption.periods[t] = (h2p_rollout_period){.year = 2025 + 5 * (int)t,
                                                   .years = 5,
                                                   .share = shares[t],
                                                   .vehicles = NAN,
                                                   .budget = INFINITY};
    }
    return h2p_adoption_in(&adoption, scenario);
}

static h2p_formula_plan solved(const h2p_scenario *scenario, const h2p_adoption *adoption,
                               h2p_model_kind kind, double gas_today) {
    h2p_formula_problem problem = {scenario, adoption, kind, .today = {gas_today}};
    h2p_formula_plan plan;
    assert_ok(h2p_solve_formula(&problem, &plan, &test_error));
    return plan;
}

TEST(free_changes_give_the_papers_optimum_at_each_share) {
    const double shares[] = {0, 0.01, 0.3, 0.6, 0.2, 0.9, 1};
    h2p_random random = {5};
    for (int trial = 0; trial < 12; trial++) {
        h2p_scenario scenario = trial < 2 ? h2p_scenario_default() : random_scenario(&random);
        h2p_model_kind kind = trial % 2 ? H2P_MODEL_SEPARATE : H2P_MODEL_HYBRID;
        scenario.change_costs = (h2p_change_costs){0};
        h2p_adoption adoption = adoption_of(&scenario, shares, H2P_COUNT_OF(shares));
        h2p_formula_plan plan = solved(&scenario, &adoption, kind, 100);
        for (size_t t = 0; t < adoption.count; t++) {
            h2p_solution paper = h2p_solve_scenario(&scenario, kind, shares[t]);
            assert_relative(plan.periods[t].year.total_cost, paper.total_cost, 1e-10);
            /* Random prices may tie, and then the counts are not unique. */
            for (h2p_station_type type = 0; trial < 2 && type < H2P_STATION_TYPES; type++) {
                assert_near(plan.periods[t].year.stations[type], paper.stations[type], 1e-3);
            }
        }
    }
}

/* With one period and one fuel, a station's price is its running cost plus its building cost, or
   less its closing cost, spread over the years. Between the two, nothing changes. */
TEST(one_period_has_a_closed_form) {
    h2p_scenario scenario = h2p_scenario_default();
    h2p_adoption adoption = adoption_of(&scenario, (double[]){0}, 1);
    double years = (1 - pow(1.04, -20)) / (1 - 1 / 1.04);
    double travel = 2 * 40 * 1353000 * 1.3 * 300 * 0.4 * sqrt(437);
    double grown = pow(travel / (2 * (45e6 + 100e6 / years)), 2.0 / 3);
    double shrunk = pow(travel / (2 * (45e6 - 20e6 / years)), 2.0 / 3);
    h2p_formula_plan plan = solved(&scenario, &adoption, H2P_MODEL_HYBRID, 10);
    assert_relative(plan.periods[0].built, grown - 10, 1e-6);
    assert_relative(plan.present_cost,
                    100e6 * (grown - 10) + years * (45e6 * grown + travel / sqrt(grown)), 1e-11);
    plan = solved(&scenario, &adoption, H2P_MODEL_HYBRID, 1000);
    assert_relative(plan.periods[0].closed, 1000 - shrunk, 1e-6);
    plan = solved(&scenario, &adoption, H2P_MODEL_HYBRID, 240);
    assert_near(plan.periods[0].change_cost, 0, 0);
}

TEST(budgets_floors_and_kept_stations_bind) {
    h2p_scenario scenario = h2p_scenario_default();
    h2p_adoption adoption = adoption_of(&scenario, (double[]){0.01, 0.5, 1}, 3);
    adoption.periods[0].min_hydrogen_sites = 40;
    adoption.periods[0].budget = 35 * 400e6;
    adoption.periods[1].budget = 0;
    h2p_formula_problem problem = {&scenario, &adoption, H2P_MODEL_HYBRID, {242}, {7, 0, 5}};
    h2p_formula_plan plan;
    assert_ok(h2p_solve_formula(&problem, &plan, &test_error));
    assert_near(plan.periods[0].year.stations[H2P_HYBRID], 35, 1e-6);
    assert_near(plan.periods[1].change_cost, 0, 1);
    assert_near(plan.periods[2].year.stations[H2P_GAS], 7, 1e-6);

    adoption.periods[1].min_hydrogen_sites = 41;
    assert_refused(h2p_solve_formula(&problem, &plan, &test_error), "No plan works in 2030");
    adoption = adoption_of(&scenario, (double[]){0, 0.1}, 2);
    adoption.periods[0].budget = adoption.periods[1].budget = 1e8;
    problem.kept[H2P_HYDROGEN] = 0;
    assert_refused(h2p_solve_formula(&problem, &plan, &test_error), "in 2030: the budgets");
}

/* Cost is in proportion to vehicles^(2/3) if today's stations are, and so is every count. */
TEST(villages_and_countries_are_solved_alike) {
    const double shares[] = {0.001, 0.2, 0.7, 0.4};
    h2p_scenario scenario = h2p_scenario_default();
    h2p_adoption adoption = adoption_of(&scenario, shares, 4);
    double cost = solved(&scenario, &adoption, H2P_MODEL_HYBRID, 300).present_cost;
    for (int power = -2; power <= 2; power += 4) {
        h2p_scenario scaled = scenario;
        scaled.vehicles *= pow(1000, power);
        adoption = adoption_of(&scaled, shares, 4);
        assert_relative(
            solved(&scaled, &adoption, H2P_MODEL_HYBRID, 300 * pow(100, power)).present_cost,
            cost * pow(100, power), 1e-9);
    }
}

TEST(it_matches_the_reference) {
    FILE *table = fopen(shared_file("reference/rollout/formula.csv").text, "r");
    char line[256];
    require(table && fgets(line, sizeof line, table), "no reference");
    size_t rows = 0;
    for (; fgets(line, sizeof line, table); rows++) {
        char *rest = line;
        char name[320];
        h2p_format(name, sizeof name, "reference/rollout/%s", strsep(&rest, ","));
        enum { TODAY, YEAR, COUNTS, COST = COUNTS + H2P_STATION_TYPES, CELLS };
        double cells[CELLS];
        for (size_t i = 0; i < CELLS; i++) {
            require(rest, "a short line");
            cells[i] = strtod(strsep(&rest, ","), NULL);
        }
        test_path path = shared_file(name);
        h2p_scenario scenario = h2p_scenario_default();
        h2p_adoption adoption;
        assert_ok(h2p_adoption_read(&(h2p_source){.path = path.text, .role = "adoption-"}, NULL,
                                    &adoption, &test_error));
        adoption = h2p_adoption_in(&adoption, &scenario);
        h2p_formula_plan plan = solved(&scenario, &adoption, H2P_MODEL_HYBRID, cells[TODAY]);
        assert_relative(plan.present_cost, cells[COST], 1e-7);
        size_t t = 0;
        while (adoption.periods[t].year < cells[YEAR]) {
            t++;
        }
        for (size_t type = 0; type < H2P_STATION_TYPES; type++) {
            assert_near(plan.periods[t].year.stations[type], cells[COUNTS + type], 0.05);
        }
    }
    fclose(table);
    assert_true(rows > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(free_changes_give_the_papers_optimum_at_each_share),
        cmocka_unit_test(one_period_has_a_closed_form),
        cmocka_unit_test(budgets_floors_and_kept_stations_bind),
        cmocka_unit_test(villages_and_countries_are_solved_alike),
        cmocka_unit_test(it_matches_the_reference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
