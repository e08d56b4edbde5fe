#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "base/parallel.h"
#include "base/random.h"
#include "solve/program/program.h"
#include "support/testing.h"

#define AUTO_PROGRAM H2P_AUTO(h2p_program_clear) h2p_program
#define AUTO_SOLUTION H2P_AUTO(h2p_program_solution_clear) h2p_program_solution

/* The most 3x + 5y with x ≤ 4, 2y ≤ 12 and 3x + 2y ≤ 18: 36, at (2, 6). */
static void make_workshop(h2p_program *program) {
    size_t x = h2p_program_add_column(program, (h2p_column){-3, 0, 4, false});
    size_t y = h2p_program_add_column(program, (h2p_column){-5, 0, INFINITY, false});
    h2p_program_put(program, h2p_program_add_row(program, -INFINITY, 12), y, 2);
    size_t both = h2p_program_add_row(program, -INFINITY, 18);
    h2p_program_put(program, both, y, 2);
    h2p_program_put(program, both, x, 3);
}

TEST(a_linear_program_is_solved_again_after_each_kind_of_change) {
    AUTO_PROGRAM program = {0};
    AUTO_SOLUTION solution = {0};
    make_workshop(&program);
    assert_ok(h2p_solve_linear(&program, 0, &solution));
    assert_near(solution.objective, -36, 1e-9);
    assert_near(solution.values[0], 2, 1e-9);
    assert_near(solution.prices[0], -1.5, 1e-9);
    assert_near(solution.prices[1], -1, 1e-9);

    size_t z = h2p_program_add_column(&program, (h2p_column){-2, 0, INFINITY, false});
    h2p_program_put(&program, 1, z, 1);
    assert_ok(h2p_solve_linear(&program, 0, &solution));
    assert_near(solution.objective, -42, 1e-9); /* y = 6, z = 6 */

    h2p_program_put(&program, h2p_program_add_row(&program, -INFINITY, 3), z, 1);
    assert_ok(h2p_solve_linear(&program, 0, &solution));
    assert_near(solution.objective, -39, 1e-9); /* x = 1, y = 6, z = 3 */

    program.columns[1].lower = 7;
    assert_ok(h2p_solve_linear(&program, 0, &solution));
    assert_int_equal(solution.outcome, H2P_PROGRAM_INFEASIBLE);
    assert_null(solution.values);
}

TEST(programs_without_rows_or_integers_are_solved) {
    AUTO_PROGRAM program = {0};
    AUTO_SOLUTION solution = {0};
    assert_ok(h2p_solve_linear(&program, 0, &solution));
    assert_near(solution.objective, 0, 0);
    h2p_program_add_column(&program, (h2p_column){-1, 0, 2, true});
    assert_ok(h2p_solve_integer(&program, (h2p_branching){0}, &solution));
    assert_near(solution.objective, -2, 0);
    h2p_program_clear(&program);
    make_workshop(&program);
    assert_ok(h2p_solve_integer(&program, (h2p_branching){0}, &solution));
    assert_int_equal(solution.outcome, H2P_PROGRAM_OPTIMAL);
    assert_near(solution.objective, -36, 1e-9);
}

enum { KNAPSACKS = 4 };

/* Items that weigh on several knapsacks at once, which takes branching. */
static void make_knapsacks(h2p_program *program, size_t items, uint64_t seed) {
    h2p_random random = {seed};
    for (size_t i = 0; i < KNAPSACKS; i++) {
        h2p_program_add_row(program, -INFINITY, (double)items / 4);
    }
    for (size_t j = 0; j < items; j++) {
        double worth = h2p_random_unit(&random) / 2;
        for (size_t i = 0; i < KNAPSACKS; i++) {
            double weight = h2p_random_unit(&random);
            h2p_program_put(program, i, j, weight);
            worth += weight;
        }
        h2p_program_add_column(program, (h2p_column){-worth, 0, 1, true});
    }
}

static double try_every_choice(const h2p_program *program) {
    double best = 0;
    for (unsigned choice = 0; choice < 1U << program->column_count; choice++) {
        double loads[KNAPSACKS] = {0};
        double cost = 0;
        for (size_t k = 0; k < program->coefficient_count; k++) {
            h2p_coefficient at = program->coefficients[k];
            if (choice >> (unsigned)at.column & 1U) {
                loads[at.row] += at.value;
                cost += program->columns[at.column].cost / KNAPSACKS;
                cost += loads[at.row] > program->rows[at.row].upper ? INFINITY : 0;
            }
        }
        best = fmin(best, cost);
    }
    return best;
}

TEST(integer_optima_and_bounds_agree_with_brute_force) {
    for (uint64_t seed = 0; seed < 6; seed++) {
        AUTO_PROGRAM program = {0};
        AUTO_SOLUTION solution = {0};
        make_knapsacks(&program, 12, seed);
        double best = try_every_choice(&program);
        h2p_branching branching = {.most_nodes = 10000, .is_plain = seed > 1};
        assert_ok(h2p_solve_integer(&program, branching, &solution));
        assert_int_equal(solution.outcome, H2P_PROGRAM_OPTIMAL);
        assert_near(solution.objective, best, 1e-9);

        branching.has_cutoff = true;
        branching.cutoff = best - 1e-3;
        assert_ok(h2p_solve_integer(&program, branching, &solution));
        assert_int_equal(solution.outcome, H2P_PROGRAM_INFEASIBLE);
        assert_near(solution.bound, branching.cutoff, 0);
        branching.cutoff = -1000; /* below the relaxation too */
        assert_ok(h2p_solve_integer(&program, branching, &solution));
        assert_int_equal(solution.outcome, H2P_PROGRAM_INFEASIBLE);

        assert_ok(h2p_solve_integer(&program, (h2p_branching){.is_plain = true}, &solution));
        assert_true(solution.bound <= best + 1e-9 && solution.bound > 2 * best);
        assert_true(solution.objective >= best - 1e-9);
    }
}

static h2p_status stop_early(void *bounds, size_t index, h2p_error *error) {
    (void)error;
    AUTO_PROGRAM program = {0};
    AUTO_SOLUTION solution = {0};
    make_knapsacks(&program, 40, 1);
    H2P_TRY(h2p_solve_linear(&program, 0, &solution));
    double relaxed = solution.objective;
    H2P_TRY(h2p_solve_integer(&program, (h2p_branching){.most_nodes = 10}, &solution));
    ((double *)bounds)[index] = relaxed + solution.bound + solution.objective;
    return solution.outcome == H2P_PROGRAM_STOPPED ? H2P_OK : H2P_INTERNAL;
}

static void ignore_signal(__attribute__((unused)) int number) {
}

/* signal(), with which Clp would put the handler back, sets SA_RESTART. */
TEST(solves_on_threads_are_alike_and_silent_and_leave_signals_alone) {
    struct sigaction action = {.sa_handler = ignore_signal};
    sigaction(SIGINT, &action, NULL);
    int printed = open(scratch_file("printed").text, O_WRONLY | O_CREAT, 0600);
    int out = dup(STDOUT_FILENO);
    require(printed >= 0 && out >= 0, "cannot redirect the output");
    fflush(stdout);
    dup2(printed, STDOUT_FILENO);
    double bounds[3] = {0};
    h2p_status status =
        h2p_parallel_for(&(h2p_workers){.threads = 3}, NULL, 3, stop_early, bounds, NULL);
    fflush(stdout);
    dup2(out, STDOUT_FILENO);
    assert_ok(status);
    assert_int_equal(lseek(printed, 0, SEEK_END), 0);
    assert_true(isfinite(bounds[0]) && bounds[0] == bounds[1] && bounds[0] == bounds[2]);
    sigaction(SIGINT, NULL, &action);
    assert_true(action.sa_handler == ignore_signal && !((unsigned)action.sa_flags & SA_RESTART));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_linear_program_is_solved_again_after_each_kind_of_change),
        cmocka_unit_test(programs_without_rows_or_integers_are_solved),
        cmocka_unit_test(integer_optima_and_bounds_agree_with_brute_force),
        cmocka_unit_test(solves_on_threads_are_alike_and_silent_and_leave_signals_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
