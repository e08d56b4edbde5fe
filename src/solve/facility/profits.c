#include "solve/facility/profits.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/point.h"

enum { WORK_PER_CLIENT = 40, WORK_PER_OFFER = 2, WORK_PER_CUSTOMER = 30 };

h2p_status h2p_profits_make(h2p_profits *profits, const h2p_facility_problem *problem) {
    size_t clients = problem->costs->client_count;
    *profits = (h2p_profits){.problem = problem,
                             .prices = H2P_NEW(double, clients),
                             .paying = H2P_NEW(uint32_t, clients),
                             .sites = H2P_NEW(h2p_site_profit, problem->costs->site_count),
                             .customers = H2P_NEW(h2p_customer, clients)};
    H2P_NEED(profits->prices && profits->paying && profits->sites && profits->customers);
    return H2P_OK;
}

void h2p_profits_clear(h2p_profits *profits) {
    free(profits->prices);
    free(profits->paying);
    free(profits->sites);
    free(profits->customers);
    *profits = (h2p_profits){0};
}

/* Books the change in a client's price from `before` to what it is now. */
static void book(h2p_profits *profits, uint32_t index, double before) {
    const h2p_client *client = &profits->problem->costs->clients[index];
    double price = profits->prices[index];
    double high = h2p_min(h2p_max(price, before), client->offers[client->count].cost);
    double span = fabs(price - before);
    double weight = price > before ? client->weight : -client->weight;
    uint32_t paying = 0;
    const h2p_offer *offer = client->offers;
    for (; offer->cost < high; offer++) {
        h2p_site_profit *site = &profits->sites[offer->site];
        site->profit += weight * h2p_min(span, h2p_max(0, high - offer->cost - site->toll));
        paying += offer->cost < price;
    }
    profits->paying[index] = paying;
    profits->work += WORK_PER_CLIENT + WORK_PER_OFFER * (size_t)(offer - client->offers);
}

void h2p_profits_set_price(h2p_profits *profits, uint32_t client, double price) {
    double before = profits->prices[client];
    if (price != before) {
        profits->prices[client] = price;
        book(profits, client, before);
    }
}

static double toll_on_full_load(const h2p_profits *profits, size_t site) {
    double toll = profits->sites[site].toll;
    return toll > 0 ? toll * profits->problem->max_loads[site] : 0;
}

void h2p_profits_recount(h2p_profits *profits) {
    const h2p_cost_table *costs = profits->problem->costs;
    for (size_t site = 0; site < costs->site_count; site++) {
        profits->sites[site].profit = toll_on_full_load(profits, site);
    }
    for (uint32_t i = 0; i < costs->client_count; i++) {
        book(profits, i, 0);
    }
}

static void exchange(h2p_customer *a, h2p_customer *b) {
    h2p_customer held = *a;
    *a = *b;
    *b = held;
}

/* The greatest margin such that the customers with it or more do not fit in `room`. They do not all
   fit. This is quickselect by weight. */
static double critical_margin(h2p_customer *customers, size_t count, double room) {
    for (;;) {
        double pivot = customers[count / 2].margin;
        double weight_above = 0;
        double weight_at = 0;
        size_t above = 0;
        size_t below = count;
        for (size_t k = 0; k < below;) {
            if (customers[k].margin > pivot) {
                weight_above += customers[k].weight;
                exchange(&customers[k++], &customers[above++]);
            } else if (customers[k].margin < pivot) {
                exchange(&customers[k], &customers[--below]);
            } else {
                weight_at += customers[k++].weight;
            }
        }
        if (above > 0 && weight_above > room) {
            count = above;
        } else if (below == count || weight_above + weight_at > room) {
            return pivot;
        } else {
            room -= weight_above + weight_at;
            customers += below;
            count -= below;
        }
    }
}

/* Returns their weight. */
static double list_customers(h2p_profits *profits, uint32_t site) {
    const h2p_cost_table *costs = profits->problem->costs;
    double weight = 0;
    profits->customer_count = 0;
    for (size_t m = costs->first_mention[site]; m < costs->first_mention[site + 1]; m++) {
        h2p_mention mention = costs->mentions[m];
        if (mention.rank < profits->paying[mention.client]) {
            const h2p_client *client = &costs->clients[mention.client];
            double margin = profits->prices[mention.client] - client->offers[mention.rank].cost;
            profits->customers[profits->customer_count++] =
                (h2p_customer){margin, client->weight, mention.client};
            weight += client->weight;
        }
    }
    profits->work += costs->first_mention[site + 1] - costs->first_mention[site] +
                     WORK_PER_CUSTOMER * profits->customer_count;
    return weight;
}

void h2p_profits_refine(h2p_profits *profits, uint32_t site) {
    double room = profits->problem->max_loads[site];
    h2p_customer *first = profits->customers;
    bool is_full = list_customers(profits, site) > room;
    h2p_customer *end = first + profits->customer_count;
    double toll = is_full ? critical_margin(first, profits->customer_count, room) : 0;
    profits->sites[site].toll = toll;
    double profit = toll_on_full_load(profits, site);
    double weight_at_toll = 0;
    for (const h2p_customer *customer = first; customer < end; customer++) {
        profit += customer->weight * h2p_max(0, customer->margin - toll);
        room -= customer->margin > toll ? customer->weight : 0;
        weight_at_toll += customer->margin == toll ? customer->weight : 0;
    }
    profits->sites[site].profit = profit;
    double taken_at_toll = weight_at_toll > 0 ? h2p_max(0, room) / weight_at_toll : 0;
    for (h2p_customer *customer = first; is_full && customer < end; customer++) {
        if (customer->margin <= toll) {
            customer->weight *= customer->margin == toll ? taken_at_toll : 0;
        }
    }
}
