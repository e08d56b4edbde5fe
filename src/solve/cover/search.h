/* Local searches that move stations so as to miss less weight. They keep the number of stations. */
#ifndef H2P_SOLVE_COVER_SEARCH_H
#define H2P_SOLVE_COVER_SEARCH_H

#include "base/random.h"
#include "solve/cover/books.h"

/* A search ends at whichever comes first. */
typedef struct {
    double missed; /* this little is good enough */
    size_t steps;
    size_t work;
} h2p_search_limits;

/* The best choice met so far, which a search replaces only with a better one. */
typedef struct {
    uint8_t *is_open;
    double missed;
} h2p_best_cover;

/* Simulated annealing, and then a descent from the best. `heat` is about 1 for a fresh search. */
void h2p_anneal_cover(h2p_books *books, double heat, h2p_search_limits limits, h2p_random *random,
                      h2p_best_cover *best);

/* Covers one uncovered client after another, and raises the weight of those that stay uncovered, as
   in Zhang, Lü, Su and others' search for the p-centre problem. The books keep the raised weights.
   `best` may be NULL. */
void h2p_weight_uncovered(h2p_books *books, h2p_search_limits limits, h2p_random *random,
                          h2p_best_cover *best);

#endif
