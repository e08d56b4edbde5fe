#include "distance/pixel_distribution.h"

#include "base/memory.h"
#include "distance/pixel_cells.h"
#include "distance/wedges.h"

typedef struct {
    h2p_voronoi *diagram;
    const h2p_circles *circles;
    h2p_wedges wedges;
} circle_tally;

static void tally_clear(circle_tally *tally) {
    h2p_wedges_clear(&tally->wedges);
}

static bool take_whole(void *context, double nearest_m, double farthest_m, double demand) {
    const h2p_circles *circles = ((const circle_tally *)context)->circles;
    h2p_circle *first = h2p_circle_reaching(circles, circles->items, nearest_m * nearest_m);
    bool holds_all = first->squared >= farthest_m * farthest_m;
    first->onwards += holds_all ? demand : 0;
    return holds_all;
}

/* The signed area within a circle about the origin, which is well outside the pixel: triangles
   where its edges run inside, and sectors from where they leave the circle to where they enter.
   The sectors' angles add up as complex numbers multiply, so that one arctangent does for all. */
static double area_within(const h2p_point *ring, double radius_squared) {
    double twice_area = 0;
    h2p_point turn = {1, 0};
    for (size_t i = 0; i < 4; i++) {
        h2p_point from = ring[i];
        h2p_point to = ring[(i + 1) % 4];
        h2p_point step = h2p_minus(to, from);
        bool starts_outside = h2p_dot(from, from) > radius_squared;
        bool ends_outside = h2p_dot(to, to) > radius_squared;
        double per_length_squared = 1 / h2p_dot(step, step);
        double foot = -h2p_dot(from, step) * per_length_squared;
        double twice_triangle = h2p_cross(from, step);
        double room = radius_squared - twice_triangle * twice_triangle * per_length_squared;
        if (starts_outside && ends_outside && (room <= 0 || foot <= 0 || foot >= 1)) {
            continue;
        }
        double half_chord = sqrt(h2p_max(0, room) * per_length_squared);
        double enters = starts_outside ? foot - half_chord : 0;
        double leaves = ends_outside ? foot + half_chord : 1;
        twice_area += (leaves - enters) * twice_triangle;
        if (starts_outside) {
            h2p_point at = h2p_between(from, to, enters);
            turn = (h2p_point){turn.x * at.x - turn.y * at.y, turn.x * at.y + turn.y * at.x};
        }
        if (ends_outside) {
            h2p_point at = h2p_between(from, to, leaves);
            turn = (h2p_point){h2p_dot(at, turn), h2p_cross(at, turn)};
        }
    }
    return (twice_area + radius_squared * h2p_angle_of(turn.y, turn.x)) / 2;
}

static void take_block(void *context, const h2p_pixel_block *block) {
    const circle_tally *tally = context;
    h2p_point station = tally->diagram->mesh.points[block->site];
    const double *densities = H2P_DENSITIES_OF(block->densities);
    /* An edge's middle may be nearer than its ends, in squares by a quarter of its own square. */
    double sag = block->tile->longest_side_m * block->tile->longest_side_m / 4;
    h2p_circle *first = tally->circles->items;
    for (size_t i = block->first_row * H2P_MESH_STRIDE; i < block->end_row * H2P_MESH_STRIDE; i++) {
        if (densities[i] == 0) {
            continue;
        }
        h2p_point ring[4];
        h2p_mesh_pixel(block->corners, i, ring);
        double nearest = HUGE_VAL;
        double farthest = 0;
        for (size_t k = 0; k < 4; k++) {
            ring[k] = h2p_minus(ring[k], station);
            nearest = h2p_min(nearest, h2p_dot(ring[k], ring[k]));
            farthest = h2p_max(farthest, h2p_dot(ring[k], ring[k]));
        }
        double density = block->tile->turn * densities[i];
        h2p_circle *at = first = h2p_circle_reaching(tally->circles, first, nearest - sag);
        for (; at->squared < farthest; at++) {
            at->own += density * area_within(ring, at->squared);
        }
        at->onwards += density * h2p_quad_area(ring);
    }
}

static h2p_status take_rings(void *context, const h2p_polygons *rings, const double *densities) {
    circle_tally *tally = context;
    H2P_TRY(h2p_wedges_cut(&tally->wedges, tally->diagram, rings, densities));
    h2p_add_wedges_to_circles(&tally->wedges, tally->circles);
    return H2P_OK;
}

h2p_status h2p_add_pixels_to_circles(h2p_voronoi *diagram, const h2p_demand *demand,
                                     const h2p_circles *circles) {
    H2P_AUTO(tally_clear) circle_tally tally = {.diagram = diagram, .circles = circles};
    return h2p_sort_pixels(diagram, demand,
                           (h2p_pixel_sink){take_whole, take_block, take_rings, &tally});
}
