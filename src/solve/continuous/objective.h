/* The cost of a layout as a function of where its stations stand, with its exact gradient. It keeps
   its diagrams between calls and repairs them, so it is for one thread. */
#ifndef H2P_SOLVE_CONTINUOUS_OBJECTIVE_H
#define H2P_SOLVE_CONTINUOUS_OBJECTIVE_H

#include "distance/straight_cells.h"
#include "problem/layout.h"

/* All is borrowed. The first `kept_count` stations of `layout` do not move. */
typedef struct {
    const h2p_region *region;
    const h2p_demand *demand;
    const h2p_layout *layout;
    size_t kept_count;
    double fuel_weight[H2P_FUELS];
    double smoothing_m; /* see h2p_sum_cells */
} h2p_continuous_problem;

/* The stations that sell one fuel, or both if all are hybrids. */
typedef struct {
    h2p_fuel fuel;
    double weight; /* of a unit of demand */
    size_t count;
    size_t *stations;
    h2p_point *sites;
    h2p_cell_sums *sums;
    h2p_voronoi diagram;
} h2p_fuel_cells;

typedef struct {
    h2p_continuous_problem problem;
    size_t count;
    h2p_fuel_cells fuels[H2P_FUELS];
    size_t fuel_count;
    struct h2p_clearance *clearances;
    double usual_stiffness;

    /* A station outside the region is drawn back by a spring, this many times as stiff as the usual
       cell. A smooth cost lets stations slide along the coast, which a hard limit would not. */
    double wall;

    /* From the last evaluation. */
    double cost; /* the weighted mean of the fuels' mean distances, in metres, plus the springs */
    h2p_point *gradient;
    double *stiffness; /* about the cost's curvature in each station's position */
    size_t outside_count;
    size_t steps; /* evaluations so far */
} h2p_objective;

/* Evaluates at `at`, which has a position for each station. The caller clears `objective`. */
h2p_status h2p_objective_start(h2p_objective *objective, const h2p_continuous_problem *problem,
                               const h2p_point *at);
h2p_status h2p_objective_evaluate(h2p_objective *objective, const h2p_point *at);

/* Puts stations that are outside on the nearest edge, and evaluates there. */
h2p_status h2p_objective_confine(h2p_objective *objective, h2p_point *at);

void h2p_objective_clear(h2p_objective *objective);

#endif
