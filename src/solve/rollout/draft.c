#include "solve/rollout/draft.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

h2p_status h2p_draft_make(h2p_draft *draft, const h2p_horizon *horizon) {
    const h2p_cost_table *costs = horizon->costs;
    *draft =
        (h2p_draft){.horizon = horizon,
                    .plan = H2P_NEW(h2p_site_state, horizon->period_count * horizon->site_count),
                    .tallies = H2P_NEW(h2p_tally, horizon->period_count),
                    .choices = H2P_NEW(h2p_choices, horizon->market_count * costs->client_count),
                    .fallbacks = H2P_NEW(double, costs->client_count),
                    .worth = H2P_NEW(double, horizon->market_count * horizon->site_count),
                    .is_revalued = H2P_NEW(bool, horizon->site_count + 1),
                    .is_unsettled = H2P_NEW(bool, horizon->site_count + 1)};
    H2P_NEED(draft->plan && draft->tallies && draft->choices && draft->fallbacks && draft->worth &&
             draft->is_unsettled && draft->is_revalued);
    /* No plan within the rules charges the fallback of a full list. Using the last offer instead
       keeps a huge fallback from swamping the running sums. */
    for (size_t i = 0; i < costs->client_count; i++) {
        const h2p_client *client = &costs->clients[i];
        bool is_full = client->count > 0 && client->count == costs->site_count;
        draft->fallbacks[i] = client->offers[client->count - is_full].cost;
    }
    return H2P_OK;
}

void h2p_draft_clear(h2p_draft *draft) {
    free(draft->plan);
    free(draft->tallies);
    free(draft->choices);
    free(draft->fallbacks);
    free(draft->worth);
    free(draft->is_unsettled);
    free(draft->is_revalued);
    *draft = (h2p_draft){0};
}

/* The first rank, from `rank` on, whose site sells in the market. */
static uint32_t next_seller(const h2p_draft *draft, size_t market, const h2p_client *client,
                            uint32_t rank) {
    const h2p_site_state *states = draft->plan + market / H2P_FUELS * draft->horizon->site_count;
    h2p_fuel fuel = h2p_market_fuel(market);
    while (rank < client->count && !h2p_state_sells(states[client->offers[rank].site], fuel)) {
        rank++;
    }
    return rank < client->count ? rank : client->count;
}

/* Adds a client's part in the cost and in the sites' worth, or with a sign of −1 takes it out. */
static void count_client(h2p_draft *draft, size_t market, size_t i, h2p_choices choices,
                         double sign) {
    const h2p_client *client = &draft->horizon->costs->clients[i];
    double weight = sign * client->weight * h2p_market_weight(draft->horizon, market);
    double *worth = draft->worth + market * draft->horizon->site_count;
    double paid = h2p_draft_offer(draft, i, choices.first);
    for (uint32_t rank = 0; rank < choices.first; rank++) {
        worth[client->offers[rank].site] += weight * (paid - client->offers[rank].cost);
        draft->is_revalued[client->offers[rank].site] = true;
    }
    if (choices.first < client->count) {
        worth[client->offers[choices.first].site] +=
            weight * (h2p_draft_offer(draft, i, choices.second) - paid);
    }
    draft->is_revalued[client->offers[choices.first].site] = true;
    if (choices.second > draft->deepest[market]) {
        draft->deepest[market] = choices.second;
    }
    draft->cost += weight * paid;
    draft->work += 12 + choices.second;
}

static h2p_choices choose(const h2p_draft *draft, size_t market, size_t i) {
    const h2p_client *client = &draft->horizon->costs->clients[i];
    uint32_t first = next_seller(draft, market, client, 0);
    return (h2p_choices){first, next_seller(draft, market, client, first + 1)};
}

static void count_site(h2p_draft *draft, size_t site, int sign) {
    const h2p_horizon *horizon = draft->horizon;
    for (size_t period = 0; period < horizon->period_count; period++) {
        const h2p_stage *stage = &horizon->stages[period];
        h2p_tally *tally = &draft->tallies[period];
        h2p_site_state from = h2p_state_before(horizon, draft->plan, period, site);
        h2p_site_state to = draft->plan[period * horizon->site_count + site];
        tally->changes[from][to] += sign;
        for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
            tally->selling[fuel] += sign * h2p_state_sells(to, fuel);
        }
        draft->cost += sign * (stage->once * stage->changes.cost[from][to] + stage->running[to]);
    }
}

/* From whole counts, so that rounding cannot build up and tip a period over its budget. */
static void add_up_spending(h2p_draft *draft) {
    for (size_t period = 0; period < draft->horizon->period_count; period++) {
        const h2p_change_table *changes = &draft->horizon->stages[period].changes;
        h2p_tally *tally = &draft->tallies[period];
        tally->spent = 0;
        for (size_t from = 0; from < H2P_SITE_STATES; from++) {
            for (size_t to = 0; to < H2P_SITE_STATES; to++) {
                int count = tally->changes[from][to];
                tally->spent += count ? count * changes->cost[from][to] : 0;
            }
        }
    }
}

void h2p_draft_load(h2p_draft *draft, const h2p_site_state *plan) {
    const h2p_horizon *horizon = draft->horizon;
    size_t client_count = horizon->costs->client_count;
    memmove(draft->plan, plan, horizon->period_count * horizon->site_count);
    memset(draft->tallies, 0, horizon->period_count * sizeof *draft->tallies);
    memset(draft->worth, 0, horizon->market_count * horizon->site_count * sizeof *draft->worth);
    memset(draft->deepest, 0, sizeof draft->deepest);
    draft->cost = 0;
    for (size_t site = 0; site < horizon->site_count; site++) {
        count_site(draft, site, 1);
        draft->is_unsettled[site] = draft->is_revalued[site] = true;
    }
    add_up_spending(draft);
    for (size_t market = 0; market < horizon->market_count; market++) {
        for (size_t i = 0; i < client_count && h2p_market_weight(horizon, market) > 0; i++) {
            h2p_choices choices = choose(draft, market, i);
            draft->choices[market * client_count + i] = choices;
            count_client(draft, market, i, choices, 1);
        }
    }
}

/* Where to stop in the site's mentions: later ones are nobody's first or second choice. */
static size_t end_of_mentions(h2p_draft *draft, size_t market, size_t site) {
    const h2p_horizon *horizon = draft->horizon;
    size_t first = horizon->costs->first_mention[site];
    size_t low = first;
    for (size_t high = horizon->costs->first_mention[site + 1]; low < high;) {
        size_t middle = (low + high) / 2;
        if (horizon->mentions[middle].rank > draft->deepest[market]) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    draft->work += 30 + (double)(low - first);
    return low;
}

/* The site has just begun or ceased to sell in the market. */
static void update_market(h2p_draft *draft, size_t market, size_t site) {
    const h2p_cost_table *costs = draft->horizon->costs;
    h2p_choices *choices = draft->choices + market * costs->client_count;
    size_t end = end_of_mentions(draft, market, site);
    for (size_t m = costs->first_mention[site]; m < end; m++) {
        uint32_t i = draft->horizon->mentions[m].client;
        if (draft->horizon->mentions[m].rank <= choices[i].second) {
            const h2p_offer *offers = costs->clients[i].offers;
            count_client(draft, market, i, choices[i], -1);
            draft->is_unsettled[offers[choices[i].first].site] = true;
            choices[i] = choose(draft, market, i);
            draft->is_unsettled[offers[choices[i].first].site] = true;
            count_client(draft, market, i, choices[i], 1);
        }
    }
}

void h2p_draft_set_history(h2p_draft *draft, size_t site, const h2p_site_state *history) {
    const h2p_horizon *horizon = draft->horizon;
    count_site(draft, site, -1);
    for (size_t period = 0; period < horizon->period_count; period++) {
        h2p_site_state *state = &draft->plan[period * horizon->site_count + site];
        h2p_site_state changed_fuels = *state ^ history[period];
        *state = history[period];
        for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
            if (h2p_state_sells(changed_fuels, fuel) && horizon->stages[period].travel[fuel] > 0) {
                update_market(draft, period * H2P_FUELS + fuel, site);
            }
        }
    }
    count_site(draft, site, 1);
    add_up_spending(draft);
    draft->is_unsettled[site] = draft->is_revalued[site] = true;
}

bool h2p_draft_meets_rules(const h2p_draft *draft) {
    for (size_t period = 0; period < draft->horizon->period_count; period++) {
        const h2p_stage *stage = &draft->horizon->stages[period];
        const h2p_tally *tally = &draft->tallies[period];
        if (tally->spent > stage->budget ||
            tally->selling[H2P_GAS_FUEL] < stage->least[H2P_GAS_FUEL] ||
            tally->selling[H2P_HYDROGEN_FUEL] < stage->least[H2P_HYDROGEN_FUEL]) {
            return false;
        }
    }
    return isfinite(draft->cost);
}

bool h2p_draft_uses_site(const h2p_draft *draft, size_t site) {
    for (size_t period = 0; period <= draft->horizon->period_count; period++) {
        if (h2p_state_before(draft->horizon, draft->plan, period, site) != H2P_SITE_EMPTY) {
            return true;
        }
    }
    return false;
}

h2p_status h2p_overlaps_make(h2p_overlaps *overlaps, const h2p_horizon *horizon) {
    *overlaps =
        (h2p_overlaps){.amounts = H2P_NEW(double, horizon->site_count * horizon->market_count),
                       .totals = H2P_NEW(double, horizon->site_count),
                       .rivals = H2P_NEW(uint32_t, horizon->site_count)};
    H2P_NEED(overlaps->amounts && overlaps->totals && overlaps->rivals);
    return H2P_OK;
}

void h2p_overlaps_clear(h2p_overlaps *overlaps) {
    free(overlaps->amounts);
    free(overlaps->totals);
    free(overlaps->rivals);
    *overlaps = (h2p_overlaps){0};
}

static void add_overlap(h2p_overlaps *overlaps, size_t market_count, size_t market, uint32_t rival,
                        double amount) {
    if (amount > 0) {
        if (overlaps->totals[rival] == 0) {
            overlaps->rivals[overlaps->rival_count++] = rival;
        }
        overlaps->totals[rival] += amount;
        overlaps->amounts[rival * market_count + market] += amount;
    }
}

/* For one client, two sites overlap by what the dearer of them saves on the best of the rest.
   The site that is mentioned is the client's first or second choice. */
static void add_client_overlaps(h2p_draft *draft, size_t market, h2p_mention mention,
                                h2p_choices choices, h2p_overlaps *overlaps) {
    const h2p_client *client = &draft->horizon->costs->clients[mention.client];
    size_t market_count = draft->horizon->market_count;
    double weight = client->weight * h2p_market_weight(draft->horizon, market);
    double own = client->offers[mention.rank].cost;
    h2p_choices others = {mention.rank == choices.first ? choices.second : choices.first,
                          next_seller(draft, market, client, choices.second + 1)};
    double next = h2p_draft_offer(draft, mention.client, others.first);
    if (others.first < client->count) {
        double after = h2p_draft_offer(draft, mention.client, others.second);
        add_overlap(overlaps, market_count, market, client->offers[others.first].site,
                    weight * (after - (own > next ? own : next)));
    }
    draft->work += 16 + others.second - choices.second;
    if (mention.rank != choices.first) {
        return;
    }
    for (uint32_t rank = 0; rank < others.first; rank++) {
        if (rank != mention.rank) {
            add_overlap(overlaps, market_count, market, client->offers[rank].site,
                        weight * (next - (rank < mention.rank ? own : client->offers[rank].cost)));
        }
    }
    draft->work += 2 * others.first;
}

void h2p_draft_find_overlaps(h2p_draft *draft, size_t site, h2p_overlaps *overlaps) {
    const h2p_horizon *horizon = draft->horizon;
    const h2p_cost_table *costs = horizon->costs;
    while (overlaps->rival_count > 0) {
        size_t rival = overlaps->rivals[--overlaps->rival_count];
        overlaps->totals[rival] = 0;
        memset(overlaps->amounts + rival * horizon->market_count, 0,
               horizon->market_count * sizeof *overlaps->amounts);
    }
    for (size_t market = 0; market < horizon->market_count; market++) {
        h2p_site_state state = draft->plan[market / H2P_FUELS * horizon->site_count + site];
        if (h2p_market_weight(horizon, market) <= 0 ||
            !h2p_state_sells(state, h2p_market_fuel(market))) {
            continue;
        }
        const h2p_choices *choices = draft->choices + market * costs->client_count;
        size_t end = end_of_mentions(draft, market, site);
        for (size_t m = costs->first_mention[site]; m < end; m++) {
            h2p_mention mention = draft->horizon->mentions[m];
            if (mention.rank <= choices[mention.client].second) {
                add_client_overlaps(draft, market, mention, choices[mention.client], overlaps);
            }
        }
    }
}
