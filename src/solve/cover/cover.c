#include "solve/cover/cover.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "solve/cover/tuning.h"

h2p_status h2p_lists_transpose(const h2p_lists *lists, size_t item_count, h2p_lists *transposed) {
    size_t pairs = lists->first[lists->count];
    size_t *first = H2P_NEW(size_t, item_count + 2);
    *transposed = (h2p_lists){item_count, first, H2P_NEW(uint32_t, pairs)};
    H2P_NEED(first && transposed->items);
    for (size_t k = 0; k < pairs; k++) {
        first[lists->items[k] + 2]++;
    }
    for (size_t item = 0; item < item_count; item++) {
        first[item + 2] += first[item + 1];
    }
    for (uint32_t list = 0; list < lists->count; list++) {
        for (size_t k = lists->first[list]; k < lists->first[list + 1]; k++) {
            transposed->items[first[lists->items[k] + 1]++] = list;
        }
    }
    return H2P_OK;
}

void h2p_lists_clear(h2p_lists *lists) {
    free(lists->first);
    free(lists->items);
    *lists = (h2p_lists){0};
}

/* The clients so far, by a hash of their sites that does not depend on the sites' order. */
typedef struct {
    uint64_t hash;
    uint32_t client; /* plus one; 0 in an empty slot */
} slot;

typedef struct {
    h2p_cover *cover;
    slot *slots;
    size_t slot_count;
} merger;

static void add_client(const merger *merge, uint32_t given, const uint32_t *sites, size_t count,
                       double weight) {
    h2p_cover *cover = merge->cover;
    uint64_t hash = 0;
    bool has_kept = false;
    for (size_t k = 0; k < count; k++) {
        hash += h2p_random_bits(&(h2p_random){sites[k]});
        has_kept |= cover->is_kept[sites[k]];
    }
    if (has_kept || count == 0) {
        *(has_kept ? &cover->kept_weight : &cover->beyond_weight) += weight;
        return;
    }
    size_t at = hash % merge->slot_count;
    while (merge->slots[at].client && merge->slots[at].hash != hash) {
        at = (at + 1) % merge->slot_count;
    }
    h2p_lists *lists = &cover->sites_of;
    if (!merge->slots[at].client) {
        memcpy(lists->items + lists->first[lists->count], sites, count * sizeof *sites);
        lists->first[lists->count + 1] = lists->first[lists->count] + count;
        cover->given_as[lists->count++] = given;
        merge->slots[at] = (slot){hash, (uint32_t)lists->count};
    }
    cover->weights[merge->slots[at].client - 1] += weight;
}

/* Whole multiples of one power of two add up exactly, so a search's books never drift. */
static void round_weights(h2p_cover *cover) {
    enum { KEPT_BITS = 50 };
    double sum = 0;
    bool are_whole = true;
    for (size_t i = 0; i < cover->sites_of.count; i++) {
        sum += cover->weights[i];
        are_whole &= cover->weights[i] == floor(cover->weights[i]);
    }
    double unit = sum > 0 ? ldexp(1, ilogb(sum) - KEPT_BITS) : 1;
    for (size_t i = 0; i < cover->sites_of.count; i++) {
        cover->weights[i] = unit * fmax(1, round(cover->weights[i] / unit));
        cover->open_weight += cover->weights[i];
    }
    cover->grain = fmax(are_whole ? 1 : 0, 100 * H2P_COVER_ROUNDING * sum);
}

h2p_status h2p_cover_make(h2p_cover *cover, const h2p_lists *sites_of, const double *weights,
                          size_t site_count, const bool *is_kept) {
    size_t given = sites_of->count;
    *cover = (h2p_cover){.sites_of.first = H2P_NEW(size_t, given + 1),
                         .sites_of.items = H2P_NEW(uint32_t, sites_of->first[given]),
                         .weights = H2P_NEW(double, given),
                         .given_as = H2P_NEW(uint32_t, given),
                         .is_kept = is_kept};
    H2P_AUTO_FREE slot *slots = H2P_NEW(slot, 2 * given + 1);
    H2P_NEED(cover->sites_of.first && cover->sites_of.items && cover->weights && cover->given_as &&
             slots);
    merger merge = {cover, slots, 2 * given + 1};
    for (uint32_t i = 0; i < given; i++) {
        add_client(&merge, i, h2p_list_start(sites_of, i), h2p_list_length(sites_of, i),
                   weights[i]);
    }
    for (size_t site = 0; site < site_count; site++) {
        cover->kept_count += is_kept[site];
    }
    round_weights(cover);
    return h2p_lists_transpose(&cover->sites_of, site_count, &cover->clients_of);
}

h2p_status h2p_cover_of_table(h2p_cover *cover, const h2p_cost_table *costs, const bool *is_kept,
                              double within, bool is_unweighted) {
    size_t clients = costs->client_count;
    H2P_AUTO(h2p_lists_clear) h2p_lists lists = {clients, H2P_NEW(size_t, clients + 1), NULL};
    H2P_AUTO_FREE double *weights = H2P_NEW(double, clients);
    H2P_NEED(lists.first && weights);
    for (size_t i = 0; i < clients; i++) {
        const h2p_client *client = &costs->clients[i];
        uint32_t near = 0;
        while (near < client->count && client->offers[near].cost <= within) {
            near++;
        }
        lists.first[i + 1] = lists.first[i] + near;
        weights[i] = is_unweighted ? 1 : client->weight;
    }
    lists.items = H2P_NEW(uint32_t, lists.first[clients]);
    H2P_NEED(lists.items);
    for (size_t i = 0; i < clients; i++) {
        for (size_t rank = 0; rank < h2p_list_length(&lists, i); rank++) {
            lists.items[lists.first[i] + rank] = costs->clients[i].offers[rank].site;
        }
    }
    return h2p_cover_make(cover, &lists, weights, costs->site_count, is_kept);
}

void h2p_cover_clear(h2p_cover *cover) {
    h2p_lists_clear(&cover->sites_of);
    h2p_lists_clear(&cover->clients_of);
    free(cover->weights);
    free(cover->given_as);
    *cover = (h2p_cover){0};
}

double h2p_cover_missed(const h2p_cover *cover, const uint8_t *is_open) {
    const h2p_lists *lists = &cover->sites_of;
    double missed = 0;
    for (size_t i = 0; i < lists->count; i++) {
        size_t k = lists->first[i];
        while (k < lists->first[i + 1] && !is_open[lists->items[k]]) {
            k++;
        }
        missed += k == lists->first[i + 1] ? cover->weights[i] : 0;
    }
    return missed;
}
