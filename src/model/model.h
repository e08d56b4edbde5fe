/* Honma and Kurita's cost models. docs/model-method.md has the mathematics. */
#ifndef H2P_MODEL_MODEL_H
#define H2P_MODEL_MODEL_H

#include "model/scenario.h"

typedef enum {
    H2P_MODEL_SEPARATE,
    H2P_MODEL_SEPARATE_CAPPED,
    H2P_MODEL_HYBRID,
    H2P_MODEL_HYBRID_FLOORED,
    H2P_MODEL_KINDS
} h2p_model_kind;

const char *h2p_model_name(h2p_model_kind kind);

/* One model at one share: minimise Σ station_cost × count + Σ cost_per_mean_km × distance, where a
   fuel sold at n stations has the straight-line distance kappa × √(area / n). */
typedef struct {
    h2p_model_kind kind;
    double share;
    double area_km2;
    double station_cost[H2P_STATION_TYPES];
    double cost_per_mean_km[H2P_FUELS]; /* with the detour; 0 for a fuel with no vehicles */
    double kappa[H2P_FUELS];            /* a study may put measured values here */
    double max_stations;                /* infinite unless the model is capped */
    double min_stations;                /* 0 unless it is floored */
    bool cap_is_given;
} h2p_problem;

h2p_problem h2p_problem_make(const h2p_scenario *scenario, h2p_model_kind kind, double share);

typedef struct {
    double stations[H2P_STATION_TYPES];
    double distance_km[H2P_FUELS]; /* NaN for a fuel with no vehicles */
    double operating_cost;
    double travel_cost;
    double total_cost;
    bool is_at_limit; /* from h2p_solve: the cap or the floor changed the optimum */
} h2p_solution;

static inline double h2p_solution_stations(const h2p_solution *solution) {
    const double *of = solution->stations;
    return of[H2P_GAS] + of[H2P_HYBRID] + of[H2P_HYDROGEN];
}

static inline bool h2p_model_has_hybrids(h2p_model_kind kind) {
    return kind == H2P_MODEL_HYBRID || kind == H2P_MODEL_HYBRID_FLOORED;
}

/* What travel to a fuel costs in a year if one station sells it. With n, it is this over √n. */
double h2p_lone_station_travel_cost(const h2p_problem *problem, h2p_fuel fuel);

/* The optimum in real numbers. */
h2p_solution h2p_solve(const h2p_problem *problem);

static inline h2p_solution h2p_solve_scenario(const h2p_scenario *scenario, h2p_model_kind kind,
                                              double share) {
    h2p_problem problem = h2p_problem_make(scenario, kind, share);
    return h2p_solve(&problem);
}

/* The optimum in whole numbers, within the cap or floor, with `at_least` of each type. A model
   without hybrids has exactly the hybrids of `at_least`. A cap too low for the stations that are
   needed is refused if the user gave it, and otherwise raised just enough. */
h2p_status h2p_solve_whole(const h2p_problem *problem, h2p_counts at_least, h2p_counts *counts,
                           h2p_error *error);

/* What the model says that these counts cost. */
h2p_solution h2p_cost_of(const h2p_problem *problem, h2p_counts counts);
h2p_solution h2p_cost_of_real(const h2p_problem *problem, const double stations[H2P_STATION_TYPES]);

#endif
