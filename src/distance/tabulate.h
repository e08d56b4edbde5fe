/* Makes the table of costs from demand to sites, by any metric, for any solver. */
#ifndef H2P_DISTANCE_TABULATE_H
#define H2P_DISTANCE_TABULATE_H

#include "distance/metric.h"
#include "problem/cost_table.h"

/* The most offers that a table holds when its lists may be cut: 640 MB of them. */
#define H2P_MOST_OFFERS 4e7

/* Which end each search sets out from. It changes the time taken, and how far lists reach. */
typedef enum { H2P_FROM_EITHER, H2P_FROM_CLIENTS, H2P_FROM_SITES } h2p_search_end;

/* All is borrowed, and neither sample is empty. With no radius and no share, each client lists
   every site that it can reach. */
typedef struct {
    const h2p_metric *metric;
    const h2p_sample *clients; /* with their weights; h2p_demand_points gives some */
    const h2p_sample *sites;
    double radius;      /* if not 0, a client lists exactly the sites that cost this or less */
    double reach_share; /* else if not 0, about this share of the sites, its cheapest */
    h2p_search_end searches_from;
    h2p_workers workers;
} h2p_table_request;

/* Costs are in the metric's unit, and clients and sites keep their order. A client's fallback is
   twice its `unlisted_cost`; or, if it lists all that it can reach, both are h2p_unreachable_cost
   or more. The table comes back indexed. The caller clears it, on failure too. */
h2p_status h2p_tabulate_costs(const h2p_table_request *request, h2p_cost_table *costs,
                              h2p_error *error);

#endif
