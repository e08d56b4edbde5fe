/* What the files of the transport share. */
#ifndef H2P_SOLVE_TRANSPORT_PARTS_H
#define H2P_SOLVE_TRANSPORT_PARTS_H

#include "solve/transport/transport.h"

/* The site is open and in the client's list. */
static inline h2p_link *h2p_link_to(const h2p_transport *transport, uint32_t client,
                                    uint32_t site) {
    h2p_link *link = transport->clients[client].links;
    while (link->site != site) {
        link++;
    }
    return link;
}

void h2p_move_flow(h2p_transport *transport, uint32_t client, h2p_link *from, h2p_link *to,
                   double amount);
void h2p_set_site_price(h2p_transport *transport, uint32_t site, double price);

/* Brings the site's lanes up to date. */
void h2p_lanes_prepare(h2p_transport *transport, uint32_t site);
/* A client has begun, or ceased, to have flow at the site. */
void h2p_lanes_admit(h2p_transport *transport, uint32_t site, uint32_t client);
void h2p_lanes_dismiss(h2p_transport *transport, uint32_t site, uint32_t client);
void h2p_lanes_clear(h2p_site_flow *site);

#endif
