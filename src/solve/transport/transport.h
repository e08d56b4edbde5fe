/* The least-cost flow of clients to open sites of limited load, kept up as sites open and close.

   Each site has a price, and a client uses only sites where its cost plus the price is least. The
   flow is the best when no site is overloaded and only full ones have a price. Settling gets there
   by shortest paths from site to site, so its steps do not grow longer with the number of clients.
   The clients' fallback is a site like the others, always open and never full. */
#ifndef H2P_SOLVE_TRANSPORT_TRANSPORT_H
#define H2P_SOLVE_TRANSPORT_TRANSPORT_H

#include "problem/cost_table.h"
#include "solve/transport/heap.h"

/* A client's offer at an open site. */
typedef struct {
    double cost;
    double flow;
    uint32_t site;
    uint32_t slot; /* among the site's members, while there is flow */
} h2p_link;

typedef struct {
    h2p_link *links; /* cheapest first */
    size_t count, capacity;
} h2p_links;

/* A site's members that could move to one other site, by what the move would add to their cost.
   Members that have left may linger in the heap, but never at its top. */
typedef struct {
    h2p_keyed *moves;
    size_t count, room;
    uint32_t to;
} h2p_lane;

typedef struct {
    double max_load, load, price;
    uint32_t *members; /* the clients with flow here */
    size_t member_count, member_capacity;

    bool has_lanes; /* else they are out of date, and made again when next wanted */
    h2p_lane *lanes;
    size_t lane_count, lane_capacity;
    h2p_keyed *moves; /* of all the lanes */
    size_t move_capacity;
} h2p_site_flow;

/* How the latest shortest path reached a site. */
typedef struct {
    double distance;
    uint32_t from;   /* the site itself at a path's start */
    uint32_t client; /* who moves from there to here */
    bool is_final;
} h2p_site_label;

typedef enum { H2P_FLOW_SET, H2P_PRICE_SET, H2P_SITE_OPENED, H2P_SITE_CLOSED } h2p_flow_event;

typedef struct {
    h2p_flow_event event;
    uint32_t site, client;
    double before;
} h2p_flow_change;

/* For one thread. Arrays by site have one more place, for the fallback. */
typedef struct {
    const h2p_cost_table *costs;
    h2p_links *clients;
    h2p_site_flow *sites;
    uint8_t *is_open;
    uint32_t *open; /* the open sites in no order, without the fallback */
    size_t open_count;
    double cost;           /* Σ flow × cost */
    double negligible;     /* a load this small is rounding */
    size_t work;           /* the measure of effort, in about nanoseconds */
    bool is_out_of_memory; /* then nothing more is done, and settling says so */

    bool keeps_history;
    h2p_flow_change *history;
    size_t history_count, history_capacity;

    uint32_t *lane_to; /* by site: one more than its lane's number; all 0 between uses */
    h2p_site_label *labels;
    h2p_keyed *frontier;
    size_t frontier_count, frontier_capacity;
} h2p_transport;

/* Opens the sites of `is_open`, or all if it is NULL, and sends each client to its best at the
   first `prices`, which may be NULL too. A max_load is infinite for no limit, and then its price is
   0. The table need only be indexed if sites are to be opened or closed later. */
h2p_status h2p_transport_make(h2p_transport *transport, const h2p_cost_table *costs,
                              const double *max_loads, const uint8_t *is_open,
                              const double *prices);
void h2p_transport_clear(h2p_transport *transport);

/* A good guess at the `price` shortens the settling, and changes nothing else. */
void h2p_transport_open(h2p_transport *transport, uint32_t site, double price);
void h2p_transport_close(h2p_transport *transport, uint32_t site);

/* Makes the flow the best. It gives up, with `is_settled` false, as soon as the best is sure to
   cost `too_dear` or more. `workers`, which may be NULL, hear of progress and may cancel. */
h2p_status h2p_transport_settle(h2p_transport *transport, double too_dear,
                                const h2p_workers *workers, bool *is_settled);

/* Takes back the changes since the history had this length. */
void h2p_transport_undo(h2p_transport *transport, size_t history_count);

/* Adds `cost` up afresh, which sheds its rounding. */
void h2p_transport_recount(h2p_transport *transport);

/* The link with the client's least cost plus price, leaving out the site `shunned`. */
h2p_link *h2p_best_link(const h2p_transport *transport, uint32_t client, uint32_t shunned);
#define H2P_NO_SITE UINT32_MAX

static inline double h2p_link_value(const h2p_transport *transport, const h2p_link *link) {
    return link->cost + transport->sites[link->site].price;
}

#endif
