/* Linear and integer programs, always minimised, for Clp and Cbc to solve. They print nothing, and
   threads may solve different programs at once. Work is limited by counts, never by the clock.
   The solvers' tolerances are absolute, about 1e-7: scale costs and rows to be near 1. */
#ifndef H2P_SOLVE_PROGRAM_PROGRAM_H
#define H2P_SOLVE_PROGRAM_PROGRAM_H

#include "base/status.h"

/* Either end may be INFINITY or -INFINITY. */
typedef struct {
    double lower;
    double upper;
} h2p_row;

typedef struct {
    double cost;
    double lower;
    double upper;
    bool is_integer; /* h2p_solve_linear() ignores it */
} h2p_column;

typedef struct {
    int row;
    int column;
    double value;
} h2p_coefficient;

/* All zeros is an empty program. Bounds and costs may be changed in place between solves. */
typedef struct {
    h2p_row *rows;
    h2p_column *columns;
    h2p_coefficient *coefficients;
    size_t row_count, column_count, coefficient_count;
    size_t row_capacity, column_capacity, coefficient_capacity;
    bool is_out_of_memory; /* building goes on harmlessly, and the next solve says so */
    void *simplex;         /* Clp's copy, with the last basis */
    size_t coefficients_in_simplex;
} h2p_program;

/* Rows and columns are numbered from 0 in the order in which they are added. */
size_t h2p_program_add_row(h2p_program *program, double lower, double upper);
size_t h2p_program_add_column(h2p_program *program, h2p_column column);

/* In any order, but once for each pair. After a solve, the row or the column must be new. */
void h2p_program_put(h2p_program *program, size_t row, size_t column, double value);
void h2p_program_clear(h2p_program *program);

typedef enum {
    H2P_PROGRAM_OPTIMAL,
    H2P_PROGRAM_INFEASIBLE, /* proved: no solution, or none below the cutoff */
    H2P_PROGRAM_STOPPED     /* by the limit on work, or by numerical trouble */
} h2p_program_outcome;

typedef struct {
    h2p_program_outcome outcome;
    double objective; /* of `values`; INFINITY without them */
    double bound;     /* no solution costs less; -INFINITY where nothing is known */
    double *values;   /* by column, or NULL where no solution was found */
    double *prices;   /* linear only, by row: the objective's slope in the row's bound. When
                         stopped they are the last ones, which may still make a Lagrangian bound */
    size_t work;      /* simplex iterations */
} h2p_program_solution;

void h2p_program_solution_clear(h2p_program_solution *solution);

/* Both solves first clear `solution`, which is all zeros or an earlier one. The objective must be
   bounded below. */

/* Starts from the last basis, so that solving again after small changes is quick.
   `most_iterations` of 0 sets no limit. */
h2p_status h2p_solve_linear(h2p_program *program, size_t most_iterations,
                            h2p_program_solution *solution);

typedef struct {
    size_t most_nodes; /* of branch and bound; with 0 it stops after the root */
    bool has_cutoff;
    double cutoff; /* seek only solutions below this, such as the cost of one already known */
    bool is_plain; /* no cuts or heuristics: quicker where the relaxation is nearly whole */
} h2p_branching;

/* Integer columns come back exactly whole. The root cannot be limited or cancelled, so keep to
   programs whose relaxation is quick. Threads take turns. */
h2p_status h2p_solve_integer(const h2p_program *program, h2p_branching branching,
                             h2p_program_solution *solution);

#endif
