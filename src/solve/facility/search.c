/* The search's books, and its first guess. moves.c picks the moves. */
#include "solve/facility/search.h"

#include <limits.h>
#include <stdlib.h>

#include "base/memory.h"

h2p_status h2p_facility_search_make(h2p_facility_search *search,
                                    const h2p_facility_problem *problem) {
    size_t sites = problem->costs->site_count;
    *search = (h2p_facility_search){.problem = problem,
                                    .waiting = H2P_NEW(uint32_t, sites),
                                    .is_waiting = H2P_NEW(bool, sites),
                                    .has_new_price = H2P_NEW(bool, sites + 1)};
    H2P_NEED(search->waiting && search->is_waiting && search->has_new_price);
    return h2p_profits_make(&search->profits, problem);
}

void h2p_facility_search_clear(h2p_facility_search *search) {
    h2p_transport_clear(&search->transport);
    h2p_profits_clear(&search->profits);
    free(search->waiting);
    free(search->is_waiting);
    free(search->has_new_price);
    *search = (h2p_facility_search){0};
}

double h2p_search_cost(const h2p_facility_search *search) {
    double cost = search->transport.cost;
    for (size_t k = 0; k < search->transport.open_count; k++) {
        cost += search->problem->site_costs[search->transport.open[k]];
    }
    return cost;
}

double h2p_search_room(const h2p_facility_search *search) {
    double room = 0;
    for (size_t k = 0; k < search->transport.open_count; k++) {
        room += h2p_room_at(search->problem, search->transport.open[k]);
    }
    return room;
}

bool h2p_search_permits(const h2p_facility_search *search, h2p_site_move move) {
    const h2p_facility_problem *problem = search->problem;
    const h2p_transport *transport = &search->transport;
    size_t count = transport->open_count;
    double room = h2p_search_room(search);
    if (move.opens != H2P_NO_SITE) {
        if (transport->is_open[move.opens]) {
            return false;
        }
        count++;
        room += h2p_room_at(problem, move.opens);
    }
    if (move.closes != H2P_NO_SITE) {
        if (!transport->is_open[move.closes] || problem->is_kept[move.closes]) {
            return false;
        }
        count--;
        room -= h2p_room_at(problem, move.closes);
    }
    return count >= problem->fewest && count <= problem->most &&
           h2p_is_room_enough(room, problem->room);
}

void h2p_search_apply(h2p_facility_search *search, h2p_site_move move) {
    if (move.opens != H2P_NO_SITE) {
        h2p_transport_open(&search->transport, move.opens, search->profits.sites[move.opens].toll);
    }
    if (move.closes != H2P_NO_SITE) {
        h2p_transport_close(&search->transport, move.closes);
    }
}

static void disturb(h2p_facility_search *search, uint32_t site) {
    size_t sites = search->problem->costs->site_count;
    if (site < sites && !search->is_waiting[site] && !search->problem->is_kept[site]) {
        search->is_waiting[site] = true;
        search->waiting[(search->waiting_first + search->waiting_count++) % sites] = site;
    }
}

/* Sites just opened wait behind their neighbours, so that a kick is not simply taken back. */
static void disturb_changed(h2p_facility_search *search, size_t history_count) {
    const h2p_transport *transport = &search->transport;
    const h2p_flow_change *first = transport->history + history_count;
    const h2p_flow_change *end = transport->history + transport->history_count;
    for (const h2p_flow_change *change = first; change < end; change++) {
        if (change->event == H2P_FLOW_SET && change->before > 0) {
            disturb(search, change->site);
        }
    }
    for (const h2p_flow_change *change = first; change < end; change++) {
        if (change->event != H2P_PRICE_SET) {
            disturb(search, change->site);
        }
    }
}

static void reprice_client(h2p_facility_search *search, uint32_t client) {
    enum { WORK_PER_PRICE = 30 };
    h2p_transport *transport = &search->transport;
    double price = h2p_link_value(transport, h2p_best_link(transport, client, H2P_NO_SITE));
    h2p_profits_set_price(&search->profits, client, price);
    transport->work += WORK_PER_PRICE;
}

static void reprice_everyone(h2p_facility_search *search) {
    for (uint32_t i = 0; i < search->problem->costs->client_count; i++) {
        reprice_client(search, i);
    }
}

/* In a settled flow, a client pays something else only if it has moved or its site's price has. */
static void reprice_changed(h2p_facility_search *search, size_t first, size_t end) {
    const h2p_transport *transport = &search->transport;
    for (size_t k = first; k < end; k++) {
        h2p_flow_change change = transport->history[k];
        if (change.event == H2P_FLOW_SET) {
            reprice_client(search, change.client);
        } else if (change.event == H2P_PRICE_SET) {
            search->has_new_price[change.site] = true;
        }
    }
    for (size_t k = 0; k < transport->open_count; k++) {
        uint32_t site = transport->open[k];
        const h2p_site_flow *flow = &transport->sites[site];
        for (size_t m = 0; search->has_new_price[site] && m < flow->member_count; m++) {
            reprice_client(search, flow->members[m]);
        }
        search->has_new_price[site] = false;
    }
}

h2p_status h2p_search_take_in(h2p_facility_search *search, size_t history_count) {
    h2p_transport *transport = &search->transport;
    bool is_settled = false;
    H2P_TRY(h2p_transport_settle(transport, HUGE_VAL, NULL, &is_settled));
    if (!transport->keeps_history) {
        reprice_everyone(search);
    } else if (transport->history_count > history_count) {
        reprice_changed(search, history_count, transport->history_count);
        disturb_changed(search, history_count);
    }
    return H2P_OK;
}

h2p_status h2p_search_take_back(h2p_facility_search *search) {
    size_t changes = search->transport.history_count;
    h2p_transport_undo(&search->transport, 0);
    if (search->transport.is_out_of_memory) {
        return H2P_NO_MEMORY;
    }
    reprice_changed(search, 0, changes);
    return H2P_OK;
}

/* The station that may close and has the least of `key`. */
static uint32_t least_station(const h2p_facility_search *search, bool by_max_load) {
    const h2p_transport *transport = &search->transport;
    uint32_t found = H2P_NO_SITE;
    double least = HUGE_VAL;
    for (size_t k = 0; k < transport->open_count; k++) {
        const h2p_site_flow *site = &transport->sites[transport->open[k]];
        double size = by_max_load ? h2p_room_at(search->problem, transport->open[k]) : site->load;
        if (size < least && !search->problem->is_kept[transport->open[k]]) {
            least = size;
            found = transport->open[k];
        }
    }
    return found;
}

/* A step towards the count and the room; neither opens nor closes once they are met. */
static h2p_site_move mending_move(h2p_facility_search *search) {
    const h2p_facility_problem *problem = search->problem;
    size_t count = search->transport.open_count;
    h2p_site_move move = {H2P_NO_SITE, H2P_NO_SITE};
    h2p_site_wish wish = {.least_profit = -HUGE_VAL, .most_refinements = INT_MAX};
    if (count > problem->most) {
        move.closes = least_station(search, false);
    } else if (count < problem->fewest) {
        move.opens = h2p_most_profitable(search, &wish);
    } else if (!h2p_is_room_enough(h2p_search_room(search), problem->room)) {
        uint32_t smallest = count == problem->most ? least_station(search, true) : H2P_NO_SITE;
        wish.least_load =
            nextafter(smallest == H2P_NO_SITE ? 0 : problem->max_loads[smallest], HUGE_VAL);
        move.opens = h2p_most_profitable(search, &wish);
        move.closes = move.opens == H2P_NO_SITE ? H2P_NO_SITE : smallest;
    }
    return move;
}

h2p_status h2p_search_load(h2p_facility_search *search, const uint8_t *is_open) {
    const h2p_facility_problem *problem = search->problem;
    h2p_transport *transport = &search->transport;
    H2P_AUTO_FREE uint8_t *start = H2P_NEW(uint8_t, problem->costs->site_count);
    H2P_NEED(start);
    for (size_t site = 0; site < problem->costs->site_count; site++) {
        start[site] = is_open[site] || problem->is_kept[site];
    }
    size_t work = transport->work;
    h2p_transport_clear(transport);
    H2P_TRY(h2p_transport_make(transport, problem->costs, problem->max_loads, start, NULL));
    transport->work += work + 2 * problem->costs->first_mention[problem->costs->site_count];
    for (;;) {
        H2P_TRY(h2p_search_take_in(search, 0));
        h2p_site_move move = mending_move(search);
        if (move.opens == H2P_NO_SITE && move.closes == H2P_NO_SITE) {
            break;
        }
        h2p_search_apply(search, move);
        H2P_TRY(h2p_report_progress(&problem->workers, "Choosing sites", 0, 1));
    }
    transport->keeps_history = true;
    h2p_transport_recount(transport);
    return H2P_OK;
}

h2p_status h2p_search_descend(h2p_facility_search *search) {
    h2p_transport *transport = &search->transport;
    /* With only just enough room every move shifts many clients, and could use up all the work. */
    H2P_TRY(h2p_search_add_stations(search));
    do {
        transport->history_count = 0;
        h2p_profits_recount(&search->profits);
        for (size_t k = 0; k < transport->open_count; k++) {
            disturb(search, transport->open[k]);
        }
        H2P_TRY(h2p_search_improve_waiting(search));
        h2p_transport_recount(transport);
        H2P_TRY(h2p_report_progress(&search->problem->workers, "Choosing sites", 0, 1));
    } while (transport->history_count > 0);
    return H2P_OK;
}
