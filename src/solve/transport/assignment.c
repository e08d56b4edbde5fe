#include "solve/transport/assignment.h"

#include <float.h>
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

double h2p_shortest_cut_list(const h2p_cost_table *costs) {
    double shortest = HUGE_VAL;
    for (const h2p_client *client = costs->clients; client < costs->clients + costs->client_count;
         client++) {
        if (client->unlisted_cost < client->offers[client->count].cost) {
            shortest = fmin(shortest, client->unlisted_cost);
        }
    }
    return shortest;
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
    size_t stations = 0;
    for (size_t site = 0; site < sites; site++) {
        stations += !problem->is_open || problem->is_open[site];
    }
    H2P_TRY(h2p_recost_by_priority(problem->costs, problem->is_open, stations, within, &ranked));
    H2P_TRY(h2p_transport_make(&transport, &ranked, problem->max_loads, problem->is_open,
                               problem->prices));
    bool is_settled = false;
    H2P_TRY(h2p_transport_settle(&transport, HUGE_VAL, &problem->workers, &is_settled));
    h2p_assignment_clear(assignment);
    for (uint32_t i = 0; i < ranked.client_count; i++) {
        H2P_TRY(read_client(problem, &transport, i, assignment));
    }
    for (size_t site = 0; problem->prices && site < sites; site++) {
        problem->prices[site] = transport.sites[site].price;
    }
    if (assignment->shortfall < 1e-9 * assignment->served) {
        assignment->shortfall = 0;
    }
    return H2P_OK;
}

typedef struct {
    double longest; /* of the trips to the cheapest open site */
    double dearest; /* of all offers */
    double unreachable;
} nearest_trips;

static nearest_trips survey(const h2p_load_problem *problem) {
    nearest_trips trips = {0};
    for (size_t i = 0; i < problem->costs->client_count; i++) {
        const h2p_client *client = &problem->costs->clients[i];
        h2p_offer nearest =
            problem->is_open ? h2p_cheapest_open(client, problem->is_open) : client->offers[0];
        if (nearest.site == problem->costs->site_count) {
            trips.unreachable += client->weight;
        } else if (client->weight > 0) {
            trips.longest = fmax(trips.longest, nearest.cost);
            trips.dearest = fmax(trips.dearest, client->offers[client->count - 1].cost);
        }
    }
    return trips;
}

static h2p_status serves_all_within(const h2p_load_problem *problem, double unreachable,
                                    double within, bool *does) {
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table cover = {0};
    H2P_AUTO(h2p_transport_clear) h2p_transport transport = {0};
    H2P_TRY(h2p_recost_by_cover(problem->costs, problem->is_open, within, &cover));
    H2P_TRY(h2p_transport_make(&transport, &cover, problem->max_loads, problem->is_open, NULL));
    double too_much = unreachable + fmax(10 * transport.negligible, DBL_MIN);
    return h2p_transport_settle(&transport, too_much, &problem->workers, does);
}

/* It starts from the longest trip that there would be without limits, which is often the answer. */
h2p_status h2p_least_longest_trip(const h2p_load_problem *problem, double *within, bool *is_sure) {
    nearest_trips trips = survey(problem);
    double fails = trips.longest;
    bool holds = false;
    *within = trips.longest;
    H2P_TRY(serves_all_within(problem, trips.unreachable, *within, &holds));
    while (!holds && *within < trips.dearest) {
        fails = *within;
        *within = 1.1 * fails + trips.dearest / 100;
        H2P_TRY(serves_all_within(problem, trips.unreachable, *within, &holds));
    }
    H2P_AUTO_FREE double *standards = NULL;
    size_t high = 0;
    *within = holds ? *within : HUGE_VAL;
    if (holds) {
        H2P_TRY(h2p_distinct_costs(problem->costs, problem->is_open, fails, *within, &standards,
                                   &high));
    }
    for (size_t low = 0; low < high;) {
        size_t middle = (low + high) / 2;
        H2P_TRY(serves_all_within(problem, trips.unreachable, standards[middle], &holds));
        *within = holds ? standards[middle] : *within;
        high = holds ? middle : high;
        low = holds ? low : middle + 1;
    }
    *is_sure = *within <= fmax(trips.longest, h2p_shortest_cut_list(problem->costs));
    return H2P_OK;
}

h2p_status h2p_assign_loads(const h2p_load_problem *problem, h2p_assignment *assignment) {
    double within = problem->goal.kind == H2P_GOAL_COVER ? problem->goal.within : HUGE_VAL;
    bool is_sure = true;
    if (problem->goal.kind == H2P_GOAL_MAX) {
        H2P_TRY(h2p_least_longest_trip(problem, &within, &is_sure));
    }
    H2P_TRY(assign_within(problem, within, assignment));
    assignment->wants_longer_lists |= !is_sure;
    return H2P_OK;
}
