#include "solve/rollout/kicks.h"

#include <math.h>
#include <string.h>

#include "solve/rollout/history.h"
#include "solve/rollout/tuning.h"

/* The history within the allowed changes that costs least by `stays` alone. */
static void nearest_history(const h2p_horizon *horizon, size_t site, const h2p_state_costs *stays,
                            h2p_site_state *history) {
    h2p_change_table steps[H2P_MAX_PERIODS];
    for (size_t period = 0; period < horizon->period_count; period++) {
        for (size_t from = 0; from < H2P_SITE_STATES; from++) {
            for (size_t to = 0; to < H2P_SITE_STATES; to++) {
                bool is_allowed = isfinite(horizon->stages[period].changes.cost[from][to]) &&
                                  (from == to || !h2p_site_is_frozen(horizon, site));
                steps[period].cost[from][to] = is_allowed ? 0 : INFINITY;
            }
        }
    }
    h2p_history_costs costs = {horizon->period_count, horizon->before[site], steps, stays};
    h2p_cheapest_history(&costs, history);
}

void h2p_round_history(const h2p_horizon *horizon, const double *selling, size_t site,
                       double threshold, h2p_site_state *history) {
    h2p_state_costs stays[H2P_MAX_PERIODS];
    for (size_t period = 0; period < horizon->period_count; period++) {
        const double *gas = selling + period * H2P_FUELS * horizon->site_count + site;
        stays[period] = h2p_earning(gas[0] - threshold, gas[horizon->site_count] - threshold);
    }
    nearest_history(horizon, site, stays, history);
}

static bool has_history(const h2p_draft *draft, size_t site, const h2p_site_state *history) {
    for (size_t period = 0; period < draft->horizon->period_count; period++) {
        if (draft->plan[period * draft->horizon->site_count + site] != history[period]) {
            return false;
        }
    }
    return true;
}

static void change_history(h2p_draft *draft, size_t site, const h2p_site_state *history) {
    draft->work += 30 * (double)draft->horizon->period_count;
    if (!has_history(draft, site, history)) {
        h2p_draft_set_history(draft, site, history);
    }
}

/* The sites nearest a client, out to a few that the plan uses. */
typedef struct {
    const h2p_offer *offers;
    uint32_t count;
} neighbourhood;

static neighbourhood draw_neighbourhood(const h2p_draft *draft, h2p_random *random) {
    const h2p_cost_table *costs = draft->horizon->costs;
    const h2p_client *centre = &costs->clients[h2p_random_below(random, costs->client_count)];
    neighbourhood near = {centre->offers, 0};
    size_t wanted = 2 + h2p_random_below(random, ROLLOUT_KICKED_STATIONS);
    for (; near.count < centre->count && wanted > 0; near.count++) {
        wanted -= h2p_draft_uses_site(draft, near.offers[near.count].site);
    }
    return near;
}

static void follow_relaxation(h2p_draft *draft, neighbourhood near, const double *selling,
                              h2p_random *random) {
    for (uint32_t rank = 0; rank < near.count; rank++) {
        h2p_site_state history[H2P_MAX_PERIODS];
        double threshold =
            ROLLOUT_LOWEST_KICK_THRESHOLD + ROLLOUT_KICK_THRESHOLD_SPREAD * h2p_random_unit(random);
        h2p_round_history(draft->horizon, selling, near.offers[rank].site, threshold, history);
        change_history(draft, near.offers[rank].site, history);
    }
}

static void exchange_histories(h2p_draft *draft, const size_t sites[2]) {
    const h2p_horizon *horizon = draft->horizon;
    h2p_site_state histories[2][H2P_MAX_PERIODS];
    for (size_t side = 0; side < 2; side++) {
        h2p_state_costs stays[H2P_MAX_PERIODS];
        for (size_t period = 0; period < horizon->period_count; period++) {
            h2p_site_state other = draft->plan[period * horizon->site_count + sites[1 - side]];
            stays[period] = h2p_earning(h2p_state_sells(other, H2P_GAS_FUEL) - 0.5,
                                        h2p_state_sells(other, H2P_HYDROGEN_FUEL) - 0.5);
        }
        nearest_history(horizon, sites[side], stays, histories[side]);
    }
    change_history(draft, sites[0], histories[0]);
    change_history(draft, sites[1], histories[1]);
}

static void shuffle(h2p_draft *draft, neighbourhood near, h2p_random *random) {
    for (uint32_t rank = 0; rank < near.count; rank++) {
        size_t sites[2] = {near.offers[rank].site,
                           near.offers[h2p_random_below(random, near.count)].site};
        if (h2p_draft_uses_site(draft, sites[0]) &&
            h2p_random_unit(random) < ROLLOUT_SHUFFLED_SHARE) {
            exchange_histories(draft, sites);
        }
    }
}

static void go_back(h2p_draft *draft, const h2p_site_state *plan) {
    const h2p_horizon *horizon = draft->horizon;
    for (size_t site = 0; site < horizon->site_count; site++) {
        h2p_site_state history[H2P_MAX_PERIODS];
        for (size_t period = 0; period < horizon->period_count; period++) {
            history[period] = plan[period * horizon->site_count + site];
        }
        if (!has_history(draft, site, history)) {
            h2p_draft_set_history(draft, site, history);
        }
    }
    memset(draft->is_unsettled, 0, horizon->site_count * sizeof *draft->is_unsettled);
}

void h2p_kick(h2p_mover *mover, const double *selling, h2p_random *random, h2p_site_state *plan) {
    h2p_draft *draft = &mover->draft;
    size_t plan_size = draft->horizon->period_count * draft->horizon->site_count;
    double cost = draft->cost;
    neighbourhood near = draw_neighbourhood(draft, random);
    if (h2p_random_unit(random) < ROLLOUT_GUIDED_KICKS) {
        follow_relaxation(draft, near, selling, random);
    } else {
        shuffle(draft, near, random);
    }
    draft->work += (double)plan_size;
    if (h2p_improve_draft(mover, true) && draft->cost <= cost) {
        memcpy(plan, draft->plan, plan_size);
    } else {
        go_back(draft, plan);
    }
}
