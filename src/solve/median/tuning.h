/* How hard the search for the least mean cost works. A unit of work is one offer read, which takes
   a nanosecond or two. The values were set on OR-Library's graphs and on TSPLIB's point sets. */
#ifndef H2P_SOLVE_MEDIAN_TUNING_H
#define H2P_SOLVE_MEDIAN_TUNING_H

#include "problem/layout.h"

typedef struct {
    size_t bound_steps;
    size_t bound_work;
    size_t rounds; /* after each, the best choice borrows from every chain */
    size_t chains;
    size_t kicks_per_station; /* of one chain in one round, */
    size_t chain_work;        /* or fewer, if they would take more than this */
    size_t borrowing_work;    /* from one other choice */
} h2p_median_budget;

/* A study that wants no bound is comparing many layouts, and spends less on each. Where the
   clients only stand in for the demand, long chains gain less than that has already blurred. */
static inline h2p_median_budget h2p_median_budget_of(h2p_effort effort, bool wants_bound,
                                                     bool is_merged) {
    static const h2p_median_budget for_one_of_many[H2P_EFFORTS] = {
        [H2P_QUICK] = {0, 0, 0, 0, 0, 0, 0},
        [H2P_NORMAL] = {200, 50000000, 1, 1, 20, 60000000, 30000000},
        [H2P_THOROUGH] = {3000, 600000000, 2, 4, 50, 75000000, 37500000},
    };
    static const h2p_median_budget for_one[H2P_EFFORTS] = {
        [H2P_QUICK] = {300, 200000000, 1, 1, 2, 10000000, 5000000},
        [H2P_NORMAL] = {3000, 600000000, 4, 4, 40, 75000000, 37500000},
        [H2P_THOROUGH] = {20000, 8000000000, 8, 8, 150, 250000000, 125000000},
    };
    static const h2p_median_budget for_merged = {3000, 600000000, 2, 4, 40, 15000000, 37500000};
    if (wants_bound && is_merged && effort == H2P_NORMAL) {
        return for_merged;
    }
    return (wants_bound ? for_one : for_one_of_many)[effort];
}

enum {
    H2P_WORK_PER_CLIENT = 40, /* turning to a client costs as much as reading this many offers */
    H2P_FEW_MEDIANS = 100,    /* with no more, later rounds go on only while they gain */

    H2P_CLIENTS_ASKED = 12,      /* a first guess opens a site for the worst served of so many */
    H2P_MOST_STIRRED = 6,        /* stations that one kick moves within their neighbourhood */
    H2P_STIRS_PER_TRANSFER = 30, /* at both ends of a long move, before it is judged */
    H2P_MOST_BORROWED = 32,      /* stations copied from another choice in one go */

    H2P_LEVELLING_ROUNDS = 30,     /* of the first prices */
    H2P_PRICE_PATIENCE = 20,       /* steps without a better bound before they get shorter */
    H2P_STEPS_PER_DESCENT = 25,    /* from the sites that the prices favour */
    H2P_STEPS_PER_BORROWING = 100, /* from such a descent, */
    H2P_FIRST_BORROWING_STEP = 600 /* once the prices are good */
};

/* Of all kicks. The rest send one or two stations anywhere, and let them come straight back. */
#define H2P_SHARE_OF_STIRS 0.33
#define H2P_SHARE_OF_TRANSFERS 0.5

/* A transfer is given up once it costs more than this share of one station's cost. The share falls
   from the first to the second as its stirs are used up. */
#define H2P_FIRST_HOPE 0.3
#define H2P_LAST_HOPE 0.09

/* The volume algorithm's step, as a share of the gap, and the weight of the latest shortfalls. */
#define H2P_FIRST_PRICE_STEP 0.1
#define H2P_LONGEST_PRICE_STEP 2.0
#define H2P_SHORTEST_PRICE_STEP 1e-4
#define H2P_PRICE_STEP_GROWTH 1.1
#define H2P_PRICE_STEP_DECAY 0.66
#define H2P_LEAST_LATEST_SHARE 0.01
#define H2P_MOST_LATEST_SHARE 0.1

#endif
