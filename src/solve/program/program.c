#include "solve/program/program.h"

#include <Clp_C_Interface.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "solve/program/packed.h"

size_t h2p_program_add_row(h2p_program *program, double lower, double upper) {
    if (program->row_count == INT_MAX ||
        !H2P_RESERVE(program->rows, program->row_capacity, program->row_count + 1)) {
        program->is_out_of_memory = true;
        return 0;
    }
    program->rows[program->row_count] = (h2p_row){lower, upper};
    return program->row_count++;
}

size_t h2p_program_add_column(h2p_program *program, h2p_column column) {
    if (program->column_count == INT_MAX ||
        !H2P_RESERVE(program->columns, program->column_capacity, program->column_count + 1)) {
        program->is_out_of_memory = true;
        return 0;
    }
    program->columns[program->column_count] = column;
    return program->column_count++;
}

void h2p_program_put(h2p_program *program, size_t row, size_t column, double value) {
    if (program->coefficient_count == INT_MAX ||
        !H2P_RESERVE(program->coefficients, program->coefficient_capacity,
                     program->coefficient_count + 1)) {
        program->is_out_of_memory = true;
    } else if (value != 0) {
        program->coefficients[program->coefficient_count++] =
            (h2p_coefficient){(int)row, (int)column, value};
    }
}

void h2p_program_clear(h2p_program *program) {
    if (program->simplex) {
        Clp_deleteModel(program->simplex);
    }
    free(program->rows);
    free(program->columns);
    free(program->coefficients);
    *program = (h2p_program){0};
}

void h2p_program_solution_clear(h2p_program_solution *solution) {
    free(solution->values);
    free(solution->prices);
    *solution = (h2p_program_solution){
        .outcome = H2P_PROGRAM_STOPPED, .objective = INFINITY, .bound = -INFINITY};
}

/* Gives Clp the new columns in the old rows, then the new rows whole, then every bound and cost. */
static h2p_status update_simplex(h2p_program *program) {
    Clp_Simplex *simplex = program->simplex;
    size_t rows = (size_t)Clp_numberRows(simplex);
    size_t columns = (size_t)Clp_numberColumns(simplex);
    size_t first = program->coefficients_in_simplex;
    H2P_AUTO(h2p_packed_bounds_clear) h2p_packed_bounds bounds = {0};
    H2P_AUTO(h2p_packed_lines_clear) h2p_packed_lines beside = {0};
    H2P_AUTO(h2p_packed_lines_clear) h2p_packed_lines below = {0};
    H2P_TRY(h2p_pack_bounds(program, &bounds));
    h2p_program_block new_columns = {first, 0, rows, columns, program->column_count, false};
    h2p_program_block new_rows = {first, rows, program->row_count, 0, program->column_count, true};
    H2P_TRY(h2p_pack_lines(program, new_columns, &beside));
    H2P_TRY(h2p_pack_lines(program, new_rows, &below));
    if (program->column_count > columns) {
        Clp_addColumns(simplex, (int)(program->column_count - columns),
                       bounds.column_lower + columns, bounds.column_upper + columns,
                       bounds.costs + columns, beside.starts, beside.indices, beside.values);
    }
    if (program->row_count > rows) {
        Clp_addRows(simplex, (int)(program->row_count - rows), bounds.row_lower + rows,
                    bounds.row_upper + rows, below.starts, below.indices, below.values);
    }
    program->coefficients_in_simplex = program->coefficient_count;
    Clp_chgRowLower(simplex, bounds.row_lower);
    Clp_chgRowUpper(simplex, bounds.row_upper);
    Clp_chgColumnLower(simplex, bounds.column_lower);
    Clp_chgColumnUpper(simplex, bounds.column_upper);
    Clp_chgObjCoefficients(simplex, bounds.costs);
    return H2P_OK;
}

/* Clp_initialSolve() is not used: it takes over SIGINT and keeps the model in a global. Clp_dual()
   and Clp_primal() do neither, and draw random numbers from the model's own generator. */
h2p_status h2p_solve_linear(h2p_program *program, size_t most_iterations,
                            h2p_program_solution *solution) {
    enum { ALWAYS_PERTURB = 50 }; /* location programs are very degenerate */
    h2p_program_solution_clear(solution);
    if (!program->simplex) {
        program->simplex = Clp_newModel();
        Clp_setLogLevel(program->simplex, 0);
    }
    Clp_Simplex *simplex = program->simplex;
    bool is_only_wider = Clp_numberColumns(simplex) > 0 &&
                         (size_t)Clp_numberColumns(simplex) < program->column_count &&
                         (size_t)Clp_numberRows(simplex) == program->row_count;
    H2P_TRY(update_simplex(program));
    bool is_limited = most_iterations > 0 && most_iterations < INT_MAX;
    Clp_setMaximumIterations(simplex, is_limited ? (int)most_iterations : INT_MAX);
    Clp_setPerturbation(simplex, ALWAYS_PERTURB);
    (is_only_wider ? Clp_primal : Clp_dual)(simplex, 0);

    solution->work = (size_t)Clp_numberIterations(simplex);
    solution->prices = h2p_copy_of_values(Clp_getRowPrice(simplex), program->row_count);
    H2P_NEED(solution->prices);
    if (Clp_isProvenPrimalInfeasible(simplex)) {
        solution->outcome = H2P_PROGRAM_INFEASIBLE;
        solution->bound = INFINITY;
    } else if (Clp_isProvenOptimal(simplex)) {
        solution->outcome = H2P_PROGRAM_OPTIMAL;
        solution->objective = solution->bound = Clp_objectiveValue(simplex);
        solution->values = h2p_copy_of_values(Clp_getColSolution(simplex), program->column_count);
        H2P_NEED(solution->values);
    }
    return H2P_OK;
}
