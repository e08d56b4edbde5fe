/* What moves.c and pair_move.c share: the cost of a move as one period sees it. */
#ifndef H2P_SOLVE_ROLLOUT_MOVE_COSTS_H
#define H2P_SOLVE_ROLLOUT_MOVE_COSTS_H

#include <math.h>

#include "solve/rollout/history.h"
#include "solve/rollout/moves.h"
#include "solve/rollout/tuning.h"

/* One site in one period of the draft. */
typedef struct {
    h2p_site_state from;
    h2p_site_state to;
    double spent;
    double worth[H2P_FUELS];
    h2p_state_costs stay; /* running cost less worth */
} site_period;

static inline site_period look_at(const h2p_draft *draft, size_t site, size_t period) {
    const h2p_horizon *horizon = draft->horizon;
    const h2p_stage *stage = &horizon->stages[period];
    site_period seen = {.from = h2p_state_before(horizon, draft->plan, period, site),
                        .to = draft->plan[period * horizon->site_count + site]};
    seen.spent = stage->changes.cost[seen.from][seen.to];
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        seen.worth[fuel] = draft->worth[(period * H2P_FUELS + fuel) * horizon->site_count + site];
    }
    seen.stay = h2p_earning(seen.worth[H2P_GAS_FUEL], seen.worth[H2P_HYDROGEN_FUEL]);
    for (size_t state = 0; state < H2P_SITE_STATES; state++) {
        seen.stay.of[state] += stage->running[state];
    }
    return seen;
}

/* What it costs to spend `spent` where the other sites have left `room` in the budget. */
static inline double spending_cost(const h2p_mover *mover, const h2p_stage *stage, double spent,
                                   double room) {
    if (spent <= room) {
        return stage->once * spent;
    }
    double excess = ROLLOUT_LEAST_EXCESS + (spent - room) / mover->draft.horizon->dearest_change;
    return stage->once * (spent + mover->fine * excess);
}

static inline double shortage_fine(const h2p_mover *mover, size_t period, h2p_fuel fuel,
                                   int added) {
    const h2p_stage *stage = &mover->draft.horizon->stages[period];
    int shortage = stage->least[fuel] - mover->draft.tallies[period].selling[fuel] - added;
    return shortage > 0 ? stage->once * mover->fine * shortage : 0;
}

static inline int added_sellers(h2p_site_state now, size_t state, h2p_fuel fuel) {
    return (int)h2p_state_sells((h2p_site_state)state, fuel) - (int)h2p_state_sells(now, fuel);
}

/* Fines may dwarf the costs, and their rounding must not pass for a saving. */
static inline bool is_saving(const h2p_mover *mover, double present, double best) {
    return present - best > ROLLOUT_LEAST_SAVING * (fabs(mover->draft.cost) + fabs(present));
}

/* Returns what the two sites' best joint history saves, or 0 if that is nothing to speak of.
   The mover's overlaps are those of the first site. */
double h2p_best_pair(h2p_mover *mover, const size_t sites[2],
                     h2p_site_state histories[2][H2P_MAX_PERIODS]);

#endif
