#include "solve/rollout/pricing.h"

#include <math.h>
#include <string.h>

#include "solve/rollout/history.h"
#include "solve/rollout/tuning.h"

/* Each site would earn, from each client, what the client's price exceeds its cost there by. */
static h2p_status collect_income(void *context, size_t market, h2p_error *error) {
    (void)error;
    h2p_pricing *pricing = context;
    double *income = pricing->income + market * pricing->horizon->site_count;
    memset(income, 0, pricing->horizon->site_count * sizeof *income);
    for (size_t p = pricing->first_live[market]; p < pricing->first_live[market + 1]; p++) {
        h2p_price *price = &pricing->live[p];
        const h2p_offer *offers = price->offers;
        double trial = price->trial;
        double weight = price->weight;
        uint32_t rank = 0;
        for (; rank < price->offer_count && weight * offers[rank].cost < trial; rank++) {
            income[offers[rank].site] += trial - weight * offers[rank].cost;
        }
        price->reach = rank;
    }
    return H2P_OK;
}

/* A client that no site serves should offer more, and one that several serve should offer less. */
static h2p_status count_servers(void *context, size_t market, h2p_error *error) {
    (void)error;
    h2p_pricing *pricing = context;
    const h2p_site_state *states =
        pricing->plan + market / H2P_FUELS * pricing->horizon->site_count;
    h2p_fuel fuel = h2p_market_fuel(market);
    for (size_t p = pricing->first_live[market]; p < pricing->first_live[market + 1]; p++) {
        h2p_price *price = &pricing->live[p];
        int servers = 0;
        for (uint32_t rank = 0; rank < price->reach; rank++) {
            servers += h2p_state_sells(states[price->offers[rank].site], fuel);
        }
        price->slope = 1 - servers;
    }
    return H2P_OK;
}

static void for_each_market(h2p_pricing *pricing, h2p_task task) {
    h2p_workers workers = {.threads = pricing->last_work > ROLLOUT_WORK_FOR_THREADS
                                          ? pricing->horizon->problem->workers.threads
                                          : 1};
    /* The tasks cannot fail. */
    (void)h2p_parallel_for(&workers, NULL, pricing->horizon->market_count, task, pricing, NULL);
}

static size_t quota_of(const h2p_pricing *pricing, const h2p_price *price) {
    return price->index - (pricing->price_count - pricing->quota_count);
}

/* Sets the steps' costs, and returns what the quotas' allowances are worth. */
static double price_steps(h2p_pricing *pricing) {
    const h2p_horizon *horizon = pricing->horizon;
    for (size_t period = 0; period < horizon->period_count; period++) {
        const h2p_stage *stage = &horizon->stages[period];
        for (size_t from = 0; from < H2P_SITE_STATES; from++) {
            for (size_t to = 0; to < H2P_SITE_STATES; to++) {
                pricing->steps[period].cost[from][to] =
                    stage->once * stage->changes.cost[from][to] + stage->running[to];
            }
        }
    }
    double allowances = 0;
    for (size_t p = pricing->first_live[horizon->market_count]; p < h2p_live_count(pricing); p++) {
        const h2p_price *price = &pricing->live[p];
        const h2p_quota *quota = &pricing->quotas[quota_of(pricing, price)];
        allowances += price->trial * pricing->branch->most[quota_of(pricing, price)];
        for (size_t from = 0; from < H2P_SITE_STATES; from++) {
            for (size_t to = 0; to < H2P_SITE_STATES; to++) {
                pricing->steps[quota->period].cost[from][to] += price->trial * quota->use[from][to];
            }
        }
    }
    return allowances;
}

static h2p_history_costs site_costs(const h2p_pricing *pricing, size_t site,
                                    h2p_state_costs *stays) {
    static const double barred[2] = {INFINITY, 0};
    const h2p_horizon *horizon = pricing->horizon;
    size_t site_count = horizon->site_count;
    for (size_t period = 0; period < horizon->period_count; period++) {
        const double *income = pricing->income + period * H2P_FUELS * site_count + site;
        unsigned allowed = pricing->branch->allowed[period * site_count + site];
        stays[period] = h2p_earning(income[0], income[site_count]);
        for (unsigned state = 0; state < H2P_SITE_STATES; state++) {
            stays[period].of[state] += barred[allowed >> state & 1U];
        }
    }
    return (h2p_history_costs){horizon->period_count, horizon->before[site], pricing->steps, stays};
}

/* Returns the sites' total cost, and sets the quotas' slopes. */
static double pick_histories(h2p_pricing *pricing) {
    const h2p_horizon *horizon = pricing->horizon;
    int changes[H2P_MAX_PERIODS][H2P_SITE_STATES][H2P_SITE_STATES];
    memset(changes, 0, horizon->period_count * sizeof *changes);
    double total = 0;
    for (size_t site = 0; site < horizon->site_count; site++) {
        h2p_state_costs stays[H2P_MAX_PERIODS];
        h2p_site_state history[H2P_MAX_PERIODS];
        h2p_history_costs costs = site_costs(pricing, site, stays);
        total += h2p_cheapest_history(&costs, history);
        for (size_t period = 0; period < horizon->period_count; period++) {
            pricing->plan[period * horizon->site_count + site] = history[period];
            changes[period][period ? history[period - 1] : costs.before][history[period]]++;
        }
    }
    for (size_t p = pricing->first_live[horizon->market_count]; p < h2p_live_count(pricing); p++) {
        h2p_price *price = &pricing->live[p];
        const h2p_quota *quota = &pricing->quotas[quota_of(pricing, price)];
        price->slope = -pricing->branch->most[quota_of(pricing, price)];
        for (size_t from = 0; from < H2P_SITE_STATES; from++) {
            for (size_t to = 0; to < H2P_SITE_STATES; to++) {
                price->slope += changes[quota->period][from][to] * quota->use[from][to];
            }
        }
    }
    return total;
}

double h2p_pricing_evaluate(h2p_pricing *pricing) {
    const h2p_horizon *horizon = pricing->horizon;
    for_each_market(pricing, collect_income);
    double bound = pricing->settled - price_steps(pricing);
    bound += pick_histories(pricing);
    for_each_market(pricing, count_servers);
    size_t work = 15 * horizon->period_count * (horizon->site_count + 20);
    for (size_t p = 0; p < pricing->first_live[horizon->market_count]; p++) {
        bound += pricing->live[p].trial;
        work += 15 + 2 * (size_t)pricing->live[p].reach;
    }
    pricing->last_work = (double)work;
    pricing->work += pricing->last_work;
    return bound;
}

void h2p_pricing_rule_out(h2p_pricing *pricing, double slack, h2p_branch *branch) {
    const h2p_horizon *horizon = pricing->horizon;
    for (size_t site = 0; site < horizon->site_count; site++) {
        h2p_state_costs stays[H2P_MAX_PERIODS];
        h2p_state_costs detours[H2P_MAX_PERIODS];
        h2p_history_costs costs = site_costs(pricing, site, stays);
        h2p_history_detours(&costs, detours);
        for (size_t period = 0; period < horizon->period_count; period++) {
            for (unsigned state = 0; state < H2P_SITE_STATES; state++) {
                if (detours[period].of[state] > slack) {
                    branch->allowed[period * horizon->site_count + site] &=
                        (uint8_t) ~(1U << state);
                }
            }
        }
    }
}
