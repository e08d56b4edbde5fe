#include <Cbc_C_Interface.h>
#include <limits.h>
#include <math.h>
#include <pthread.h>

#include "base/memory.h"
#include "solve/program/packed.h"

/* Cbc_solve() runs Cbc's command-line driver, which reads its arguments through globals. */
static pthread_mutex_t cbc_lock = PTHREAD_MUTEX_INITIALIZER;

static void set_parameters(Cbc_Model *model, h2p_branching branching) {
    Cbc_setLogLevel(model, 0);
    Cbc_setParameter(model, "slogLevel", "0");
    /* With presolve the root goes through ClpSimplex::initialSolve(), which takes over SIGINT. */
    Cbc_setParameter(model, "presolve", "off");
    /* Preprocessing solves the root again, which costs more than it saves on these programs. */
    Cbc_setParameter(model, "preprocess", "off");
    if (branching.is_plain) {
        Cbc_setParameter(model, "cutsOnOff", "off");
        Cbc_setParameter(model, "heuristicsOnOff", "off");
    }
    Cbc_setMaximumNodes(model,
                        branching.most_nodes < INT_MAX ? (int)branching.most_nodes : INT_MAX);
    if (branching.has_cutoff) {
        Cbc_setCutoff(model, branching.cutoff);
    }
}

static h2p_status take_values(const h2p_program *program, const double *values,
                              h2p_program_solution *solution) {
    solution->values = h2p_copy_of_values(values, program->column_count);
    H2P_NEED(solution->values);
    solution->objective = 0;
    for (size_t j = 0; j < program->column_count; j++) {
        if (program->columns[j].is_integer) {
            solution->values[j] = round(values[j]);
        }
        solution->objective += program->columns[j].cost * solution->values[j];
    }
    return H2P_OK;
}

static h2p_status read_solution(Cbc_Model *model, const h2p_program *program, double cutoff,
                                h2p_program_solution *solution) {
    solution->work = (size_t)Cbc_getIterationCount(model);
    const double *values = Cbc_bestSolution(model);
    if (values) {
        H2P_TRY(take_values(program, values, solution));
    }
    if (values && Cbc_isProvenOptimal(model)) {
        solution->outcome = H2P_PROGRAM_OPTIMAL;
        solution->bound = solution->objective;
    } else if (!values && Cbc_isProvenInfeasible(model)) {
        solution->outcome = H2P_PROGRAM_INFEASIBLE;
        solution->bound = cutoff;
    } else if (Cbc_isNodeLimitReached(model)) {
        solution->bound =
            fmin(Cbc_getBestPossibleObjValue(model), fmin(cutoff, solution->objective));
    }
    return H2P_OK;
}

h2p_status h2p_solve_integer(const h2p_program *program, h2p_branching branching,
                             h2p_program_solution *solution) {
    h2p_program_solution_clear(solution);
    H2P_AUTO(h2p_packed_bounds_clear) h2p_packed_bounds bounds = {0};
    H2P_AUTO(h2p_packed_lines_clear) h2p_packed_lines lines = {0};
    H2P_TRY(h2p_pack_bounds(program, &bounds));
    h2p_program_block whole = {.end_row = program->row_count, .end_column = program->column_count};
    H2P_TRY(h2p_pack_lines(program, whole, &lines));

    pthread_mutex_lock(&cbc_lock);
    Cbc_Model *model = Cbc_newModel();
    Cbc_loadProblem(model, (int)program->column_count, (int)program->row_count, lines.starts,
                    lines.indices, lines.values, bounds.column_lower, bounds.column_upper,
                    bounds.costs, bounds.row_lower, bounds.row_upper);
    for (size_t j = 0; j < program->column_count; j++) {
        if (program->columns[j].is_integer) {
            Cbc_setInteger(model, (int)j);
        }
    }
    /* Without an integer column and a row, Cbc takes a short cut that reports no solution. */
    Cbc_addCol(model, "whole", 0, 0, 0, 1, 0, NULL, NULL);
    Cbc_addRow(model, "idle", 1, &(int){(int)program->column_count}, &(double){1}, 'L', 1);
    set_parameters(model, branching);
    Cbc_solve(model);
    double cutoff = branching.has_cutoff ? branching.cutoff : INFINITY;
    h2p_status status = read_solution(model, program, cutoff, solution);
    Cbc_deleteModel(model);
    pthread_mutex_unlock(&cbc_lock);
    return status;
}
