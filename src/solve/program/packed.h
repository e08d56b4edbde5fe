/* A program in the arrays that Clp and Cbc take. */
#ifndef H2P_SOLVE_PROGRAM_PACKED_H
#define H2P_SOLVE_PROGRAM_PACKED_H

#include "solve/program/program.h"

typedef struct {
    double *row_lower, *row_upper;
    double *column_lower, *column_upper, *costs;
} h2p_packed_bounds;

h2p_status h2p_pack_bounds(const h2p_program *program, h2p_packed_bounds *bounds);
void h2p_packed_bounds_clear(h2p_packed_bounds *bounds);

/* Coefficients line by line, where a line is a row or a column. */
typedef struct {
    int *starts; /* by line, and one more */
    int *indices;
    double *values;
} h2p_packed_lines;

/* The coefficients from `first_coefficient` on that lie in these rows and columns. */
typedef struct {
    size_t first_coefficient;
    size_t first_row, end_row;
    size_t first_column, end_column;
    bool is_by_row;
} h2p_program_block;

h2p_status h2p_pack_lines(const h2p_program *program, h2p_program_block block,
                          h2p_packed_lines *lines);
void h2p_packed_lines_clear(h2p_packed_lines *lines);

/* NULL when memory ran out. */
double *h2p_copy_of_values(const double *values, size_t count);

#endif
