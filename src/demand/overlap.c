#include "demand/overlap.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/scan.h"

enum { ROWS = 500 };
static const double row_phase = 1 / M_PI;

/* A crossing's owner is a number in `densities`: first the outlined zones, then all the rest. */
typedef struct {
    double spacing_m;
    h2p_scan all;
    h2p_scan part;
    double *densities;
    size_t owner_count;
    size_t owner_capacity;
    h2p_polygons pixels;
} row_survey;

static void survey_clear(row_survey *survey) {
    h2p_scan_clear(&survey->all);
    h2p_scan_clear(&survey->part);
    free(survey->densities);
    h2p_polygons_clear(&survey->pixels);
}

static h2p_status add_owner(row_survey *survey, double density) {
    H2P_NEED(H2P_RESERVE(survey->densities, survey->owner_capacity, survey->owner_count + 1));
    survey->densities[survey->owner_count++] = density;
    return H2P_OK;
}

static h2p_status add_crossings(row_survey *survey, const h2p_polygons *rings, size_t first_owner) {
    h2p_scan *all = &survey->all;
    H2P_TRY(h2p_scan_rows(&survey->part, rings, survey->spacing_m, row_phase));
    H2P_NEED(H2P_RESERVE(all->crossings, all->capacity, all->count + survey->part.count));
    for (size_t i = 0; i < survey->part.count; i++) {
        all->crossings[all->count] = survey->part.crossings[i];
        all->crossings[all->count++].owner += first_owner;
    }
    return H2P_OK;
}

static h2p_status add_tile(row_survey *survey, const h2p_pixel_tile *tile) {
    h2p_mesh_corners corners;
    h2p_mesh_find_corners(&tile->mesh, &corners);
    survey->pixels.point_count = survey->pixels.ring_count = 0;
    for (size_t pixel = 0; pixel < H2P_MESH_PIXEL_SLOTS; pixel++) {
        h2p_point ring[4];
        h2p_mesh_pixel(&corners, pixel, ring);
        h2p_box box = h2p_box_around(ring, 4);
        double per_spacing = 1 / survey->spacing_m;
        if (h2p_pixel_has_count(tile, pixel) &&
            floor(box.high.y * per_spacing - row_phase) > box.low.y * per_spacing - row_phase) {
            H2P_TRY(h2p_polygons_add_ring(&survey->pixels, ring, 4, survey->owner_count, false));
            H2P_TRY(add_owner(survey, h2p_pixel_density(tile, pixel)));
        }
    }
    return add_crossings(survey, &survey->pixels, 0);
}

static h2p_status survey_rows(const h2p_demand *demand, row_survey *survey) {
    h2p_box box =
        h2p_box_union(h2p_box_around(demand->zones.points, demand->zones.point_count),
                      h2p_box_around(demand->empty_zones.points, demand->empty_zones.point_count));
    for (size_t i = 0; i < demand->tile_count; i++) {
        box = h2p_box_union(box, demand->tiles[i].box);
    }
    survey->spacing_m = (box.high.y - box.low.y) / ROWS;
    for (size_t i = 0; i < demand->outlined_count; i++) {
        H2P_TRY(add_owner(survey, demand->density_per_m2[i]));
    }
    H2P_TRY(add_crossings(survey, &demand->zones, 0));
    H2P_TRY(add_crossings(survey, &demand->empty_zones, survey->owner_count));
    H2P_TRY(add_owner(survey, 0));
    for (size_t i = 0; i < demand->tile_count; i++) {
        H2P_TRY(add_tile(survey, &demand->tiles[i]));
    }
    h2p_scan_sort(&survey->all);
    return H2P_OK;
}

/* What lies on the row at the present point. */
typedef struct {
    int depth;
    int filled_depth;
    double density;
    double powers;
} row_stack;

static void cross(row_stack *stack, double density, int sign) {
    stack->depth += sign;
    stack->filled_depth += density > 0 ? sign : 0;
    stack->density = stack->filled_depth == 0 ? 0 : stack->density + sign * density;
    stack->powers = stack->filled_depth == 0 ? 0 : stack->powers + sign * cbrt(density * density);
}

/* An integral over all zones one by one, and the part of it that overlaps account for. */
typedef struct {
    double whole;
    double overlapped;
} tally;

static double share_of(tally sum) {
    return sum.whole > 0 ? sum.overlapped / sum.whole : 0;
}

/* A zone that few rows meet could seem covered by chance. */
static size_t count_nested(const tally *lengths, size_t zone_count, double spacing_m) {
    enum { LEAST_SPACINGS = 20 };
    size_t nested = 0;
    for (size_t i = 0; i < zone_count; i++) {
        nested += lengths[i].whole > LEAST_SPACINGS * spacing_m && share_of(lengths[i]) > 0.99;
    }
    return nested;
}

h2p_status h2p_measure_overlap(const h2p_demand *demand, h2p_overlap *overlap) {
    H2P_AUTO(survey_clear) row_survey survey = {0};
    H2P_TRY(survey_rows(demand, &survey));
    H2P_AUTO_FREE tally *lengths = H2P_NEW(tally, demand->outlined_count);
    H2P_NEED(lengths);
    row_stack stack = {0};
    tally area = {0};
    tally weight = {0};
    tally power = {0};
    double overlapped_m = 0;
    for (size_t i = 0; i < survey.all.count; i++) {
        h2p_crossing crossing = survey.all.crossings[i];
        int sign = crossing.enters ? 1 : -1;
        cross(&stack, survey.densities[crossing.owner], sign);
        if (crossing.owner < demand->outlined_count) {
            lengths[crossing.owner].whole -= sign * crossing.x;
            lengths[crossing.owner].overlapped -= sign * overlapped_m;
        }
        double length = stack.depth > 0 ? survey.all.crossings[i + 1].x - crossing.x : 0;
        area.whole += length * stack.depth;
        area.overlapped += length * (stack.depth - 1);
        weight.whole += length * stack.density;
        power.whole += length * stack.powers;
        if (stack.filled_depth > 1) {
            overlapped_m += length;
            weight.overlapped += length * stack.density;
            power.overlapped += length * (stack.powers - cbrt(stack.density * stack.density));
        }
    }
    *overlap = (h2p_overlap){share_of(area), share_of(weight), share_of(power),
                             count_nested(lengths, demand->outlined_count, survey.spacing_m)};
    return H2P_OK;
}
