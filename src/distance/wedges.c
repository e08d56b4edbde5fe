#include "distance/wedges.h"

#include <stdlib.h>

#include "base/memory.h"

/* A piece as its site sees it: on a line `height` away, from `t` to `t` along it, measured from the
   foot of the perpendicular. */
typedef struct h2p_wedge {
    double density; /* negative when the site is on its right */
    double height;
    double t[2];
    double angle; /* that it spans */
} wedge;

typedef struct {
    const h2p_point *sites;
    h2p_wedges *wedges;
    bool out_of_memory;
} wedge_cutter;

static double angle_between(double height, double from, double to) {
    return h2p_angle_of(height * (to - from), height * height + from * to);
}

static void add_wedges(void *context, const h2p_piece *pieces, size_t count) {
    wedge_cutter *cutter = context;
    h2p_wedges *wedges = cutter->wedges;
    if (!H2P_RESERVE(wedges->items, wedges->capacity, wedges->count + count)) {
        cutter->out_of_memory = true;
        return;
    }
    for (const h2p_piece *piece = pieces; piece < pieces + count; piece++) {
        double length = h2p_distance(piece->from, piece->to);
        if (length == 0) {
            continue;
        }
        h2p_point along = h2p_scaled(h2p_minus(piece->to, piece->from), 1 / length);
        h2p_point from = h2p_minus(piece->from, cutter->sites[piece->left]);
        double h = h2p_cross(from, along);
        double t = h2p_dot(from, along);
        double cells = piece->right == H2P_NONE ? 1 : 2;
        wedges->items[wedges->count++] = (wedge){copysign(cells, h) * piece->density,
                                                 fabs(h),
                                                 {t, t + length},
                                                 angle_between(fabs(h), t, t + length)};
    }
}

h2p_status h2p_wedges_cut(h2p_wedges *wedges, h2p_voronoi *diagram, const h2p_polygons *zones,
                          const double *densities) {
    wedges->count = 0;
    wedge_cutter cutter = {diagram->mesh.points, wedges, false};
    H2P_TRY(h2p_walk_cells(diagram, zones, densities, add_wedges, &cutter));
    return cutter.out_of_memory ? H2P_NO_MEMORY : H2P_OK;
}

void h2p_wedges_clear(h2p_wedges *wedges) {
    free(wedges->items);
    *wedges = (h2p_wedges){0};
}

/* A triangle where the line runs inside the circle, and sectors where it runs outside. */
static double twice_area_within(const wedge *part, double radius_squared) {
    double half_chord = sqrt(h2p_max(0, radius_squared - part->height * part->height));
    double enters = h2p_max(part->t[0], -half_chord);
    double leaves = h2p_min(part->t[1], half_chord);
    double sectors = 0;
    if (enters > part->t[0]) {
        sectors += angle_between(part->height, part->t[0], enters);
    }
    if (leaves < part->t[1]) {
        sectors += angle_between(part->height, leaves, part->t[1]);
    }
    return part->height * (leaves - enters) + radius_squared * sectors;
}

void h2p_add_wedges_to_circles(const h2p_wedges *wedges, const h2p_circles *circles) {
    h2p_circle *circle = circles->items;
    for (size_t i = 0; i < wedges->count; i++) {
        const wedge *part = &wedges->items[i];
        double nearest = h2p_max(0, h2p_max(part->t[0], -part->t[1]));
        double farthest = h2p_max(-part->t[0], part->t[1]);
        double height_squared = part->height * part->height;
        circle = h2p_circle_reaching(circles, circle, height_squared + nearest * nearest);
        circle->sectors += part->density * part->angle / 2;
        for (; circle->squared < height_squared + farthest * farthest; circle++) {
            circle->own += part->density * twice_area_within(part, circle->squared) / 2;
        }
        circle->onwards += part->density * part->height * (part->t[1] - part->t[0]) / 2;
    }
}
