/* The random parts of the search: first guesses, and kicks out of local minima. */
#ifndef H2P_SOLVE_MEDIAN_KICKS_H
#define H2P_SOLVE_MEDIAN_KICKS_H

#include "base/random.h"
#include "solve/median/swaps.h"

/* Opens the stations that `sells` lacks, each near a client that is badly served. */
h2p_status h2p_guess_missing(const h2p_median_problem *problem, h2p_random *random,
                             h2p_fuel_set *sells);

/* Moves a few stations at random, settles, and takes it all back if that is worse. */
h2p_status h2p_try_kick(h2p_swaps *swaps, h2p_random *random);

/* Two good choices are each the better in different places. This copies `guide`, a choice with the
   same counts, a few neighbouring stations at a time, and keeps each change that is no worse. */
h2p_status h2p_borrow_from(h2p_swaps *swaps, const h2p_fuel_set *guide, size_t most_work,
                           h2p_random *random);

#endif
