#include "solve/rollout/history.h"

/* onward[period].of[state] is the least cost of being in that state then, and of all after it. */
static void cost_onward(const h2p_history_costs *costs, h2p_state_costs *onward) {
    size_t last = costs->period_count - 1;
    onward[last] = costs->stays[last];
    for (size_t period = last; period > 0; period--) {
        const double *next = onward[period].of;
        for (size_t from = 0; from < H2P_SITE_STATES; from++) {
            const double *step = costs->steps[period].cost[from];
            onward[period - 1].of[from] =
                costs->stays[period - 1].of[from] + h2p_least_sum(step, next);
        }
    }
}

double h2p_cheapest_history(const h2p_history_costs *costs, h2p_site_state *history) {
    h2p_state_costs onward[H2P_MAX_PERIODS];
    cost_onward(costs, onward);
    double total = 0;
    h2p_site_state state = costs->before;
    for (size_t period = 0; period < costs->period_count; period++) {
        const double *step = costs->steps[period].cost[state];
        double least = step[state] + onward[period].of[state];
        for (h2p_site_state to = 0; to < (h2p_site_state)H2P_SITE_STATES; to++) {
            if (step[to] + onward[period].of[to] < least) {
                least = step[to] + onward[period].of[to];
                state = to;
            }
        }
        history[period] = state;
        total = period ? total : least;
    }
    return total;
}

void h2p_history_detours(const h2p_history_costs *costs, h2p_state_costs *detours) {
    cost_onward(costs, detours);
    h2p_state_costs arrival;
    for (size_t to = 0; to < H2P_SITE_STATES; to++) {
        arrival.of[to] = costs->steps[0].cost[costs->before][to];
    }
    for (size_t period = 0; period < costs->period_count; period++) {
        double *through = detours[period].of;
        double spent[H2P_SITE_STATES];
        for (size_t state = 0; state < H2P_SITE_STATES; state++) {
            through[state] += arrival.of[state];
            spent[state] = arrival.of[state] + costs->stays[period].of[state];
        }
        double least =
            h2p_lesser(h2p_lesser(through[0], through[1]), h2p_lesser(through[2], through[3]));
        for (size_t to = 0; to < H2P_SITE_STATES; to++) {
            through[to] -= least;
            if (period + 1 < costs->period_count) {
                const double(*step)[H2P_SITE_STATES] = costs->steps[period + 1].cost;
                arrival.of[to] =
                    h2p_lesser(h2p_lesser(spent[0] + step[0][to], spent[1] + step[1][to]),
                               h2p_lesser(spent[2] + step[2][to], spent[3] + step[3][to]));
            }
        }
    }
}
