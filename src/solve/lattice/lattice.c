#include "solve/lattice/lattice.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/scan.h"
#include "solve/lattice/scatter.h"
#include "solve/lattice/tuning.h"

/* Rows of points one unit apart. Triangular cells need two hexagonal lattices, the second on the
   centres of half of the first one's triangles. */
typedef struct {
    double row_spacing;
    double row_shift;
    int parts;
} lattice_shape;

static lattice_shape shape_of(h2p_layout_kind kind) {
    if (kind == H2P_SQUARE) {
        return (lattice_shape){1, 0, 1};
    }
    return (lattice_shape){sqrt(3) / 2, 0.5, kind == H2P_TRIANGLE ? 2 : 1};
}

/* The region turned about its centre, so that the lattice's rows are horizontal. */
typedef struct {
    h2p_polygons outline; /* its rings are the region's own */
    h2p_point centre;
    h2p_point east;
    lattice_shape shape;
    h2p_point offset; /* in columns and rows */
    h2p_scan scan;
} lattice_draw;

static void lattice_draw_clear(lattice_draw *draw) {
    free(draw->outline.points);
    h2p_scan_clear(&draw->scan);
}

static void turn_region(lattice_draw *draw, const h2p_region *region, h2p_random *random) {
    double angle = 2 * M_PI * h2p_random_unit(random);
    draw->east = (h2p_point){cos(angle), sin(angle)};
    draw->offset.x = h2p_random_unit(random);
    draw->offset.y = h2p_random_unit(random);
    for (size_t i = 0; i < region->outline.point_count; i++) {
        h2p_point from_centre = h2p_minus(region->outline.points[i], draw->centre);
        draw->outline.points[i] =
            (h2p_point){h2p_dot(draw->east, from_centre), h2p_cross(draw->east, from_centre)};
    }
}

static h2p_point turn_back(const lattice_draw *draw, h2p_point point) {
    h2p_point north = {-draw->east.y, draw->east.x};
    return h2p_plus(draw->centre,
                    h2p_plus(h2p_scaled(draw->east, point.x), h2p_scaled(north, point.y)));
}

static double row_phase(const lattice_draw *draw, int part) {
    return draw->offset.y + part / 3.0;
}

static double column_phase(const lattice_draw *draw, int part, double row) {
    return draw->offset.x + part / 2.0 + row * draw->shape.row_shift;
}

static double first_column_after(const lattice_draw *draw, int part, double spacing,
                                 h2p_crossing crossing) {
    return ceil(crossing.x / spacing - column_phase(draw, part, crossing.row));
}

static h2p_status scan_part(lattice_draw *draw, int part, double spacing) {
    return h2p_scan_rows(&draw->scan, &draw->outline, spacing * draw->shape.row_spacing,
                         row_phase(draw, part));
}

static h2p_status count_inside(lattice_draw *draw, double spacing, double *inside) {
    *inside = 0;
    for (int part = 0; part < draw->shape.parts; part++) {
        H2P_TRY(scan_part(draw, part, spacing));
        for (size_t i = 0; i < draw->scan.count; i++) {
            h2p_crossing crossing = draw->scan.crossings[i];
            *inside +=
                (crossing.enters ? -1 : 1) * first_column_after(draw, part, spacing, crossing);
        }
    }
    return H2P_OK;
}

/* As the spacing changes, points cross the boundary one at a time, so between a spacing with too
   many and one with too few there is one with just enough. 0 if two crossed at once. */
static h2p_status fit_spacing(lattice_draw *draw, double area_m2, double wanted, double *spacing) {
    double crowded = 0;
    double sparse = HUGE_VAL;
    *spacing = sqrt(area_m2 * draw->shape.parts / (wanted * draw->shape.row_spacing));
    for (int step = 0; step < H2P_MOST_FITTING_STEPS; step++) {
        double inside = 0;
        H2P_TRY(count_inside(draw, *spacing, &inside));
        if (inside == wanted) {
            return H2P_OK;
        }
        *(inside > wanted ? &crowded : &sparse) = *spacing;
        bool is_bracketed = crowded > 0 && sparse < HUGE_VAL;
        *spacing =
            is_bracketed ? (crowded + sparse) / 2 : *spacing * sqrt((inside + 2) / (wanted + 2));
    }
    *spacing = 0;
    return H2P_OK;
}

/* `listed` counts all the points inside, though no more than `room` are written. */
static h2p_status list_part(lattice_draw *draw, int part, double spacing, h2p_point *sites,
                            size_t room, size_t *listed) {
    H2P_TRY(scan_part(draw, part, spacing));
    h2p_scan_sort(&draw->scan);
    for (size_t i = 0; i + 1 < draw->scan.count; i += 2) {
        const h2p_crossing *ends = draw->scan.crossings + i;
        double first = first_column_after(draw, part, spacing, ends[0]);
        size_t count = (size_t)(first_column_after(draw, part, spacing, ends[1]) - first);
        double y = (ends->row + row_phase(draw, part)) * spacing * draw->shape.row_spacing;
        for (size_t k = 0; k < count && *listed + k < room; k++) {
            double x = (first + (double)k + column_phase(draw, part, ends->row)) * spacing;
            sites[*listed + k] = turn_back(draw, (h2p_point){x, y});
        }
        *listed += count;
    }
    return H2P_OK;
}

static h2p_status draw_lattice(const h2p_region *region, lattice_shape shape, size_t count,
                               h2p_random *random, h2p_point *sites) {
    H2P_AUTO(lattice_draw_clear)
    lattice_draw draw = {
        .outline = region->outline, .centre = h2p_box_centre(region->bounds), .shape = shape};
    draw.outline.points = H2P_NEW(h2p_point, region->outline.point_count);
    H2P_NEED(draw.outline.points);
    for (int attempt = 0; attempt < H2P_MOST_LATTICE_DRAWS; attempt++) {
        turn_region(&draw, region, random);
        H2P_TRY(h2p_scan_survey(&draw.scan, &draw.outline));
        double spacing = 0;
        H2P_TRY(fit_spacing(&draw, region->area_m2, (double)count, &spacing));
        size_t listed = 0;
        for (int part = 0; spacing > 0 && part < shape.parts; part++) {
            H2P_TRY(list_part(&draw, part, spacing, sites, count, &listed));
        }
        if (listed == count) {
            return H2P_OK;
        }
    }
    return H2P_INTERNAL;
}

h2p_status h2p_draw_pattern(const h2p_region *region, h2p_layout_kind kind, size_t count,
                            uint64_t seed, h2p_point *sites) {
    h2p_random random = {seed};
    if (count == 0) {
        return H2P_OK;
    }
    return kind == H2P_RANDOM ? h2p_scatter(region, count, &random, sites)
                              : draw_lattice(region, shape_of(kind), count, &random, sites);
}

static double regular_polygon_kappa(int sides) {
    double half_angle = M_PI / sides;
    double apothem = 1 / sqrt(sides * tan(half_angle));
    return apothem / 3 * (1 / cos(half_angle) + asinh(tan(half_angle)) / tan(half_angle));
}

double h2p_unbounded_kappa(h2p_layout_kind kind) {
    if (kind == H2P_RANDOM) {
        return 0.5;
    }
    return regular_polygon_kappa(kind == H2P_SQUARE ? 4 : kind == H2P_TRIANGLE ? 3 : 6);
}

double h2p_disc_kappa(void) {
    return 2 / (3 * sqrt(M_PI));
}
