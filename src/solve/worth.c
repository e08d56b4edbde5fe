#include "solve/worth.h"

#include <math.h>

#include "base/memory.h"

typedef struct {
    double covered;
    double saved;
    size_t step; /* at which it was worked out, from 1. It can only have fallen since */
} worth;

static worth worth_of(const h2p_site_problem *problem, const double *trips, size_t site) {
    const h2p_cost_table *costs = problem->costs;
    const h2p_goal *goal = &problem->goal;
    worth found = {0};
    for (size_t m = costs->first_mention[site]; m < costs->first_mention[site + 1]; m++) {
        const h2p_client *client = &costs->clients[costs->mentions[m].client];
        double now = trips[costs->mentions[m].client];
        double trip = client->offers[costs->mentions[m].rank].cost;
        found.saved += client->weight * fmax(0, now - trip);
        bool is_unserved = now == client->offers[client->count].cost;
        if (goal->kind == H2P_GOAL_COVER && trip <= goal->within &&
            (now > goal->within || is_unserved)) {
            found.covered += client->weight;
        }
    }
    if (goal->kind == H2P_GOAL_COST && problem->site_costs) {
        found.saved = goal->travel_price * found.saved - problem->site_costs[site];
    }
    return found;
}

static bool is_worth_more(worth a, worth b) {
    return a.covered != b.covered ? a.covered > b.covered : a.saved > b.saved;
}

static void build(const h2p_cost_table *costs, size_t site, double *trips) {
    for (size_t m = costs->first_mention[site]; m < costs->first_mention[site + 1]; m++) {
        h2p_mention use = costs->mentions[m];
        trips[use.client] =
            fmin(trips[use.client], costs->clients[use.client].offers[use.rank].cost);
    }
}

h2p_status h2p_order_by_worth(const h2p_site_problem *problem, const uint8_t *is_open,
                              size_t *order) {
    const h2p_cost_table *costs = problem->costs;
    H2P_AUTO_FREE double *trips = H2P_NEW(double, costs->client_count);
    H2P_AUTO_FREE worth *worths = H2P_NEW(worth, costs->site_count);
    H2P_NEED(trips && worths);
    for (size_t i = 0; i < costs->client_count; i++) {
        trips[i] = costs->clients[i].offers[costs->clients[i].count].cost;
    }
    size_t count = 0;
    for (size_t site = 0; site < costs->site_count; site++) {
        if (problem->is_kept[site]) {
            build(costs, site, trips);
        } else if (is_open[site]) {
            order[count++] = site;
            worths[site] = (worth){HUGE_VAL, HUGE_VAL, 0};
        }
    }
    for (size_t built = 0; built < count;) {
        size_t best = built;
        for (size_t i = built + 1; i < count; i++) {
            best = is_worth_more(worths[order[i]], worths[order[best]]) ? i : best;
        }
        size_t site = order[best];
        if (worths[site].step == built + 1) {
            order[best] = order[built];
            order[built++] = site;
            build(costs, site, trips);
        } else {
            worths[site] = worth_of(problem, trips, site);
            worths[site].step = built + 1;
        }
    }
    return H2P_OK;
}
