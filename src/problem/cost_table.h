/* What each client pays at each site, as sorted lists that may leave sites out. */
#ifndef H2P_PROBLEM_COST_TABLE_H
#define H2P_PROBLEM_COST_TABLE_H

#include <stdint.h>

#include "base/parallel.h"

typedef struct {
    double cost;
    uint32_t site;
} h2p_offer;

/* A client's offers, cheapest first. offers[count] is the fallback, at the site numbered
   `site_count`: what the client is charged when none of its own sites is open. */
typedef struct {
    h2p_offer *offers;
    uint32_t count;
    double weight;
    double unlisted_cost; /* no site that is left out costs less; at most the fallback */
} h2p_client;

typedef struct {
    uint32_t client;
    uint32_t rank; /* of the site among that client's offers */
} h2p_mention;

/* Ranks fall into bands, each twice as wide as the one before. */
enum { H2P_RANK_BANDS = 29 };

static inline uint32_t h2p_band_end(unsigned band) {
    return 8U << band;
}

static inline unsigned h2p_band_of(uint32_t rank) {
    return 29 - (unsigned)__builtin_clz(rank | 7U);
}

/* Read-only once indexed, so threads may share it. */
typedef struct {
    h2p_client *clients;
    size_t client_count;
    size_t site_count;
    h2p_mention *mentions; /* site by site, then band by band, so that a reader can stop early */
    size_t *first_mention; /* by site, and one more */
} h2p_cost_table;

h2p_status h2p_cost_table_make(h2p_cost_table *costs, size_t client_count, size_t site_count);

/* Sorts `offers` in place, and copies the `most` cheapest. Any that are cut lower `unlisted_cost`
   and `fallback`. Threads may set different clients at once. */
h2p_status h2p_cost_table_set_client(h2p_cost_table *costs, size_t client, h2p_client given,
                                     size_t most, double fallback);

/* Call it once, when every client is set. */
h2p_status h2p_cost_table_index(h2p_cost_table *costs);
void h2p_cost_table_clear(h2p_cost_table *costs);

/* The client's cheapest offer at a site where `is_open` is not 0, or else its fallback. */
h2p_offer h2p_cheapest_open(const h2p_client *client, const uint8_t *is_open);

#endif
