/* One future: how the share of fuel-cell vehicles moves, and the rules of each period. */
#ifndef H2P_MODEL_ADOPTION_H
#define H2P_MODEL_ADOPTION_H

#include "model/scenario.h"

/* The periods are in the order of their years. As it is read, a table has no `years` for its last
   period, and `vehicles` is NaN until the first row that gives some. */
typedef struct {
    size_t count;
    h2p_rollout_period periods[H2P_MAX_PERIODS];
} h2p_adoption;

/* The table with what it leaves open taken from the scenario. */
h2p_adoption h2p_adoption_in(const h2p_adoption *table, const h2p_scenario *scenario);

#endif
