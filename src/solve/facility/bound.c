#include "solve/facility/bound.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/point.h"

/* The site has just been refined. Returns its net profit. */
static double open_site(h2p_facility_bound *bound, uint32_t site) {
    const h2p_profits *profits = &bound->profits;
    const h2p_client *clients = bound->problem->costs->clients;
    for (size_t k = 0; k < profits->customer_count; k++) {
        h2p_customer customer = profits->customers[k];
        if (customer.weight > 0) {
            bound->clients[customer.client].lack -=
                customer.weight / clients[customer.client].weight;
        }
    }
    bound->is_open[site] = 1;
    bound->open_count++;
    return h2p_net_profit(profits, site);
}

static bool wants_site(const h2p_facility_bound *bound, double net_profit) {
    return bound->open_count < bound->problem->fewest ||
           (bound->open_count < bound->problem->most && net_profit > 0);
}

/* Opens the best of the `count` sites in the ranking, and refines only those that come to its top.
   Returns their net profit. */
static double open_best_sites(h2p_facility_bound *bound, size_t count) {
    h2p_keyed *ranking = bound->ranking;
    double total = 0;
    h2p_heap_arrange(ranking, count);
    bound->last_profit = HUGE_VAL;
    while (count > 0 && wants_site(bound, -ranking[0].key)) {
        uint32_t site = h2p_heap_pop(ranking, &count).item;
        h2p_profits_refine(&bound->profits, site);
        double profit = h2p_net_profit(&bound->profits, site);
        bool leads = bound->is_refined[site] || count == 0 || profit >= -ranking[0].key;
        bound->is_refined[site] = true;
        if (leads && wants_site(bound, profit)) {
            total += open_site(bound, site);
            bound->last_profit = h2p_min(bound->last_profit, profit);
        } else {
            h2p_heap_push(ranking, &count, (h2p_keyed){-profit, site});
        }
    }
    bound->next_profit = count > 0 ? -ranking[0].key : -HUGE_VAL;
    return total;
}

/* The bound at the latest prices. */
static double evaluate(h2p_facility_bound *bound) {
    const h2p_cost_table *costs = bound->problem->costs;
    double value = 0;
    h2p_profits_recount(&bound->profits);
    for (size_t i = 0; i < costs->client_count; i++) {
        bound->clients[i].lack = 1;
        value += costs->clients[i].weight * bound->profits.prices[i];
    }
    size_t ranked = 0;
    bound->open_count = 0;
    for (uint32_t site = 0; site < costs->site_count; site++) {
        bound->is_open[site] = bound->is_refined[site] = false;
        if (bound->problem->is_kept[site]) {
            h2p_profits_refine(&bound->profits, site);
            value -= open_site(bound, site);
        } else {
            bound->ranking[ranked++] = (h2p_keyed){-h2p_net_profit(&bound->profits, site), site};
        }
    }
    bound->profits.work += 15 * (costs->site_count + costs->client_count);
    return value - open_best_sites(bound, ranked);
}

static void keep_prices(h2p_facility_bound *bound, double value) {
    bound->bound = value;
    for (size_t i = 0; i < bound->problem->costs->client_count; i++) {
        bound->clients[i].best_price = bound->profits.prices[i];
    }
}

/* Below its cheapest offer a price gains nothing, and above the end of its list it proves nothing.
 */
static void set_price(h2p_facility_bound *bound, size_t index, double price) {
    const h2p_client *client = &bound->problem->costs->clients[index];
    bound->profits.prices[index] =
        h2p_min(client->unlisted_cost, h2p_max(client->offers[0].cost, price));
}

/* Good prices lie between what a client pays and what it would pay without its station. */
static void try_first_prices(h2p_facility_bound *bound, const h2p_transport *transport,
                             double share_of_second) {
    for (uint32_t i = 0; i < transport->costs->client_count; i++) {
        const h2p_link *first = h2p_best_link(transport, i, H2P_NO_SITE);
        const h2p_link *second = h2p_best_link(transport, i, first->site);
        double paid = h2p_link_value(transport, first);
        double rise = h2p_link_value(transport, second) - paid;
        set_price(bound, i, paid + share_of_second * rise);
    }
    double value = evaluate(bound);
    if (value > bound->bound) {
        keep_prices(bound, value);
        for (size_t i = 0; i < transport->costs->client_count; i++) {
            bound->clients[i].trend = bound->clients[i].lack;
        }
    }
}

h2p_status h2p_facility_bound_make(h2p_facility_bound *bound, const h2p_facility_problem *problem,
                                   const h2p_transport *transport) {
    size_t sites = problem->costs->site_count;
    *bound =
        (h2p_facility_bound){.problem = problem,
                             .bound = -HUGE_VAL,
                             .is_open = H2P_NEW(uint8_t, sites),
                             .clients = H2P_NEW(h2p_client_price, problem->costs->client_count),
                             .ranking = H2P_NEW(h2p_keyed, sites),
                             .is_refined = H2P_NEW(bool, sites),
                             .step = h2p_facility_tuning.first_step};
    H2P_NEED(bound->is_open && bound->clients && bound->ranking && bound->is_refined);
    H2P_TRY(h2p_profits_make(&bound->profits, problem));
    const double shares[] = {0, 0.25, 0.5};
    for (size_t k = 0; k < H2P_COUNT_OF(shares); k++) {
        try_first_prices(bound, transport, shares[k]);
    }
    return H2P_OK;
}

void h2p_facility_bound_clear(h2p_facility_bound *bound) {
    h2p_profits_clear(&bound->profits);
    free(bound->is_open);
    free(bound->clients);
    free(bound->ranking);
    free(bound->is_refined);
    *bound = (h2p_facility_bound){0};
}

/* Inner products by weight of the trend and the lack, without what the prices cannot follow. */
typedef struct {
    double trends, both, lacks;
} slope_products;

static slope_products multiply_slopes(const h2p_facility_bound *bound) {
    const h2p_cost_table *costs = bound->problem->costs;
    slope_products sums = {0};
    for (size_t i = 0; i < costs->client_count; i++) {
        h2p_client_price own = bound->clients[i];
        double most = own.best_price >= costs->clients[i].unlisted_cost ? 0 : 1;
        double trend = h2p_min(own.trend, most);
        double lack = h2p_min(own.lack, most);
        sums.trends += costs->clients[i].weight * trend * trend;
        sums.both += costs->clients[i].weight * trend * lack;
        sums.lacks += costs->clients[i].weight * lack * lack;
    }
    return sums;
}

void h2p_facility_bound_step(h2p_facility_bound *bound, double known_cost) {
    size_t clients = bound->problem->costs->client_count;
    double norm = multiply_slopes(bound).trends;
    double stride = norm > 0 ? bound->step * (known_cost - bound->bound) / norm : 0;
    for (size_t i = 0; i < clients; i++) {
        set_price(bound, i, bound->clients[i].best_price + stride * bound->clients[i].trend);
    }
    double value = evaluate(bound);

    /* The trend takes in as much of the new slope as makes it shortest, within limits. */
    slope_products sums = multiply_slopes(bound);
    double apart = sums.trends - 2 * sums.both + sums.lacks;
    double mix = h2p_min(0.1, h2p_max(0.01, apart > 0 ? (sums.trends - sums.both) / apart : 1));
    for (size_t i = 0; i < clients; i++) {
        bound->clients[i].trend += mix * (bound->clients[i].lack - bound->clients[i].trend);
    }
    if (value > bound->bound) {
        keep_prices(bound, value);
        bound->step = sums.both >= 0 ? h2p_min(2, 1.1 * bound->step) : bound->step;
        bound->failures = 0;
    } else if (++bound->failures % h2p_facility_tuning.patience == 0) {
        bound->step *= 2.0 / 3;
    }
    bound->has_converged = bound->step < h2p_facility_tuning.last_step;
}

/* What the bound would rise by if the site were made to change. Another takes its place in the
   count where one must, or where that pays. */
static double cost_of_changing(const h2p_facility_bound *bound, size_t site) {
    double profit = h2p_net_profit(&bound->profits, site);
    if (bound->is_open[site]) {
        bool must_replace = bound->open_count == bound->problem->fewest;
        return profit - (must_replace ? bound->next_profit : h2p_max(0, bound->next_profit));
    }
    bool must_replace = bound->open_count == bound->problem->most;
    return (must_replace ? bound->last_profit : h2p_min(0, bound->last_profit)) - profit;
}

void h2p_facility_bound_decide(h2p_facility_bound *bound, double cutoff,
                               h2p_site_verdict *verdicts) {
    const h2p_facility_problem *problem = bound->problem;
    for (size_t i = 0; i < problem->costs->client_count; i++) {
        set_price(bound, i, bound->clients[i].best_price);
    }
    double value = evaluate(bound);
    for (uint32_t site = 0; site < problem->costs->site_count; site++) {
        h2p_profits_refine(&bound->profits, site);
        if (problem->is_kept[site] || value + cost_of_changing(bound, site) > cutoff) {
            verdicts[site] = bound->is_open[site] ? H2P_SITE_OPEN : H2P_SITE_SHUT;
        } else {
            verdicts[site] = H2P_SITE_UNDECIDED;
        }
    }
}
