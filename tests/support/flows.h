/* Small problems with limits on loads, and the textbook linear program as their second opinion. */
#ifndef TESTS_SUPPORT_FLOWS_H
#define TESTS_SUPPORT_FLOWS_H

#include "base/random.h"
#include "problem/cost_table.h"

#define FLOW_FALLBACK 1e5

typedef struct {
    size_t clients, sites;
    double missing; /* the share of offers that are left out */
    bool has_ties;  /* costs and weights are small whole numbers */
} flow_town;

/* Clients and sites at random in a square of side 10. Returns the clients' weight. */
double make_flow_costs(flow_town town, h2p_random *random, h2p_cost_table *costs);

/* What a unit of flow is charged. */
typedef struct {
    double per_cost;
    double within, beyond; /* a trip that costs more than `within` pays `beyond` as well */
    double unserved;
} flow_charges;

static const flow_charges charges_by_cost = {.per_cost = 1, .unserved = FLOW_FALLBACK};

static inline flow_charges charges_beyond(double within) {
    return (flow_charges){.within = within, .beyond = 1, .unserved = 1};
}

/* By Clp. */
double least_charge(const h2p_cost_table *costs, const uint8_t *is_open, const double *max_loads,
                    flow_charges charges);

/* The least greatest trip that serves all, or infinity. */
double least_longest_trip(const h2p_cost_table *costs, const uint8_t *is_open,
                          const double *max_loads);

#endif
