/* The books of a transport: links, flows and their history. settle.c decides what moves. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/transport/parts.h"
#include "solve/transport/tuning.h"

static void record(h2p_transport *transport, h2p_flow_change change) {
    if (!transport->keeps_history) {
        return;
    }
    if (H2P_RESERVE(transport->history, transport->history_capacity,
                    transport->history_count + 1)) {
        transport->history[transport->history_count++] = change;
    } else {
        transport->is_out_of_memory = true;
    }
}

static void set_flow(h2p_transport *transport, uint32_t client, h2p_link *link, double flow) {
    h2p_site_flow *site = &transport->sites[link->site];
    double before = link->flow;
    if (transport->is_out_of_memory ||
        !H2P_RESERVE(site->members, site->member_capacity, site->member_count + 1)) {
        transport->is_out_of_memory = true;
        return;
    }
    record(transport, (h2p_flow_change){H2P_FLOW_SET, link->site, client, before});
    link->flow = flow;
    site->load += flow - before;
    transport->cost += (flow - before) * link->cost;
    transport->work += H2P_WORK_PER_LINK;
    if (before == 0 && flow > 0) {
        link->slot = (uint32_t)site->member_count;
        site->members[site->member_count++] = client;
        h2p_lanes_admit(transport, link->site, client);
    } else if (before > 0 && flow == 0) {
        uint32_t last = site->members[link->slot] = site->members[--site->member_count];
        h2p_link_to(transport, last, link->site)->slot = link->slot;
        site->load = site->member_count > 0 ? site->load : 0;
        h2p_lanes_dismiss(transport, link->site, client);
    }
}

void h2p_move_flow(h2p_transport *transport, uint32_t client, h2p_link *from, h2p_link *to,
                   double amount) {
    set_flow(transport, client, from, from->flow - amount);
    set_flow(transport, client, to, to->flow + amount);
}

void h2p_set_site_price(h2p_transport *transport, uint32_t site, double price) {
    if (price != transport->sites[site].price) {
        record(transport, (h2p_flow_change){H2P_PRICE_SET, site, 0, transport->sites[site].price});
        transport->sites[site].price = price;
    }
}

h2p_link *h2p_best_link(const h2p_transport *transport, uint32_t client, uint32_t shunned) {
    const h2p_links *own = &transport->clients[client];
    h2p_link *best = own->links + own->count - 1;
    double least = HUGE_VAL;
    for (h2p_link *link = own->links; link < own->links + own->count && link->cost < least;
         link++) {
        if (link->site != shunned && h2p_link_value(transport, link) < least) {
            least = h2p_link_value(transport, link);
            best = link;
        }
    }
    return best;
}

static h2p_status link_client(h2p_transport *transport, uint32_t index) {
    const h2p_client *client = &transport->costs->clients[index];
    h2p_links *own = &transport->clients[index];
    for (uint32_t rank = 0; rank <= client->count; rank++) {
        own->capacity += transport->is_open[client->offers[rank].site];
    }
    own->links = H2P_NEW(h2p_link, own->capacity);
    H2P_NEED(own->links);
    for (const h2p_offer *offer = client->offers; own->count < own->capacity; offer++) {
        if (transport->is_open[offer->site]) {
            own->links[own->count++] = (h2p_link){.cost = offer->cost, .site = offer->site};
        }
    }
    set_flow(transport, index, h2p_best_link(transport, index, H2P_NO_SITE), client->weight);
    return transport->is_out_of_memory ? H2P_NO_MEMORY : H2P_OK;
}

h2p_status h2p_transport_make(h2p_transport *transport, const h2p_cost_table *costs,
                              const double *max_loads, const uint8_t *is_open,
                              const double *prices) {
    size_t sites = costs->site_count;
    *transport = (h2p_transport){.costs = costs,
                                 .clients = H2P_NEW(h2p_links, costs->client_count),
                                 .sites = H2P_NEW(h2p_site_flow, sites + 1),
                                 .is_open = H2P_NEW(uint8_t, sites + 1),
                                 .open = H2P_NEW(uint32_t, sites + 1),
                                 .lane_to = H2P_NEW(uint32_t, sites + 1),
                                 .labels = H2P_NEW(h2p_site_label, sites + 1)};
    H2P_NEED(transport->clients && transport->sites && transport->is_open && transport->open &&
             transport->lane_to && transport->labels);
    for (uint32_t site = 0; site < sites; site++) {
        transport->sites[site].max_load = max_loads[site];
        transport->sites[site].price = prices ? prices[site] : 0;
        if (!is_open || is_open[site]) {
            transport->is_open[site] = 1;
            transport->open[transport->open_count++] = site;
        }
    }
    transport->sites[sites].max_load = HUGE_VAL;
    transport->is_open[sites] = 1;
    for (uint32_t i = 0; i < costs->client_count; i++) {
        transport->negligible += 1e-12 * costs->clients[i].weight;
        H2P_TRY(link_client(transport, i));
    }
    return H2P_OK;
}

void h2p_transport_clear(h2p_transport *transport) {
    for (size_t i = 0; transport->clients && i < transport->costs->client_count; i++) {
        free(transport->clients[i].links);
    }
    for (size_t site = 0; transport->sites && site <= transport->costs->site_count; site++) {
        free(transport->sites[site].members);
        h2p_lanes_clear(&transport->sites[site]);
    }
    free(transport->clients);
    free(transport->sites);
    free(transport->is_open);
    free(transport->open);
    free(transport->history);
    free(transport->lane_to);
    free(transport->labels);
    free(transport->frontier);
    *transport = (h2p_transport){0};
}

/* The sites that serve the client now lack a lane to the new one. */
static void insert_link(h2p_transport *transport, h2p_links *own, h2p_offer offer) {
    if (!H2P_RESERVE(own->links, own->capacity, own->count + 1)) {
        transport->is_out_of_memory = true;
        return;
    }
    for (const h2p_link *link = own->links; link < own->links + own->count; link++) {
        if (link->flow > 0) {
            transport->sites[link->site].has_lanes = false;
        }
    }
    size_t at = own->count++;
    for (; at > 0 && own->links[at - 1].cost >= offer.cost; at--) {
        own->links[at] = own->links[at - 1];
    }
    own->links[at] = (h2p_link){.cost = offer.cost, .site = offer.site};
    transport->work += H2P_WORK_PER_LINK + own->count;
}

static void link_site(h2p_transport *transport, uint32_t site) {
    const h2p_cost_table *costs = transport->costs;
    for (size_t m = costs->first_mention[site]; m < costs->first_mention[site + 1]; m++) {
        h2p_mention mention = costs->mentions[m];
        insert_link(transport, &transport->clients[mention.client],
                    costs->clients[mention.client].offers[mention.rank]);
    }
    transport->is_open[site] = 1;
    transport->open[transport->open_count++] = site;
}

/* The site has no members left. */
static void unlink_site(h2p_transport *transport, uint32_t site) {
    const h2p_cost_table *costs = transport->costs;
    for (size_t m = costs->first_mention[site]; m < costs->first_mention[site + 1]; m++) {
        h2p_links *own = &transport->clients[costs->mentions[m].client];
        h2p_link *link = h2p_link_to(transport, costs->mentions[m].client, site);
        own->count--;
        memmove(link, link + 1, (size_t)(own->links + own->count - link) * sizeof *link);
        transport->work += H2P_WORK_PER_LINK;
    }
    size_t at = 0;
    while (transport->open[at] != site) {
        at++;
    }
    transport->open[at] = transport->open[--transport->open_count];
    transport->is_open[site] = 0;
    h2p_lanes_clear(&transport->sites[site]);
}

static void attract(h2p_transport *transport, uint32_t client, uint32_t site) {
    h2p_links *own = &transport->clients[client];
    h2p_link *best = h2p_best_link(transport, client, H2P_NO_SITE);
    if (best->site != site) {
        return;
    }
    for (h2p_link *link = own->links; link < own->links + own->count; link++) {
        if (link->flow > 0 && h2p_link_value(transport, best) < h2p_link_value(transport, link)) {
            h2p_move_flow(transport, client, link, best, link->flow);
        }
    }
}

void h2p_transport_open(h2p_transport *transport, uint32_t site, double price) {
    const h2p_cost_table *costs = transport->costs;
    if (transport->is_out_of_memory) {
        return;
    }
    record(transport, (h2p_flow_change){.event = H2P_SITE_OPENED, .site = site});
    link_site(transport, site);
    h2p_set_site_price(transport, site, price);
    for (size_t m = costs->first_mention[site]; m < costs->first_mention[site + 1]; m++) {
        attract(transport, costs->mentions[m].client, site);
    }
}

void h2p_transport_close(h2p_transport *transport, uint32_t site) {
    h2p_site_flow *closing = &transport->sites[site];
    closing->has_lanes = false;
    while (closing->member_count > 0 && !transport->is_out_of_memory) {
        uint32_t client = closing->members[closing->member_count - 1];
        h2p_link *link = h2p_link_to(transport, client, site);
        h2p_move_flow(transport, client, link, h2p_best_link(transport, client, site), link->flow);
    }
    if (!transport->is_out_of_memory) {
        record(transport, (h2p_flow_change){.event = H2P_SITE_CLOSED, .site = site});
        unlink_site(transport, site);
    }
}

void h2p_transport_undo(h2p_transport *transport, size_t history_count) {
    transport->keeps_history = false;
    while (transport->history_count > history_count && !transport->is_out_of_memory) {
        h2p_flow_change change = transport->history[--transport->history_count];
        if (change.event == H2P_FLOW_SET) {
            transport->sites[change.site].has_lanes = false; /* cheaper than keeping them up */
            set_flow(transport, change.client, h2p_link_to(transport, change.client, change.site),
                     change.before);
        } else if (change.event == H2P_PRICE_SET) {
            transport->sites[change.site].price = change.before;
        } else if (change.event == H2P_SITE_OPENED) {
            unlink_site(transport, change.site);
        } else {
            link_site(transport, change.site);
        }
    }
    transport->keeps_history = true;
}

void h2p_transport_recount(h2p_transport *transport) {
    transport->cost = 0;
    for (size_t i = 0; i < transport->costs->client_count; i++) {
        const h2p_links *own = &transport->clients[i];
        for (const h2p_link *link = own->links; link < own->links + own->count; link++) {
            transport->cost += link->flow * link->cost;
        }
        transport->work += own->count;
    }
}
