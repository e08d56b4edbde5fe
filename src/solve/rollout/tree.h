/* Branch and bound, always on the branch with the lowest bound. */
#ifndef H2P_SOLVE_ROLLOUT_TREE_H
#define H2P_SOLVE_ROLLOUT_TREE_H

#include "solve/rollout/searcher.h"

/* Raises the bound of `root`, which the searcher has just climbed, until it reaches the cutoff or
   the work runs out. It stops sooner if the gap is closing too slowly to be worth the work. */
h2p_status h2p_split_branches(h2p_searcher *searcher, h2p_branch *root);

#endif
