/* Lagrangian bounds for cover. The rule that a client needs a station is dropped, and each client
   pays a price to every site that covers it; the volume algorithm looks for the best prices. */
#ifndef H2P_SOLVE_COVER_PRICES_H
#define H2P_SOLVE_COVER_PRICES_H

#include "solve/cover/cover.h"

/* Starts as all zeros. */
typedef struct {
    double bound;
    double *surcharge; /* by site: how much higher the bound is for a choice that opens it */
    size_t work;
} h2p_cover_bound;

void h2p_cover_bound_clear(h2p_cover_bound *bound);

/* What a bound is sought for. */
typedef struct {
    double known;  /* about the best value that can be had, which sets the steps' length */
    double enough; /* a bound above this settles the question */
    size_t work;
} h2p_bound_aim;

/* The least weight that `count` stations must miss, where count is at least 1. */
h2p_status h2p_bound_missed(const h2p_cover *cover, size_t count, h2p_bound_aim aim,
                            h2p_cover_bound *bound);

/* The fewest stations, besides the kept ones, that cover every client. */
h2p_status h2p_bound_stations(const h2p_cover *cover, h2p_bound_aim aim, h2p_cover_bound *bound);

#endif
