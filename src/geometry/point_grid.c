#include "geometry/point_grid.h"

#include <stdlib.h>

#include "base/memory.h"

enum { MOST_CELLS_PER_POINT = 8 };

typedef struct {
    size_t column;
    size_t row;
} place;

/* Before wrapping. A point beyond the bounds gets the nearest place within them. */
static place place_of(const h2p_point_grid *grid, h2p_point point) {
    h2p_box bounds = grid->bounds;
    double x = h2p_min(h2p_max(point.x, bounds.low.x), bounds.high.x) - bounds.low.x;
    double y = h2p_min(h2p_max(point.y, bounds.low.y), bounds.high.y) - bounds.low.y;
    return (place){(uint32_t)(x * grid->cells_per_m), (uint32_t)(y * grid->cells_per_m)};
}

static size_t wrapped(size_t index, size_t count) {
    return index < count ? index : index % count;
}

static size_t cell_of(const h2p_point_grid *grid, h2p_point point) {
    place at = place_of(grid, point);
    return wrapped(at.row, grid->rows) * grid->columns + wrapped(at.column, grid->columns);
}

static void choose_cells(h2p_point_grid *grid, size_t count, double cell_side_m) {
    h2p_point size = h2p_minus(grid->bounds.high, grid->bounds.low);
    grid->cells_per_m = 1 / h2p_max(cell_side_m, h2p_max(size.x, size.y) / INT32_MAX);
    place last = place_of(grid, grid->bounds.high);
    grid->columns = last.column + 1;
    grid->rows = last.row + 1;
    while (grid->columns > MOST_CELLS_PER_POINT * count / grid->rows) {
        size_t *longer = grid->columns > grid->rows ? &grid->columns : &grid->rows;
        *longer -= *longer / 4 + 1;
    }
}

h2p_status h2p_point_grid_make(h2p_point_grid *grid, const h2p_point *points, size_t count,
                               double cell_side_m) {
    *grid = (h2p_point_grid){.bounds = h2p_box_around(points, count)};
    choose_cells(grid, count, cell_side_m);
    size_t cells = grid->columns * grid->rows;
    grid->points = H2P_NEW(h2p_point, count);
    grid->items = H2P_NEW(uint32_t, count);
    grid->first = H2P_NEW(uint32_t, cells + 2);
    H2P_NEED(grid->points && grid->items && grid->first);
    for (size_t i = 0; i < count; i++) {
        grid->first[cell_of(grid, points[i]) + 2]++;
    }
    for (size_t cell = 0; cell < cells; cell++) {
        grid->first[cell + 2] += grid->first[cell + 1];
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t slot = grid->first[cell_of(grid, points[i]) + 1]++;
        grid->points[slot] = points[i];
        grid->items[slot] = (uint32_t)i;
    }
    return H2P_OK;
}

void h2p_point_grid_clear(h2p_point_grid *grid) {
    free(grid->points);
    free(grid->items);
    free(grid->first);
    *grid = (h2p_point_grid){0};
}

/* A slot is written first and counted only if it is wanted, since a branch would be a coin toss. */
static size_t sift_cells(const h2p_point_grid *grid, size_t first_cell, size_t cells, h2p_box box,
                         uint32_t *slots) {
    size_t count = 0;
    uint32_t end = grid->first[first_cell + cells];
    for (uint32_t slot = grid->first[first_cell]; slot < end; slot++) {
        h2p_point point = grid->points[slot];
        slots[count] = slot;
        count += h2p_boxes_meet((h2p_box){point, point}, box);
    }
    return count;
}

static size_t fewer(size_t a, size_t b) {
    return a < b ? a : b;
}

size_t h2p_point_grid_within(const h2p_point_grid *grid, h2p_box box, uint32_t *slots) {
    place low = place_of(grid, box.low);
    place high = place_of(grid, box.high);
    size_t rows = fewer(high.row - low.row + 1, grid->rows);
    size_t columns = fewer(high.column - low.column + 1, grid->columns);
    size_t column = wrapped(low.column, grid->columns);
    size_t before_wrap = fewer(columns, grid->columns - column);
    size_t count = 0;
    for (size_t i = 0; i < rows; i++) {
        size_t row_start = wrapped(low.row + i, grid->rows) * grid->columns;
        count += sift_cells(grid, row_start + column, before_wrap, box, slots + count);
        if (before_wrap < columns) {
            count += sift_cells(grid, row_start, columns - before_wrap, box, slots + count);
        }
    }
    return count;
}
