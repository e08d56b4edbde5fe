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
    enum { CLIENTS_ASKED = 12 };
    const h2p_cost_table *costs = made->problem->costs;
    uint32_t best = random_site(made->problem, made->sells, false, made->random);
    double best_need = 0;
    for (int asked = 0; asked < CLIENTS_ASKED && costs->client_count > 0; asked++) {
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
    enum { MOST_STIRRED = 8 };
    uint32_t stirred[MOST_STIRRED];
    size_t count = 0;
    uint32_t reach = 0;
    for (; reach < client->count && count < stations && count < MOST_STIRRED; reach++) {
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

h2p_status h2p_try_kick(h2p_swaps *swaps, h2p_random *random) {
    const h2p_median_problem *problem = swaps->problem;
    const h2p_cost_table *costs = problem->costs;
    double before = swaps->cost;
    swaps->history_count = 0;
    size_t far_moves = h2p_random_below(random, 3);
    for (size_t i = 0; i < far_moves; i++) {
        uint32_t from = random_site(problem, swaps->sells, true, random);
        uint32_t to = (uint32_t)h2p_random_below(random, costs->site_count);
        H2P_TRY(move_if_free(swaps, from, to));
    }
    if (far_moves == 0) {
        const h2p_client *client = &costs->clients[h2p_random_below(random, costs->client_count)];
        H2P_TRY(stir_around(swaps, client, 2 + h2p_random_below(random, 5), random));
    }
    H2P_TRY(h2p_swaps_settle(swaps));
    if (swaps->cost > before + 1e-13 * fabs(before)) {
        h2p_swaps_undo(swaps);
        swaps->cost = before;
    }
    return H2P_OK;
}
