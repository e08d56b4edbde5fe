/* Leaving a local optimum: upset one neighbourhood, search again, and keep the result if it is no
   dearer. */
#ifndef H2P_SOLVE_ROLLOUT_KICKS_H
#define H2P_SOLVE_ROLLOUT_KICKS_H

#include "base/random.h"
#include "solve/rollout/moves.h"

/* The history that best agrees with `selling`, which says by market and then site how far the
   relaxation wants the site to sell. Above `threshold` counts in favour. */
void h2p_round_history(const h2p_horizon *horizon, const double *selling, size_t site,
                       double threshold, h2p_site_state *history);

/* The mover's draft is `plan`, which meets the rules, and both stay so. */
void h2p_kick(h2p_mover *mover, const double *selling, h2p_random *random, h2p_site_state *plan);

#endif
