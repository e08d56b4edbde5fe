#include "solve/continuous/objective.h"

#include <stdlib.h>

#include "base/memory.h"

/* A disc that is known to lie inside the region, which spares most searches of its edge. */
typedef struct h2p_clearance {
    h2p_point centre;
    double radius_squared;
} clearance;

static h2p_status start_fuel(h2p_objective *objective, h2p_fuel fuel, double weight,
                             const h2p_point *at) {
    const h2p_continuous_problem *problem = &objective->problem;
    h2p_fuel_cells *cells = &objective->fuels[objective->fuel_count++];
    *cells = (h2p_fuel_cells){.fuel = fuel, .weight = weight / problem->demand->total};
    cells->stations = H2P_NEW(size_t, objective->count);
    cells->sites = H2P_NEW(h2p_point, objective->count);
    cells->sums = H2P_NEW(h2p_cell_sums, objective->count);
    H2P_NEED(cells->stations && cells->sites && cells->sums);
    cells->count = h2p_layout_sites(problem->layout, fuel, cells->sites, cells->stations);
    for (size_t i = 0; i < cells->count; i++) {
        cells->sites[i] = at[cells->stations[i]];
    }
    return h2p_voronoi_build_for(H2P_FOR_SEARCH, &cells->diagram, cells->sites, cells->count,
                                 problem->region->bounds);
}

h2p_status h2p_objective_start(h2p_objective *objective, const h2p_continuous_problem *problem,
                               const h2p_point *at) {
    size_t count = problem->layout->count;
    *objective = (h2p_objective){.problem = *problem, .count = count};
    objective->clearances = H2P_NEW(clearance, count);
    objective->gradient = H2P_NEW(h2p_point, count);
    objective->stiffness = H2P_NEW(double, count);
    H2P_NEED(objective->clearances && objective->gradient && objective->stiffness);
    const double *weight = problem->fuel_weight;
    bool all_hybrid = h2p_layout_counts(problem->layout).of[H2P_HYBRID] == count;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        if (weight[fuel] > 0 && !(all_hybrid && objective->fuel_count > 0)) {
            double part =
                all_hybrid ? 1 : weight[fuel] / (weight[H2P_GAS_FUEL] + weight[H2P_HYDROGEN_FUEL]);
            H2P_TRY(start_fuel(objective, fuel, part, at));
        }
    }
    H2P_TRY(h2p_objective_evaluate(objective, at));
    double typical_m = h2p_max(objective->cost, h2p_region_margin_m(problem->region));
    objective->usual_stiffness = 2 / (3 * (double)count * typical_m);
    return h2p_objective_evaluate(objective, at);
}

static h2p_status add_fuel(h2p_objective *objective, h2p_fuel_cells *cells, const h2p_point *at) {
    for (size_t i = 0; i < cells->count; i++) {
        cells->sites[i] = at[cells->stations[i]];
    }
    H2P_TRY(h2p_voronoi_move(&cells->diagram, cells->sites));
    H2P_TRY(h2p_sum_cells(&cells->diagram, objective->problem.demand,
                          objective->problem.smoothing_m, cells->sums, NULL));
    for (size_t i = 0; i < cells->count; i++) {
        size_t station = cells->stations[i];
        objective->cost += cells->weight * cells->sums[i].distance;
        objective->stiffness[station] += cells->weight * cells->sums[i].inverse_distance / 2;
        objective->gradient[station] = h2p_plus(objective->gradient[station],
                                                h2p_scaled(cells->sums[i].gradient, cells->weight));
    }
    return H2P_OK;
}

/* The point itself if it is inside. */
static h2p_point nearest_in_region(const h2p_objective *objective, size_t station, h2p_point at) {
    clearance *known = &objective->clearances[station];
    if (h2p_distance_squared(known->centre, at) < known->radius_squared) {
        return at;
    }
    h2p_point edge = h2p_region_nearest_edge_point(objective->problem.region, at);
    if (!h2p_region_contains(objective->problem.region, at)) {
        return edge;
    }
    *known = (clearance){at, h2p_distance_squared(at, edge)};
    return at;
}

static void add_wall(h2p_objective *objective, const h2p_point *at) {
    double spring = objective->wall * objective->usual_stiffness;
    objective->outside_count = 0;
    for (size_t i = objective->problem.kept_count; i < objective->count; i++) {
        h2p_point beyond = h2p_minus(at[i], nearest_in_region(objective, i, at[i]));
        if (beyond.x != 0 || beyond.y != 0) {
            objective->outside_count++;
            objective->cost += spring * h2p_dot(beyond, beyond) / 2;
            objective->gradient[i] = h2p_plus(objective->gradient[i], h2p_scaled(beyond, spring));
            objective->stiffness[i] += spring / 2;
        }
    }
}

h2p_status h2p_objective_evaluate(h2p_objective *objective, const h2p_point *at) {
    objective->steps++;
    objective->cost = 0;
    for (size_t i = 0; i < objective->count; i++) {
        objective->gradient[i] = (h2p_point){0, 0};
        /* A station that serves nobody has no curvature, and steps are divided by it. */
        objective->stiffness[i] = 0.01 * objective->usual_stiffness;
    }
    for (size_t i = 0; i < objective->fuel_count; i++) {
        H2P_TRY(add_fuel(objective, &objective->fuels[i], at));
    }
    add_wall(objective, at);
    return H2P_OK;
}

h2p_status h2p_objective_confine(h2p_objective *objective, h2p_point *at) {
    for (size_t i = objective->problem.kept_count; i < objective->count; i++) {
        at[i] = nearest_in_region(objective, i, at[i]);
    }
    return h2p_objective_evaluate(objective, at);
}

void h2p_objective_clear(h2p_objective *objective) {
    for (h2p_fuel_cells *cells = objective->fuels; cells < objective->fuels + objective->fuel_count;
         cells++) {
        free(cells->stations);
        free(cells->sites);
        free(cells->sums);
        h2p_voronoi_clear(&cells->diagram);
    }
    free(objective->clearances);
    free(objective->gradient);
    free(objective->stiffness);
    *objective = (h2p_objective){0};
}
