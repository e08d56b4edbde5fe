#include "problem/cost_table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

h2p_status h2p_cost_table_make(h2p_cost_table *costs, size_t client_count, size_t site_count) {
    *costs =
        (h2p_cost_table){.clients = H2P_NEW(h2p_client, client_count), .site_count = site_count};
    H2P_NEED(costs->clients);
    costs->client_count = client_count;
    return H2P_OK;
}

static int compare_offers(const void *a, const void *b) {
    const h2p_offer *left = a;
    const h2p_offer *right = b;
    if (left->cost != right->cost) {
        return left->cost < right->cost ? -1 : 1;
    }
    return (left->site > right->site) - (left->site < right->site);
}

h2p_status h2p_cost_table_set_client(h2p_cost_table *costs, size_t client, h2p_client given,
                                     size_t most, double fallback) {
    qsort(given.offers, given.count, sizeof *given.offers, compare_offers);
    if (given.count > most) {
        given.count = (uint32_t)most;
        given.unlisted_cost = given.offers[most].cost;
        fallback = fmin(fallback, 2 * given.unlisted_cost);
    }
    h2p_offer *offers = H2P_NEW(h2p_offer, (size_t)given.count + 1);
    H2P_NEED(offers);
    memcpy(offers, given.offers, given.count * sizeof *offers);
    offers[given.count] = (h2p_offer){fallback, (uint32_t)costs->site_count};
    given.offers = offers;
    costs->clients[client] = given;
    return H2P_OK;
}

static size_t add_mentions(h2p_cost_table *costs, unsigned band) {
    size_t added = 0;
    for (uint32_t i = 0; i < costs->client_count; i++) {
        const h2p_client *client = &costs->clients[i];
        for (uint32_t rank = band > 0 ? h2p_band_end(band - 1) : 0;
             rank < client->count && rank < h2p_band_end(band); rank++, added++) {
            size_t *next = &costs->first_mention[client->offers[rank].site + 1];
            costs->mentions[(*next)++] = (h2p_mention){i, rank};
        }
    }
    return added;
}

h2p_status h2p_cost_table_index(h2p_cost_table *costs) {
    size_t *first = costs->first_mention = H2P_NEW(size_t, costs->site_count + 2);
    H2P_NEED(first);
    for (size_t i = 0; i < costs->client_count; i++) {
        for (uint32_t rank = 0; rank < costs->clients[i].count; rank++) {
            first[costs->clients[i].offers[rank].site + 2]++;
        }
    }
    for (size_t site = 0; site < costs->site_count; site++) {
        first[site + 2] += first[site + 1];
    }
    costs->mentions = H2P_NEW(h2p_mention, first[costs->site_count + 1]);
    H2P_NEED(costs->mentions);
    size_t left = first[costs->site_count + 1];
    for (unsigned band = 0; left > 0; band++) {
        left -= add_mentions(costs, band);
    }
    return H2P_OK;
}

void h2p_cost_table_clear(h2p_cost_table *costs) {
    for (size_t i = 0; i < costs->client_count; i++) {
        free(costs->clients[i].offers);
    }
    free(costs->clients);
    free(costs->mentions);
    free(costs->first_mention);
    *costs = (h2p_cost_table){0};
}

h2p_offer h2p_cheapest_open(const h2p_client *client, const uint8_t *is_open) {
    uint32_t rank = 0;
    while (rank < client->count && !is_open[client->offers[rank].site]) {
        rank++;
    }
    return client->offers[rank];
}
