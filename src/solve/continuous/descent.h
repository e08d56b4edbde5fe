/* Moving all stations at once: downhill by L-BFGS, or shaken and slowly cooled. */
#ifndef H2P_SOLVE_CONTINUOUS_DESCENT_H
#define H2P_SOLVE_CONTINUOUS_DESCENT_H

#include "base/random.h"
#include "solve/continuous/objective.h"
#include "solve/continuous/tuning.h"

typedef struct {
    size_t most_steps;
    double tolerance; /* it stops once steps gain less than this share of one station's cost */
    double wall;
    double cost_to_beat; /* it gives up once this is out of reach; HUGE_VAL never to */
} h2p_descent;

/* Leaves `at` inside the region, and the objective evaluated there. */
h2p_status h2p_descend(h2p_objective *objective, h2p_point *at, h2p_descent descent);

/* Langevin dynamics as the stations cool. Near its melting
   point a lattice sheds faults and refits itself to the boundary, which no descent can do. */
h2p_status h2p_anneal(h2p_objective *objective, h2p_point *at, h2p_cooling cooling, size_t steps,
                      h2p_random *random);

#endif
