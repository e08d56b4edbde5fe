#include "solve/rollout/moves.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "solve/rollout/history.h"
#include "solve/rollout/tuning.h"

enum { STATES = H2P_SITE_STATES, PAIR_STATES = STATES * STATES };

h2p_status h2p_mover_make(h2p_mover *mover, const h2p_horizon *horizon) {
    *mover = (h2p_mover){.wishes = H2P_NEW(double, horizon->site_count)};
    H2P_NEED(mover->wishes);
    H2P_TRY(h2p_draft_make(&mover->draft, horizon));
    return h2p_overlaps_make(&mover->overlaps, horizon);
}

void h2p_mover_clear(h2p_mover *mover) {
    h2p_draft_clear(&mover->draft);
    h2p_overlaps_clear(&mover->overlaps);
    free(mover->wishes);
    *mover = (h2p_mover){0};
}

/* One site in one period of the draft. */
typedef struct {
    h2p_site_state from;
    h2p_site_state to;
    double spent;
    double worth[H2P_FUELS];
    h2p_state_costs stay; /* running cost less worth */
} site_period;

static site_period look_at(const h2p_draft *draft, size_t site, size_t period) {
    const h2p_horizon *horizon = draft->horizon;
    const h2p_stage *stage = &horizon->stages[period];
    site_period seen = {.from = h2p_state_before(horizon, draft->plan, period, site),
                        .to = draft->plan[period * horizon->site_count + site]};
    seen.spent = stage->changes.cost[seen.from][seen.to];
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        seen.worth[fuel] = draft->worth[(period * H2P_FUELS + fuel) * horizon->site_count + site];
    }
    seen.stay = h2p_earning(seen.worth[H2P_GAS_FUEL], seen.worth[H2P_HYDROGEN_FUEL]);
    for (size_t state = 0; state < STATES; state++) {
        seen.stay.of[state] += stage->running[state];
    }
    return seen;
}

/* What it costs to spend `spent` where the other sites have left `room` in the budget. */
static double spending_cost(const h2p_mover *mover, const h2p_stage *stage, double spent,
                            double room) {
    if (spent <= room) {
        return stage->once * spent;
    }
    double excess = ROLLOUT_LEAST_EXCESS + (spent - room) / mover->draft.horizon->dearest_change;
    return stage->once * (spent + mover->fine * excess);
}

static double shortage_fine(const h2p_mover *mover, size_t period, h2p_fuel fuel, int added) {
    const h2p_stage *stage = &mover->draft.horizon->stages[period];
    int shortage = stage->least[fuel] - mover->draft.tallies[period].selling[fuel] - added;
    return shortage > 0 ? stage->once * mover->fine * shortage : 0;
}

static int added_sellers(h2p_site_state now, size_t state, h2p_fuel fuel) {
    return (int)h2p_state_sells((h2p_site_state)state, fuel) - (int)h2p_state_sells(now, fuel);
}

/* Fines may dwarf the costs, and their rounding must not pass for a saving. */
static bool is_saving(const h2p_mover *mover, double present, double best) {
    return present - best > ROLLOUT_LEAST_SAVING * (fabs(mover->draft.cost) + fabs(present));
}

/* Returns what the site's best history saves, or 0 if that is nothing to speak of. */
static double best_history(h2p_mover *mover, size_t site, h2p_site_state *history) {
    const h2p_horizon *horizon = mover->draft.horizon;
    h2p_change_table steps[H2P_MAX_PERIODS];
    h2p_state_costs stays[H2P_MAX_PERIODS];
    double present = 0;
    for (size_t period = 0; period < horizon->period_count; period++) {
        const h2p_stage *stage = &horizon->stages[period];
        site_period seen = look_at(&mover->draft, site, period);
        double room = stage->budget - mover->draft.tallies[period].spent + seen.spent;
        for (size_t to = 0; to < STATES; to++) {
            for (size_t from = 0; from < STATES; from++) {
                double spent = stage->changes.cost[from][to];
                steps[period].cost[from][to] =
                    isfinite(spent) ? spending_cost(mover, stage, spent, room) : INFINITY;
            }
            stays[period].of[to] = seen.stay.of[to];
            for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
                stays[period].of[to] +=
                    shortage_fine(mover, period, fuel, added_sellers(seen.to, to, fuel));
            }
        }
        present += steps[period].cost[seen.from][seen.to] + stays[period].of[seen.to];
    }
    mover->draft.work += 50 * (double)horizon->period_count;
    h2p_history_costs costs = {horizon->period_count, horizon->before[site], steps, stays};
    double best = h2p_cheapest_history(&costs, history);
    return is_saving(mover, present, best) ? present - best : 0;
}

static bool move_each_site(h2p_mover *mover) {
    const h2p_horizon *horizon = mover->draft.horizon;
    bool has_moved = false;
    for (size_t site = 0; site < horizon->site_count; site++) {
        h2p_site_state history[H2P_MAX_PERIODS];
        if (!h2p_site_is_frozen(horizon, site) && best_history(mover, site, history) > 0) {
            h2p_draft_set_history(&mover->draft, site, history);
            has_moved = true;
        }
    }
    return has_moved;
}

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
        /* Where the overlap was not worked out, take the most that it can be. */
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

/* Returns what the two sites' best joint history saves. The overlaps are those of the first. */
static double best_pair(h2p_mover *mover, const size_t sites[2],
                        h2p_site_state histories[2][H2P_MAX_PERIODS]) {
    const h2p_horizon *horizon = mover->draft.horizon;
    pair_period pairs[H2P_MAX_PERIODS];
    double present = 0;
    size_t state = 0;
    for (size_t period = horizon->period_count; period-- > 0;) {
        const h2p_stage *stage = &horizon->stages[period];
        pair_period *pair = &pairs[period];
        look_at_pair(mover, sites, period, pair);
        present += spending_cost(mover, stage, pair->spent, pair->room) + pair->onward[pair->now];
        for (size_t from = 0; from < PAIR_STATES && period + 1 < horizon->period_count; from++) {
            pair->onward[from] += best_pair_step(mover, stage + 1, pair + 1, from, &state);
        }
    }
    mover->draft.work += 250 * (double)horizon->period_count;
    double best = present;
    state = (size_t)horizon->before[sites[0]] * STATES + horizon->before[sites[1]];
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

/* The sites with the highest scores, highest first. */
typedef struct {
    size_t sites[ROLLOUT_PARTNERS];
    size_t count;
} shortlist;

static void consider(shortlist *list, const double *scores, size_t site) {
    size_t at = list->count;
    list->count += list->count < ROLLOUT_PARTNERS;
    for (; at > 0 && scores[list->sites[at - 1]] < scores[site]; at--) {
        if (at < ROLLOUT_PARTNERS) {
            list->sites[at] = list->sites[at - 1];
        }
    }
    if (at < ROLLOUT_PARTNERS) {
        list->sites[at] = site;
    }
}

/* The sites that the rules hold back most. They compete with sites anywhere on the map. */
static shortlist list_held_back(h2p_mover *mover) {
    const h2p_horizon *horizon = mover->draft.horizon;
    shortlist list = {0};
    double fine = mover->fine;
    mover->fine = 0;
    for (size_t site = 0; site < horizon->site_count && horizon->has_quotas; site++) {
        h2p_site_state history[H2P_MAX_PERIODS];
        mover->wishes[site] =
            h2p_site_is_frozen(horizon, site) ? 0 : best_history(mover, site, history);
        if (mover->wishes[site] > 0) {
            consider(&list, mover->wishes, site);
        }
    }
    mover->fine = fine;
    return list;
}

static bool move_with_partner(h2p_mover *mover, size_t site, const shortlist *held_back) {
    h2p_draft_find_overlaps(&mover->draft, site, &mover->overlaps);
    shortlist rivals = {0};
    for (size_t r = 0; r < mover->overlaps.rival_count; r++) {
        if (!h2p_site_is_frozen(mover->draft.horizon, mover->overlaps.rivals[r])) {
            consider(&rivals, mover->overlaps.totals, mover->overlaps.rivals[r]);
        }
    }
    h2p_site_state histories[2][H2P_MAX_PERIODS];
    size_t best[2] = {site, site};
    double most = 0;
    for (size_t p = 0; p < rivals.count + held_back->count; p++) {
        size_t sites[2] = {site,
                           p < rivals.count ? rivals.sites[p] : held_back->sites[p - rivals.count]};
        double saving = sites[1] == site ? 0 : best_pair(mover, sites, histories);
        if (saving > most) {
            most = saving;
            best[1] = sites[1];
        }
    }
    if (most == 0) {
        return false;
    }
    best_pair(mover, best, histories);
    h2p_draft_set_history(&mover->draft, best[0], histories[0]);
    h2p_draft_set_history(&mover->draft, best[1], histories[1]);
    return true;
}

static bool is_ever_a_station(const h2p_draft *draft, size_t site) {
    for (size_t period = 0; period <= draft->horizon->period_count; period++) {
        if (h2p_state_before(draft->horizon, draft->plan, period, site) != H2P_SITE_EMPTY) {
            return true;
        }
    }
    return false;
}

/* Two sites that are always empty gain nothing by moving together, so one of a pair is not. */
static bool move_pairs(h2p_mover *mover) {
    h2p_draft *draft = &mover->draft;
    shortlist held_back = list_held_back(mover);
    bool has_moved = false;
    for (size_t site = 0; site < draft->horizon->site_count; site++) {
        if (draft->is_unsettled[site] && !h2p_site_is_frozen(draft->horizon, site) &&
            is_ever_a_station(draft, site)) {
            draft->is_unsettled[site] = false;
            has_moved |= move_with_partner(mover, site, &held_back);
        }
    }
    return has_moved;
}

static void descend(h2p_mover *mover) {
    bool has_moved = true;
    for (int sweep = 0; has_moved && sweep < ROLLOUT_MOST_SWEEPS; sweep++) {
        has_moved = move_each_site(mover) || move_pairs(mover);
    }
}

bool h2p_improve_draft(h2p_mover *mover) {
    h2p_draft *draft = &mover->draft;
    const h2p_horizon *horizon = draft->horizon;
    double last_discount = fmin(1, horizon->stages[horizon->period_count - 1].once);
    double prohibitive =
        (fabs(draft->cost) + horizon->dearest_change) * ROLLOUT_PROHIBITIVE_FINE / last_discount;
    /* A fine that rises by steps undoes the least useful changes first. */
    mover->fine = horizon->has_quotas ? ROLLOUT_FIRST_FINE * horizon->dearest_change : prohibitive;
    while (mover->fine < prohibitive && !h2p_draft_meets_rules(draft)) {
        move_each_site(mover);
        mover->fine *= ROLLOUT_FINE_GROWTH;
    }
    mover->fine = prohibitive;
    descend(mover);
    return h2p_draft_meets_rules(draft);
}
