/* Successive shortest paths. A step along a path moves one client from one site to the next, and
   its length is what that adds to the client's cost plus price. */
#include <math.h>

#include "base/memory.h"
#include "geometry/point.h"
#include "solve/transport/parts.h"

static bool is_overloaded(const h2p_transport *transport, uint32_t site) {
    return transport->sites[site].load > transport->sites[site].max_load + transport->negligible;
}

static bool has_room(const h2p_transport *transport, uint32_t site) {
    return transport->sites[site].load < transport->sites[site].max_load - transport->negligible;
}

static bool is_overpriced(const h2p_transport *transport, uint32_t site) {
    return transport->sites[site].price > 0 && has_room(transport, site);
}

typedef bool site_test(const h2p_transport *transport, uint32_t site);

/* The open sites and then the fallback, for `k` up to and including `open_count`. */
static uint32_t site_at(const h2p_transport *transport, size_t k) {
    return k < transport->open_count ? transport->open[k] : (uint32_t)transport->costs->site_count;
}

static uint32_t first_site_that(const h2p_transport *transport, site_test *passes) {
    for (size_t k = 0; k < transport->open_count; k++) {
        if (passes(transport, transport->open[k])) {
            return transport->open[k];
        }
    }
    return H2P_NO_SITE;
}

static void reach(h2p_transport *transport, uint32_t site, h2p_site_label label) {
    if (!H2P_RESERVE(transport->frontier, transport->frontier_capacity,
                     transport->frontier_count + 1)) {
        transport->is_out_of_memory = true;
        return;
    }
    transport->labels[site] = label;
    h2p_heap_push(transport->frontier, &transport->frontier_count,
                  (h2p_keyed){label.distance, site});
    transport->work += 25;
}

/* A path must be shorter by more than rounding. Else one that moves a split client twice could win
   over its direct move, and carry only that client's lesser part, again and again. */
static void look_along_lanes(h2p_transport *transport, uint32_t from, site_test *is_end,
                             double *nearest_end) {
    h2p_lanes_prepare(transport, from);
    const h2p_site_flow *site = &transport->sites[from];
    h2p_site_label here = transport->labels[from];
    for (size_t k = 0; site->has_lanes && k < site->lane_count; k++) {
        const h2p_lane *lane = &site->lanes[k];
        const h2p_site_label *there = &transport->labels[lane->to];
        if (lane->count == 0 || there->is_final || !transport->is_open[lane->to]) {
            continue;
        }
        h2p_keyed move = lane->moves[0];
        double price = transport->sites[lane->to].price;
        double distance = here.distance + h2p_max(0, move.key + price - site->price);
        double rounding = 1e-13 * (fabs(move.key) + price + site->price);
        if (distance + rounding < there->distance && distance < *nearest_end &&
            (here.from == from || move.item != here.client)) {
            reach(transport, lane->to, (h2p_site_label){distance, from, move.item, false});
            *nearest_end = is_end(transport, lane->to) ? distance : *nearest_end;
        }
    }
    transport->work += 4 * site->lane_count;
}

/* Dijkstra's search from the frontier. It always finds an end, unless memory runs out. */
static uint32_t find_path(h2p_transport *transport, site_test *is_end) {
    double nearest_end = HUGE_VAL;
    while (transport->frontier_count > 0 && !transport->is_out_of_memory) {
        uint32_t site = h2p_heap_pop(transport->frontier, &transport->frontier_count).item;
        if (is_end(transport, site)) {
            return site;
        }
        if (!transport->labels[site].is_final) {
            transport->labels[site].is_final = true;
            look_along_lanes(transport, site, is_end, &nearest_end);
        }
    }
    transport->is_out_of_memory = true;
    return H2P_NO_SITE;
}

/* Sends at most `amount` along the path. No negligible part of a client is left behind. */
static void send_to(h2p_transport *transport, uint32_t end, double amount) {
    const h2p_site_label *labels = transport->labels;
    amount = h2p_min(amount, transport->sites[end].max_load - transport->sites[end].load);
    for (uint32_t site = end; labels[site].from != site; site = labels[site].from) {
        amount =
            h2p_min(amount, h2p_link_to(transport, labels[site].client, labels[site].from)->flow);
    }
    amount = h2p_max(amount, transport->negligible);
    for (uint32_t site = end; labels[site].from != site; site = labels[site].from) {
        uint32_t client = labels[site].client;
        h2p_link *from = h2p_link_to(transport, client, labels[site].from);
        bool leaves_a_part = from->flow - amount > transport->negligible / 4;
        h2p_move_flow(transport, client, from, h2p_link_to(transport, client, site),
                      leaves_a_part ? amount : from->flow);
    }
}

static void start_search(h2p_transport *transport) {
    transport->frontier_count = 0;
    for (size_t k = 0; k <= transport->open_count; k++) {
        transport->labels[site_at(transport, k)] = (h2p_site_label){.distance = HUGE_VAL};
    }
    transport->work += 8 * transport->open_count;
}

/* Raises prices about an overloaded site until some of its load can pass to a site with room. */
static void relieve(h2p_transport *transport, uint32_t start) {
    start_search(transport);
    reach(transport, start, (h2p_site_label){.from = start});
    uint32_t end = find_path(transport, has_room);
    if (end == H2P_NO_SITE) {
        return;
    }
    for (size_t k = 0; k < transport->open_count; k++) {
        uint32_t site = transport->open[k];
        double rise = transport->labels[end].distance - transport->labels[site].distance;
        if (rise > 0) {
            h2p_set_site_price(transport, site, transport->sites[site].price + rise);
        }
    }
    send_to(transport, end, transport->sites[start].load - transport->sites[start].max_load);
}

/* Lowers prices until an overpriced site has none, or can draw load from a site that has none. */
static void refill(h2p_transport *transport) {
    start_search(transport);
    for (size_t k = 0; k <= transport->open_count; k++) {
        uint32_t site = site_at(transport, k);
        reach(transport, site,
              (h2p_site_label){.distance = transport->sites[site].price, .from = site});
    }
    uint32_t end = find_path(transport, is_overpriced);
    if (end == H2P_NO_SITE) {
        return;
    }
    for (size_t k = 0; k < transport->open_count; k++) {
        uint32_t site = transport->open[k];
        double fall = h2p_min(transport->labels[site].distance, transport->labels[end].distance);
        h2p_set_site_price(transport, site, transport->sites[site].price - fall);
    }
    send_to(transport, end, HUGE_VAL);
}

/* What the prices prove of the best flow's cost, and the load still to be moved. */
static double least_possible_cost(const h2p_transport *transport, double *overload) {
    double cost = transport->cost;
    *overload = 0;
    for (size_t k = 0; k < transport->open_count; k++) {
        const h2p_site_flow *site = &transport->sites[transport->open[k]];
        cost += site->price > 0 ? site->price * (site->load - site->max_load) : 0;
        *overload += h2p_max(0, site->load - site->max_load);
    }
    return cost;
}

h2p_status h2p_transport_settle(h2p_transport *transport, double too_dear,
                                const h2p_workers *workers, bool *is_settled) {
    enum { PATHS_PER_REPORT = 1024, PER_CENT = 100 };
    double first_overload = 0;
    *is_settled = false;
    for (size_t paths = 1; !transport->is_out_of_memory; paths++) {
        double overload = 0;
        if (least_possible_cost(transport, &overload) >= too_dear) {
            return H2P_OK;
        }
        first_overload = h2p_max(first_overload, overload);
        if (workers && paths % PATHS_PER_REPORT == 0 && overload > 0) {
            size_t done = (size_t)(PER_CENT * (1 - overload / first_overload));
            H2P_TRY(h2p_report_progress(workers, "Sharing out the demand", done, PER_CENT));
        }
        uint32_t overloaded = first_site_that(transport, is_overloaded);
        if (overloaded != H2P_NO_SITE) {
            relieve(transport, overloaded);
        } else if (first_site_that(transport, is_overpriced) != H2P_NO_SITE) {
            refill(transport);
        } else {
            *is_settled = true;
            return H2P_OK;
        }
    }
    return H2P_NO_MEMORY;
}
