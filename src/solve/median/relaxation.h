/* The Lagrangian lower bound for one fuel. The rule that each client uses one site is dropped, and
   each client is paid a price instead; the volume algorithm then looks for the best prices. */
#ifndef H2P_SOLVE_MEDIAN_RELAXATION_H
#define H2P_SOLVE_MEDIAN_RELAXATION_H

#include "base/random.h"
#include "solve/median/median.h"

/* Costs here leave out the fuel's weight. */
typedef struct {
    const h2p_median_problem *problem;
    h2p_fuel_set fuel;
    double bound;        /* the best so far */
    double *prices;      /* by client: those that gave it */
    h2p_fuel_set *sells; /* the sites that the latest prices favour: a good first guess */
    bool has_converged;
    size_t work;

    double *trial;
    uint32_t *paying;  /* by client: how many of its offers are below its trial price */
    double *ceiling;   /* by client: a fixed site, or one left out, may cost as little as this */
    double *shortfall; /* by client: 1 less the sites that it uses */
    double *direction; /* the running mean of the shortfalls */
    double *profit;    /* by site */
    double *openness;  /* by site: the running mean of whether it is favoured */
    double *scratch;
    double step;
    size_t failures;
} h2p_relaxation;

/* `sells` is a solution, from which the first prices are taken. */
h2p_status h2p_relaxation_make(h2p_relaxation *relaxation, const h2p_median_problem *problem,
                               h2p_fuel fuel, const h2p_fuel_set *sells);
void h2p_relaxation_clear(h2p_relaxation *relaxation);

/* `known_cost` is that of the best solution so far. */
void h2p_relaxation_step(h2p_relaxation *relaxation, double known_cost);

/* Opens each free site with the chance of its openness, which tends to the solution of the linear
   program. That shares the stations among the towns far better than any one set of prices does.
   Rounding may leave one station out. */
void h2p_relaxation_draw(const h2p_relaxation *relaxation, h2p_random *random, h2p_fuel_set *sells);

/* The `rank`th greatest of `values`, from 0, which are reordered so that no smaller one is before
   it. */
double h2p_select_greatest(double *values, size_t count, size_t rank);

#endif
