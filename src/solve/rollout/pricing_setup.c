/* Setting the relaxation up, for all plans and for a branch of them. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/rollout/pricing.h"
#include "solve/rollout/tuning.h"

static h2p_status make_branch(const h2p_pricing *pricing, h2p_branch *branch) {
    const h2p_horizon *horizon = pricing->horizon;
    *branch = (h2p_branch){.allowed = H2P_NEW(uint8_t, horizon->period_count * horizon->site_count),
                           .most = H2P_NEW(double, pricing->quota_count),
                           .prices = H2P_NEW(double, pricing->price_count),
                           .bound = -INFINITY};
    H2P_NEED(branch->allowed && branch->most && branch->prices);
    return H2P_OK;
}

h2p_status h2p_branch_copy(const h2p_pricing *pricing, const h2p_branch *branch, h2p_branch *copy) {
    const h2p_horizon *horizon = pricing->horizon;
    H2P_TRY(make_branch(pricing, copy));
    memcpy(copy->allowed, branch->allowed, horizon->period_count * horizon->site_count);
    memcpy(copy->most, branch->most, pricing->quota_count * sizeof *copy->most);
    memcpy(copy->prices, branch->prices, pricing->price_count * sizeof *copy->prices);
    copy->bound = branch->bound;
    return H2P_OK;
}

void h2p_branch_clear(h2p_branch *branch) {
    free(branch->allowed);
    free(branch->most);
    free(branch->prices);
    *branch = (h2p_branch){0};
}

static h2p_status list_quotas(h2p_pricing *pricing) {
    const h2p_horizon *horizon = pricing->horizon;
    h2p_quota *quotas = pricing->quotas = H2P_NEW(
        h2p_quota, 2 * horizon->market_count + H2P_MOST_BUDGET_QUOTAS * horizon->period_count);
    H2P_NEED(quotas);
    size_t count = 0;
    for (size_t market = 0; market < horizon->market_count; market++) {
        int least = horizon->stages[market / H2P_FUELS].least[market % H2P_FUELS];
        quotas[count++] = h2p_seller_quota(market, -1, least > 0 ? -(double)least : INFINITY);
        quotas[count++] = h2p_seller_quota(market, 1, INFINITY);
    }
    for (size_t period = 0; period < horizon->period_count; period++) {
        count += h2p_budget_quotas(horizon, period, quotas + count);
    }
    pricing->quota_count = count;
    return H2P_OK;
}

/* A client's price starts near what it pays in the draft. Its scale is what a typical client of its
   weight pays, so that light and heavy clients, and early and late periods, converge together. */
static void price_clients(h2p_pricing *pricing, const h2p_draft *draft, size_t market,
                          double *prices) {
    const h2p_cost_table *costs = draft->horizon->costs;
    const h2p_choices *choices = draft->choices + market * costs->client_count;
    double typical = 0;
    for (size_t i = 0; i < costs->client_count; i++) {
        const h2p_client *client = &costs->clients[i];
        uint32_t rank = choices[i].first + (choices[i].first == 0 && client->count > 1);
        if (rank < client->count) {
            typical += (client->offers[rank].cost - client->offers[0].cost);
        }
    }
    typical = typical > 0 ? typical / (double)costs->client_count : 1;
    for (size_t i = 0; i < costs->client_count; i++) {
        size_t index = market * costs->client_count + i;
        double weight = costs->clients[i].weight * h2p_market_weight(draft->horizon, market);
        double paid = h2p_draft_offer(draft, i, choices[i].first);
        double margin = fmin(h2p_draft_offer(draft, i, choices[i].second) - paid, typical);
        prices[index] = weight * (paid + ROLLOUT_FIRST_MARGIN * margin);
        pricing->scales[index] = weight * typical;
    }
}

/* A quota's price acts on all the sites that use it at once, so it moves less when they are many.
 */
static double quota_scale(const h2p_pricing *pricing, const h2p_draft *draft, size_t index) {
    const h2p_horizon *horizon = pricing->horizon;
    const h2p_quota *quota = &pricing->quotas[index];
    const h2p_stage *stage = &horizon->stages[quota->period];
    double users = index < 2 * horizon->market_count
                       ? draft->tallies[quota->period].selling[index / 2 % H2P_FUELS]
                       : quota->most;
    double site_cost = stage->once * horizon->dearest_change + stage->running[H2P_SITE_HYBRID];
    return ROLLOUT_QUOTA_SCALE * site_cost / fmax(1, users);
}

h2p_status h2p_pricing_make(h2p_pricing *pricing, const h2p_draft *draft, h2p_branch *root) {
    const h2p_horizon *horizon = draft->horizon;
    size_t site_count = horizon->site_count;
    size_t client_prices = horizon->market_count * horizon->costs->client_count;
    *pricing = (h2p_pricing){.horizon = horizon};
    H2P_TRY(list_quotas(pricing));
    pricing->price_count = client_prices + pricing->quota_count;
    pricing->scales = H2P_NEW(double, pricing->price_count);
    pricing->live = H2P_NEW(h2p_price, pricing->price_count);
    pricing->first_live = H2P_NEW(size_t, horizon->market_count + 2);
    pricing->income = H2P_NEW(double, horizon->market_count *site_count);
    pricing->steps = H2P_NEW(h2p_change_table, horizon->period_count);
    pricing->plan = H2P_NEW(h2p_site_state, horizon->period_count * site_count);
    H2P_NEED(pricing->scales && pricing->live && pricing->first_live && pricing->income &&
             pricing->steps && pricing->plan);
    H2P_TRY(make_branch(pricing, root));
    for (size_t market = 0; market < horizon->market_count; market++) {
        price_clients(pricing, draft, market, root->prices);
    }
    for (size_t q = 0; q < pricing->quota_count; q++) {
        root->most[q] = pricing->quotas[q].most;
        pricing->scales[client_prices + q] = quota_scale(pricing, draft, q);
    }
    for (size_t site = 0; site < site_count; site++) {
        unsigned states = h2p_site_is_frozen(horizon, site) ? 1U << horizon->before[site]
                                                            : (1U << H2P_SITE_STATES) - 1;
        for (size_t period = 0; period < horizon->period_count; period++) {
            root->allowed[period * site_count + site] = (uint8_t)states;
        }
    }
    return H2P_OK;
}

void h2p_pricing_clear(h2p_pricing *pricing) {
    free(pricing->quotas);
    free(pricing->scales);
    free(pricing->live);
    free(pricing->first_live);
    free(pricing->income);
    free(pricing->steps);
    free(pricing->plan);
    *pricing = (h2p_pricing){0};
}

/* A client pays at least its cheapest offer that may sell, and at most its cheapest that must. */
static h2p_price client_range(h2p_pricing *pricing, size_t market, size_t i) {
    const h2p_horizon *horizon = pricing->horizon;
    const h2p_client *client = &horizon->costs->clients[i];
    const uint8_t *allowed = pricing->branch->allowed + market / H2P_FUELS * horizon->site_count;
    uint8_t selling = h2p_selling_states(h2p_market_fuel(market));
    uint32_t first = 0;
    while (first < client->count && !(allowed[client->offers[first].site] & selling)) {
        first++;
    }
    uint32_t sure = first;
    while (sure < client->count && (allowed[client->offers[sure].site] & ~selling)) {
        sure++;
    }
    pricing->work += 10 + sure;
    double high = client->count < horizon->site_count ? client->unlisted_cost : INFINITY;
    high = sure < client->count ? fmin(high, client->offers[sure].cost) : high;
    double low = first < client->count ? fmin(high, client->offers[first].cost) : high;
    double weight = client->weight * h2p_market_weight(horizon, market);
    return (h2p_price){.index = market * horizon->costs->client_count + i,
                       .offers = client->offers + first,
                       .offer_count = sure - first,
                       .weight = weight,
                       .low = weight * low,
                       .high = weight * high};
}

static void enter_price(h2p_pricing *pricing, h2p_branch *branch, h2p_price price, size_t *count) {
    price.best = price.trial = fmin(fmax(branch->prices[price.index], price.low), price.high);
    price.scale = pricing->scales[price.index];
    branch->prices[price.index] = price.best;
    if (price.low < price.high) {
        pricing->live[(*count)++] = price;
    } else {
        pricing->settled += price.best;
    }
}

bool h2p_pricing_enter(h2p_pricing *pricing, h2p_branch *branch) {
    const h2p_horizon *horizon = pricing->horizon;
    const h2p_cost_table *costs = horizon->costs;
    pricing->branch = branch;
    pricing->settled = 0;
    size_t count = 0;
    for (size_t market = 0; market < horizon->market_count; market++) {
        pricing->first_live[market] = count;
        for (size_t i = 0; i < costs->client_count; i++) {
            if (costs->clients[i].weight * h2p_market_weight(horizon, market) > 0) {
                enter_price(pricing, branch, client_range(pricing, market, i), &count);
            }
        }
    }
    pricing->first_live[horizon->market_count] = count;
    for (size_t q = 0; q < pricing->quota_count; q++) {
        h2p_price price = {.index = horizon->market_count * costs->client_count + q,
                           .high = isfinite(branch->most[q]) ? INFINITY : 0};
        enter_price(pricing, branch, price, &count);
    }
    pricing->first_live[horizon->market_count + 1] = count;
    return isfinite(pricing->settled);
}
