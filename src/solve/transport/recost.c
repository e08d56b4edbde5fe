#include "solve/transport/recost.h"

#include <math.h>

#include "base/memory.h"
#include "base/random.h"

static double dearest_offer(const h2p_cost_table *costs) {
    double dearest = 0;
    for (size_t i = 0; i < costs->client_count; i++) {
        const h2p_client *client = &costs->clients[i];
        dearest = fmax(dearest, client->count > 0 ? client->offers[client->count - 1].cost : 0);
    }
    return dearest > 0 ? dearest : 1;
}

typedef struct {
    const uint8_t *is_listed;
    double within;
    double surcharge;
    double fallback;
} priorities;

static double ranked_cost(const priorities *order, double cost) {
    return cost > order->within ? cost + order->surcharge : cost;
}

static h2p_status rank_client(const priorities *order, const h2p_client *client,
                              h2p_client *ranked) {
    size_t listed = 0;
    for (uint32_t rank = 0; rank < client->count; rank++) {
        listed += !order->is_listed || order->is_listed[client->offers[rank].site];
    }
    h2p_offer fallback = client->offers[client->count];
    bool is_cut = client->unlisted_cost < fallback.cost;
    double unlisted = is_cut ? ranked_cost(order, client->unlisted_cost) : order->fallback;
    *ranked = (h2p_client){H2P_NEW(h2p_offer, listed + 1), 0, client->weight,
                           fmin(unlisted, order->fallback)};
    H2P_NEED(ranked->offers);
    for (const h2p_offer *offer = client->offers; ranked->count < listed; offer++) {
        if (!order->is_listed || order->is_listed[offer->site]) {
            ranked->offers[ranked->count++] =
                (h2p_offer){ranked_cost(order, offer->cost), offer->site};
        }
    }
    ranked->offers[listed] = (h2p_offer){order->fallback, fallback.site};
    return H2P_OK;
}

/* Making room for one client moves at most one other at each station, which bounds its cost. */
h2p_status h2p_recost_by_priority(const h2p_cost_table *costs, const uint8_t *is_listed,
                                  size_t stations, double within, h2p_cost_table *ranked) {
    double dearest = dearest_offer(costs);
    double moves = (double)stations + 1;
    priorities order = {is_listed, within, within < HUGE_VAL ? moves * dearest : 0, 0};
    order.fallback = moves * (dearest + order.surcharge);
    H2P_TRY(h2p_cost_table_make(ranked, costs->client_count, costs->site_count));
    for (size_t i = 0; i < costs->client_count; i++) {
        H2P_TRY(rank_client(&order, &costs->clients[i], &ranked->clients[i]));
    }
    return H2P_OK;
}

/* A sum of 64 random bits for each site within, which two different sets all but never share. */
static uint64_t fingerprint(const h2p_client *client, const priorities *order, uint32_t *count) {
    bool is_cut = client->unlisted_cost < fmin(order->within, client->offers[client->count].cost);
    uint64_t sum = is_cut;
    *count = 0;
    for (const h2p_offer *offer = client->offers;
         offer < client->offers + client->count && offer->cost <= order->within; offer++) {
        if (!order->is_listed || order->is_listed[offer->site]) {
            sum += h2p_random_bits(&(h2p_random){offer->site}) << 1U;
            ++*count;
        }
    }
    return sum;
}

static h2p_status add_group(const h2p_client *client, const priorities *order, h2p_client group,
                            h2p_cost_table *cover) {
    group.offers = H2P_NEW(h2p_offer, (size_t)group.count + 1);
    H2P_NEED(group.offers);
    uint32_t listed = 0;
    for (const h2p_offer *offer = client->offers; listed < group.count; offer++) {
        if (!order->is_listed || order->is_listed[offer->site]) {
            group.offers[listed++].site = offer->site;
        }
    }
    group.offers[listed] = (h2p_offer){1, (uint32_t)cover->site_count};
    cover->clients[cover->client_count++] = group;
    return H2P_OK;
}

h2p_status h2p_recost_by_cover(const h2p_cost_table *costs, const uint8_t *is_listed, double within,
                               h2p_cost_table *cover) {
    typedef struct {
        uint64_t fingerprint;
        h2p_client *group;
    } slot;
    priorities order = {.is_listed = is_listed, .within = within};
    size_t slot_count = 2 * costs->client_count + 1;
    H2P_AUTO_FREE slot *slots = H2P_NEW(slot, slot_count);
    H2P_NEED(slots);
    H2P_TRY(h2p_cost_table_make(cover, costs->client_count, costs->site_count));
    cover->client_count = 0;
    for (const h2p_client *client = costs->clients; client < costs->clients + costs->client_count;
         client++) {
        h2p_client group = {0};
        uint64_t print = fingerprint(client, &order, &group.count);
        size_t at = print % slot_count;
        while (slots[at].group && slots[at].fingerprint != print) {
            at = (at + 1) % slot_count;
        }
        if (!slots[at].group) {
            group.unlisted_cost = print & 1U ? 0 : 1; /* a cut list may lack a site within */
            slots[at] = (slot){print, cover->clients + cover->client_count};
            H2P_TRY(add_group(client, &order, group, cover));
        }
        slots[at].group->weight += client->weight;
    }
    return H2P_OK;
}
