#include "solve/program/packed.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* The solvers' infinity is the greatest double. */
static double finite_bound(double bound) {
    return fmax(-DBL_MAX, fmin(bound, DBL_MAX));
}

h2p_status h2p_pack_bounds(const h2p_program *program, h2p_packed_bounds *bounds) {
    H2P_NEED(!program->is_out_of_memory);
    *bounds = (h2p_packed_bounds){.row_lower = H2P_NEW(double, program->row_count),
                                  .row_upper = H2P_NEW(double, program->row_count),
                                  .column_lower = H2P_NEW(double, program->column_count),
                                  .column_upper = H2P_NEW(double, program->column_count),
                                  .costs = H2P_NEW(double, program->column_count)};
    H2P_NEED(bounds->row_lower && bounds->row_upper && bounds->column_lower &&
             bounds->column_upper && bounds->costs);
    for (size_t i = 0; i < program->row_count; i++) {
        bounds->row_lower[i] = finite_bound(program->rows[i].lower);
        bounds->row_upper[i] = finite_bound(program->rows[i].upper);
    }
    for (size_t j = 0; j < program->column_count; j++) {
        bounds->column_lower[j] = finite_bound(program->columns[j].lower);
        bounds->column_upper[j] = finite_bound(program->columns[j].upper);
        bounds->costs[j] = program->columns[j].cost;
    }
    return H2P_OK;
}

void h2p_packed_bounds_clear(h2p_packed_bounds *bounds) {
    free(bounds->row_lower);
    free(bounds->row_upper);
    free(bounds->column_lower);
    free(bounds->column_upper);
    free(bounds->costs);
    *bounds = (h2p_packed_bounds){0};
}

/* Whether the coefficient is in the block, and if so in which of its lines. */
static bool find_line(const h2p_program_block *block, h2p_coefficient coefficient, size_t *line) {
    size_t row = (size_t)coefficient.row;
    size_t column = (size_t)coefficient.column;
    *line = block->is_by_row ? row - block->first_row : column - block->first_column;
    return row >= block->first_row && row < block->end_row && column >= block->first_column &&
           column < block->end_column;
}

h2p_status h2p_pack_lines(const h2p_program *program, h2p_program_block block,
                          h2p_packed_lines *lines) {
    size_t line_count =
        block.is_by_row ? block.end_row - block.first_row : block.end_column - block.first_column;
    size_t most = program->coefficient_count - block.first_coefficient;
    *lines =
        (h2p_packed_lines){H2P_NEW(int, line_count + 2), H2P_NEW(int, most), H2P_NEW(double, most)};
    H2P_NEED(lines->starts && lines->indices && lines->values);
    size_t line = 0;
    for (size_t k = block.first_coefficient; k < program->coefficient_count; k++) {
        if (find_line(&block, program->coefficients[k], &line)) {
            lines->starts[line + 2]++;
        }
    }
    for (line = 0; line < line_count; line++) {
        lines->starts[line + 2] += lines->starts[line + 1];
    }
    for (size_t k = block.first_coefficient; k < program->coefficient_count; k++) {
        h2p_coefficient coefficient = program->coefficients[k];
        if (find_line(&block, coefficient, &line)) {
            int at = lines->starts[line + 1]++;
            lines->indices[at] = block.is_by_row ? coefficient.column : coefficient.row;
            lines->values[at] = coefficient.value;
        }
    }
    return H2P_OK;
}

void h2p_packed_lines_clear(h2p_packed_lines *lines) {
    free(lines->starts);
    free(lines->indices);
    free(lines->values);
    *lines = (h2p_packed_lines){0};
}

double *h2p_copy_of_values(const double *values, size_t count) {
    double *copy = H2P_NEW(double, count);
    if (copy && values) {
        memcpy(copy, values, count * sizeof *copy);
    }
    return copy;
}
