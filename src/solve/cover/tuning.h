/* How hard the searches for cover work. A unit of work is one pair of a client and a site read,
   which takes a nanosecond or two. */
#ifndef H2P_SOLVE_COVER_TUNING_H
#define H2P_SOLVE_COVER_TUNING_H

#include "problem/layout.h"

typedef struct {
    size_t chains;         /* of annealing, each with its own heat */
    size_t sweeps;         /* the moves that a chain tries, for each site */
    size_t chain_work;     /* or fewer, if they would take more than this */
    size_t weighting_work; /* on covering everyone, over all the radii or counts tried */
    size_t bound_work;     /* on each Lagrangian bound */
    size_t exact_pairs;    /* the largest problem, once reduced, that Cbc is given */
    size_t exact_work;     /* its nodes times its pairs */
    size_t tie_kicks;      /* for each station, to shorten the mean trip among equals */
    size_t tie_work;
} h2p_cover_budget;

static inline h2p_cover_budget h2p_cover_budget_of(h2p_effort effort) {
    static const h2p_cover_budget budgets[H2P_EFFORTS] = {
        [H2P_QUICK] = {1, 40, 30000000, 150000000, 50000000, 2000, 100000, 2, 20000000},
        [H2P_NORMAL] = {4, 300, 200000000, 1200000000, 400000000, 20000, 2000000, 60, 250000000},
        [H2P_THOROUGH] = {16, 2000, 1000000000, 15000000000, 4000000000, 200000, 100000000, 400,
                          3000000000},
    };
    return budgets[effort];
}

/* Annealing starts at this multiple of √(a station's own cover × a client's weight), which is about
   how much neighbouring choices differ, and ends this many times cooler. */
#define H2P_FIRST_HEAT 0.3
#define H2P_COOLING 8.0

/* Weighting clients finds what annealing misses only where nearly all of them can be covered. */
#define H2P_NEARLY_ALL_MISSED 0.05

/* Amounts that differ by less than this share are taken to be equal. */
#define H2P_COVER_ROUNDING 1e-11

#endif
