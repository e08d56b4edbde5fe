/* Descent by swaps. As in Resende and Werneck's method, each site's gain from opening is kept up to
   date, and only offers cheaper than a client's second choice are ever read. Their table of
   corrections is worked out for one station at a time, which needs no stations × sites memory. */
#ifndef H2P_SOLVE_MEDIAN_SWAPS_H
#define H2P_SOLVE_MEDIAN_SWAPS_H

#include "solve/median/median.h"

/* The ranks of a client's two cheapest open offers. */
typedef struct {
    uint32_t first;
    uint32_t second;
} h2p_choice;

enum { H2P_SITES_PER_BLOCK = 64 };

typedef struct {
    double weight;       /* 0 for a fuel that nobody sells, which is then passed over */
    h2p_choice *choices; /* by client */
    size_t seconds_in_band[H2P_RANK_BANDS]; /* clients, by the rank of their second choice */
    uint32_t rank_end;                      /* above the rank of every second choice */
    double *gain;                           /* by site: what opening it would save */
    double *gain_ceiling;                   /* by block of sites: no free one gains more */

    /* Of the station in hand. */
    uint32_t *customers;
    size_t customer_count;
    size_t offers_read;
    double *rescue; /* by site: what it would save of the loss from closing that station */
} h2p_fuel_assignment;

/* For one thread. */
typedef struct {
    const h2p_median_problem *problem;
    h2p_fuel_set *sells;
    h2p_fuel_assignment assignments[H2P_FUELS];
    double cost;
    bool stays_near; /* a station moves only to where it keeps some of its customers */
    size_t work;     /* offers and sites read so far: the measure of effort */

    uint32_t *waiting; /* a ring of the stations whose clients have changed */
    bool *is_waiting;
    size_t waiting_first;
    size_t waiting_count;

    uint32_t (*history)[2];
    size_t history_count;
    size_t history_capacity;
} h2p_swaps;

h2p_status h2p_swaps_make(h2p_swaps *swaps, const h2p_median_problem *problem);
void h2p_swaps_clear(h2p_swaps *swaps);

/* Starts again from `sells`, which may be the search's own. */
void h2p_swaps_load(h2p_swaps *swaps, const h2p_fuel_set *sells);

/* Exchanges what two free sites sell, and adds that to the history. */
h2p_status h2p_swaps_exchange(h2p_swaps *swaps, uint32_t a, uint32_t b);
/* Takes back the whole history. */
void h2p_swaps_undo(h2p_swaps *swaps);
/* Takes back all but its first `kept` exchanges. */
void h2p_swaps_undo_after(h2p_swaps *swaps, size_t kept);

/* Puts a free site in the queue of those to look at again, and takes the first one out. */
void h2p_swaps_disturb(h2p_swaps *swaps, uint32_t site);
uint32_t h2p_swaps_next_waiting(h2p_swaps *swaps);

/* Sets `savings`, by site, to what moving a station of one fuel there would save. */
void h2p_swaps_savings(h2p_swaps *swaps, h2p_fuel fuel, uint32_t station, double *savings);

/* Improves the waiting stations, and those that this disturbs. */
h2p_status h2p_swaps_settle(h2p_swaps *swaps);
/* Likewise, with every station waiting at the start. */
h2p_status h2p_swaps_sweep(h2p_swaps *swaps);
/* Goes on until no exchange at all is an improvement, and leaves the history empty. */
h2p_status h2p_swaps_descend(h2p_swaps *swaps);

#endif
