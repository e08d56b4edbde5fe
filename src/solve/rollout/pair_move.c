/* The best histories for two sites together: a path through their 16 joint states. It covers moving
   a station, exchanging two sites' histories, and any part of either. */
#include "solve/rollout/move_costs.h"

enum { STATES = H2P_SITE_STATES, PAIR_STATES = STATES * STATES };

/* Two sites in one period. Their joint state is first × STATES + second. */
typedef struct {
    size_t now;
    double spent;
    double room;
    double onward[PAIR_STATES]; /* the cost of each joint state, and then of all that follows it */
} pair_period;

static void look_at_pair(const h2p_mover *mover, const size_t sites[2], size_t period,
                         pair_period *pair) {
    const h2p_horizon *horizon = mover->draft.horizon;
    site_period a = look_at(&mover->draft, sites[0], period);
    site_period b = look_at(&mover->draft, sites[1], period);
    pair->now = (size_t)a.to * STATES + b.to;
    pair->spent = a.spent + b.spent;
    pair->room = horizon->stages[period].budget - mover->draft.tallies[period].spent + pair->spent;
    double joint[H2P_FUELS][2][2]; /* by whether each of the two sells the fuel */
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        int a_sells = h2p_state_sells(a.to, fuel);
        int b_sells = h2p_state_sells(b.to, fuel);
        /* Where the overlap was not worked out, take the worst case for the move: the most that it
 can be if neither sells, and the 0 that is left in `amounts` if only the second does. */
        double overlap = a.worth[fuel] < b.worth[fuel] ? a.worth[fuel] : b.worth[fuel];
        if (a_sells || b_sells) {
            size_t market = period * H2P_FUELS + fuel;
            overlap = mover->overlaps.amounts[sites[1] * horizon->market_count + market];
        }
        for (int x = 0; x < 2; x++) {
            for (int y = 0; y < 2; y++) {
                joint[fuel][x][y] = overlap * (x - a_sells) * (y - b_sells) +
                                    shortage_fine(mover, period, fuel, x - a_sells + y - b_sells);
            }
        }
    }
    for (size_t x = 0; x < STATES; x++) {
        for (size_t y = 0; y < STATES; y++) {
            pair->onward[x * STATES + y] = a.stay.of[x] + b.stay.of[y] +
                                           joint[H2P_GAS_FUEL][x % 2][y % 2] +
                                           joint[H2P_HYDROGEN_FUEL][x / 2][y / 2];
        }
    }
}

/* The least cost from the joint state `from`, with the state to go to. Ties go to staying. */
static double best_pair_step(const h2p_mover *mover, const h2p_stage *stage,
                             const pair_period *pair, size_t from, size_t *to) {
    double least = spending_cost(mover, stage, 0, pair->room) + pair->onward[from];
    *to = from;
    for (size_t state = 0; state < PAIR_STATES; state++) {
        double spent = stage->changes.cost[from / STATES][state / STATES] +
                       stage->changes.cost[from % STATES][state % STATES];
        if (stage->once * spent + pair->onward[state] < least) {
            double cost = spending_cost(mover, stage, spent, pair->room) + pair->onward[state];
            *to = cost < least ? state : *to;
            least = cost < least ? cost : least;
        }
    }
    return least;
}

static void look_ahead_on_budget(const h2p_mover *mover, const h2p_stage *next_stage,
                                 const pair_period *next, double *onward) {
    const double(*change)[STATES] = next_stage->changes.cost;
    double once = next_stage->once;
    double room = next->room;
    double rate = once * mover->fine / mover->draft.horizon->dearest_change;
    double base = once * mover->fine * ROLLOUT_LEAST_EXCESS;
    /* This is spending_cost, in a form that the compiler can work out several at a time. */
    double second[STATES * STATES];
    for (size_t from = 0; from < PAIR_STATES; from++) {
        second[from % STATES * STATES + from / STATES] = change[from / STATES][from % STATES];
    }
    for (size_t x = 0; x < STATES; x++) {
        double least[STATES] = {INFINITY, INFINITY, INFINITY, INFINITY};
        for (size_t to = 0; to < PAIR_STATES; to++) {
            for (size_t y = 0; y < STATES; y++) {
                double spent = change[x][to / STATES] + second[to % STATES * STATES + y];
                double fine = spent > room ? base + rate * (spent - room) : 0;
                least[y] = h2p_lesser(least[y], once * spent + fine + next->onward[to]);
            }
        }
        for (size_t y = 0; y < STATES; y++) {
            onward[x * STATES + y] += least[y];
        }
    }
}

/* Adds to each joint state the least cost of the next period and all after it. */
static void look_ahead(const h2p_mover *mover, const h2p_stage *next_stage, const pair_period *next,
                       double *onward) {
    if (next->room < 2 * mover->draft.horizon->dearest_change) {
        look_ahead_on_budget(mover, next_stage, next, onward);
        return;
    }
    /* No budget ties the two sites' changes together, so they can be chosen one after the other. */
    double least[PAIR_STATES];
    double step[STATES][STATES];
    for (size_t from = 0; from < STATES; from++) {
        for (size_t to = 0; to < STATES; to++) {
            step[from][to] = next_stage->once * next_stage->changes.cost[from][to];
        }
    }
    for (size_t x = 0; x < STATES; x++) {
        for (size_t y = 0; y < STATES; y++) {
            least[y * STATES + x] = h2p_least_sum(step[y], next->onward + x * STATES);
        }
    }
    for (size_t x = 0; x < STATES; x++) {
        for (size_t y = 0; y < STATES; y++) {
            onward[x * STATES + y] += h2p_least_sum(step[x], least + y * STATES);
        }
    }
}

double h2p_best_pair(h2p_mover *mover, const size_t sites[2],
                     h2p_site_state histories[2][H2P_MAX_PERIODS]) {
    const h2p_horizon *horizon = mover->draft.horizon;
    pair_period pairs[H2P_MAX_PERIODS];
    double present = 0;
    for (size_t period = horizon->period_count; period-- > 0;) {
        const h2p_stage *stage = &horizon->stages[period];
        pair_period *pair = &pairs[period];
        look_at_pair(mover, sites, period, pair);
        present += spending_cost(mover, stage, pair->spent, pair->room) + pair->onward[pair->now];
        if (period + 1 < horizon->period_count) {
            look_ahead(mover, stage + 1, pair + 1, pair->onward);
        }
    }
    mover->draft.work += 250 * (double)horizon->period_count;
    double best = present;
    size_t state = (size_t)horizon->before[sites[0]] * STATES + horizon->before[sites[1]];
    for (size_t period = 0; period < horizon->period_count; period++) {
        double cost =
            best_pair_step(mover, &horizon->stages[period], &pairs[period], state, &state);
        best = period ? best : cost;
        if (!is_saving(mover, present, best)) {
            return 0;
        }
        histories[0][period] = (h2p_site_state)(state / STATES);
        histories[1][period] = (h2p_site_state)(state % STATES);
    }
    return present - best;
}
