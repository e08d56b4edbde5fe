/* Finding and trying the moves that promise most. */
#include "solve/facility/search.h"

enum { MOST_TRIES = 8 };

static bool is_shunned(const h2p_site_wish *wish, uint32_t site) {
    for (size_t k = 0; k < wish->shunned_count; k++) {
        if (wish->shunned[k] == site) {
            return true;
        }
    }
    return false;
}

static uint32_t best_as_it_stands(h2p_facility_search *search, const h2p_site_wish *wish) {
    size_t count = wish->among ? wish->among_count : search->problem->costs->site_count;
    uint32_t best = H2P_NO_SITE;
    double most = wish->least_profit;
    for (uint32_t k = 0; k < count; k++) {
        uint32_t site = wish->among ? wish->among[k].site : k;
        if (h2p_net_profit(&search->profits, site) > most && !search->transport.is_open[site] &&
            search->problem->max_loads[site] >= wish->least_load && !is_shunned(wish, site)) {
            most = h2p_net_profit(&search->profits, site);
            best = site;
        }
    }
    search->profits.work += count;
    return best;
}

/* Refining only lowers a profit, so a site that still leads once refined is the best. */
uint32_t h2p_most_profitable(h2p_facility_search *search, const h2p_site_wish *wish) {
    uint32_t leader = best_as_it_stands(search, wish);
    if (!search->problem->has_limits) {
        return leader;
    }
    uint32_t best = H2P_NO_SITE;
    double most = wish->least_profit;
    for (int k = 0; k < wish->most_refinements && leader != H2P_NO_SITE; k++) {
        double before = h2p_net_profit(&search->profits, leader);
        h2p_profits_refine(&search->profits, leader);
        double profit = h2p_net_profit(&search->profits, leader);
        if (profit > most) {
            most = profit;
            best = leader;
        }
        if (profit >= before) {
            break;
        }
        leader = best_as_it_stands(search, wish);
        leader = leader == best ? H2P_NO_SITE : leader;
    }
    return best;
}

const h2p_offer *h2p_offers_near(const h2p_facility_search *search, uint32_t site, size_t *count) {
    const h2p_cost_table *costs = search->problem->costs;
    h2p_mention closest = {0, UINT32_MAX};
    for (size_t m = costs->first_mention[site]; m < costs->first_mention[site + 1]; m++) {
        closest = costs->mentions[m].rank < closest.rank ? costs->mentions[m] : closest;
    }
    const h2p_client *client = &costs->clients[closest.client];
    size_t stations = 0;
    for (*count = 0; *count < client->count && stations < 4; ++*count) {
        stations += search->transport.is_open[client->offers[*count].site];
    }
    return client->offers;
}

static h2p_status try_move(h2p_facility_search *search, h2p_site_move move, bool *is_better) {
    h2p_transport *transport = &search->transport;
    *is_better = false;
    if (!h2p_search_permits(search, move)) {
        return H2P_OK;
    }
    size_t history_count = transport->history_count;
    double cost = h2p_search_cost(search);
    double flow_cost = transport->cost;
    h2p_search_apply(search, move);
    double site_costs = h2p_search_cost(search) - transport->cost;
    double too_dear = cost - h2p_facility_tolerance(search->problem, cost) - site_costs;
    H2P_TRY(h2p_transport_settle(transport, too_dear, NULL, is_better));
    if (*is_better) {
        return h2p_search_take_in(search, history_count);
    }
    h2p_transport_undo(transport, history_count);
    transport->cost = flow_cost;
    return transport->is_out_of_memory ? H2P_NO_MEMORY : H2P_OK;
}

/* Sets what the station's clients would pay without the site `shunned`. Returns the rise. */
static double reprice_members(h2p_facility_search *search, uint32_t station, uint32_t shunned) {
    const h2p_transport *transport = &search->transport;
    const h2p_site_flow *site = &transport->sites[station];
    double rise = 0;
    for (size_t m = 0; m < site->member_count; m++) {
        uint32_t client = site->members[m];
        double price = h2p_link_value(transport, h2p_best_link(transport, client, shunned));
        rise += transport->costs->clients[client].weight * (price - search->profits.prices[client]);
        h2p_profits_set_price(&search->profits, client, price);
    }
    return rise;
}

/* Lists where the station might move to, with H2P_NO_SITE for closing it, and returns how many. */
static size_t list_destinations(h2p_facility_search *search, uint32_t station, uint32_t *sites) {
    const h2p_facility_problem *problem = search->problem;
    const h2p_site_flow *flow = &search->transport.sites[station];
    double loss = reprice_members(search, station, station) - problem->site_costs[station] +
                  (flow->price > 0 ? flow->price * flow->max_load : 0) +
                  h2p_facility_tolerance(problem, h2p_search_cost(search));
    double room_left = h2p_search_room(search) - h2p_room_at(problem, station);
    h2p_site_wish wish = {.least_profit = loss,
                          .least_load = problem->room * (1 - 1e-11) - room_left,
                          .shunned = sites,
                          .most_refinements = h2p_facility_tuning.most_refinements};
    if (loss < 0 && h2p_search_permits(search, (h2p_site_move){station, H2P_NO_SITE})) {
        sites[wish.shunned_count++] = H2P_NO_SITE;
    }
    /* Prices flatter far moves, since they take no heed of how soon the neighbours fill up. */
    int tries = problem->has_limits ? h2p_facility_tuning.nearby_tries : 0;
    for (int k = 0; k <= tries; k++) {
        wish.among = k == 1 ? h2p_offers_near(search, station, &wish.among_count) : wish.among;
        uint32_t site = h2p_most_profitable(search, &wish);
        if (site != H2P_NO_SITE) {
            sites[wish.shunned_count++] = site;
        }
    }
    reprice_members(search, station, H2P_NO_SITE);
    return wish.shunned_count;
}

static h2p_status improve_station(h2p_facility_search *search, uint32_t station) {
    uint32_t sites[MOST_TRIES];
    size_t count = list_destinations(search, station, sites);
    bool is_better = false;
    for (size_t k = 0; k < count && !is_better; k++) {
        H2P_TRY(try_move(search, (h2p_site_move){station, sites[k]}, &is_better));
    }
    return H2P_OK;
}

static h2p_status try_adding(h2p_facility_search *search, bool *is_better) {
    *is_better = false;
    if (search->transport.open_count == search->problem->most) {
        return H2P_OK;
    }
    h2p_site_wish wish = {.most_refinements = 4 * h2p_facility_tuning.most_refinements};
    uint32_t site = h2p_most_profitable(search, &wish);
    return site == H2P_NO_SITE ? H2P_OK
                               : try_move(search, (h2p_site_move){H2P_NO_SITE, site}, is_better);
}

static bool may_go_on(const h2p_facility_search *search) {
    return h2p_search_work(search) < search->work_limit &&
           !(h2p_search_cost(search) <= search->problem->enough);
}

h2p_status h2p_search_add_stations(h2p_facility_search *search) {
    for (bool is_better = true; is_better && may_go_on(search);) {
        H2P_TRY(try_adding(search, &is_better));
    }
    return H2P_OK;
}

h2p_status h2p_search_improve_waiting(h2p_facility_search *search) {
    for (bool has_added = true; has_added;) {
        while (search->waiting_count > 0) {
            uint32_t site = search->waiting[search->waiting_first];
            search->waiting_first =
                (search->waiting_first + 1) % search->problem->costs->site_count;
            search->waiting_count--;
            search->is_waiting[site] = false;
            if (search->transport.is_open[site] && may_go_on(search)) {
                H2P_TRY(improve_station(search, site));
            }
        }
        size_t before = search->transport.open_count;
        H2P_TRY(h2p_search_add_stations(search));
        has_added = search->transport.open_count > before;
    }
    return H2P_OK;
}

static void apply_if_permitted(h2p_facility_search *search, h2p_site_move move) {
    if (h2p_search_permits(search, move)) {
        if (move.opens != H2P_NO_SITE) {
            h2p_profits_refine(&search->profits, move.opens);
        }
        h2p_search_apply(search, move);
    }
}

/* Moves the stations about one to other sites there. */
static void stir_around(h2p_facility_search *search, uint32_t station, h2p_random *random) {
    size_t count = 0;
    const h2p_offer *near = h2p_offers_near(search, station, &count);
    uint32_t stirred[MOST_TRIES];
    size_t wanted = 2 + h2p_random_below(random, 3);
    size_t found = 0;
    for (size_t k = 0; k < count && found < wanted; k++) {
        if (search->transport.is_open[near[k].site]) {
            stirred[found++] = near[k].site;
        }
    }
    for (size_t k = 0; k < found; k++) {
        apply_if_permitted(search,
                           (h2p_site_move){stirred[k], near[h2p_random_below(random, count)].site});
    }
}

static void move_at_random(h2p_facility_search *search, h2p_random *random) {
    enum { STIR, MOVE, OPEN, CLOSE, KINDS };
    const h2p_facility_problem *problem = search->problem;
    const h2p_transport *transport = &search->transport;
    uint32_t station = transport->open[h2p_random_below(random, transport->open_count)];
    uint32_t site = (uint32_t)h2p_random_below(random, problem->costs->site_count);
    size_t kind = h2p_random_below(random, problem->fewest < problem->most ? KINDS : OPEN);
    if (kind == STIR) {
        stir_around(search, station, random);
    } else {
        apply_if_permitted(search, (h2p_site_move){kind == OPEN ? H2P_NO_SITE : station,
                                                   kind == CLOSE ? H2P_NO_SITE : site});
    }
}

h2p_status h2p_search_kick(h2p_facility_search *search, h2p_random *random) {
    h2p_transport *transport = &search->transport;
    double cost = h2p_search_cost(search);
    double flow_cost = transport->cost;
    transport->history_count = 0;
    for (size_t moves = 1 + h2p_random_below(random, 2); moves > 0; moves--) {
        move_at_random(search, random);
    }
    H2P_TRY(h2p_search_take_in(search, 0));
    H2P_TRY(h2p_search_improve_waiting(search));
    if (h2p_search_cost(search) <= cost) {
        h2p_transport_recount(transport);
        return H2P_OK;
    }
    H2P_TRY(h2p_search_take_back(search));
    transport->cost = flow_cost;
    return H2P_OK;
}
