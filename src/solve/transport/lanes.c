/* For each pair of sites, which client moves from one to the other most cheaply. That does not
   depend on the prices, so it lasts from one shortest path to the next. */
#include <stdlib.h>

#include "base/memory.h"
#include "solve/transport/parts.h"
#include "solve/transport/tuning.h"

static void number_lanes(h2p_transport *transport, const h2p_site_flow *site, bool is_wanted) {
    for (uint32_t k = 0; k < site->lane_count; k++) {
        transport->lane_to[site->lanes[k].to] = is_wanted ? k + 1 : 0;
    }
}

/* Makes a lane to each site that a member lists, and counts its moves in its `room`. */
static bool find_lanes(h2p_transport *transport, h2p_site_flow *site) {
    site->lane_count = 0;
    for (size_t m = 0; m < site->member_count; m++) {
        const h2p_links *own = &transport->clients[site->members[m]];
        if (!H2P_RESERVE(site->lanes, site->lane_capacity, site->lane_count + own->count)) {
            return false;
        }
        for (const h2p_link *link = own->links; link < own->links + own->count; link++) {
            if (transport->lane_to[link->site] == 0) {
                site->lanes[site->lane_count++] = (h2p_lane){.to = link->site};
                transport->lane_to[link->site] = (uint32_t)site->lane_count;
            }
            site->lanes[transport->lane_to[link->site] - 1].room++;
        }
        transport->work += H2P_WORK_PER_MOVE * own->count;
    }
    return true;
}

/* Leaves room for newcomers. A lane that outgrows it is made again, without those who left. */
static bool share_out_room(h2p_site_flow *site) {
    size_t total = 0;
    for (h2p_lane *lane = site->lanes; lane < site->lanes + site->lane_count; lane++) {
        lane->room += 16 + lane->room / 4 + site->member_count / 16;
        total += lane->room;
    }
    if (!H2P_RESERVE(site->moves, site->move_capacity, total)) {
        return false;
    }
    total = 0;
    for (h2p_lane *lane = site->lanes; lane < site->lanes + site->lane_count; lane++) {
        lane->moves = site->moves + total;
        total += lane->room;
    }
    return true;
}

static void fill_lanes(h2p_transport *transport, uint32_t index) {
    h2p_site_flow *site = &transport->sites[index];
    for (size_t m = 0; m < site->member_count; m++) {
        uint32_t client = site->members[m];
        const h2p_links *own = &transport->clients[client];
        double cost = h2p_link_to(transport, client, index)->cost;
        for (const h2p_link *link = own->links; link < own->links + own->count; link++) {
            h2p_lane *lane = &site->lanes[transport->lane_to[link->site] - 1];
            lane->moves[lane->count] = (h2p_keyed){link->cost - cost, client};
            lane->count += link->site != index;
        }
    }
    for (h2p_lane *lane = site->lanes; lane < site->lanes + site->lane_count; lane++) {
        h2p_heap_arrange(lane->moves, lane->count);
    }
}

void h2p_lanes_prepare(h2p_transport *transport, uint32_t site) {
    h2p_site_flow *flow = &transport->sites[site];
    if (flow->has_lanes) {
        return;
    }
    flow->has_lanes = find_lanes(transport, flow) && share_out_room(flow);
    if (flow->has_lanes) {
        fill_lanes(transport, site);
    } else {
        transport->is_out_of_memory = true;
    }
    number_lanes(transport, flow, false);
}

void h2p_lanes_admit(h2p_transport *transport, uint32_t site, uint32_t client) {
    h2p_site_flow *flow = &transport->sites[site];
    if (!flow->has_lanes) {
        return;
    }
    const h2p_links *own = &transport->clients[client];
    double cost = h2p_link_to(transport, client, site)->cost;
    number_lanes(transport, flow, true);
    for (const h2p_link *link = own->links; link < own->links + own->count; link++) {
        uint32_t number = transport->lane_to[link->site];
        if (number == 0 || flow->lanes[number - 1].count == flow->lanes[number - 1].room) {
            flow->has_lanes = false;
        } else if (link->site != site) {
            h2p_lane *lane = &flow->lanes[number - 1];
            h2p_heap_push(lane->moves, &lane->count, (h2p_keyed){link->cost - cost, client});
        }
    }
    number_lanes(transport, flow, false);
    transport->work += H2P_WORK_PER_MOVE * own->count + 2 * flow->lane_count;
}

void h2p_lanes_dismiss(h2p_transport *transport, uint32_t site, uint32_t client) {
    h2p_site_flow *flow = &transport->sites[site];
    for (size_t k = 0; flow->has_lanes && k < flow->lane_count; k++) {
        h2p_lane *lane = &flow->lanes[k];
        bool has_left = lane->count > 0 && lane->moves[0].item == client;
        while (has_left) {
            h2p_heap_pop(lane->moves, &lane->count);
            has_left =
                lane->count > 0 && h2p_link_to(transport, lane->moves[0].item, site)->flow == 0;
            transport->work += (size_t)3 * H2P_WORK_PER_MOVE;
        }
        transport->work += 2;
    }
}

void h2p_lanes_clear(h2p_site_flow *site) {
    free(site->lanes);
    free(site->moves);
    site->lanes = NULL;
    site->moves = NULL;
    site->lane_count = site->lane_capacity = site->move_capacity = 0;
    site->has_lanes = false;
}
