#include "solve/median/kicks.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

typedef struct {
    const h2p_median_problem *problem;
    h2p_random *random;
    h2p_fuel_set *sells;
    uint32_t *rank; /* by client: of its cheapest site so far */
} guess;

static void note_open(guess *made, size_t site) {
    const h2p_cost_table *costs = made->problem->costs;
    for (size_t m = costs->first_mention[site]; m < costs->first_mention[site + 1]; m++) {
        h2p_mention mention = costs->mentions[m];
        if (mention.rank < made->rank[mention.client]) {
            made->rank[mention.client] = mention.rank;
        }
    }
}

/* The first free site from a random one on that is open, or closed; else the number of sites. */
static uint32_t random_site(const h2p_median_problem *problem, const h2p_fuel_set *sells,
                            bool is_open, h2p_random *random) {
    size_t sites = problem->costs->site_count;
    size_t start = h2p_random_below(random, sites);
    for (size_t i = 0; i < sites; i++) {
        size_t site = (start + i) % sites;
        if (!problem->is_fixed[site] && (sells[site] != 0) == is_open) {
            return (uint32_t)site;
        }
    }
    return (uint32_t)sites;
}

static uint32_t site_for_the_needy(guess *made) {
    const h2p_cost_table *costs = made->problem->costs;
    uint32_t best = random_site(made->problem, made->sells, false, made->random);
    double best_need = 0;
    for (int asked = 0; asked < H2P_CLIENTS_ASKED && costs->client_count > 0; asked++) {
        size_t i = h2p_random_below(made->random, costs->client_count);
        const h2p_offer *offer = costs->clients[i].offers;
        const h2p_offer *present = offer + made->rank[i];
        while (offer < present &&
               (made->sells[offer->site] || made->problem->is_fixed[offer->site])) {
            offer++;
        }
        double need = costs->clients[i].weight * (present->cost - offer->cost);
        if (need > best_need) {
            best_need = need;
            best = offer->site;
        }
    }
    return best;
}

static void guess_type(guess *made, h2p_station_type type) {
    const h2p_cost_table *costs = made->problem->costs;
    h2p_fuel_set fuels = h2p_fuels_of(type);
    for (size_t i = 0; i < costs->client_count; i++) {
        made->rank[i] = costs->clients[i].count;
    }
    size_t open = 0;
    for (size_t site = 0; site < costs->site_count; site++) {
        open += made->sells[site] == fuels && !made->problem->is_fixed[site];
        if ((made->sells[site] & fuels) == fuels) {
            note_open(made, site);
        }
    }
    for (; open < made->problem->counts.of[type]; open++) {
        uint32_t site = site_for_the_needy(made);
        made->sells[site] = fuels;
        note_open(made, site);
    }
}

h2p_status h2p_guess_missing(const h2p_median_problem *problem, h2p_random *random,
                             h2p_fuel_set *sells) {
    H2P_AUTO_FREE uint32_t *rank = H2P_NEW(uint32_t, problem->costs->client_count);
    H2P_NEED(rank);
    guess made = {problem, random, sells, rank};
    guess_type(&made, H2P_HYBRID);
    guess_type(&made, H2P_HYDROGEN);
    guess_type(&made, H2P_GAS);
    return H2P_OK;
}

static h2p_status move_if_free(h2p_swaps *swaps, uint32_t from, uint32_t to) {
    const h2p_median_problem *problem = swaps->problem;
    size_t sites = problem->costs->site_count;
    if (from == sites || to == sites || problem->is_fixed[from] || problem->is_fixed[to] ||
        swaps->sells[from] == swaps->sells[to]) {
        return H2P_OK;
    }
    return h2p_swaps_exchange(swaps, from, to);
}

/* Moves the stations nearest to a client to other sites that are about as near. */
static h2p_status stir_around(h2p_swaps *swaps, const h2p_client *client, size_t stations,
                              h2p_random *random) {
    uint32_t stirred[H2P_MOST_STIRRED];
    size_t count = 0;
    uint32_t reach = 0;
    for (; reach < client->count && count < stations; reach++) {
        if (swaps->sells[client->offers[reach].site]) {
            stirred[count++] = client->offers[reach].site;
        }
    }
    reach = 2 * reach < client->count ? 2 * reach : client->count;
    for (size_t i = 0; i < count; i++) {
        uint32_t to = client->offers[h2p_random_below(random, reach)].site;
        H2P_TRY(move_if_free(swaps, stirred[i], to));
    }
    return H2P_OK;
}

/* A state of the search to which it can go back. */
typedef struct {
    double cost;
    size_t history_count;
} bookmark;

static bookmark mark(const h2p_swaps *swaps) {
    return (bookmark){swaps->cost, swaps->history_count};
}

static h2p_status settle_or_undo(h2p_swaps *swaps, bookmark before) {
    H2P_TRY(h2p_swaps_settle(swaps));
    if (swaps->cost > before.cost + 1e-13 * fabs(before.cost)) {
        h2p_swaps_undo_after(swaps, before.history_count);
        swaps->cost = before.cost;
    }
    return H2P_OK;
}

static h2p_status try_stir(h2p_swaps *swaps, const h2p_client *client, h2p_random *random) {
    bookmark before = mark(swaps);
    H2P_TRY(stir_around(swaps, client, 2 + h2p_random_below(random, H2P_MOST_STIRRED - 1), random));
    return settle_or_undo(swaps, before);
}

/* One of the first `among` clients that list a site; NULL if none does. */
static const h2p_client *client_near(const h2p_cost_table *costs, size_t site, size_t among,
                                     h2p_random *random) {
    size_t first = costs->first_mention[site];
    size_t count = costs->first_mention[site + 1] - first;
    size_t drawn = first + h2p_random_below(random, count < among ? count : among);
    return count > 0 ? &costs->clients[costs->mentions[drawn].client] : NULL;
}

/* Stirs around two sites in turn, while there is hope of getting back down to `goal`. */
static h2p_status stir_ends(h2p_swaps *swaps, const uint32_t *ends, double goal,
                            h2p_random *random) {
    const h2p_cost_table *costs = swaps->problem->costs;
    size_t stations = h2p_counts_total(swaps->problem->counts);
    size_t near_clients = 2 * costs->client_count / stations + 8;
    for (int i = 0; i < H2P_STIRS_PER_TRANSFER && swaps->cost > goal; i++) {
        double hope =
            H2P_FIRST_HOPE + (H2P_LAST_HOPE - H2P_FIRST_HOPE) * i / H2P_STIRS_PER_TRANSFER;
        if (swaps->cost > goal * (1 + hope / (double)stations)) {
            break;
        }
        const h2p_client *client = client_near(costs, ends[i % 2], near_clients, random);
        H2P_TRY(client ? try_stir(swaps, client, random) : H2P_OK);
    }
    return H2P_OK;
}

static h2p_status move_anywhere(h2p_swaps *swaps, h2p_random *random, uint32_t *ends) {
    ends[0] = random_site(swaps->problem, swaps->sells, true, random);
    ends[1] = (uint32_t)h2p_random_below(random, swaps->problem->costs->site_count);
    return move_if_free(swaps, ends[0], ends[1]);
}

/* Giving one town's station to another pays only when both have been laid out anew, so the station
   may not go back until they have. */
static h2p_status try_transfer(h2p_swaps *swaps, h2p_random *random) {
    bookmark before = mark(swaps);
    uint32_t ends[2];
    H2P_TRY(move_anywhere(swaps, random, ends));
    if (swaps->history_count == before.history_count) {
        return H2P_OK;
    }
    swaps->stays_near = true;
    H2P_TRY(h2p_swaps_settle(swaps));
    H2P_TRY(stir_ends(swaps, ends, before.cost, random));
    swaps->stays_near = false;
    return settle_or_undo(swaps, before);
}

h2p_status h2p_try_kick(h2p_swaps *swaps, h2p_random *random) {
    const h2p_cost_table *costs = swaps->problem->costs;
    swaps->history_count = 0;
    double drawn = h2p_random_unit(random);
    if (drawn < H2P_SHARE_OF_STIRS) {
        return try_stir(swaps, &costs->clients[h2p_random_below(random, costs->client_count)],
                        random);
    }
    if (drawn < H2P_SHARE_OF_STIRS + H2P_SHARE_OF_TRANSFERS) {
        return try_transfer(swaps, random);
    }
    bookmark before = mark(swaps);
    for (size_t moves = 1 + h2p_random_below(random, 2); moves > 0; moves--) {
        uint32_t ends[2];
        H2P_TRY(move_anywhere(swaps, random, ends));
    }
    return settle_or_undo(swaps, before);
}

/* Makes the sites nearest to a client sell what they do in `guide`, as far as exchanges among them
   can. */
static h2p_status copy_around(h2p_swaps *swaps, const h2p_fuel_set *guide, const h2p_client *client,
                              size_t moves) {
    uint32_t unpaired[2 * H2P_MOST_BORROWED];
    size_t count = 0;
    uint32_t rank = 0;
    for (; rank < client->count && moves > 0 && count < H2P_COUNT_OF(unpaired); rank++) {
        uint32_t site = client->offers[rank].site;
        if (swaps->sells[site] == guide[site]) {
            continue;
        }
        size_t i = 0;
        while (i < count && !(swaps->sells[unpaired[i]] == guide[site] &&
                              swaps->sells[site] == guide[unpaired[i]])) {
            i++;
        }
        if (i == count) {
            unpaired[count++] = site;
            continue;
        }
        H2P_TRY(move_if_free(swaps, unpaired[i], site));
        unpaired[i] = unpaired[--count];
        moves--;
    }
    swaps->work += rank;
    return H2P_OK;
}

static h2p_status try_copy(h2p_swaps *swaps, const h2p_fuel_set *guide, size_t site, size_t moves,
                           h2p_random *random) {
    const h2p_client *client = client_near(swaps->problem->costs, site, 1, random);
    swaps->history_count = 0;
    bookmark before = mark(swaps);
    H2P_TRY(client ? copy_around(swaps, guide, client, moves) : H2P_OK);
    return settle_or_undo(swaps, before);
}

/* Patches of each size cover the stations that differ about three times over. */
h2p_status h2p_borrow_from(h2p_swaps *swaps, const h2p_fuel_set *guide, size_t most_work,
                           h2p_random *random) {
    size_t sites = swaps->problem->costs->site_count;
    size_t last_work = swaps->work + most_work;
    size_t start = h2p_random_below(random, sites);
    for (size_t most = 2; most <= H2P_MOST_BORROWED; most *= 2) {
        for (size_t i = 0; i < sites && swaps->work < last_work; i++) {
            size_t site = (start + i) % sites;
            if (guide[site] && guide[site] != swaps->sells[site] &&
                h2p_random_below(random, most) < 4) {
                H2P_TRY(try_copy(swaps, guide, site, most - h2p_random_below(random, most / 2),
                                 random));
            }
        }
    }
    return H2P_OK;
}
