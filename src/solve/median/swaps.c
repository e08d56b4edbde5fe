/* The search's books: who buys where, and what each site would gain. descent.c picks the moves. */
#include "solve/median/swaps.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

h2p_status h2p_swaps_make(h2p_swaps *swaps, const h2p_median_problem *problem) {
    size_t sites = problem->costs->site_count + 1;
    *swaps = (h2p_swaps){.problem = problem,
                         .sells = H2P_NEW(h2p_fuel_set, sites),
                         .waiting = H2P_NEW(uint32_t, sites),
                         .is_waiting = H2P_NEW(bool, sites)};
    H2P_NEED(swaps->sells && swaps->waiting && swaps->is_waiting);
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        h2p_fuel_assignment *assignment = &swaps->assignments[fuel];
        assignment->choices = H2P_NEW(h2p_choice, problem->costs->client_count);
        assignment->gain = H2P_NEW(double, sites);
        assignment->rescue = H2P_NEW(double, sites);
        assignment->gain_ceiling = H2P_NEW(double, sites / H2P_SITES_PER_BLOCK + 1);
        assignment->customers = H2P_NEW(uint32_t, problem->costs->client_count + 1);
        H2P_NEED(assignment->choices && assignment->gain && assignment->rescue &&
                 assignment->gain_ceiling && assignment->customers);
    }
    return H2P_OK;
}

void h2p_swaps_clear(h2p_swaps *swaps) {
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        free(swaps->assignments[fuel].choices);
        free(swaps->assignments[fuel].gain);
        free(swaps->assignments[fuel].rescue);
        free(swaps->assignments[fuel].gain_ceiling);
        free(swaps->assignments[fuel].customers);
    }
    free(swaps->sells);
    free(swaps->waiting);
    free(swaps->is_waiting);
    free(swaps->history);
    *swaps = (h2p_swaps){0};
}

void h2p_swaps_disturb(h2p_swaps *swaps, uint32_t site) {
    size_t sites = swaps->problem->costs->site_count;
    if (site < sites && !swaps->is_waiting[site] && !swaps->problem->is_fixed[site]) {
        swaps->is_waiting[site] = true;
        swaps->waiting[(swaps->waiting_first + swaps->waiting_count++) % sites] = site;
    }
}

uint32_t h2p_swaps_next_waiting(h2p_swaps *swaps) {
    uint32_t site = swaps->waiting[swaps->waiting_first];
    swaps->waiting_first = (swaps->waiting_first + 1) % swaps->problem->costs->site_count;
    swaps->waiting_count--;
    swaps->is_waiting[site] = false;
    return site;
}

/* The first open offer from `rank` on, or the fallback. */
static uint32_t next_open(h2p_swaps *swaps, const h2p_client *client, h2p_fuel fuel,
                          uint32_t rank) {
    uint32_t found = rank;
    while (found < client->count &&
           !(swaps->sells[client->offers[found].site] & h2p_only_fuel(fuel))) {
        found++;
    }
    swaps->work += H2P_WORK_PER_CLIENT + found - rank;
    return found < client->count ? found : client->count;
}

/* Books a client's move between two of its offers. From rank 0 it books a newcomer's gains. */
static void book_move(h2p_swaps *swaps, h2p_fuel_assignment *assignment, const h2p_client *client,
                      uint32_t from, uint32_t to) {
    const h2p_offer *offers = client->offers;
    double near_cost = offers[from < to ? from : to].cost;
    uint32_t far = from < to ? to : from;
    double weight = from < to ? client->weight : -client->weight;
    double far_cost = offers[far].cost;
    double change = weight * (far_cost - near_cost);
    for (uint32_t rank = 0; rank < far; rank++) {
        uint32_t site = offers[rank].site;
        double gain = assignment->gain[site] +=
            weight * (far_cost - h2p_max(near_cost, offers[rank].cost));
        double *ceiling = &assignment->gain_ceiling[site / H2P_SITES_PER_BLOCK];
        *ceiling = h2p_max(*ceiling, gain);
    }
    swaps->cost += assignment->weight * change;
    swaps->work += H2P_WORK_PER_CLIENT + far;
}

static void find_rank_end(h2p_fuel_assignment *assignment) {
    unsigned band = h2p_band_of(assignment->rank_end - 1);
    while (band > 0 && assignment->seconds_in_band[band] == 0) {
        band--;
    }
    assignment->rank_end = h2p_band_end(band);
}

static void set_choice(h2p_fuel_assignment *assignment, size_t client, h2p_choice choice) {
    unsigned band = h2p_band_of(choice.second);
    assignment->choices[client] = choice;
    assignment->seconds_in_band[band]++;
    if (choice.second >= assignment->rank_end) {
        assignment->rank_end = h2p_band_end(band);
    }
}

static void load_assignment(h2p_swaps *swaps, h2p_fuel fuel) {
    const h2p_cost_table *costs = swaps->problem->costs;
    h2p_fuel_assignment *assignment = &swaps->assignments[fuel];
    memset(assignment->gain, 0, costs->site_count * sizeof *assignment->gain);
    memset(assignment->seconds_in_band, 0, sizeof assignment->seconds_in_band);
    assignment->rank_end = h2p_band_end(0);
    for (size_t i = 0; i < costs->client_count; i++) {
        const h2p_client *client = &costs->clients[i];
        uint32_t first = next_open(swaps, client, fuel, 0);
        set_choice(assignment, i, (h2p_choice){first, next_open(swaps, client, fuel, first + 1)});
        swaps->cost += assignment->weight * client->weight * client->offers[0].cost;
        book_move(swaps, assignment, client, 0, first);
    }
}

void h2p_swaps_load(h2p_swaps *swaps, const h2p_fuel_set *sells) {
    size_t sites = swaps->problem->costs->site_count;
    memmove(swaps->sells, sells, sites);
    h2p_fuel_set sold = 0;
    for (size_t site = 0; site < sites; site++) {
        sold |= sells[site];
    }
    swaps->cost = 0;
    swaps->history_count = 0;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        swaps->assignments[fuel].weight =
            sold & h2p_only_fuel(fuel) ? swaps->problem->fuel_weight[fuel] : 0;
        if (swaps->assignments[fuel].weight > 0) {
            load_assignment(swaps, fuel);
        }
    }
}

/* Tells a site's clients that it has begun or ceased to sell a fuel. */
static void announce(h2p_swaps *swaps, h2p_fuel fuel, uint32_t site, bool opens) {
    const h2p_cost_table *costs = swaps->problem->costs;
    h2p_fuel_assignment *assignment = &swaps->assignments[fuel];
    size_t end = costs->first_mention[site + 1];
    uint32_t rank_end = assignment->rank_end;
    for (size_t m = costs->first_mention[site]; m < end && costs->mentions[m].rank < rank_end;
         m++) {
        h2p_mention mention = costs->mentions[m];
        swaps->work++;
        h2p_choice was = assignment->choices[mention.client];
        if (mention.rank > was.second) {
            continue;
        }
        const h2p_client *client = &costs->clients[mention.client];
        h2p_choice now = {was.first, mention.rank};
        if (!opens) {
            now.first = mention.rank == was.first ? was.second : was.first;
            now.second = next_open(swaps, client, fuel, was.second + 1);
        } else if (mention.rank < was.first) {
            now = (h2p_choice){mention.rank, was.first};
        }
        assignment->seconds_in_band[h2p_band_of(was.second)]--;
        set_choice(assignment, mention.client, now);
        if (now.first != was.first) {
            book_move(swaps, assignment, client, was.first, now.first);
            h2p_swaps_disturb(swaps, client->offers[opens ? was.first : now.first].site);
        }
    }
    find_rank_end(assignment);
}

static void exchange(h2p_swaps *swaps, uint32_t a, uint32_t b) {
    h2p_fuel_set of_a = swaps->sells[a];
    h2p_fuel_set differing = of_a ^ swaps->sells[b];
    swaps->sells[a] = swaps->sells[b];
    swaps->sells[b] = of_a;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        if (differing & h2p_only_fuel(fuel) && swaps->assignments[fuel].weight > 0) {
            bool leaves_a = of_a & h2p_only_fuel(fuel);
            announce(swaps, fuel, leaves_a ? b : a, true);
            announce(swaps, fuel, leaves_a ? a : b, false);
        }
    }
}

h2p_status h2p_swaps_exchange(h2p_swaps *swaps, uint32_t a, uint32_t b) {
    H2P_NEED(H2P_RESERVE(swaps->history, swaps->history_capacity, swaps->history_count + 1));
    swaps->history[swaps->history_count][0] = a;
    swaps->history[swaps->history_count++][1] = b;
    exchange(swaps, a, b);
    /* These wait behind their neighbours, so that a kick is not simply taken back. */
    h2p_swaps_disturb(swaps, a);
    h2p_swaps_disturb(swaps, b);
    return H2P_OK;
}

void h2p_swaps_undo(h2p_swaps *swaps) {
    h2p_swaps_undo_after(swaps, 0);
}

void h2p_swaps_undo_after(h2p_swaps *swaps, size_t kept) {
    while (swaps->history_count > kept) {
        const uint32_t *pair = swaps->history[--swaps->history_count];
        exchange(swaps, pair[0], pair[1]);
    }
    while (swaps->waiting_count > 0) {
        h2p_swaps_next_waiting(swaps);
    }
}
