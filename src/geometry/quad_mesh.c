#include "geometry/quad_mesh.h"

#include <string.h>

#include "geometry/edge_series.h"

/* In Newton's form, which leaves a straight grid of round numbers exact. */
typedef struct {
    double terms[H2P_MESH_KNOTS];
} cubic;

static cubic cubic_through(const double *values) {
    cubic made = {{values[0], values[1], values[2], values[3]}};
    for (size_t order = 1; order < H2P_MESH_KNOTS; order++) {
        for (size_t i = H2P_MESH_KNOTS - 1; i >= order; i--) {
            made.terms[i] =
                (made.terms[i] - made.terms[i - 1]) / (h2p_mesh_knot(i) - h2p_mesh_knot(i - order));
        }
    }
    return made;
}

static inline double cubic_at(cubic curve, int at) {
    const double *terms = curve.terms;
    double inner = terms[2] + (at - h2p_mesh_knot(2)) * terms[3];
    return terms[0] + at * (terms[1] + (at - h2p_mesh_knot(1)) * inner);
}

static void interpolate(double knots[H2P_MESH_KNOTS][H2P_MESH_KNOTS], double *restrict values) {
    cubic across[H2P_MESH_KNOTS];
    for (size_t row = 0; row < H2P_MESH_KNOTS; row++) {
        across[row] = cubic_through(knots[row]);
    }
    cubic down[H2P_MESH_KNOTS]; /* of each term of the cubics across */
    for (size_t term = 0; term < H2P_MESH_KNOTS; term++) {
        down[term] = cubic_through((const double[]){across[0].terms[term], across[1].terms[term],
                                                    across[2].terms[term], across[3].terms[term]});
    }
    for (int row = 0; row < H2P_MESH_STRIDE; row++) {
        cubic line = {{cubic_at(down[0], row), cubic_at(down[1], row), cubic_at(down[2], row),
                       cubic_at(down[3], row)}};
        for (int column = 0; column < H2P_MESH_STRIDE; column++) {
            *values++ = cubic_at(line, column);
        }
    }
    for (size_t i = H2P_MESH_CORNERS; i < H2P_MESH_ROOM; i++) {
        *values++ = knots[0][0];
    }
}

void h2p_mesh_find_corners(const h2p_quad_mesh *mesh, h2p_mesh_corners *corners) {
    double x[H2P_MESH_KNOTS][H2P_MESH_KNOTS];
    double y[H2P_MESH_KNOTS][H2P_MESH_KNOTS];
    for (size_t row = 0; row < H2P_MESH_KNOTS; row++) {
        for (size_t column = 0; column < H2P_MESH_KNOTS; column++) {
            x[row][column] = mesh->knots[row][column].x;
            y[row][column] = mesh->knots[row][column].y;
        }
    }
    interpolate(x, corners->x);
    interpolate(y, corners->y);
}

/* The corners as the station sees them, and running sums that lack their constant factors. */
typedef struct {
    double x[H2P_MESH_ROOM];
    double y[H2P_MESH_ROOM];
    double r[H2P_MESH_ROOM];
    struct {
        double area[H2P_LANES];
        double distance[H2P_LANES];
        double inverse_distance[H2P_LANES];
        double gradient_x[H2P_LANES];
        double gradient_y[H2P_LANES];
    } sums;
} mesh_view;

/* An edge between two pixels counts once, by the step in density across it. */
H2P_IN_LANES void add_edge(mesh_view *restrict view, size_t from, size_t to, double density_step,
                           size_t lane) {
    h2p_point step = {view->x[to] - view->x[from], view->y[to] - view->y[from]};
    double length_squared = h2p_dot(step, step);
    double sum = view->r[from] + view->r[to];
    double rise = view->r[to] - view->r[from];
    double per_sum = 1 / h2p_max(sum, H2P_NEXT_TO_NOTHING);
    double xx = length_squared * per_sum * per_sum;
    double mean_r = sum / 2 - (length_squared - rise * rise) * per_sum * h2p_series_q(xx) / 4;
    step = h2p_scaled(step, density_step);
    double twice_area = view->x[from] * step.y - view->y[from] * step.x;
    view->sums.area[lane] += twice_area;
    view->sums.distance[lane] += twice_area * mean_r;
    view->sums.inverse_distance[lane] += twice_area * per_sum * h2p_series_p(xx);
    view->sums.gradient_x[lane] -= mean_r * step.y;
    view->sums.gradient_y[lane] += mean_r * step.x;
}

H2P_IN_LANES void add_rows(mesh_view *restrict view, const h2p_mesh_corners *restrict corners,
                           const double *restrict slots, size_t start, size_t end,
                           h2p_point station) {
    for (size_t i = start; i < end + H2P_MESH_STRIDE + H2P_LANES; i++) {
        view->x[i] = corners->x[i] - station.x;
        view->y[i] = corners->y[i] - station.y;
        view->r[i] = sqrt(view->x[i] * view->x[i] + view->y[i] * view->y[i]);
    }
    for (size_t first = start; first < end; first += H2P_LANES) {
#pragma GCC unroll 1
        for (size_t lane = 0; lane < H2P_LANES; lane++) {
            size_t i = first + lane;
            double own = slots[i + H2P_MESH_STRIDE];
            add_edge(view, i, i + 1, own - slots[i], lane);
            add_edge(view, i, i + H2P_MESH_STRIDE, slots[i + H2P_MESH_STRIDE - 1] - own, lane);
        }
    }
}
H2P_FOR_EACH_SET(add_rows,
                 (mesh_view * view, const h2p_mesh_corners *corners, const double *slots,
                  size_t start, size_t end, h2p_point station),
                 (view, corners, slots, start, end, station));

h2p_integrals h2p_integrate_mesh(h2p_instruction_set set, const h2p_mesh_corners *corners,
                                 const h2p_mesh_densities *densities, size_t first_row,
                                 size_t end_row, h2p_point station) {
    mesh_view view;
    memset(&view.sums, 0, sizeof view.sums);
    add_rows_for[set](&view, corners, densities->slots, first_row * H2P_MESH_STRIDE,
                      (end_row + 1) * H2P_MESH_STRIDE, station);
    return (h2p_integrals){
        h2p_sum_of_lanes(view.sums.area) / 2,
        h2p_sum_of_lanes(view.sums.distance) / 3,
        2 * h2p_sum_of_lanes(view.sums.inverse_distance),
        {h2p_sum_of_lanes(view.sums.gradient_x), h2p_sum_of_lanes(view.sums.gradient_y)}};
}
