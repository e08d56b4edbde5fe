#include "solve/rollout/moves.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "solve/rollout/move_costs.h"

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
        double most = mover->is_repairing ? fmax(room, seen.spent) : INFINITY;
        for (size_t to = 0; to < H2P_SITE_STATES; to++) {
            for (size_t from = 0; from < H2P_SITE_STATES; from++) {
                double spent = stage->changes.cost[from][to];
                steps[period].cost[from][to] = spent <= most && isfinite(spent)
                                                   ? spending_cost(mover, stage, spent, room)
                                                   : INFINITY;
            }
            stays[period].of[to] = seen.stay.of[to];
            for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
                int added = added_sellers(seen.to, to, fuel);
                double fine = shortage_fine(mover, period, fuel, added);
                stays[period].of[to] +=
                    mover->is_repairing && added < 0 && fine > 0 ? INFINITY : fine;
            }
        }
        present += steps[period].cost[seen.from][seen.to] + stays[period].of[seen.to];
    }
    mover->draft.work += 50 * (double)horizon->period_count;
    h2p_history_costs costs = {horizon->period_count, horizon->before[site], steps, stays};
    double best = h2p_cheapest_history(&costs, history);
    return is_saving(mover, present, best) ? present - best : 0;
}

static void update_wish(h2p_mover *mover, size_t site) {
    h2p_site_state history[H2P_MAX_PERIODS];
    double fine = mover->fine;
    mover->fine = 0;
    mover->wishes[site] = best_history(mover, site, history);
    mover->fine = fine;
    mover->draft.is_revalued[site] = false;
}

/* While the rules are met, a site that wishes for nothing has no move. */
static bool move_each_site(h2p_mover *mover) {
    h2p_draft *draft = &mover->draft;
    bool meets_rules = h2p_draft_meets_rules(draft);
    bool has_moved = false;
    for (size_t site = 0; site < draft->horizon->site_count; site++) {
        if (h2p_site_is_frozen(draft->horizon, site)) {
            continue;
        }
        if (meets_rules && draft->is_revalued[site]) {
            update_wish(mover, site);
        }
        h2p_site_state history[H2P_MAX_PERIODS];
        if ((!meets_rules || mover->wishes[site] > 0) && best_history(mover, site, history) > 0) {
            h2p_draft_set_history(draft, site, history);
            meets_rules = h2p_draft_meets_rules(draft);
            has_moved = true;
        }
    }
    draft->work += (double)draft->horizon->site_count;
    return has_moved;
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
static shortlist list_held_back(const h2p_mover *mover) {
    const h2p_horizon *horizon = mover->draft.horizon;
    shortlist list = {0};
    for (size_t site = 0; site < horizon->site_count && horizon->has_quotas; site++) {
        if (mover->wishes[site] > 0) {
            consider(&list, mover->wishes, site);
        }
    }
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
        double saving = sites[1] == site ? 0 : h2p_best_pair(mover, sites, histories);
        if (saving > most) {
            most = saving;
            best[1] = sites[1];
        }
    }
    if (most == 0) {
        return false;
    }
    h2p_best_pair(mover, best, histories);
    h2p_draft_set_history(&mover->draft, best[0], histories[0]);
    h2p_draft_set_history(&mover->draft, best[1], histories[1]);
    return true;
}

/* Two sites that are always empty gain nothing by moving together, so one of a pair is not. */
static bool move_pairs(h2p_mover *mover) {
    h2p_draft *draft = &mover->draft;
    shortlist held_back = list_held_back(mover);
    bool has_moved = false;
    for (size_t site = 0; site < draft->horizon->site_count; site++) {
        if (draft->is_unsettled[site] && !h2p_site_is_frozen(draft->horizon, site) &&
            h2p_draft_uses_site(draft, site)) {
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

bool h2p_improve_draft(h2p_mover *mover, bool repairs_locally) {
    h2p_draft *draft = &mover->draft;
    const h2p_horizon *horizon = draft->horizon;
    double last_discount = fmin(1, horizon->stages[horizon->period_count - 1].once);
    double prohibitive =
        (fabs(draft->cost) + horizon->dearest_change) * ROLLOUT_PROHIBITIVE_FINE / last_discount;
    /* A fine that rises by steps undoes the least useful changes first. */
    mover->fine = horizon->has_quotas ? ROLLOUT_FIRST_FINE * horizon->dearest_change : prohibitive;
    mover->is_repairing = repairs_locally;
    while (mover->fine < prohibitive && !h2p_draft_meets_rules(draft)) {
        move_each_site(mover);
        mover->fine *= ROLLOUT_FINE_GROWTH;
    }
    mover->is_repairing = false;
    mover->fine = prohibitive;
    descend(mover);
    return h2p_draft_meets_rules(draft);
}
