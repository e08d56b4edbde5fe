/* Local search by opening, closing and moving stations. The transport's prices bound what a move
   can save, exactly so where no site fills up; only the most promising moves are then tried. */
#ifndef H2P_SOLVE_FACILITY_SEARCH_H
#define H2P_SOLVE_FACILITY_SEARCH_H

#include "base/random.h"
#include "solve/facility/profits.h"
#include "solve/transport/transport.h"

typedef struct {
    const h2p_facility_problem *problem;
    h2p_transport transport;
    h2p_profits profits; /* at what each client now pays, cost and price together */
    size_t work_limit;   /* improving stops here */

    uint32_t *waiting; /* a ring of the stations whose clients have changed */
    bool *is_waiting;
    size_t waiting_first, waiting_count;
    bool *has_new_price; /* by site: its members are still to be repriced */
} h2p_facility_search;

/* Closes one site and opens another. Either may be H2P_NO_SITE. */
typedef struct {
    uint32_t closes;
    uint32_t opens;
} h2p_site_move;

h2p_status h2p_facility_search_make(h2p_facility_search *search,
                                    const h2p_facility_problem *problem);
void h2p_facility_search_clear(h2p_facility_search *search);

static inline size_t h2p_search_work(const h2p_facility_search *search) {
    return search->transport.work + search->profits.work;
}

static inline void h2p_search_allow(h2p_facility_search *search, double work) {
    search->work_limit = h2p_search_work(search) + (size_t)work;
}

double h2p_search_cost(const h2p_facility_search *search);

/* Starts again from `is_open`, and mends it to have the kept sites, the count and the room. */
h2p_status h2p_search_load(h2p_facility_search *search, const uint8_t *is_open);

/* Goes on until no move that it tries is an improvement. */
h2p_status h2p_search_descend(h2p_facility_search *search);

/* Moves a few stations at random, improves those near, and takes it all back if that is worse. */
h2p_status h2p_search_kick(h2p_facility_search *search, h2p_random *random);

/* The rest is for the search's own files. */

bool h2p_search_permits(const h2p_facility_search *search, h2p_site_move move);
double h2p_search_room(const h2p_facility_search *search);
void h2p_search_apply(h2p_facility_search *search, h2p_site_move move);

/* Settles the flow, passes its prices on, and queues the stations that the history since
   `history_count` has touched. */
h2p_status h2p_search_take_in(h2p_facility_search *search, size_t history_count);
/* Undoes the whole history, with the prices that it passed on. */
h2p_status h2p_search_take_back(h2p_facility_search *search);
/* Opens the most profitable site for as long as that saves. */
h2p_status h2p_search_add_stations(h2p_facility_search *search);
h2p_status h2p_search_improve_waiting(h2p_facility_search *search);

/* The offers about a site: those of the client that ranks it highest, as far as a few stations. */
const h2p_offer *h2p_offers_near(const h2p_facility_search *search, uint32_t site, size_t *count);

/* Which sites to choose from. */
typedef struct {
    double least_profit;    /* net */
    double least_load;      /* its max_load is no less */
    const h2p_offer *among; /* NULL for all */
    size_t among_count;
    const uint32_t *shunned;
    size_t shunned_count;
    int most_refinements;
} h2p_site_wish;

/* The closed site with the greatest net profit, or H2P_NO_SITE. */
uint32_t h2p_most_profitable(h2p_facility_search *search, const h2p_site_wish *wish);

#endif
