/* Who goes where when stations can fill up. A client may split between stations. */
#ifndef H2P_SOLVE_TRANSPORT_ASSIGNMENT_H
#define H2P_SOLVE_TRANSPORT_ASSIGNMENT_H

#include "problem/goal.h"

/* All is borrowed, and the arrays go by site. The assignment serves as much as can be, at the least
   cost. For the goals cover and max it does the best for the goal first, so that it meets a
   standard that the stations were chosen to meet. */
typedef struct {
    const h2p_cost_table *costs;
    const uint8_t *is_open; /* NULL where all are */
    const double *max_loads;
    h2p_goal goal;
    h2p_workers workers;
    double *prices; /* NULL; or a guess at the sites' prices, which saves time, and then the true
                       ones */
} h2p_load_problem;

typedef struct {
    uint32_t client;
    uint32_t site;
    double weight;
    double cost;
} h2p_flow;

typedef struct {
    h2p_flow *flows; /* client by client */
    size_t flow_count, flow_capacity;
    double served;           /* the weight of the flows */
    double cost;             /* Σ weight × cost */
    double max_cost;         /* of a flow */
    double diverted;         /* the weight that passes a cheaper open site */
    double extra_cost;       /* Σ weight × what that adds */
    double unreachable;      /* the weight of clients that list no open site */
    double shortfall;        /* the weight of the others for which there is no room */
    bool wants_longer_lists; /* a site that a client's list leaves out might improve it */
} h2p_assignment;

/* `assignment` is all zeros or an earlier one. */
h2p_status h2p_assign_loads(const h2p_load_problem *problem, h2p_assignment *assignment);
void h2p_assignment_clear(h2p_assignment *assignment);

/* The least standard within which all can be served that list an open site; infinite if there is no
   room for them. `is_sure` unless sites that the lists leave out might lower it. */
h2p_status h2p_least_longest_trip(const h2p_load_problem *problem, double *within, bool *is_sure);

/* The weight of the flows that cost `within` or less. */
double h2p_assigned_within(const h2p_assignment *assignment, double within);

/* The least that a site may cost which some client's list leaves out; infinite if none is cut. */
double h2p_shortest_cut_list(const h2p_cost_table *costs);

/* The distinct costs above `low` and up to `high` of offers at the sites of `is_open`, or at all if
   it is NULL, in rising order. The caller frees them. */
h2p_status h2p_distinct_costs(const h2p_cost_table *costs, const uint8_t *is_open, double low,
                              double high, double **values, size_t *count);

#endif
