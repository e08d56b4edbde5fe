/* Raising the bound by the volume algorithm (Barahona and Anbil, 2000): a subgradient method that
   follows a running mean of the slopes. The same mean of the sites' picks approaches the solution
   of the linear relaxation. */
#ifndef H2P_SOLVE_ROLLOUT_ASCENT_H
#define H2P_SOLVE_ROLLOUT_ASCENT_H

#include "solve/rollout/pricing.h"

typedef struct {
    double *selling;    /* by market, then site: how often it has lately sold, from 0 to 1 */
    double stride;      /* the step, as a share of the one that would reach the target */
    double blend;       /* the most that a new slope counts for in the mean */
    int failures;       /* steps since the bound last rose */
    bool is_fresh;      /* the means hold nothing yet */
    double *directions; /* as a branch's prices: the mean slopes, kept between climbs */
} h2p_ascent;

h2p_status h2p_ascent_make(h2p_ascent *ascent, const h2p_pricing *pricing);
void h2p_ascent_clear(h2p_ascent *ascent);

/* Forgets the means, as for a new branch. */
void h2p_ascent_restart(h2p_ascent *ascent, double stride, double blend);

/* Takes up to `steps` steps, and fewer if the branch's bound reaches `cutoff`. Otherwise it then
   forbids the states that no plan below `cutoff` has, and leaves in the relaxation the sites' picks
   at the best prices. */
void h2p_climb(h2p_ascent *ascent, h2p_pricing *pricing, h2p_branch *branch, int steps,
               double cutoff);

#endif
