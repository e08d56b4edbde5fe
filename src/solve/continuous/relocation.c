#include "solve/continuous/relocation.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/continuous/tuning.h"

typedef struct h2p_served_point {
    size_t station;
    double nearest_m;
    double second_m;
} served_point;

h2p_status h2p_relocator_start(h2p_relocator *relocator, const h2p_objective *objective,
                               const h2p_demand *sample) {
    *relocator = (h2p_relocator){.objective = objective, .sample = sample};
    for (size_t i = 0; i < objective->fuel_count; i++) {
        relocator->served[i] = H2P_NEW(served_point, sample->point_count);
        relocator->need_up_to[i] = H2P_NEW(double, sample->point_count);
        H2P_NEED(relocator->served[i] && relocator->need_up_to[i]);
    }
    relocator->loss = H2P_NEW(double, objective->count);
    H2P_NEED(relocator->loss);
    return H2P_OK;
}

void h2p_relocator_clear(h2p_relocator *relocator) {
    for (size_t i = 0; i < H2P_FUELS; i++) {
        free(relocator->served[i]);
        free(relocator->need_up_to[i]);
    }
    free(relocator->loss);
    *relocator = (h2p_relocator){0};
}

static served_point serve(const h2p_fuel_cells *cells, uint32_t site, h2p_point point) {
    const h2p_voronoi *diagram = &cells->diagram;
    double second_squared = HUGE_VAL;
    for (uint32_t i = diagram->first_link[site]; i < diagram->first_link[site + 1]; i++) {
        second_squared = h2p_min(second_squared, h2p_distance_squared(diagram->links[i].at, point));
    }
    return (served_point){cells->stations[site], h2p_distance(cells->sites[site], point),
                          sqrt(second_squared)};
}

void h2p_relocator_survey(h2p_relocator *relocator) {
    const h2p_demand *sample = relocator->sample;
    for (size_t f = 0; f < relocator->objective->fuel_count; f++) {
        const h2p_fuel_cells *cells = &relocator->objective->fuels[f];
        uint32_t site = 0;
        double need = 0;
        for (size_t i = 0; i < sample->point_count; i++) {
            site = h2p_voronoi_nearest(&cells->diagram, site, sample->points[i]);
            relocator->served[f][i] = serve(cells, site, sample->points[i]);
            need += sample->weights[i] * relocator->served[f][i].nearest_m;
            relocator->need_up_to[f][i] = need;
        }
    }
}

typedef struct {
    size_t station;
    h2p_point to;
    double saving;
} move;

/* Whitaker's bookkeeping: one pass gives what a new station at `to` saves, and, in `loss`, what
   closing each old one would then cost. */
static double weigh_opening(h2p_relocator *relocator, size_t fuel_index, h2p_point to) {
    const h2p_demand *sample = relocator->sample;
    double fuel_weight = relocator->objective->fuels[fuel_index].weight;
    double saving = 0;
    for (size_t i = 0; i < sample->point_count; i++) {
        served_point served = relocator->served[fuel_index][i];
        double distance_m = h2p_distance(sample->points[i], to);
        double with_both_m = h2p_min(served.nearest_m, distance_m);
        double weight = fuel_weight * sample->weights[i];
        saving += weight * (served.nearest_m - with_both_m);
        relocator->loss[served.station] +=
            weight * (h2p_min(served.second_m, distance_m) - with_both_m);
    }
    return saving;
}

static move draw_move(h2p_relocator *relocator, h2p_station_type type, h2p_random *random) {
    const h2p_objective *objective = relocator->objective;
    size_t guide = h2p_random_below(random, objective->fuel_count);
    if (!h2p_sells(type, objective->fuels[guide].fuel)) {
        guide = objective->fuel_count - 1 - guide;
    }
    size_t point =
        h2p_random_weighted(random, relocator->need_up_to[guide], relocator->sample->point_count);
    move best = {SIZE_MAX, relocator->sample->points[point], -HUGE_VAL};
    memset(relocator->loss, 0, objective->count * sizeof *relocator->loss);
    double saving = 0;
    for (size_t f = 0; f < objective->fuel_count; f++) {
        saving +=
            h2p_sells(type, objective->fuels[f].fuel) ? weigh_opening(relocator, f, best.to) : 0;
    }
    /* The station already there would mostly slide back, so it goes only if no other can. Noise
       keeps the same few stations from being picked every time. */
    size_t already_there = relocator->served[guide][point].station;
    for (size_t i = objective->problem.kept_count; i < objective->count; i++) {
        double net = i == already_there
                         ? -1e300
                         : saving - relocator->loss[i] * exp(h2p_random_unit(random));
        if (objective->problem.layout->stations[i].type == type && net > best.saving) {
            best.station = i;
            best.saving = net;
        }
    }
    return best;
}

void h2p_relocate(h2p_relocator *relocator, h2p_point *at, h2p_random *random) {
    const h2p_continuous_problem *problem = &relocator->objective->problem;
    size_t any = problem->kept_count +
                 h2p_random_below(random, problem->layout->count - problem->kept_count);
    h2p_station_type type = problem->layout->stations[any].type;
    move best = draw_move(relocator, type, random);
    for (size_t more = h2p_random_below(random, H2P_MOST_RELOCATION_DRAWS); more > 0; more--) {
        move drawn = draw_move(relocator, type, random);
        best = drawn.saving > best.saving ? drawn : best;
    }
    at[best.station] = best.to;
}
