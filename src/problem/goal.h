/* What a choice of sites is to achieve, the problem of choosing them, and the answer. */
#ifndef H2P_PROBLEM_GOAL_H
#define H2P_PROBLEM_GOAL_H

#include "problem/cost_table.h"
#include "problem/layout.h"

typedef enum {
    H2P_GOAL_MEAN,  /* least mean trip */
    H2P_GOAL_COVER, /* most demand within a standard, or the fewest stations for a share of it */
    H2P_GOAL_MAX,   /* least greatest trip, whatever the demand's weight */
    H2P_GOAL_COST,  /* least cost of stations and travel */
    H2P_GOAL_KINDS
} h2p_goal_kind;

const char *h2p_goal_kind_name(h2p_goal_kind kind);

/* Trips are measured in the unit of the cost table or metric that the goal is used with. */
typedef struct {
    h2p_goal_kind kind;
    size_t stations;     /* the kept ones among them; 0 leaves the number to cover or cost */
    double within;       /* cover: the standard. A trip of just this length meets it */
    double share;        /* cover, with the number free: of all demand, to be within the standard */
    double travel_price; /* cost: of one unit of weight making a trip of one unit */
    double vehicles_per_weight; /* for messages on loads; 0 where loads are told as weights */
} h2p_goal;

static inline bool h2p_goal_seeks_fewest(const h2p_goal *goal) {
    return goal->kind == H2P_GOAL_COVER && goal->stations == 0;
}

/* All is borrowed. The arrays go by site. */
typedef struct {
    const h2p_cost_table *costs;
    h2p_goal goal;
    const bool *is_kept;      /* open in every choice; never NULL */
    const double *site_costs; /* of an open site, kept or not; NULL unless the goal is cost */
    const double *max_loads;  /* in the clients' weight, and infinite for no limit; or NULL */
    h2p_effort effort;
    uint64_t seed;
    h2p_workers workers;
} h2p_site_problem;

/* What a choice achieves, and what no choice can beat. They are equal where it is proved best.

       mean            Σ weight × trip                                     a lower bound
       cover           the weight within the standard                      an upper bound
       cover, fewest   the number of stations, the kept ones among them    a lower bound
       max             the greatest trip                                   a lower bound
       cost            Σ site costs + travel_price × Σ weight × trip       a lower bound */
typedef struct {
    double value;
    double bound; /* NaN where there is none */
} h2p_goal_result;

/* How far apart they are, as a share of the greater. NaN without a bound. */
double h2p_goal_gap(h2p_goal_result result);

/* Sets `is_open`, by site, to 1 or 0. The answer depends on the seed, and not on the threads. */
typedef h2p_status h2p_site_solver(const h2p_site_problem *problem, uint8_t *is_open,
                                   h2p_goal_result *result, h2p_error *error);

#endif
