/* A site's history is its state in each period: a path through states × periods. */
#ifndef H2P_SOLVE_ROLLOUT_HISTORY_H
#define H2P_SOLVE_ROLLOUT_HISTORY_H

#include "model/transition.h"

typedef struct {
    double of[H2P_SITE_STATES];
} h2p_state_costs;

/* A history pays steps[period].cost[from][to] + stays[period].of[to] in each period. */
typedef struct {
    size_t period_count;
    h2p_site_state before;
    const h2p_change_table *steps;
    const h2p_state_costs *stays;
} h2p_history_costs;

/* What each state costs a site that earns so much for selling each fuel. */
static inline h2p_state_costs h2p_earning(double for_gas, double for_hydrogen) {
    return (h2p_state_costs){{0, -for_gas, -for_hydrogen, -for_gas - for_hydrogen}};
}

/* Unlike fmin, this is one instruction. */
static inline double h2p_lesser(double a, double b) {
    return a < b ? a : b;
}

/* The least a[state] + b[state]. */
static inline double h2p_least_sum(const double *a, const double *b) {
    return h2p_lesser(h2p_lesser(a[0] + b[0], a[1] + b[1]), h2p_lesser(a[2] + b[2], a[3] + b[3]));
}

/* Returns the least cost, which may be INFINITY. Ties go to staying as it is. */
double h2p_cheapest_history(const h2p_history_costs *costs, h2p_site_state *history);

/* For each period and state, what the cheapest history through it costs above the cheapest of all.
   Some history must have a finite cost. */
void h2p_history_detours(const h2p_history_costs *costs, h2p_state_costs *detours);

#endif
