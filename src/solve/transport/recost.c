#include "solve/transport/recost.h"

#include <math.h>

#include "base/memory.h"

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

h2p_status h2p_recost_by_cover(const h2p_cost_table *costs, double within, h2p_cost_table *cover) {
    H2P_TRY(h2p_cost_table_make(cover, costs->client_count, costs->site_count));
    for (size_t i = 0; i < costs->client_count; i++) {
        const h2p_client *client = &costs->clients[i];
        uint32_t count = 0;
        while (count < client->count && client->offers[count].cost <= within) {
            count++;
        }
        bool is_cut = client->unlisted_cost < fmin(within, client->offers[client->count].cost);
        h2p_offer *offers = H2P_NEW(h2p_offer, (size_t)count + 1);
        H2P_NEED(offers);
        for (uint32_t rank = 0; rank < count; rank++) {
            offers[rank].site = client->offers[rank].site;
        }
        offers[count] = (h2p_offer){1, (uint32_t)costs->site_count};
        cover->clients[i] = (h2p_client){offers, count, client->weight, is_cut ? 0 : 1};
    }
    return H2P_OK;
}
