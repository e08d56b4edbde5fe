#include "solve/transport/assignment.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "solve/transport/recost.h"
#include "solve/transport/transport.h"

void h2p_assignment_clear(h2p_assignment *assignment) {
    free(assignment->flows);
    *assignment = (h2p_assignment){0};
}

double h2p_assigned_within(const h2p_assignment *assignment, double within) {
    double weight = 0;
    for (size_t k = 0; k < assignment->flow_count; k++) {
        weight += assignment->flows[k].cost <= within ? assignment->flows[k].weight : 0;
    }
    return weight;
}

static int compare_costs(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

h2p_status h2p_distinct_costs(const h2p_cost_table *costs, const uint8_t *is_open, double low,
                              double high, double **values, size_t *count) {
    size_t found = 0;
    size_t capacity = 0;
    H2P_NEED(H2P_RESERVE(*values, capacity, 1));
    for (const h2p_client *client = costs->clients; client < costs->clients + costs->client_count;
         client++) {
        for (const h2p_offer *offer = client->offers;
             offer < client->offers + client->count && offer->cost <= high; offer++) {
            if (offer->cost > low && (!is_open || is_open[offer->site])) {
                H2P_NEED(H2P_RESERVE(*values, capacity, found + 1));
                (*values)[found++] = offer->cost;
            }
        }
    }
    qsort(*values, found, sizeof **values, compare_costs);
    *count = 0;
    for (size_t k = 0; k < found; k++) {
        if (k == 0 || (*values)[k] > (*values)[*count - 1]) {
            (*values)[(*count)++] = (*values)[k];
        }
    }
    return H2P_OK;
}

/* The links are the client's open offers, in the same order, and then its fallback. */
static h2p_status read_client(const h2p_load_problem *problem, const h2p_transport *transport,
                              uint32_t index, h2p_assignment *assignment) {
    const h2p_client *client = &problem->costs->clients[index];
    const h2p_links *own = &transport->clients[index];
    const h2p_offer *offer = client->offers;
    double nearest = HUGE_VAL;
    for (const h2p_link *link = own->links; link < own->links + own->count - 1; link++) {
        while (offer->site != link->site) {
            offer++;
        }
        nearest = fmin(nearest, offer->cost);
        /* A sliver is what rounding leaves, and must not pass for the longest trip. */
        if (link->flow > fmin(10 * transport->negligible, client->weight / 1000)) {
            H2P_NEED(H2P_RESERVE(assignment->flows, assignment->flow_capacity,
                                 assignment->flow_count + 1));
            assignment->flows[assignment->flow_count++] =
                (h2p_flow){index, link->site, link->flow, offer->cost};
            assignment->served += link->flow;
            assignment->cost += link->flow * offer->cost;
            assignment->max_cost = fmax(assignment->max_cost, offer->cost);
            assignment->diverted += offer->cost > nearest ? link->flow : 0;
            assignment->extra_cost += link->flow * (offer->cost - nearest);
        }
    }
    *(own->count == 1 ? &assignment->unreachable : &assignment->shortfall) +=
        own->links[own->count - 1].flow;
    double value = h2p_link_value(transport, h2p_best_link(transport, index, H2P_NO_SITE));
    assignment->wants_longer_lists |= value > transport->costs->clients[index].unlisted_cost;
    return H2P_OK;
}

/* The least cost, once as much as can be is served, and as much of that as can be is within. */
static h2p_status assign_within(const h2p_load_problem *problem, double within,
                                h2p_assignment *assignment) {
    size_t sites = problem->costs->site_count;
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table ranked = {0};
    H2P_AUTO(h2p_transport_clear) h2p_transport transport = {0};
    H2P_AUTO_FREE uint8_t *is_open = H2P_NEW(uint8_t, sites);
    H2P_NEED(is_open);
    size_t stations = 0;
    for (size_t site = 0; site < sites; site++) {
        is_open[site] = !problem->is_open || problem->is_open[site];
        stations += is_open[site];
    }
    H2P_TRY(h2p_recost_by_priority(problem->costs, is_open, stations, within, &ranked));
    H2P_TRY(h2p_transport_make(&transport, &ranked, problem->max_loads, is_open));
    bool is_settled = false;
    H2P_TRY(h2p_transport_settle(&transport, HUGE_VAL, &problem->workers, &is_settled));
    h2p_assignment_clear(assignment);
    for (uint32_t i = 0; i < ranked.client_count; i++) {
        H2P_TRY(read_client(problem, &transport, i, assignment));
    }
    if (assignment->shortfall < 1e-9 * assignment->served) {
        assignment->shortfall = 0;
    }
    return H2P_OK;
}

static double longest_trip_to_nearest(const h2p_load_problem *problem) {
    double longest = 0;
    for (size_t i = 0; i < problem->costs->client_count; i++) {
        const h2p_client *client = &problem->costs->clients[i];
        h2p_offer nearest =
            problem->is_open ? h2p_cheapest_open(client, problem->is_open) : client->offers[0];
        if (client->weight > 0 && nearest.site < problem->costs->site_count) {
            longest = fmax(longest, nearest.cost);
        }
    }
    return longest;
}

/* Bisects among the costs below the longest trip of `best`. The first try is the longest trip that
   there would be without limits, as that is often the answer. */
static h2p_status shorten_longest_trip(const h2p_load_problem *problem, h2p_assignment *best) {
    H2P_AUTO_FREE double *standards = NULL;
    H2P_AUTO(h2p_assignment_clear) h2p_assignment tried = {0};
    size_t high = 0;
    H2P_TRY(h2p_distinct_costs(problem->costs, problem->is_open,
                               nextafter(longest_trip_to_nearest(problem), -1),
                               nextafter(best->max_cost, -1), &standards, &high));
    for (size_t low = 0, middle = 0; low < high; middle = (low + high) / 2) {
        H2P_TRY(assign_within(problem, standards[middle], &tried));
        if (tried.max_cost > standards[middle]) {
            low = middle + 1;
            continue;
        }
        high = middle;
        h2p_assignment_clear(best);
        *best = tried;
        tried = (h2p_assignment){0};
    }
    return H2P_OK;
}

h2p_status h2p_assign_loads(const h2p_load_problem *problem, h2p_assignment *assignment) {
    bool is_cover = problem->goal.kind == H2P_GOAL_COVER;
    H2P_TRY(assign_within(problem, is_cover ? problem->goal.within : HUGE_VAL, assignment));
    bool may_shorten = problem->goal.kind == H2P_GOAL_MAX && assignment->shortfall == 0 &&
                       !assignment->wants_longer_lists;
    return may_shorten ? shorten_longest_trip(problem, assignment) : H2P_OK;
}
